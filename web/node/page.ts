/** Runs in the headless browser: carries out Node's commands on one renderer. */
import { CamtexError, createRenderer, type Renderer } from '../index.js';
import type { Command, Failure, PageGlobals } from './protocol.js';

const page = globalThis as unknown as PageGlobals;
const loads = new Map<number, AbortController>();
let renderer: Renderer;

/** Node reads every file, since the page cannot. */
async function fetchByNode(id: number, url: string, init: { signal: AbortSignal }): Promise<Response> {
  if (url.startsWith('data:')) return fetch(url, init);
  const answer = await page.camtexNotify({ kind: 'fetch', id, url });
  if (!answer || 'problem' in answer) throw new Error(answer?.problem);
  const { body, headers } = await fetch(answer.parcel, init);
  return new Response(body, { headers: { 'content-length': headers.get('x-content-length') ?? '0' } });
}

async function load(command: Command & { kind: 'load' }, source: URL | ArrayBuffer): Promise<void> {
  const { id, baseUrl } = command;
  const cancel = new AbortController();
  loads.set(id, cancel);
  try {
    await renderer.load(source, {
      ...command.playback,
      baseUrl,
      signal: cancel.signal,
      fetch: (url, init) => fetchByNode(id, url, init),
      onProgress: (progress) => command.progress && page.camtexNotify({ kind: 'progress', id, progress }),
    });
  } finally {
    loads.delete(id);
  }
}

async function read({ name, options, parcel }: Command & { kind: 'read' }): Promise<object> {
  const { data, ...size } = await renderer.read(name, options);
  // Chromium copies a typed array to the debugger as text, but not a Blob.
  const response = await fetch(parcel, { method: 'POST', body: new Blob([data as Uint8Array<ArrayBuffer>]) });
  await response.arrayBuffer();
  return size;
}

/** Resolves once the renderer has been called. The result may come later, so it is wrapped. */
async function begin(command: Command): Promise<[unknown]> {
  switch (command.kind) {
    case 'create':
      renderer = await createRenderer({ webgl: command.webgl });
      for (const type of ['contextlost', 'contextrestored']) {
        renderer.events.addEventListener(type, () => page.camtexNotify({ kind: 'event', type }));
      }
      return [undefined];
    case 'load': {
      const { source } = command;
      return [load(command, 'url' in source ? new URL(source.url) : await (await fetch(source.parcel)).arrayBuffer())];
    }
    case 'abort':
      return [loads.get(command.id)?.abort()];
    case 'read':
      return [read(command)];
    case 'update':
      return [renderer.update(command.name, JSON.parse(command.patch))];
    case 'call':
      return [Reflect.apply(renderer[command.method], renderer, command.args)];
  }
}

function toFailure(error: unknown): Failure {
  if (!(error instanceof CamtexError)) {
    return error instanceof Error ? { name: error.name, reason: error.message } : { name: 'Error', reason: `${error}` };
  }
  const { name, code, reason, path, line, column } = error;
  return { name, code, reason, path, line, column };
}

/** Commands reach the renderer in the order that they were given, whether or not the caller waits for each. */
let queue: Promise<unknown> = Promise.resolve();

page.camtexRun = async (command) => {
  const begun = queue.then(() => begin(command));
  queue = begun.catch(() => {});
  try {
    const [result] = await begun;
    return { json: JSON.stringify(await result) };
  } catch (error) {
    return { failure: toFailure(error) };
  }
};
