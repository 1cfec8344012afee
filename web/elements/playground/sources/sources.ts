/**
 * Turns each way of giving a playground a scene (a URL, the page's own text, a value, a link, a drop) into a `Source`.
 */
import { download, isHtmlPage, resolveUrl, sourceBytes, sourceUrl } from '../../../core/files.js';
import { CamtexError, type SceneSource } from '../../../index.js';
import { inlineScene } from '../../shared/inline-scene.js';
import { formatJson } from '../format-json.js';
import { hashOf } from '../hash.js';
import { isShaderFile, isShaderLab } from '../shaderlab.js';
import {
  DROPPED_ROOT,
  droppedUrl,
  exactPathOf,
  type Files,
  fetchFrom,
  fileNameOf,
  isDataUrl,
  pathOf,
} from './files.js';
import { unpackLink } from './link.js';
import { isModel, sceneForModel } from './model-scene.js';
import { holdsShaderLab, sceneForShader } from './shader-scene.js';
import { normalizeText, readText } from './text.js';

/** A scene as it was opened, before any edit. */
export interface Source {
  /** Where it came from: its URL, `element:SLOT`, `link:NAME`, `link:NAME#HASH` or `dropped:/PATH`. Drafts are matched by this. */
  origin: string;
  /** Shown in the toolbar, and used for a download. */
  name: string;
  /** The text. */
  original: string;
  /** What its relative URLs start from. */
  baseUrl: string;
  /** The files that were dropped with it, or that came in its link. */
  files: Files;
  /** Whether its file was not Unicode, and was read as Windows-1252. */
  encodingGuessed?: boolean;
  /** Whether it was written around a ShaderLab file, which is then what the user came to see. */
  isAroundShader?: boolean;
}

const DEFAULT_NAME = 'scene.json';
/** For ShaderLab that comes without a file name. */
const DEFAULT_SHADER_NAME = 'Untitled.shader';

/** What a playground opens when its author gives it no scene. */
const STARTER_SCENE = {
  cameras: [{ position: [0, 2, -4], lookAt: [0, 0.5, 0], farClipPlane: 20 }],
  objects: [
    { name: 'floor', mesh: 'Plane' },
    { name: 'box', mesh: 'Cube', position: [0, 0.5, 0], angularVelocity: [0, 90, 0] },
  ],
};

/** Whether some of it exists only in this browser, so that it needs a draft even while it is unedited. */
export function isLocalOnly({ origin, files }: Source): boolean {
  return origin.startsWith(DROPPED_ROOT) || files.size > 0;
}

/** Takes away the indentation, and the blank lines at each end, that the text has from the HTML around it. */
function dedent(text: string): string {
  const trimmed = text.replace(/^\s*\n/, '').trimEnd();
  const lines = trimmed.split('\n');
  const indents = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const margin = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return `${lines.map((line) => line.slice(margin)).join('\n')}\n`;
}

