/** The shape of each texture, for code that writes and reads files. */
import type { Texture, TextureName } from '../core/types.js';

export type Samples = Texture['data'];

export const TEXTURES = {
  color: { type: Uint8Array, channels: 4 },
  depth: { type: Float32Array, channels: 1 },
  depthNormals: { type: Uint8Array, channels: 4 },
  motionVectors: { type: Float32Array, channels: 2 },
  eyeDepth: { type: Float32Array, channels: 1 },
  normals: { type: Float32Array, channels: 3 },
  objectId: { type: Uint32Array, channels: 1 },
} as const satisfies Record<TextureName, unknown>;

export const TEXTURE_NAMES = Object.keys(TEXTURES) as TextureName[];

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function concat(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A copy of a file's last bytes, aligned for a typed array. Throws unless there are exactly `size` of them. */
export function payload(bytes: Uint8Array, start: number, size: number): ArrayBuffer {
  const held = bytes.length - start;
  if (held !== size) throw new Error(`its header promises ${size} bytes of pixels, and it holds ${held}`);
  return new Uint8Array(bytes.subarray(start)).buffer;
}
