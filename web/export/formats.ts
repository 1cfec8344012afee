/** Which file formats hold which textures, and the conversions on the way in and out. */
import type { Bytes } from '../core/bytes.js';
import type { DepthCamera } from '../core/decode.js';
import { CamtexError } from '../core/error.js';
import { type LengthKind, TEXTURES, type TextureRow } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { eyeDepthsOf, withInfiniteEmpties } from '../views/depth.js';
import { viewTexture } from '../views/index.js';
import { linearToSrgb, srgbToLinear } from '../views/srgb.js';
import { encodeExr, exrChannels } from './exr.js';
import { decodeExr } from './exr-read.js';
import { decodeFlo, encodeFlo } from './flo.js';
import { decodeNpy, encodeNpy } from './npy.js';
import { decodePng, encodePng, type Rgba } from './png.js';
import { DEFAULT_DEPTH_SCALE, decodePng16, encodePng16, findMisfits, type Misfits } from './png16.js';

export const FORMATS = ['png', 'npy', 'exr', 'flo', 'png16'] as const;
export type ExportFormat = (typeof FORMATS)[number];

const ALPHA_CHANNEL = 3;

/** The formats that hold only one kind of texture. */
const ONLY_KIND: Partial<Record<ExportFormat, TextureRow['kind']>> = { flo: 'motion', png16: 'length' };

/** The formats that a texture can be saved in. */
export function formatsFor(name: TextureName): ExportFormat[] {
  const { kind } = TEXTURES[name];
  return FORMATS.filter((format) => (ONLY_KIND[format] ?? kind) === kind);
}

/** The name of a texture's file. A 16-bit PNG may lie beside the picture of the same texture. */
export function fileNameOf(name: TextureName, format: ExportFormat): string {
  return `${name}.${format === 'png16' ? '16.png' : format}`;
}

/** Whether its OpenEXR file has eye depth in a channel Z too. */
export function hasZChannel(name: TextureName): boolean {
  return name === 'depth' || name === 'eyeDepth';
}

/** Depth has no eye depth without its camera. */
function zChannel(name: TextureName, texture: Texture, camera: DepthCamera | undefined): ArrayLike<number> | undefined {
  if (!hasZChannel(name)) return undefined;
  return TEXTURES[name].kind === 'length' ? texture.data : camera && eyeDepthsOf(texture, camera);
}

function png16Lengths(name: TextureName, texture: Texture, camera: DepthCamera | undefined): Float32Array {
  return withInfiniteEmpties(texture, TEXTURES[name] as LengthKind, camera);
}

/** The pixels of a texture of lengths that have a surface, and that its 16-bit PNG will show as empty. */
export function png16Misfits(
  name: TextureName,
  texture: Texture,
  camera: DepthCamera | undefined,
  depthScale: number,
): Misfits {
  return findMisfits(png16Lengths(name, texture, camera), depthScale);
}

/** Whether a texture is four bytes a pixel, each standing for a value from 0 to 1. */
function isRgba8(name: TextureName): boolean {
  const { type, channels } = TEXTURES[name];
  return type === Uint8Array && channels === 4;
}

/** Whether the file is only for looking at. Every other file gives the texture's values back. */
export function isPicture(name: TextureName, format: ExportFormat): boolean {
  return format === 'png' && !isRgba8(name);
}

/** OpenEXR holds floats. Bytes become 0 to 1, and colour becomes linear light, as that format's readers assume. */
function toExrValues(name: TextureName, data: Texture['data']): Texture['data'] {
  if (!isRgba8(name)) return data;
  const fractionByByte = Float32Array.from({ length: 256 }, (_, byte) => byte / 255);
  const rgbByByte = TEXTURES[name].kind === 'color' ? fractionByByte.map(srgbToLinear) : fractionByByte;

  const values = new Float32Array(data.length);
  for (let i = 0; i < values.length; i++) {
    values[i] = i % 4 === ALPHA_CHANNEL ? fractionByByte[data[i]] : rgbByByte[data[i]];
  }
  return values;
}

/** The inverse of `toExrValues`. */
function fromExrValues(name: TextureName, values: Float64Array): Texture['data'] {
  const { kind, type } = TEXTURES[name];
  if (!isRgba8(name)) return new type(values);

  const bytes = new Uint8Array(values.length);
  for (let i = 0; i < bytes.length; i++) {
    const isLinearLight = kind === 'color' && i % 4 !== ALPHA_CHANNEL;
    bytes[i] = Math.round(255 * (isLinearLight ? linearToSrgb(values[i]) : values[i]));
  }
  return bytes;
}

/** A file's bytes for what `renderer.read(name)` gave. `info` is that frame's `renderer.info()`, which a picture needs. */
export async function encodeTexture(
  name: TextureName,
  texture: Texture,
  format: ExportFormat,
  info: DepthCamera | undefined,
  depthScale = DEFAULT_DEPTH_SCALE,
): Promise<Bytes> {
  if (!formatsFor(name).includes(format)) {
    throw new CamtexError('argument', `${name} cannot be saved as ${format}. Use ${formatsFor(name).join(', ')}.`);
  }
  switch (format) {
    case 'png':
      return encodePng(isPicture(name, format) ? viewTexture(name, texture, info as DepthCamera) : (texture as Rgba));
    case 'npy':
      return encodeNpy(texture);
    case 'exr':
      return encodeExr({ ...texture, data: toExrValues(name, texture.data) }, zChannel(name, texture, info));
    case 'flo':
      return encodeFlo(texture);
    case 'png16':
      return encodePng16({ ...texture, data: png16Lengths(name, texture, info) }, depthScale);
  }
}

/**
 * The inverse of `encodeTexture`, except that a picture comes back as its RGBA bytes. For a broken file it throws an
 * `Error` whose message completes "Cannot read FILE: ".
 */
export function decodeTexture(
  name: TextureName,
  bytes: Uint8Array,
  format: ExportFormat,
  depthScale?: number,
): Texture {
  switch (format) {
    case 'png':
      return decodePng(bytes);
    case 'npy':
      return decodeNpy(bytes);
    case 'exr': {
      const { channels } = TEXTURES[name];
      const texture = decodeExr(bytes, [exrChannels(channels).slice(0, channels)]);
      return { ...texture, data: fromExrValues(name, texture.data) };
    }
    case 'flo':
      return decodeFlo(bytes);
    case 'png16':
      return decodePng16(bytes, depthScale);
  }
}
