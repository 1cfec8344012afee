/** Every way in: a URL, the page's own text, a value, a link or a drop becomes an `Opened`. */
import { stripComments } from 'jsonc-parser';
import { download, resolveUrl, sourceBytes, sourceUrl } from '../../core/files.js';
import { CamtexError, type SceneSource } from '../../index.js';
import { inlineScene } from '../source.js';
import { DROPPED, type Files, fetchFrom, fileUrl, nameOf, pathOf } from './files.js';
import { formatJson } from './json.js';
import { unpackLink } from './link.js';
import { isModel, sceneForModel } from './model.js';
import { readText, tidyText } from './text.js';

/** A scene as it was opened, before any edit. */
export interface Opened {
  /** Where it came from: its URL, `element:SLOT`, `link:NAME` or `dropped:/PATH`. */
  origin: string;
  name: string;
  original: string;
  baseUrl: string;
  files: Files;
  /** Whether its file was not Unicode. */
  guessed?: boolean;
}

const STARTER = {
  cameras: [{ position: [0, 2, -4], lookAt: [0, 0.5, 0], farClipPlane: 20 }],
  objects: [
    { name: 'floor', mesh: 'Plane' },
    { name: 'box', mesh: 'Cube', position: [0, 0.5, 0], angularVelocity: [0, 90, 0] },
  ],
};

/** Takes away the indentation that the text has from the HTML around it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return `${lines.map((line) => line.slice(margin)).join('\n')}\n`;
}

async function fromFile(blob: Blob, url: string, files: Files): Promise<Opened> {
  const isData = /^(data|blob):/.test(url);
  const name = (!isData && nameOf(pathOf(url))) || 'scene.json';
  const place = { origin: url, baseUrl: isData ? document.baseURI : url, files };
  if (!(await isModel(blob, name))) {
    const { text, guessed } = await readText(blob, name);
    return { ...place, name, original: text, guessed };
  }
  const fetch = async (wanted: string, init: RequestInit): Promise<Response> =>
    wanted === url ? new Response(blob) : fetchFrom(files)(wanted, init);
  const original = await sceneForModel(url, isData ? url : url.replace(/^[^?]*\//, ''), { fetch });
  return { ...place, name: `${name.replace(/\.\w+$/, '')}.json`, original };
}

async function fromUrl(address: string | URL): Promise<Opened> {
  const url = resolveUrl(address, document.baseURI);
  const blob = new Blob([await download(url, { fetch: (wanted) => fetch(wanted, { cache: 'no-cache' }) })]);
  if (/^\s*<(!doctype|html)/i.test(await blob.slice(0, 64).text())) {
    throw new CamtexError('asset', `${url} is an HTML page, not a scene`);
  }
  return fromFile(blob, url, new Map());
}

export function emptyScene(slot: string): Opened {
  return { origin: `element:${slot}`, name: 'scene.json', original: '', baseUrl: document.baseURI, files: new Map() };
}

/** The element's own scene: its `scene` property, else `src`, else its script child, else a starter. */
export async function fromElement(element: Element, slot: string, source: SceneSource | null): Promise<Opened> {
  const place = emptyScene(slot);
  if (source === null) {
    if (document.readyState === 'loading') {
      await new Promise((parsed) => document.addEventListener('DOMContentLoaded', parsed, { once: true }));
    }
    const inline = inlineScene(element);
    return { ...place, original: dedent(inline ? tidyText(inline) : formatJson(STARTER)) };
  }
  const url = sourceUrl(source);
  if (url) return fromUrl(url);
  if (typeof source === 'string') return { ...place, original: tidyText(source) };
  const blob = new Blob([(await sourceBytes(source)) as BlobPart]);
  if (await isModel(blob, ''))
    return fromFile(blob, new URL('model.glb', document.baseURI).href, new Map([['model.glb', blob]]));
  const { text, guessed } = await readText(blob, 'The scene');
  const isBytes = source instanceof Blob || source instanceof ArrayBuffer || ArrayBuffer.isView(source);
  return { ...place, guessed, original: isBytes ? text : `${formatJson(JSON.parse(text))}\n` };
}

export async function fromLink(packed: string): Promise<Opened> {
  const { name, text, base } = await unpackLink(packed);
  const baseUrl = new URL(base, location.href).href;
  return { origin: `link:${name}`, name, original: tidyText(text), baseUrl, files: new Map() };
}

/** In any of the encodings that `readText` takes. */
async function startsAsJson(blob: Blob | undefined): Promise<boolean> {
  const start = (await blob?.slice(0, 4096).text()) ?? '';
  return /^[\s\ufffd]*\{/.test(stripComments(start.replaceAll('\0', '')));
}

/** Whether a scene or a model could have a use for the file. */
export const isSideFile = (path: string): boolean => /\.(png|jpe?g|webp|avif|gif|bmp|bin|glsl|hlsl|frag)$/i.test(path);

/** The scene of a drop, else its model: the one nearest the top. `undefined` if it has neither. */
export async function mainFile(files: Files): Promise<string | undefined> {
  const depth = (path: string): number => path.split('/').length;
  for (const pattern of [/(?<!\.schema)\.json[c5]?$/i, /\.gl(b|tf)$/i]) {
    const found = [...files.keys()].filter((path) => pattern.test(path));
    const top = found.filter((path) => depth(path) === Math.min(...found.map(depth)));
    if (top.length > 1) throw new CamtexError('argument', `Open one at a time: the drop holds ${top.join(' and ')}`);
    if (top.length === 1) return top[0];
  }
  // Notepad and mail programs add an ending of their own, as in scene.json.txt.
  const [only, ...others] = files.keys();
  return others.length === 0 && /\.txt$|^[^.]+$/i.test(only ?? '.') && (await startsAsJson(files.get(only)))
    ? only
    : undefined;
}

export async function fromDrop(files: Files, main: string): Promise<Opened> {
  const blob = files.get(main) as Blob;
  const sideFiles = (await isModel(blob, main)) ? files : new Map([...files].filter(([path]) => path !== main));
  return fromFile(blob, fileUrl(main), sideFiles);
}

/** Whether nothing but this browser has a copy of it. */
export const isLocal = ({ origin, files }: Opened): boolean => origin.startsWith(DROPPED) || files.size > 0;
