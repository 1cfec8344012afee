/** The renderer for Node: each call goes to a page of the headless browser. */
import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import { bytesOf } from '../core/bytes.js';
import { CamtexError } from '../core/error.js';
import { resolveUrl, sourceUrl } from '../core/files.js';
import { toJson } from '../core/json.js';
import { TEXTURES } from '../core/textures.js';
import type { LoadOptions, Renderer, RendererOptions, SceneSource, Texture, TextureName } from '../core/types.js';
import { causeOf, sceneFetch, toUrl } from './files.js';
import type { Command, Fetched, Notice } from './protocol.js';
import { Session } from './session.js';

export interface NodeRendererOptions extends Pick<RendererOptions, 'webgl'> {
  /** The path or command of Chromium, Chrome or Edge. By default `CAMTEX_BROWSER`, else one is looked for. */
  browser?: string;
}

type Method = (Command & { kind: 'call' })['method'];

/** The renderer of `camtex`, with every call returning a promise. `load` and its `baseUrl` take file paths too. */
export type NodeRenderer = Pick<Renderer, 'load' | 'read' | 'events'> & {
  [Name in Method | 'update' | 'dispose']: (
    ...args: Parameters<Renderer[Name]>
  ) => Promise<Awaited<ReturnType<Renderer[Name]>>>;
};

interface Load extends Pick<LoadOptions, 'onProgress'> {
  fetch: NonNullable<LoadOptions['fetch']>;
  /** Aborted when the load is over, however it ends. */
  over: AbortSignal;
}

/** The scene's URL, if `source` is one or a path. A path such as "[old] scene" is told from JSON by being there. */
function sceneUrl(source: SceneSource, baseUrl: string | undefined): string | undefined {
  const isFile = typeof source === 'string' && source.length < 4096 && fs.existsSync(source);
  const place = isFile ? source : sourceUrl(source);
  if (place === undefined) return undefined;
  return baseUrl && !baseUrl.startsWith('file:') && !isFile ? resolveUrl(place, baseUrl) : toUrl(place);
}

/** Takes a copy at once, so that the caller may go on changing the source. */
function sceneBody(source: SceneSource): Response {
  if (typeof source === 'string' || source instanceof Blob || source instanceof ArrayBuffer)
    return new Response(source);
  if (ArrayBuffer.isView(source)) return new Response(bytesOf(source) as Uint8Array<ArrayBuffer>);
  if (typeof source === 'object' && source) return new Response(toJson(source));
  throw new CamtexError('argument', 'load() takes an object, JSON text, bytes, a path or a URL.');
}

/** Makes a renderer in the machine's headless browser, which is started once and shared. */
export async function createRenderer(options: NodeRendererOptions = {}): Promise<NodeRenderer> {
  if ('canvas' in options && options.canvas)
    throw new CamtexError('argument', 'camtex/node takes no canvas. Use read().');
  const events = new EventTarget();
  const loads = new Map<number, Load>();
  let lastLoad = 0;

  async function fetchFor(load: Load, url: string): Promise<Fetched> {
    try {
      const response = await load.fetch(url, { signal: load.over });
      if (!response.ok) return { problem: `${response.status} ${response.statusText}`.trim() };
      return { parcel: session.channel.offer(response, load.over) };
    } catch (error) {
      return { problem: causeOf((error as Error)?.cause ?? error) };
    }
  }

  async function onNotice(notice: Notice): Promise<Fetched | undefined> {
    if (notice.kind === 'event') return void events.dispatchEvent(new Event(notice.type));
    const load = loads.get(notice.id);
    if (notice.kind === 'progress') return void load?.onProgress?.(notice.progress);
    return load && fetchFor(load, notice.url);
  }

  const session = await Session.open(options.browser, onNotice);
  try {
    await session.run({ kind: 'create', webgl: options.webgl });
  } catch (error) {
    await session.close();
    throw error;
  }

  const forward =
    <Name extends Method>(method: Name) =>
    (...args: Parameters<Renderer[Name]>) =>
      session.run<Awaited<ReturnType<Renderer[Name]>>>({ kind: 'call', method, args });

  return {
    events,

    async load(source, { signal, onProgress, clip, wrap, ...given } = {}) {
      session.checkOpen();
      signal?.throwIfAborted();
      const givenBase = given.baseUrl === undefined ? undefined : toUrl(given.baseUrl);
      const url = sceneUrl(source, givenBase);
      const baseUrl = givenBase ?? url ?? toUrl('.');
      const body = url ?? sceneBody(source);
      const id = ++lastLoad;
      const over = new AbortController();
      setMaxListeners(0, over.signal); // one for each file
      loads.set(id, { fetch: given.fetch ?? sceneFetch(url ?? baseUrl), onProgress, over: over.signal });
      const abort = (): void => void session.run({ kind: 'abort', id }).catch(() => {});
      signal?.addEventListener('abort', abort, { signal: over.signal });
      try {
        const from = typeof body === 'string' ? { url: body } : { parcel: session.channel.offer(body, over.signal) };
        await session.run({
          kind: 'load',
          id,
          source: from,
          baseUrl,
          progress: Boolean(onProgress),
          playback: { clip, wrap },
        });
      } catch (error) {
        throw signal?.aborted ? signal.reason : error;
      } finally {
        loads.delete(id);
        over.abort();
      }
    },

    async read<Name extends TextureName>(name: Name, readOptions: Parameters<Renderer['read']>[1]) {
      const [size, bytes] = await session.channel.receive((parcel) =>
        session.run<Omit<Texture, 'data'>>({ kind: 'read', name, options: readOptions, parcel }),
      );
      return { ...size, data: new TEXTURES[name].type(bytes) } as Texture<Name>;
    },

    update: async (name, patch) => session.run({ kind: 'update', name, patch: toJson(patch ?? null) }),
    render: forward('render'),
    pick: forward('pick'),
    explain: forward('explain'),
    resize: forward('resize'),
    info: forward('info'),
    describe: forward('describe'),
    stats: forward('stats'),
    dispose: () => session.close(),
  };
}
