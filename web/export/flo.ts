/**
 * Middlebury's .flo, for optical flow: a magic number, the width, the height, and two floats a pixel, little-endian.
 *
 * Its vectors are in pixels with +Y down, and lead from a pixel of one image to the same surface in another. Motion is
 * present minus previous position with +Y up, and is stored at the present pixel. So the flow leads from the present
 * frame to the previous one: X changes sign, and Y, whose axis is reversed as well, keeps it.
 */
import { type Bytes, bytesOf, concat, dataViewOf, payload } from '../core/bytes.js';
import type { Texture } from '../core/types.js';

/** "PIEH", read as a little-endian integer. */
const MAGIC = 0x48454950;
/** In bytes from the start of the file. */
const OFFSETS = { magic: 0, width: 4, height: 8, vectors: 12 };

/** Unary minus would turn a still pixel's 0 into −0. */
function negate(value: number): number {
  return 0 - value;
}

export function encodeFlo({ width, height, data }: Texture): Bytes {
  const flow = new Float32Array(data.length);
  for (let i = 0; i < flow.length; i += 2) {
    flow[i] = negate(data[i] * width);
    flow[i + 1] = data[i + 1] * height;
  }
  return concat([bytesOf(Int32Array.of(MAGIC, width, height)), bytesOf(flow)]);
}

/** Gives motion, in the units and directions of the texture. */
export function decodeFlo(bytes: Uint8Array): Texture {
  const header = dataViewOf(bytes);
  if (bytes.length < OFFSETS.vectors || header.getInt32(OFFSETS.magic, true) !== MAGIC) {
    throw new Error('it is not a .flo file');
  }
  const width = header.getUint32(OFFSETS.width, true);
  const height = header.getUint32(OFFSETS.height, true);
  const channels = 2;

  const size = width * height * channels * Float32Array.BYTES_PER_ELEMENT;
  const data = new Float32Array(payload(bytes, OFFSETS.vectors, size));
  for (let i = 0; i < data.length; i += 2) {
    data[i] = negate(data[i] / width);
    data[i + 1] /= height;
  }
  return { width, height, channels, data };
}
