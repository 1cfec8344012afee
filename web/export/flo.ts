/**
 * Middlebury's .flo. Its vectors are in pixels, +Y down, and lead from a pixel of one image to the same surface in
 * another. Motion is stored at the present pixel, so the flow leads from the present frame to the previous one.
 */

import { bytesOf, concat, payload } from '../core/bytes.js';
import type { Texture } from '../core/types.js';

/** "PIEH", read as a little-endian integer. */
const MAGIC = 0x48454950;

export function encodeFlo({ width, height, data }: Texture): Uint8Array<ArrayBuffer> {
  const flow = new Float32Array(data.length);
  for (let i = 0; i < flow.length; i += 2) {
    flow[i] = 0 - data[i] * width; // not unary minus, which would turn a still pixel into −0
    flow[i + 1] = data[i + 1] * height;
  }
  return concat([bytesOf(Int32Array.of(MAGIC, width, height)), bytesOf(flow)]);
}

export function decodeFlo(bytes: Uint8Array): Texture {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 12 || header.getInt32(0, true) !== MAGIC) throw new Error('it is not a .flo file');
  const [width, height] = [header.getUint32(4, true), header.getUint32(8, true)];
  const data = new Float32Array(payload(bytes, 12, width * height * 8));
  for (let i = 0; i < data.length; i += 2) {
    data[i] = 0 - data[i] / width;
    data[i + 1] /= height;
  }
  return { width, height, channels: 2, data };
}
