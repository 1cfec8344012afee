/** NumPy's .npy, version 1.0: (height, width) for one channel, else (height, width, channels). */

import { bytesOf, concat, payload } from '../core/bytes.js';
import type { Texture } from '../core/types.js';

const MAGIC = Uint8Array.of(0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59, 1, 0);
const HEADER_START = MAGIC.length + 2;
const TYPES = { '<f4': Float32Array, '|u1': Uint8Array, '<u4': Uint32Array } as const;

export function npyShape({ width, height, channels }: Omit<Texture, 'data'>): number[] {
  return channels === 1 ? [height, width] : [height, width, channels];
}

export function encodeNpy(texture: Texture): Uint8Array<ArrayBuffer> {
  const type = Object.entries(TYPES).find(([, Type]) => texture.data.constructor.name === Type.name)?.[0] ?? '|u1';
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${npyShape(texture).join(', ')}), }`;
  const length = Math.ceil((HEADER_START + fields.length + 1) / 64) * 64 - HEADER_START; // aligns the data
  const header = new TextEncoder().encode(`${fields.padEnd(length - 1)}\n`);
  return concat([MAGIC, bytesOf(Uint16Array.of(length)), header, bytesOf(texture.data)]);
}

export function decodeNpy(bytes: Uint8Array): Texture {
  if (!MAGIC.every((byte, i) => bytes[i] === byte)) throw new Error('it is not a version 1.0 .npy file');
  const start = HEADER_START + bytes[8] + 256 * bytes[9];
  const header = new TextDecoder().decode(bytes.subarray(HEADER_START, start));
  const type = /'descr': '(<f4|\|u1|<u4)'/.exec(header)?.[1] as keyof typeof TYPES | undefined;
  const shape = /'shape': \((\d+), (\d+)(?:, (\d+))?\)/.exec(header);
  if (!type || !shape || !header.includes("'fortran_order': False")) {
    throw new Error(`it is not an image of float32, uint8 or uint32 in C order: ${header.trim()}`);
  }
  const [height, width, channels] = shape.slice(1).map((size) => Number(size ?? 1));
  const Type = TYPES[type];
  const data = new Type(payload(bytes, start, width * height * channels * Type.BYTES_PER_ELEMENT));
  return { width, height, channels, data };
}
