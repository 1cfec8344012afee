/** One WebGL context with its wasm instance, shared by the renderers that draw on it. */
import { compiledModule } from './binary.js';
import type { DevicePointer, RendererPointer } from './bridge.js';
import { type Canvas, type Context, openContext, releaseHiddenContext } from './context.js';
import type { RendererOptions } from './types.js';
import { Wasm } from './wasm.js';

/** What a device needs of each of its renderers. */
export interface DeviceClient {
  /** One of its scene's decoded images, when C asks for it to be uploaded. */
  image(assetId: number): ImageBitmap | undefined;
  contextLost(): void;
  contextRestored(): void;
}

/** Renderers share a device if they have the same canvas, or are `shared` and have the same options. */
type SharingKey = Canvas | string;

/** Devices that a later renderer may join, from the moment that they start to open. */
const joinable = new Map<SharingKey, Promise<Device>>();

/** `undefined` for a renderer that gets a device to itself. */
function sharingKey({ canvas, shared, webgl = 'auto', wasmUrl }: RendererOptions): SharingKey | undefined {
  return canvas ?? (shared ? `${webgl} ${wasmUrl}` : undefined);
}

export class Device {
  readonly wasm: Wasm;
  readonly pointer: DevicePointer;
  readonly #clients = new Map<RendererPointer, DeviceClient>();
  /** Aborted when the device closes, which removes its listeners from the canvas. */
  readonly #closed = new AbortController();

  private constructor(wasm: Wasm, { canvas, gl, version }: Context) {
    wasm.useContext(gl, version, (renderer, assetId) => {
      const image = this.#clients.get(renderer)?.image(assetId);
      if (image) gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    });
    this.wasm = wasm;
    this.pointer = wasm.check(wasm.bridge.device_create());

    const untilClosed = { signal: this.#closed.signal };
    canvas.addEventListener('webglcontextlost', (event) => this.#onContextLost(event), untilClosed);
    canvas.addEventListener('webglcontextrestored', () => this.#onContextRestored(), untilClosed);
  }

  /**
   * Finds or makes the device for these options, and calls `join` with it. `join` must call `addClient`. It is a
   * callback because a caller that awaited the device could find it closed by then, its last renderer disposed of.
   */
  static async open<Client>(options: RendererOptions, join: (device: Device) => Client): Promise<Client> {
    const key = sharingKey(options);
    const opening = (key && joinable.get(key)) || Device.#create(options, key);
    if (key) joinable.set(key, opening);

    const device = await opening;
    // Its last renderer may have been disposed of during the wait.
    if (device.#closed.signal.aborted) return Device.open(options, join);
    try {
      return join(device);
    } finally {
      device.#closeIfUnused();
    }
  }

  static async #create(options: RendererOptions, key: SharingKey | undefined): Promise<Device> {
    let context: Context | undefined;
    const release = (): void => {
      if (key) joinable.delete(key);
      if (context && !options.canvas) releaseHiddenContext(context);
    };
    try {
      // The download starts first, and runs while the browser makes the context.
      const compiling = compiledModule(options.wasmUrl);
      // Yields, so that `open` adds this device to `joinable` before a failure below can remove it.
      await Promise.resolve();
      context = openContext(options);
      const device = new Device(await Wasm.create(await compiling), context);
      device.#closed.signal.addEventListener('abort', release);
      return device;
    } catch (error) {
      release();
      throw error;
    }
  }

  addClient(renderer: RendererPointer, client: DeviceClient): void {
    this.#clients.set(renderer, client);
  }

  /** The device closes when its last client goes. */
  removeClient(renderer: RendererPointer): void {
    this.#clients.delete(renderer);
    this.#closeIfUnused();
  }

  #closeIfUnused(): void {
    if (this.#clients.size > 0) return;
    this.wasm.bridge.device_dispose(this.pointer);
    this.#closed.abort();
  }

  /** A copy, since a client runs the user's listeners, and they may dispose of renderers. */
  #currentClients(): DeviceClient[] {
    return [...this.#clients.values()];
  }

  #onContextLost(event: Event): void {
    event.preventDefault(); // asks the browser to restore the context
    this.wasm.bridge.device_lost(this.pointer);
    for (const client of this.#currentClients()) client.contextLost();
  }

  #onContextRestored(): void {
    // The result is not checked. What cannot be rebuilt here is tried again, and reported, by the next frame.
    this.wasm.bridge.device_restore(this.pointer);
    for (const client of this.#currentClients()) client.contextRestored();
  }
}
