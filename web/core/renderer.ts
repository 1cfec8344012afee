/** The public renderer. It checks arguments and hands each call to C. `Renderer` in types.ts is its contract. */
import {
  type AnyReadOptions,
  cameraArgument,
  checkArgument,
  checkRendererOptions,
  effectArguments,
  isInt32,
  pixelArgument,
  rectArgument,
  textureArgument,
} from './arguments.js';
import { NULL, type RendererPointer } from './bridge.js';
import type { Canvas } from './context.js';
import { Device } from './device.js';
import { CamtexError } from './error.js';
import { toJson } from './json.js';
import { ARRAY_TYPES } from './readable.js';
import { Requests } from './requests.js';
import { SceneLoader } from './scene-loader.js';
import { readCanvasSize, readPixels } from './structs.js';
import type { Renderer, RendererOptions, Texture, TextureName } from './types.js';
import type { Wasm } from './wasm.js';

function disposedError(): CamtexError {
  return new CamtexError('disposed', 'The renderer was disposed.');
}

/** Shows the last frame's colour image, if it has one, on a canvas that is given its size. */
function present({ bridge, heap }: Wasm, renderer: RendererPointer, canvas: Canvas): void {
  const size = bridge.canvas_size(renderer);
  if (size === NULL) return;
  const { width, height } = readCanvasSize(heap, size);
  // Setting a canvas's size clears it, even when the size is the same.
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  bridge.present(renderer);
}

/** The renderer is made of closures and is not a class, so that its methods can be destructured. */
function createOnDevice(device: Device, canvas: Canvas | undefined): Renderer {
  const { wasm } = device;
  const { bridge, heap } = wasm;
  const renderer = wasm.check(bridge.create(device.pointer));
  const loader = new SceneLoader(wasm, renderer);
  const requests = new Requests(bridge);
  const events = new EventTarget();
  let isDisposed = false;

  /** The pointer, for a call into C. Throws once it has been freed. */
  function live(): RendererPointer {
    if (isDisposed) throw disposedError();
    return renderer;
  }

  async function read(name: TextureName, options?: AnyReadOptions): Promise<Texture> {
    const texture = textureArgument(name);
    const rect = rectArgument(options);
    const camera = cameraArgument(options);
    const { effect, target } = effectArguments(name, options);
    const area = [rect !== undefined, ...(rect ?? ([0, 0, 0, 0] as const))] as const;
    const request = wasm.check(
      effect === undefined
        ? bridge.read(live(), texture, camera, ...area)
        : bridge.read_effect(live(), effect, target, camera, ...area),
    );
    const type = target === undefined ? ARRAY_TYPES[name] : Float32Array;
    return requests.wait(request, () => readPixels(heap, wasm.check(bridge.request_pixels(request)), type));
  }

  device.addClient(renderer, {
    image: (assetId) => loader.image(assetId),
    contextLost() {
      requests.rejectAll(new CamtexError('context-lost', 'The WebGL context was lost.'));
      events.dispatchEvent(new Event('contextlost'));
    },
    contextRestored() {
      if (canvas && !isDisposed) present(wasm, renderer, canvas);
      events.dispatchEvent(new Event('contextrestored'));
    },
  });

  return {
    events,

    async load(source, options = {}) {
      if (isDisposed) throw disposedError();
      await loader.load(source, options);
    },

    render({ time = 0, previousTime, color = true } = {}) {
      const areFinite = Number.isFinite(time) && Number.isFinite(previousTime ?? 0);
      checkArgument(areFinite, 'time and previousTime must be finite numbers.');
      const hasPreviousTime = typeof previousTime === 'number';
      wasm.check(bridge.render(live(), time, previousTime ?? 0, hasPreviousTime, !color));
      if (canvas) present(wasm, renderer, canvas);
    },

    read: read as Renderer['read'],

    async pick(x, y, options) {
      const column = pixelArgument(x);
      const row = pixelArgument(y);
      const request = wasm.check(bridge.pick(live(), column, row, cameraArgument(options), Boolean(options?.quick)));
      return requests.wait(request, () => wasm.parseJson(bridge.request_json(request)));
    },

    explain(object, options) {
      if (typeof object === 'string') return wasm.parseJson(bridge.explain(live(), object, 0, cameraArgument(options)));
      checkArgument(isInt32(object), "explain() takes an object's name or id.");
      return wasm.parseJson(bridge.explain(live(), undefined, object, cameraArgument(options)));
    },

    update(name, patch) {
      checkArgument(
        typeof name === 'string' && typeof patch === 'object' && patch,
        "update() takes an object's or camera's name, and an object with the keys to change.",
      );
      wasm.check(bridge.update(live(), name, toJson(patch)));
    },

    resize(width, height) {
      checkArgument(isInt32(width) && isInt32(height), 'resize() takes whole numbers of pixels.');
      wasm.check(bridge.resize(live(), width, height));
    },

    info: (options) => wasm.parseJson(bridge.info(live(), cameraArgument(options))),

    describe: () => wasm.parseJson(bridge.describe(live())),

    stats() {
      if (isDisposed) throw disposedError();
      return {
        liveBytes: bridge.live_bytes(),
        heapBytes: heap.size,
        allocations: bridge.allocation_count() >>> 0, // wasm returns every integer as signed
      };
    },

    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      loader.dispose(disposedError());
      requests.rejectAll(disposedError()); // a request must be freed before its renderer
      bridge.dispose(renderer);
      device.removeClient(renderer);
    },
  };
}

/** Makes a renderer on the best tier of WebGL that there is, or on the version asked for. */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  checkRendererOptions(options);
  const { canvas } = options;
  return Device.open(options, (device) => createOnDevice(device, canvas));
}
