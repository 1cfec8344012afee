/** Pictures of Depth. Near is always bright, whichever way the numbers run. */
import { cameraEyeDepth, type DepthCamera } from '../core/decode.js';
import type { Texture } from '../core/types.js';
import { FAR_TO_NEAR, NEAR_TO_FAR } from './colors.js';
import type { Picture, RangeOptions } from './picture.js';
import { scalarPicture } from './scalar.js';

export const EYE_DEPTH = { label: 'eye depth, world units', unit: 'world units' };

const LABELS = {
  eye: EYE_DEPTH,
  linear: { label: 'eye depth / far plane', unit: 'of far' },
  raw: { label: 'stored depth', unit: 'stored' },
};

export function depthPicture(
  texture: Texture<'depth'>,
  camera: DepthCamera,
  mode: keyof typeof LABELS,
  options: RangeOptions,
): Picture {
  const { data } = texture;
  const empty = camera.reversedZ ? 0 : 1;
  const raw = mode === 'raw';
  const scale = mode === 'linear' ? 1 / camera.farClipPlane : 1;
  const values = new Float32Array(data.length);
  for (let i = 0; i < data.length; i++) {
    if (data[i] === empty) values[i] = Number.NaN;
    else values[i] = raw ? data[i] : cameraEyeDepth(data[i], camera) * scale;
  }
  const colors = raw && camera.reversedZ ? FAR_TO_NEAR : NEAR_TO_FAR;
  return scalarPicture(texture, values, { ...options, ...LABELS[mode], colors });
}

export function eyeDepthPicture(texture: Texture<'eyeDepth'>, camera: DepthCamera, options: RangeOptions): Picture {
  // An empty pixel decodes to the far plane, give or take single-precision rounding.
  const far = camera.farClipPlane * (1 - 1e-6);
  const values = texture.data.map((depth) => (depth < far ? depth : Number.NaN));
  return scalarPicture(texture, values, { ...options, ...EYE_DEPTH, colors: NEAR_TO_FAR });
}
