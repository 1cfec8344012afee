/** Runs in the headless browser, and carries out Node's commands on one renderer. */
import { CamtexError, createRenderer, type Renderer, type RendererOptions, type Texture } from '../index.js';
import {
  type Command,
  DECLARED_LENGTH_HEADER,
  type Failure,
  type LoadCommand,
  type PageGlobals,
  type ReadCommand,
} from './protocol.js';

const page = globalThis as unknown as PageGlobals;
/** The loads that are running, by id. */
const loads = new Map<number, AbortController>();
/** Made by the first command. */
let renderer: Renderer;

async function create(webgl: RendererOptions['webgl']): Promise<void> {
  renderer = await createRenderer({ webgl });
  for (const type of ['contextlost', 'contextrestored']) {
    renderer.events.addEventListener(type, () => page.camtexNotify({ kind: 'event', type }));
  }
}

/** Node fetches every file, since a page can read neither the disk nor other origins. */
async function fetchThroughNode(
  loadId: number,
  url: string,
  init: { signal: AbortSignal },
  givenUrls?: string[],
): Promise<Response> {
  if (url.startsWith('data:')) return fetch(url, init);

  const answer = await page.camtexNotify({ kind: 'fetch', id: loadId, url, givenUrls });
  if (!answer || 'problem' in answer) throw new Error(answer?.problem);
  const { body, headers } = await fetch(answer.address, init);
  return new Response(body, { headers: { 'content-length': headers.get(DECLARED_LENGTH_HEADER) ?? '0' } });
}

async function sceneSource({ source }: LoadCommand): Promise<URL | ArrayBuffer> {
  if ('url' in source) return new URL(source.url);
  const response = await fetch(source.address);
  return response.arrayBuffer();
}

async function load({ id, baseUrl, playback, reportsProgress }: LoadCommand, source: URL | ArrayBuffer): Promise<void> {
  const cancel = new AbortController();
  loads.set(id, cancel);
  try {
    await renderer.load(source, {
      ...playback,
      baseUrl,
      signal: cancel.signal,
      fetch: (url, init) => fetchThroughNode(id, url, init),
      fetchInclude: (url, init, givenUrls) => fetchThroughNode(id, url, init, givenUrls),
      onProgress: reportsProgress ? (progress) => page.camtexNotify({ kind: 'progress', id, progress }) : undefined,
    });
  } finally {
    loads.delete(id);
  }
}

async function read({ name, options, address }: ReadCommand): Promise<Omit<Texture, 'data'>> {
  const { data, ...shape } = await renderer.read(name, options);
  // Chromium also copies a request's body to the debugger, as text, unless the body is a Blob.
  const response = await fetch(address, { method: 'POST', body: new Blob([data as Uint8Array<ArrayBuffer>]) });
  await response.arrayBuffer();
  return shape;
}

/**
 * Resolves as soon as the renderer has been called. The call's own result may be a promise that settles much later, so
 * it is wrapped in an object, where `await` does not wait for it.
 */
async function start(command: Command): Promise<{ result?: unknown }> {
  switch (command.kind) {
    case 'create':
      await create(command.webgl);
      return {};
    case 'load':
      return { result: load(command, await sceneSource(command)) };
    case 'abort':
      loads.get(command.id)?.abort();
      return {};
    case 'read':
      return { result: read(command) };
    case 'update':
      renderer.update(command.name, JSON.parse(command.patchJson));
      return {};
    case 'call':
      return { result: Reflect.apply(renderer[command.method], renderer, command.args) };
  }
}

function toFailure(error: unknown): Failure {
  if (error instanceof CamtexError) {
    const { name, code, reason, path, file, line, column } = error;
    return { name, code, reason, path, file, line, column };
  }
  if (error instanceof Error) return { name: error.name, reason: error.message };
  return { name: 'Error', reason: String(error) };
}

/**
 * Each command starts after the one before it has started. So they reach the renderer in the order that they were
 * given, whether or not the caller waits for each, and a long load does not hold up the command that aborts it.
 */
let previousStart: Promise<unknown> = Promise.resolve();

page.camtexRun = async (command) => {
  const starting = previousStart.then(() => start(command));
  previousStart = starting.catch(() => {});
  try {
    const { result } = await starting;
    return { json: JSON.stringify(await result) };
  } catch (error) {
    return { failure: toFailure(error) };
  }
};
