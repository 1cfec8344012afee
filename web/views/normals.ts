/** Pictures of DepthNormals. */
import { type DepthCamera, decodeFloatRG, decodeViewNormalStereo } from '../core/decode.js';
import type { Texture } from '../core/types.js';
import { NEAR_TO_FAR } from './colors.js';
import { EYE_DEPTH } from './depth.js';
import { EMPTY_COLOR, type Legend, type Picture, packColor, type RangeOptions, toPicture } from './picture.js';
import { scalarPicture } from './scalar.js';

const LEGEND: Legend = { kind: 'normals', label: 'view-space normal' };

/** The usual colour of a unit normal: each axis from −1…1 to 0…255. */
export function normalColor(x: number, y: number, z: number): number {
  return packColor((x * 127.49 + 128) | 0, (y * 127.49 + 128) | 0, (z * 127.49 + 128) | 0);
}

/** Whether a texel's B and A bytes are those of the clear value, which no surface can have. */
export function isEmptyDepthNormal(blue: number, alpha: number): boolean {
  return blue === 255 && alpha === 255;
}

/** Colours by R and G byte, filled as they are met. No opaque colour is 0. */
const decoded = new Uint32Array(65536);

export function decodedNormalsPicture(texture: Texture<'depthNormals'>): Picture {
  const { data } = texture;
  const pixels = new Uint32Array(data.length / 4);
  for (let i = 0, at = 0; i < pixels.length; i++, at += 4) {
    const key = (data[at] << 8) | data[at + 1];
    decoded[key] ||= normalColor(...decodeViewNormalStereo([data[at] / 255, data[at + 1] / 255]));
    pixels[i] = isEmptyDepthNormal(data[at + 2], data[at + 3]) ? EMPTY_COLOR : decoded[key];
  }
  return toPicture(texture, pixels, LEGEND);
}

export function packedDepthPicture(
  texture: Texture<'depthNormals'>,
  camera: DepthCamera,
  options: RangeOptions,
): Picture {
  const { data } = texture;
  const values = new Float32Array(data.length / 4);
  for (let i = 0, at = 2; i < values.length; i++, at += 4) {
    values[i] = isEmptyDepthNormal(data[at], data[at + 1])
      ? Number.NaN
      : decodeFloatRG([data[at] / 255, data[at + 1] / 255]) * camera.farClipPlane;
  }
  return scalarPicture(texture, values, { ...options, ...EYE_DEPTH, colors: NEAR_TO_FAR });
}

export function normalsPicture(texture: Texture<'normals'>): Picture {
  const { data } = texture;
  const pixels = new Uint32Array(data.length / 3);
  for (let i = 0; i < pixels.length; i++) pixels[i] = normalColor(data[3 * i], data[3 * i + 1], data[3 * i + 2]);
  return toPicture(texture, pixels, LEGEND);
}