/** What a scene that is written around the file at `url`, and has that as its base, calls the file. */
function referenceTo(url: string): string {
  return isDataUrl(url) ? url : url.replace(/^[^?]*\//, '');
}

/** A scene written around ShaderLab. `blob` is the content of `url`. */
async function sourceFromShader(blob: Blob, url: string, files: Files): Promise<Source> {
  const name = (!isDataUrl(url) && fileNameOf(pathOf(url)).replace(/\.txt$/i, '')) || DEFAULT_SHADER_NAME;
  const stem = name.replace(/\.shader$/i, '');
  const place = { origin: url, baseUrl: isDataUrl(url) ? document.baseURI : url };
  const described = { ...place, name: `${stem}.json`, isAroundShader: true };
  if (isShaderFile(url)) return { ...described, files, original: await sceneForShader(blob, referenceTo(url)) };

  // Only a file that ends in .shader gets a tab of its own, so the text is kept under such a name.
  const original = await sceneForShader(blob, encodeURIComponent(`${stem}.shader`));
  return { ...described, files: new Map(files).set(`${stem}.shader`, blob), original };
}

/** A scene file as it is, or a scene written around a glTF model or ShaderLab. `blob` is the content of `url`. */
async function sourceFromFile(blob: Blob, url: string, files: Files): Promise<Source> {
  const hasPath = !isDataUrl(url);
  const name = (hasPath && fileNameOf(pathOf(url))) || DEFAULT_NAME;
  if (await holdsShaderLab(blob, name)) return sourceFromShader(blob, url, files);
  const place = { origin: url, baseUrl: hasPath ? url : document.baseURI, files };
  if (!(await isModel(blob, name))) {
    const { text, encodingGuessed } = await readText(blob, name);
    return { ...place, name, original: text, encodingGuessed };
  }

  // The model is in hand, so only the files that it names are fetched.
  const fetch = async (wanted: string, init: RequestInit): Promise<Response> =>
    wanted === url ? new Response(blob) : fetchFrom(files)(wanted, init);
  const original = await sceneForModel(url, referenceTo(url), { fetch });
  return { ...place, name: `${name.replace(/\.\w+$/, '')}.json`, original };
}

async function sourceFromUrl(address: string | URL): Promise<Source> {
  const url = resolveUrl(address, document.baseURI);
  // The cache is revalidated, so that `reload()` sees a file that has just been saved.
  const bytes = await download(url, { fetch: (wanted) => fetch(wanted, { cache: 'no-cache' }) });
  if (isHtmlPage(bytes)) throw new CamtexError('asset', `${url} is an HTML page, not a scene`);
  return sourceFromFile(new Blob([bytes]), url, new Map());
}

/** A scene with no text, which belongs to the playground in this slot. */
export function emptySource(slot: string): Source {
  return { origin: `element:${slot}`, name: DEFAULT_NAME, original: '', baseUrl: document.baseURI, files: new Map() };
}

/** The text of the element's script child, or else the starter scene. */
async function inlineText(element: Element): Promise<string> {
  // The parser may not have reached the end of the script yet.
  if (document.readyState === 'loading') {
    await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve, { once: true }));
  }
  const inline = inlineScene(element);
  return dedent(inline ? normalizeText(inline) : formatJson(STARTER_SCENE));
}

/** The element's own scene. `scene` is its `scene` property or the URL in its `src`, and `null` if it has neither. */
export async function sourceFromElement(element: Element, slot: string, scene: SceneSource | null): Promise<Source> {
  const empty = emptySource(slot);
  if (scene === null) return { ...empty, original: await inlineText(element) };
  const url = sourceUrl(scene);
  if (url) return sourceFromUrl(url);
  if (typeof scene === 'string' && !isShaderLab(scene)) return { ...empty, original: normalizeText(scene) };

  const blob = new Blob([(await sourceBytes(scene)) as BlobPart]);
  // The scene that is written around a shader or a model needs a file name to call it by.
  const asFile = (name: string): Promise<Source> =>
    sourceFromFile(blob, new URL(name, document.baseURI).href, new Map([[name, blob]]));
  if (await holdsShaderLab(blob, '')) return asFile(DEFAULT_SHADER_NAME);
  if (await isModel(blob, '')) return asFile('model.glb');

  // Bytes keep their author's layout and comments. An object has none, so it is laid out here.
  const { text, encodingGuessed } = await readText(blob, 'The scene');
  const isBytes = scene instanceof Blob || scene instanceof ArrayBuffer || ArrayBuffer.isView(scene);
  return { ...empty, encodingGuessed, original: isBytes ? text : `${formatJson(JSON.parse(text))}\n` };
}

export async function sourceFromLink(packed: string): Promise<Source> {
  const { name, text, base, files: texts } = await unpackLink(packed);
  const absolute = (url: string): string => new URL(url, location.href).href;
  const files = new Map(
    Object.entries(texts ?? {}).map(([url, code]) => [exactPathOf(absolute(url)), new Blob([code])]),
  );
  // Links often differ in their shaders alone, and an edit of one must not be taken for an edit of another.
  const origin = texts ? `link:${name}#${hashOf(JSON.stringify(texts))}` : `link:${name}`;
  return { origin, name, original: normalizeText(text), baseUrl: absolute(base), files };
}

/** `mainPath` is the scene, model or shader among the files. All but a scene stay one of them, to be named by it. */
export async function sourceFromDrop(files: Files, mainPath: string): Promise<Source> {
  const blob = files.get(mainPath) as Blob;
  const sideFiles = new Map(files);
  if (!isShaderFile(mainPath) && !(await isModel(blob, mainPath))) sideFiles.delete(mainPath);
  return sourceFromFile(blob, droppedUrl(mainPath), sideFiles);
}

/** The text of a file that the scene names, from among its dropped files or from the network. */
export async function readSideFile(source: Source | undefined, address: string): Promise<string> {
  const bytes = await download(resolveUrl(address, source?.baseUrl), { fetch: fetchFrom(source?.files ?? new Map()) });
  return (await readText(new Blob([bytes]), address)).text;
}
