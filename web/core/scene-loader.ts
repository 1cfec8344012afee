/** Runs one renderer's loads, one at a time, and keeps its scene's decoded images. load.ts does the loading itself. */
import type { LoadPointer, RendererPointer } from './bridge.js';
import { decodeImage } from './image.js';
import { loadScene } from './load.js';
import type { LoadOptions, SceneSource } from './types.js';
import type { Wasm } from './wasm.js';

/** By asset id. */
type Images = Map<number, ImageBitmap>;

function closeAll(images: Images): void {
  for (const image of images.values()) image.close();
}

export class SceneLoader {
  readonly #wasm: Wasm;
  readonly #renderer: RendererPointer;
  /** They are kept for as long as their scene, since a restored context needs them again. */
  #images: Images = new Map();
  #latestLoad: AbortController | undefined;

  constructor(wasm: Wasm, renderer: RendererPointer) {
    this.#wasm = wasm;
    this.#renderer = renderer;
  }

  /** An image of the renderer's scene. */
  image(assetId: number): ImageBitmap | undefined {
    return this.#images.get(assetId);
  }

  /** As `Renderer.load`. */
  async load(source: SceneSource, options: LoadOptions): Promise<void> {
    const cancel = this.#replaceLatestLoad(options.signal);
    const newImages: Images = new Map();
    try {
      await loadScene(this.#wasm, source, options, cancel, {
        async decodeImage(bytes, assetId) {
          const image = await decodeImage(bytes);
          if (cancel.signal.aborted) image.close();
          else newImages.set(assetId, image);
          return image;
        },
        commit: (load) => this.#commit(load, newImages),
      });
    } catch (error) {
      cancel.abort(); // `loadScene` has not done so if it threw before it started, as for a bad URL
      closeAll(newImages);
      throw error;
    }
  }

  /** Makes a load that is running reject with `reason`, and frees the images. */
  dispose(reason: Error): void {
    this.#latestLoad?.abort(reason);
    closeAll(this.#images);
  }

  /** Cancels the load that is running, and returns the next one's controller, which follows the caller's signal. */
  #replaceLatestLoad(signal: AbortSignal | undefined): AbortController {
    signal?.throwIfAborted();
    this.#latestLoad?.abort(new DOMException('A later load took its place.', 'AbortError'));

    const cancel = new AbortController();
    signal?.addEventListener('abort', () => cancel.abort(signal.reason), { signal: cancel.signal });
    this.#latestLoad = cancel;
    return cancel;
  }

  /** C uploads images during the commit, so the new ones are put in place first, and taken back if it fails. */
  #commit(load: LoadPointer, newImages: Images): void {
    const oldImages = this.#images;
    this.#images = newImages;
    try {
      this.#wasm.check(this.#wasm.bridge.load_commit(load, this.#renderer));
    } catch (error) {
      this.#images = oldImages;
      throw error;
    }
    closeAll(oldImages);
  }
}
