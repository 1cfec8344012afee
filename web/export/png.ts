/**
 * 8-bit RGBA PNG, with no colour profile and no premultiplied alpha, so that the bytes come back as they went in. A
 * canvas cannot be used for this: it premultiplies, which ruins a texture whose alpha is data.
 */
import { decode, encode } from 'fast-png';
import type { Bytes } from '../core/bytes.js';
import type { Texture } from '../core/types.js';

/** Four bytes a pixel, top row first. */
export interface Rgba {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export function encodePng({ width, height, data }: Rgba): Bytes {
  return new Uint8Array(encode({ width, height, data, channels: 4, depth: 8 }));
}

export function decodePng(bytes: Uint8Array): Texture {
  const { width, height, channels, depth, data } = decode(bytes, { checkCrc: true });
  if (channels !== 4 || depth !== 8) throw new Error('it is not an 8-bit RGBA PNG');
  return { width, height, channels, data: new Uint8Array(data) };
}
