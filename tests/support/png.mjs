// Writes the small PNG files that tests use as textures.
import { encode } from 'fast-png';

/** `{ width, height, data }` from `pixel(x, y)` → `[r, g, b, a]` bytes, with y = 0 at the top. */
export function makeImage(width, height, pixel) {
  const data = new Uint8Array(width * height * 4);
  for (let i = 0; i < width * height; i++) data.set(pixel(i % width, Math.floor(i / width)), i * 4);
  return { width, height, data };
}

/** Encodes RGBA bytes, top row first. */
export const encodePng = ({ width, height, data }) =>
  Buffer.from(encode({ width, height, data, channels: 4, depth: 8 }));

export const pngDataUrl = (image) => `data:image/png;base64,${encodePng(image).toString('base64')}`;
