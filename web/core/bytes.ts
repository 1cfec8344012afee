/** Small helpers for binary data. */

/** Bytes in memory that is not shared, as `Blob`, `Response` and `WebAssembly.compile` require. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** The bytes behind a typed array, not copied. They are little-endian, as on every host of WebAssembly. */
export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function startsWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

export function concat(parts: Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** A copy of a file from `start` to its end, aligned for a typed array. Throws unless that is exactly `size` bytes. */
export function payload(bytes: Uint8Array, start: number, size: number): ArrayBuffer {
  const held = bytes.length - start;
  if (held !== size) throw new Error(`its header promises ${size} bytes of pixels, and it holds ${held}`);
  return new Uint8Array(bytes.subarray(start)).buffer;
}
