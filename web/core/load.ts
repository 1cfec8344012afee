/** Drives the C loader: fetches and decodes what a scene asks for, until it asks for no more. */
import { decodeCompressed } from './compression.js';
import { CamtexError, type ErrorPlace } from './error.js';
import { type Bytes, download, resolveUrl, shortUrl, sourceBytes, sourceUrl, toJson } from './files.js';
import { declaredSize, type Size } from './image.js';
import type { LoadOptions, LoadProgress, SceneSource } from './types.js';
import type { Wasm } from './wasm.js';

export interface LoadHost {
  decodeImage(bytes: Bytes, asset: number): Promise<Size>;
  /** Takes the finished CamtexLoad. It is freed afterwards. */
  commit(load: number): void;
}

interface Asset {
  id: number;
  image: boolean;
  /** Empty for an image inside a model, which has `bytes`. */
  url: string;
  base: number;
  bytes: Bytes | undefined;
  size: number;
  place: ErrorPlace;
}

/** Browsers fail requests outright when thousands are open. */
const PARALLEL_FILES = 8;

/** Reads a CamtexAsset. */
function nextAsset(wasm: Wasm, load: number): Asset | undefined {
  const asset = wasm.call('load_next', load);
  if (!asset) return undefined;
  const field = (index: number): number => wasm.field(asset, index);
  return {
    id: field(0),
    image: (field(1) & 0xff) !== 0,
    url: wasm.string(field(2)),
    base: field(3),
    bytes: field(2) ? undefined : wasm.copy(field(4), field(5)),
    size: field(5),
    place: {
      path: wasm.string(field(6)) || undefined,
      line: field(7) || undefined,
      column: field(8) || undefined,
    },
  };
}

/** Settles as `work` does, or as soon as `signal` aborts, even if a custom fetch ignores it. */
function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
  });
}

/** `cancel` is aborted on the way out, which ends any download that is still running. */
export async function loadScene(
  wasm: Wasm,
  source: SceneSource,
  options: LoadOptions,
  cancel: AbortController,
  host: LoadHost,
): Promise<void> {
  const { signal } = cancel;
  const progress: LoadProgress = { loaded: 0, total: 0, bytes: 0, url: '' };
  const report = (url: string): void => options.onProgress?.({ ...progress, url });

  async function fetchFile(url: string, asset?: Asset): Promise<Bytes> {
    progress.total++;
    const onBytes = (count: number): void => {
      progress.bytes += count;
      report(url);
    };
    const limits = asset && { maxBytes: asset.size, place: asset.place };
    const bytes = await download(url, { fetch: options.fetch, signal, onBytes, ...limits });
    signal.throwIfAborted();
    progress.loaded++;
    report(url);
    return bytes;
  }

  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  const baseUrl = options.baseUrl === undefined ? undefined : resolveUrl(options.baseUrl, page);
  const givenUrl = sourceUrl(source);
  const sceneUrl = givenUrl && resolveUrl(givenUrl, baseUrl ?? page);
  const urls = new Map([[-1, baseUrl ?? (sceneUrl || page)]]);
  let load = 0;

  async function provide(asset: Asset): Promise<void> {
    const url = asset.url && resolveUrl(asset.url, urls.get(asset.base), asset.place);
    urls.set(asset.id, url);
    const bytes = asset.bytes ?? (await fetchFile(url, asset));
    signal.throwIfAborted();
    if (!asset.image) {
      wasm.check('load_file', load, asset.id, bytes, bytes.length);
      return;
    }
    const declared = declaredSize(bytes);
    if (declared) wasm.check('load_image', load, asset.id, declared.width, declared.height);
    const { width, height } = await host.decodeImage(bytes, asset.id).catch(() => {
      const name = shortUrl(url) || 'An image in the model';
      throw new CamtexError('asset', `${name} is not an image that can be decoded.`, asset.place);
    });
    signal.throwIfAborted();
    if (!declared) wasm.check('load_image', load, asset.id, width, height);
  }

  /** A model goes without an image that changes only its appearance, whatever is wrong with it. */
  async function provideOrSkip(asset: Asset): Promise<void> {
    try {
      await provide(asset);
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof CamtexError) || !wasm.call('load_is_optional', load, asset.id)) throw error;
      wasm.check('load_skip_image', load, asset.id, error.reason);
    }
  }

  /** Takes assets until none is waiting. Each one done may have brought more. */
  let running = 0;
  async function work(): Promise<void> {
    const started: Promise<void>[] = [];
    while (running < PARALLEL_FILES && !signal.aborted) {
      const asset = nextAsset(wasm, load);
      if (!asset) break;
      running++;
      started.push(
        provideOrSkip(asset).then(() => {
          running--;
          return work();
        }),
      );
    }
    await Promise.all(started);
  }

  try {
    const bytes = await unlessAborted(sceneUrl ? fetchFile(sceneUrl) : sourceBytes(source), signal);
    signal.throwIfAborted();
    load = wasm.check('load_begin', bytes, bytes.length);
    const { clip, wrap } = options;
    if ((clip ?? wrap ?? null) !== null) wasm.check('load_playback', load, toJson({ clip, wrap }));
    await unlessAborted(work(), signal);
    await unlessAborted(decodeCompressed(wasm, load, signal), signal);
    signal.throwIfAborted();
    host.commit(load);
  } finally {
    cancel.abort();
    wasm.call('load_free', load);
  }
}
