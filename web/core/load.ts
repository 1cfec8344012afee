/**
 * Drives the C loader, which does no input or output of its own. It reads the scene and lists the assets that it needs,
 * and this code fetches and decodes them. A model can list further assets, so that goes on until none is left.
 *
 * A load can be cancelled at any `await`, and its CamtexLoad is then freed at once. So after each `await` the signal is
 * checked before C is called again.
 */
import { type LoadPointer, NULL } from './bridge.js';
import type { Bytes } from './bytes.js';
import { decodeCompressed } from './compression.js';
import { CamtexError } from './error.js';
import { download, fileNameInUrl, isHtmlPage, resolveUrl, shortUrl, sourceBytes, sourceUrl } from './files.js';
import { declaredSize, type Size } from './image.js';
import { type MissingInclude, withIncludeCause } from './includes.js';
import { toJson } from './json.js';
import { provideShaderLab, withRarePart } from './parts.js';
import { type Asset, readAsset, SCENE_ASSET_ID } from './structs.js';
import type { LoadOptions, SceneSource } from './types.js';
import type { Wasm } from './wasm.js';

/** The parts of loading that differ between a renderer and a check of the scene alone. */
export interface LoadHost {
  /** Rejects if the bytes are not an image. The host keeps the pixels; C is told only the size. */
  decodeImage(bytes: Bytes, assetId: number): Promise<Size>;
  /** Takes the load once it has all of its assets. The load is freed afterwards. */
  commit(load: LoadPointer): void;
}

/** Browsers fail requests outright when thousands are open. */
const MAX_PARALLEL_ASSETS = 8;

/** Downloads the files of one load, and reports their progress together. */
class Downloader {
  readonly #progress = { loaded: 0, total: 0, bytes: 0 };

  constructor(
    private readonly options: LoadOptions,
    private readonly signal: AbortSignal,
  ) {}

  /** `asset` is left out when the file is the scene itself. `givenUrls` is for an #include, as in `fetchInclude`. */
  async download(url: string, asset?: Asset, givenUrls?: string[]): Promise<Bytes> {
    const { options, signal } = this;
    const { fetch, fetchInclude } = options;
    const report = (): void => options.onProgress?.({ ...this.#progress, url });

    this.#progress.total++;
    const bytes = await download(url, {
      fetch: givenUrls && fetchInclude ? (wanted, init) => fetchInclude(wanted, init, givenUrls) : fetch,
      signal,
      maxBytes: asset?.maxBytes,
      place: asset?.place,
      onBytes: (count) => {
        this.#progress.bytes += count;
        report();
      },
    });
    signal.throwIfAborted();
    this.#progress.loaded++;
    report();
    return bytes;
  }
}

/** Gives one CamtexLoad the assets that it asks for. */
class AssetProvider {
  readonly missingIncludes: MissingInclude[] = [];
  /** By asset id, since a model's own URLs are relative to the model. */
  readonly #urls = new Map<number, string | undefined>();
  /** The scene's base, and the code that it names. C lists all of that before any include. */
  readonly #givenUrls: string[] = [];
  #inFlight = 0;

  constructor(
    private readonly wasm: Wasm,
    private readonly load: LoadPointer,
    private readonly downloader: Downloader,
    private readonly host: LoadHost,
    private readonly signal: AbortSignal,
    sceneBaseUrl: string | undefined,
  ) {
    this.#urls.set(SCENE_ASSET_ID, sceneBaseUrl);
    if (sceneBaseUrl) this.#givenUrls.push(sceneBaseUrl);
  }

  /**
   * Starts as many of the waiting assets as the limit allows. Each one that finishes frees a slot and may have listed
   * more assets, so it calls this again. The first call therefore resolves only when all of them are done.
   */
  async provideAll(): Promise<void> {
    const started: Promise<void>[] = [];
    while (this.#inFlight < MAX_PARALLEL_ASSETS && !this.signal.aborted) {
      const asset = this.wasm.bridge.load_next(this.load);
      if (asset === NULL) break;
      started.push(this.#provideThenContinue(readAsset(this.wasm.heap, asset)));
    }
    await Promise.all(started);
  }

  async #provideThenContinue(asset: Asset): Promise<void> {
    this.#inFlight++;
    await this.#provideOrSkip(asset);
    this.#inFlight--;
    await this.provideAll();
  }

  /**
   * Two kinds of asset are optional. Without an image that affects only colour, a model loads with a notice. Without a
   * file that an #include may mean, a shader fails only if the compiler comes to that line.
   */
  async #provideOrSkip(asset: Asset): Promise<void> {
    const { wasm, load } = this;
    try {
      await this.#provide(asset);
    } catch (error) {
      this.signal.throwIfAborted();
      if (!(error instanceof CamtexError) || !wasm.bridge.load_is_optional(load, asset.id)) throw error;
      if (asset.isImage) wasm.check(wasm.bridge.load_skip_image(load, asset.id, error.reason));
      else if (error.code === 'asset') this.missingIncludes.push({ url: asset.url, cause: error.reason });
      else throw error;
    }
  }

  async #provide(asset: Asset): Promise<void> {
    const { wasm, load } = this;
    const url = asset.url ? resolveUrl(asset.url, this.#urls.get(asset.baseId), asset.place) : '';
    this.#urls.set(asset.id, url);
    const isInclude = !asset.isImage && wasm.bridge.load_is_optional(load, asset.id);
    const isNamedCode = !asset.isImage && !isInclude && asset.place.path?.endsWith('/src');
    if (isNamedCode && !url.startsWith('data:')) this.#givenUrls.push(url);
    const bytes = asset.bytes ?? (await this.downloader.download(url, asset, isInclude ? this.#givenUrls : undefined));
    this.signal.throwIfAborted();

    if (asset.isImage) return this.#provideImage(asset, bytes, url);
    // C knows a model from a page, but would take a page for code.
    if ((isInclude || isNamedCode) && isHtmlPage(bytes)) {
      throw new CamtexError('asset', `Cannot load ${shortUrl(url)}: the answer is an HTML page.`, asset.place);
    }
    await withRarePart(wasm, this.signal, () => wasm.check(wasm.bridge.load_file(load, asset.id, bytes, bytes.length)));
  }

  /** Where the header gives the size, C hears it first, so that it can refuse a huge image before that is decoded. */
  async #provideImage(asset: Asset, bytes: Bytes, url: string): Promise<void> {
    const { wasm, load } = this;
    const provideSize = ({ width, height }: Size): void => {
      wasm.check(wasm.bridge.load_image(load, asset.id, width, height));
    };

    const declared = declaredSize(bytes);
    if (declared) provideSize(declared);
    const decoded = await this.host.decodeImage(bytes, asset.id).catch(() => {
      const name = shortUrl(url) || 'An image in the model';
      throw new CamtexError('asset', `${name} is not an image that can be decoded.`, asset.place);
    });
    this.signal.throwIfAborted();
    if (!declared) provideSize(decoded);
  }
}

/** Settles as `work` does, or as soon as `signal` aborts, even if a custom fetch ignores the signal. */
function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
  });
}

