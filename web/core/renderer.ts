/** The public renderer: checks arguments and hands each call to C. */
import type { Canvas } from './context.js';
import { Device } from './device.js';
import { CamtexError } from './error.js';
import { toJson } from './files.js';
import { decodeImage } from './image.js';
import { loadScene } from './load.js';
import { Requests } from './requests.js';
import { isTextureName, TEXTURE_NAMES, TEXTURES } from './textures.js';
import type { CameraOption, Renderer, RendererOptions, TextureData } from './types.js';

function expect(condition: unknown, message: string): asserts condition {
  if (!condition) throw new CamtexError('argument', message);
}

function isInt32(value: unknown): boolean {
  return typeof value === 'number' && (value | 0) === value;
}

function cameraName(options: CameraOption | undefined): string | undefined {
  const camera = options?.camera ?? undefined;
  expect(camera === undefined || typeof camera === 'string', "camera must be a camera's name.");
  return camera;
}

function closeAll(images: Map<number, ImageBitmap>): void {
  for (const image of images.values()) image.close();
}

function attach(device: Device, canvas: Canvas | undefined): Renderer {
  const { wasm } = device;
  const requests = new Requests(wasm);
  const events = new EventTarget();
  let pointer = wasm.check('create', device.pointer);
  /** Kept for as long as their scene, since a restored context needs them again. */
  let images = new Map<number, ImageBitmap>();
  let loading: AbortController | undefined;

  const disposed = (): CamtexError => new CamtexError('disposed', 'The renderer was disposed.');
  function self(): number {
    if (!pointer) throw disposed();
    return pointer;
  }

  function present(): void {
    const size = canvas ? wasm.call('frame_size', pointer) : 0;
    if (!canvas || !size) return;
    const [width, height] = [size >> 16, size & 0xffff];
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    wasm.call('present', pointer);
  }

  device.clients.set(pointer, {
    image: (asset) => images.get(asset),
    contextLost() {
      requests.rejectAll(new CamtexError('context-lost', 'The WebGL context was lost.'));
      events.dispatchEvent(new Event('contextlost'));
    },
    contextRestored() {
      if (pointer) present();
      events.dispatchEvent(new Event('contextrestored'));
    },
  });

  return {
    events,

    async load(source, options = {}) {
      self();
      const { signal } = options;
      signal?.throwIfAborted();
      loading?.abort(new DOMException('A later load took its place.', 'AbortError'));
      const cancel = new AbortController();
      loading = cancel;
      signal?.addEventListener('abort', () => cancel.abort(signal.reason), {
        signal: cancel.signal,
      });
      let unused = new Map<number, ImageBitmap>();
      try {
        await loadScene(wasm, source, options, cancel, {
          async decodeImage(bytes, asset) {
            const image = await decodeImage(bytes);
            if (cancel.signal.aborted) image.close();
            else unused.set(asset, image);
            return image;
          },
          commit(load) {
            [images, unused] = [unused, images];
            try {
              wasm.check('load_commit', load, self());
            } catch (error) {
              [images, unused] = [unused, images];
              throw error;
            }
          },
        });
      } finally {
        cancel.abort();
        closeAll(unused);
      }
    },

    render({ time = 0, previousTime, color = true } = {}) {
      const times = [time, previousTime ?? 0];
      expect(times.every(Number.isFinite), 'time and previousTime must be finite numbers.');
      wasm.check('render', self(), ...times, typeof previousTime === 'number', !color);
      present();
    },

    async read(name, options) {
      if (!isTextureName(name)) {
        const names = [...TEXTURE_NAMES].sort((a, b) => TEXTURES[a].enumValue - TEXTURES[b].enumValue);
        throw new CamtexError('argument', `There is no texture "${name}". Read ${names.join(', ')}.`);
      }
      const texture = TEXTURES[name].enumValue;
      const rect = options?.rect;
      expect(
        !rect || (rect.length === 4 && rect.every(isInt32)),
        'rect must be [x, y, width, height], in whole pixels.',
      );
      const camera = cameraName(options);
      const request = wasm.check('read', self(), texture, camera, !!rect, ...(rect ?? []));
      return requests.wait(request, () => {
        const pixels = wasm.check('request_pixels', request);
        const field = (index: number): number => wasm.field(pixels, index);
        const [width, height, channels] = [field(0), field(1), field(2)];
        const Type = TEXTURES[name].type;
        const bytes = wasm.copy(field(3), width * height * channels * Type.BYTES_PER_ELEMENT);
        return { width, height, channels, data: new Type(bytes.buffer) as TextureData[typeof name] };
      });
    },

    async pick(x, y, options) {
      const pixel = [x, y].map((value) => (typeof value === 'number' ? Math.floor(value) : 0.5));
      expect(pixel.every(isInt32), 'pick() takes the x and y of a pixel.');
      const request = wasm.check('pick', self(), ...pixel, cameraName(options));
      return requests.wait(request, () => wasm.json('request_json', request));
    },

    explain(object, options) {
      const named = typeof object === 'string';
      expect(named || isInt32(object), "explain() takes an object's name or id.");
      const [name, id] = named ? [object, 0] : [undefined, object];
      return wasm.json('explain', self(), name, id, cameraName(options));
    },

    update(name, patch) {
      expect(
        typeof name === 'string' && typeof patch === 'object' && patch,
        "update() takes an object's or camera's name, and an object with the keys to change.",
      );
      wasm.check('update', self(), name, toJson(patch));
    },

    resize(width, height) {
      expect(isInt32(width) && isInt32(height), 'resize() takes whole numbers of pixels.');
      wasm.check('resize', self(), width, height);
    },

    info: (options) => wasm.json('info', self(), cameraName(options)),

    describe: () => wasm.json('describe', self()),

    stats() {
      self();
      const memory = wasm.call('memory');
      return {
        liveBytes: wasm.field(memory, 0),
        heapBytes: wasm.glue.HEAPU8.length,
        allocations: wasm.field(memory, 1) >>> 0,
      };
    },

    dispose() {
      if (!pointer) return;
      loading?.abort(disposed());
      requests.rejectAll(disposed());
      wasm.call('dispose', pointer);
      device.clients.delete(pointer);
      device.closeIfUnused();
      closeAll(images);
      pointer = 0;
    },
  };
}

/** Makes a renderer on the best tier of WebGL that there is, or the version asked for. */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  const { canvas, shared, webgl = 'auto' } = options;
  expect(['auto', 1, 2].includes(webgl), "webgl must be 'auto', 2 or 1.");
  expect(!canvas || typeof canvas.getContext === 'function', 'canvas must be a canvas.');
  expect(!(canvas && shared), 'A shared renderer has no canvas of its own.');
  return Device.open(options, (device) => attach(device, canvas));
}
