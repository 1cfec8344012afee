/** Which formats hold which textures, and the conversions on the way in and out. */
import type { DepthCamera } from '../core/decode.js';
import { CamtexError } from '../core/error.js';
import type { Texture, TextureName } from '../core/types.js';
import { viewTexture } from '../views/index.js';
import { decodeExr, encodeExr } from './exr.js';
import { decodeFlo, encodeFlo } from './flo.js';
import { decodeNpy, encodeNpy } from './npy.js';
import { decodePng, encodePng, type Rgba } from './png.js';
import { TEXTURES } from './textures.js';

export const FORMATS = ['png', 'npy', 'exr', 'flo'] as const;
export type ExportFormat = (typeof FORMATS)[number];

/** The formats that a texture can be saved in. */
export function formatsFor(name: TextureName): ExportFormat[] {
  return FORMATS.filter((format) => format !== 'flo' || name === 'motionVectors');
}

/** Whether the file is only for looking at. Every other one gives the texture's values back. */
export function isPicture(name: TextureName, format: ExportFormat): boolean {
  return format === 'png' && TEXTURES[name].type !== Uint8Array;
}

const toLinear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const toSrgb = (value: number): number => (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);

/** OpenEXR holds floats: bytes become 0 to 1, and colour becomes linear light, as that format's readers assume. */
function toExrValues(name: TextureName, { data }: Texture): Texture['data'] {
  if (TEXTURES[name].type !== Uint8Array) return data;
  const plain = Float32Array.from({ length: 256 }, (_, byte) => byte / 255);
  const rgb = name === 'color' ? plain.map(toLinear) : plain;
  return new Float32Array(data.length).map((_, i) => (i % 4 === 3 ? plain : rgb)[data[i]]);
}

function fromExrValues(name: TextureName, { data }: Texture): Texture['data'] {
  const { type } = TEXTURES[name];
  if (type !== Uint8Array) return new type(data);
  const encoded = (i: number): number => (name === 'color' && i % 4 !== 3 ? toSrgb(data[i]) : data[i]);
  return new Uint8Array(data.length).map((_, i) => Math.round(255 * encoded(i)));
}

/** A file's bytes for what `renderer.read(name)` gave. `info` is that frame's `renderer.info()`. */
export async function encodeTexture(
  name: TextureName,
  texture: Texture,
  format: ExportFormat,
  info: DepthCamera,
): Promise<Uint8Array<ArrayBuffer>> {
  if (!formatsFor(name).includes(format)) {
    throw new CamtexError('argument', `${name} cannot be saved as ${format}. Use ${formatsFor(name).join(', ')}.`);
  }
  switch (format) {
    case 'png':
      return encodePng(isPicture(name, format) ? viewTexture(name, texture, info) : (texture as Rgba));
    case 'npy':
      return encodeNpy(texture);
    case 'exr':
      return encodeExr({ ...texture, data: toExrValues(name, texture) });
    case 'flo':
      return encodeFlo(texture);
  }
}

/** The inverse of `encodeTexture`, except that a picture comes back as its RGBA bytes. */
export function decodeTexture(name: TextureName, bytes: Uint8Array, format: ExportFormat): Texture {
  if (format !== 'exr') return { png: decodePng, npy: decodeNpy, flo: decodeFlo }[format](bytes);
  const texture = decodeExr(bytes, TEXTURES[name].channels);
  return { ...texture, data: fromExrValues(name, texture) };
}
