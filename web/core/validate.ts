/** Checks a scene and its files with the C reader alone. Shaders are compiled, though there is no WebGL to link them. */
import type { Bytes } from './bytes.js';
import { declaredSize, type Size } from './image.js';
import { loadScene } from './load.js';
import type { LoadOptions } from './types.js';
import { Wasm } from './wasm.js';

export interface ValidateOptions {
  /** The bytes of camtex.wasm. */
  wasm: BufferSource;
  fetch: LoadOptions['fetch'];
  fetchInclude: LoadOptions['fetchInclude'];
}

/** How the files of the formats that browsers decode, besides PNG and JPEG, begin. */
const OTHER_IMAGE_SIGNATURES = {
  gif: /^GIF8/,
  webp: /^RIFF.{4}WEBP/s,
  avif: /^.{4}ftyp/s,
  bmp: /^BM/,
};
const LONGEST_SIGNATURE = 12;

/** Stands in for decoding, which takes a browser. An image whose header is not read here is taken to be one pixel. */
async function checkImage(bytes: Bytes): Promise<Size> {
  const size = declaredSize(bytes);
  if (size) return size;

  const start = String.fromCharCode(...bytes.subarray(0, LONGEST_SIGNATURE));
  const isImage = Object.values(OTHER_IMAGE_SIGNATURES).some((signature) => signature.test(start));
  if (!isImage) throw new TypeError('The bytes are of no known image format.');
  return { width: 1, height: 1 };
}

/** Resolves to the notices, which say what the reader skipped or assumed. Rejects with the scene's first error. */
export async function validateScene(url: URL, options: ValidateOptions): Promise<string[]> {
  const wasm = await Wasm.create(await WebAssembly.compile(options.wasm));
  let notices: string[] = [];
  await loadScene(wasm, url, options, new AbortController(), {
    decodeImage: checkImage,
    commit(load) {
      notices = wasm.parseJson(wasm.bridge.load_check(load));
    },
  });
  return notices;
}
