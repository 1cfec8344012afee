/** Pictures of normals, and of the two halves of DepthNormals. */
import { type DepthCamera, decodeFloatRG, decodeViewNormalStereo } from '../core/decode.js';
import type { DirectionKind } from '../core/textures.js';
import type { Texture } from '../core/types.js';
import { NEAR_TO_FAR } from './colors.js';
import { EYE_DEPTH_LABELS } from './depth.js';
import { EMPTY_COLOR, type Legend, type Picture, packColor, type RangeOptions, toPicture } from './picture.js';
import { scalarPicture } from './scalar.js';

/** Just under 127.5, so that a component that rounding has taken a little past ±1 still fits in a byte. */
const HALF_BYTE_RANGE = 127.49;

function componentToByte(component: number): number {
  return Math.trunc(component * HALF_BYTE_RANGE + 128);
}

/** The usual colour of a unit normal: each axis from −1…1 to 0…255. */
export function normalColor(x: number, y: number, z: number): number {
  return packColor(componentToByte(x), componentToByte(y), componentToByte(z));
}

/** Whether a texel's B and A bytes are those of the clear value, which no surface can have. */
export function isEmptyDepthNormal(blue: number, alpha: number): boolean {
  return blue === 255 && alpha === 255;
}

function normalsLegend(space: DirectionKind['space']): Legend {
  return { kind: 'normals', label: `${space}-space normal`, space };
}

/** Decoding every pixel is slow, so colours are cached by R and G byte. An entry of 0 has yet to be computed. */
const packedNormalColors = new Uint32Array(256 * 256);

function packedNormalColor(red: number, green: number): number {
  const index = 256 * red + green;
  if (packedNormalColors[index] === 0) {
    packedNormalColors[index] = normalColor(...decodeViewNormalStereo([red / 255, green / 255]));
  }
  return packedNormalColors[index];
}

/** Shows the normal that DepthNormals holds in R and G. */
export function packedNormalsPicture(texture: Texture): Picture {
  const { data } = texture;
  const pixels = new Uint32Array(data.length / 4);
  for (let i = 0; i < pixels.length; i++) {
    const isEmpty = isEmptyDepthNormal(data[4 * i + 2], data[4 * i + 3]);
    pixels[i] = isEmpty ? EMPTY_COLOR : packedNormalColor(data[4 * i], data[4 * i + 1]);
  }
  return toPicture(texture, pixels, normalsLegend('view'));
}

/** Shows the depth that DepthNormals holds in B and A, as eye depth. */
export function packedDepthPicture(texture: Texture, camera: DepthCamera, options: RangeOptions): Picture {
  const { data } = texture;
  const values = new Float32Array(data.length / 4);
  for (let i = 0; i < values.length; i++) {
    const high = data[4 * i + 2];
    const low = data[4 * i + 3];
    if (isEmptyDepthNormal(high, low)) values[i] = Number.NaN;
    else values[i] = decodeFloatRG([high / 255, low / 255]) * camera.farClipPlane;
  }
  return scalarPicture(texture, values, { ...options, ...EYE_DEPTH_LABELS, colors: NEAR_TO_FAR });
}

export function directionPicture(texture: Texture, { space }: DirectionKind): Picture {
  const { data } = texture;
  const pixels = new Uint32Array(data.length / 3);
  for (let i = 0; i < pixels.length; i++) {
    const x = data[3 * i];
    const y = data[3 * i + 1];
    const z = data[3 * i + 2];
    pixels[i] = x === 0 && y === 0 && z === 0 ? EMPTY_COLOR : normalColor(x, y, z);
  }
  return toPicture(texture, pixels, normalsLegend(space));
}