/** The scene's own URL, if it was given as one, and the URL that those inside it are relative to. */
function locateScene(source: SceneSource, options: LoadOptions): { sceneUrl?: string; baseUrl?: string } {
  const pageUrl = globalThis.document?.baseURI ?? globalThis.location?.href;
  const givenBaseUrl = options.baseUrl === undefined ? undefined : resolveUrl(options.baseUrl, pageUrl);
  const givenUrl = sourceUrl(source);
  const sceneUrl = givenUrl === undefined ? undefined : resolveUrl(givenUrl, givenBaseUrl ?? pageUrl);
  return { sceneUrl, baseUrl: givenBaseUrl ?? sceneUrl ?? pageUrl };
}

/** C takes all that is not ShaderLab or a model for JSON. A complaint about JSON is no help with a shader's file. */
function beginLoad(wasm: Wasm, bytes: Uint8Array, file = ''): LoadPointer {
  try {
    return wasm.check(wasm.bridge.load_begin(bytes, bytes.length));
  } catch (error) {
    const isAboutJson =
      error instanceof CamtexError && ['syntax', 'scene'].includes(error.code) && !error.reason.includes('UTF-8');
    if (!isAboutJson || !/\.(shader|cginc|hlsl)$/i.test(file)) throw error;
    const advice = /\.shader$/i.test(file) ? '' : ' Open the .shader that includes it.';
    const reason = `This is not ShaderLab, whose first word is Shader.${advice}`;
    throw new CamtexError('shader', reason, { file, line: error.line, column: error.column });
  }
}

/** Fetches what only ShaderLab needs, and has the load do what was waiting for that. */
async function continueShaderLab(wasm: Wasm, load: LoadPointer, signal: AbortSignal): Promise<void> {
  await unlessAborted(provideShaderLab(wasm, signal), signal);
  signal.throwIfAborted();
  wasm.check(wasm.bridge.load_continue_shaderlab(load));
}

/**
 * Loads a scene with all of its assets, and hands it to `host.commit`. Aborting `cancel` stops it. `cancel` is also
 * aborted on the way out, which ends any download that is still running after another has failed.
 */
export async function loadScene(
  wasm: Wasm,
  source: SceneSource,
  options: LoadOptions,
  cancel: AbortController,
  host: LoadHost,
): Promise<void> {
  const { bridge } = wasm;
  const { signal } = cancel;
  const { sceneUrl, baseUrl } = locateScene(source, options);
  const downloader = new Downloader(options, signal);

  let load = NULL as LoadPointer;
  try {
    const bytes = await unlessAborted(sceneUrl ? downloader.download(sceneUrl) : sourceBytes(source), signal);
    signal.throwIfAborted();
    const name = sceneUrl ? fileNameInUrl(sceneUrl) : source instanceof File ? source.name : undefined;
    const begin = (): void => {
      load = beginLoad(wasm, bytes, name);
    };
    await unlessAborted(withRarePart(wasm, signal, begin), signal);
    signal.throwIfAborted();
    if (bridge.load_has_shaderlab(load)) await continueShaderLab(wasm, load, signal);
    signal.throwIfAborted();
    if (name) wasm.check(bridge.load_name(load, name));

    const sceneText = bridge.load_scene_text(load);
    if (sceneText !== NULL) options.onSceneAroundShader?.(wasm.heap.string(sceneText));
    signal.throwIfAborted();

    const { clip, wrap } = options;
    const hasPlayback = [clip, wrap].some((option) => option !== undefined && option !== null);
    if (hasPlayback) wasm.check(bridge.load_playback(load, toJson({ clip, wrap })));

    const assets = new AssetProvider(wasm, load, downloader, host, signal, baseUrl);
    await unlessAborted(assets.provideAll(), signal);
    signal.throwIfAborted();
    if (bridge.load_has_shaderlab(load)) {
      await continueShaderLab(wasm, load, signal);
      await unlessAborted(assets.provideAll(), signal);
    }
    await unlessAborted(decodeCompressed(wasm, load, signal), signal);
    signal.throwIfAborted();
    try {
      host.commit(load);
    } catch (error) {
      throw withIncludeCause(error, assets.missingIncludes);
    }
  } finally {
    cancel.abort();
    if (load !== NULL) bridge.load_free(load);
  }
}
