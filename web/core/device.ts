/** One WebGL context with its wasm instance, shared by the renderers that draw on it. */
import { compiledModule } from './binary.js';
import { type Canvas, type Context, openContext, releaseHiddenContext } from './context.js';
import type { RendererOptions } from './types.js';
import { Wasm } from './wasm.js';

/** What a device needs of each of its renderers. */
export interface DeviceClient {
  image(asset: number): ImageBitmap | undefined;
  contextLost(): void;
  contextRestored(): void;
}

/** Devices that a later renderer may join, by canvas, or by the options of a shared one. */
const joinable = new Map<Canvas | string, Promise<Device>>();

export class Device {
  readonly wasm: Wasm;
  /** The CamtexDevice. */
  readonly pointer: number;
  /** By CamtexRenderer. */
  readonly clients = new Map<number, DeviceClient>();
  readonly #closed = new AbortController();

  private constructor(wasm: Wasm, context: Context) {
    const { canvas, gl, version } = context;
    const { GL } = wasm.glue;
    GL.makeContextCurrent(GL.registerContext(gl, { majorVersion: version, enableExtensionsByDefault: false }));
    this.wasm = wasm;
    this.pointer = wasm.check('device_create');

    wasm.glue.uploadImage = (renderer, asset) => {
      const image = this.clients.get(renderer)?.image(asset);
      if (image) gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    };
    const onLost = (event: Event): void => {
      event.preventDefault(); // asks the browser to restore it
      wasm.call('device_lost', this.pointer);
      for (const client of [...this.clients.values()]) client.contextLost();
    };
    const onRestored = (): void => {
      // What cannot be rebuilt now is tried again, and reported, by the next frame.
      wasm.call('device_restore', this.pointer);
      for (const client of [...this.clients.values()]) client.contextRestored();
    };
    const listening = { signal: this.#closed.signal };
    canvas.addEventListener('webglcontextlost', onLost, listening);
    canvas.addEventListener('webglcontextrestored', onRestored, listening);
  }

  static async #create(options: RendererOptions, key: Canvas | string): Promise<Device> {
    let context: Context | undefined;
    const forget = (): void => {
      joinable.delete(key);
      if (context && !options.canvas) releaseHiddenContext(context);
    };
    try {
      // The download starts first, and runs while the browser makes the context.
      const module = compiledModule(options.wasmUrl);
      await undefined; // so that a failure comes after this device is listed as joinable
      context = openContext(options);
      const device = new Device(await Wasm.create(await module), context);
      device.#closed.signal.addEventListener('abort', forget);
      return device;
    } catch (error) {
      forget();
      throw error;
    }
  }

  /** Calls `join`, which must add a client, on a device that is still open. */
  static async open<Client>(options: RendererOptions, join: (device: Device) => Client): Promise<Client> {
    const { canvas, shared, webgl = 'auto', wasmUrl } = options;
    const key = canvas ?? (shared ? `${webgl} ${wasmUrl}` : '');
    const opening = joinable.get(key) ?? Device.#create(options, key);
    if (key) joinable.set(key, opening);
    const device = await opening;
    if (device.#closed.signal.aborted) return Device.open(options, join);
    try {
      return join(device);
    } finally {
      device.closeIfUnused();
    }
  }

  closeIfUnused(): void {
    if (this.clients.size > 0) return;
    this.wasm.call('device_dispose', this.pointer);
    this.#closed.abort();
  }
}
