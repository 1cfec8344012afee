/** Checks a scene and its files with the C reader alone: no WebGL, so GLSL is not compiled. */
import type { Bytes } from './files.js';
import { declaredSize, type Size } from './image.js';
import { loadScene } from './load.js';
import { Wasm } from './wasm.js';

export interface ValidateOptions {
  baseUrl: string;
  wasm: BufferSource;
  fetch: (url: string) => Promise<Response>;
}

/** The starts of the other formats that browsers decode: GIF, WebP, AVIF and BMP. */
const OTHER_IMAGES = /^(GIF8|RIFF.{4}WEBP|.{4}ftyp|BM)/s;

async function checkImage(bytes: Bytes): Promise<Size> {
  const size = declaredSize(bytes);
  if (size) return size;
  if (!OTHER_IMAGES.test(String.fromCharCode(...bytes.subarray(0, 12)))) throw new TypeError();
  return { width: 1, height: 1 };
}

/** Resolves with the notices: what the reader skipped or assumed. */
export async function validateScene(bytes: Uint8Array, options: ValidateOptions): Promise<string[]> {
  let notices: string[] = [];
  const wasm = await Wasm.create(await WebAssembly.compile(options.wasm));
  await loadScene(wasm, bytes, options, new AbortController(), {
    decodeImage: checkImage,
    commit(load) {
      notices = wasm.json('load_check', load);
    },
  });
  return notices;
}
