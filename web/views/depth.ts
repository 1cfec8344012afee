/** Pictures of depths and other lengths. Near is always bright, whichever way the numbers run. */
import { CamtexError } from '../core/error.js';
import { type DepthCamera, isOblique, pixelUv, toEyeDepth } from '../core/projection.js';
import type { LengthKind } from '../core/textures.js';
import type { Texture } from '../core/types.js';
import { FAR_TO_NEAR, NEAR_TO_FAR } from './colors.js';
import type { Picture, RangeOptions } from './picture.js';
import { scalarPicture } from './scalar.js';

export const EYE_DEPTH_LABELS = { label: 'eye depth, world units', unit: 'world units' };

const LABELS_BY_MODE = {
  eye: EYE_DEPTH_LABELS,
  linear: { label: 'eye depth / far plane', unit: 'of far' },
  raw: { label: 'stored depth', unit: 'stored' },
};

/** An empty pixel decodes to the far plane, to within this relative error of single-precision rounding. */
const FAR_PLANE_ROUNDING = 1e-6;

/** What a pixel of Depth holds where there is no surface. */
export function emptyDepth(camera: DepthCamera): number {
  return camera.reversedZ ? 0 : 1;
}

/** The eye depth of each pixel of Depth, as `read('eyeDepth')` gives it. */
export function eyeDepthsOf({ width, height, data }: Texture, camera: DepthCamera): Float64Array {
  const depths = new Float64Array(data);
  if (!isOblique(camera)) {
    for (let pixel = 0; pixel < depths.length; pixel++) depths[pixel] = toEyeDepth(depths[pixel], camera);
    return depths;
  }

  if (width !== (camera.width ?? width) || height !== (camera.height ?? height)) {
    const reason = "With an oblique projection, Depth's meaning depends on a pixel's place, so it must be whole";
    throw new CamtexError('argument', `${reason}: ${camera.width}x${camera.height}. Read eyeDepth for a part of it.`);
  }
  return depths.map((depth, pixel) => toEyeDepth(depth, camera, ...pixelUv(pixel, width, height)));
}

/** Whether a value of a texture of lengths means that there is no surface. */
export function isEmptyLength(length: number, { empty }: LengthKind, camera: DepthCamera): boolean {
  if (length === Infinity) return true;
  if (empty !== 'farPlane' || camera.depthNeedsProjection) return false;
  return Math.abs(length / camera.farClipPlane - 1) <= FAR_PLANE_ROUNDING;
}

/** A copy of a texture of lengths, with Infinity in each empty pixel. Only a camera can tell the far plane. */
export function withInfiniteEmpties({ data }: Texture, row: LengthKind, camera: DepthCamera | undefined): Float32Array {
  const lengths = new Float32Array(data);
  return camera ? lengths.map((length) => (isEmptyLength(length, row, camera) ? Infinity : length)) : lengths;
}

/** Shows a depth buffer's values: as eye depth, as that over the far plane, or as they are stored. */
export function bufferDepthPicture(
  texture: Texture,
  camera: DepthCamera,
  mode: keyof typeof LABELS_BY_MODE,
  options: RangeOptions,
): Picture {
  const { data } = texture;
  const clearValue = emptyDepth(camera);
  const isRaw = mode === 'raw';
  const scale = mode === 'linear' ? 1 / camera.farClipPlane : 1;
  const shown = isRaw ? data : eyeDepthsOf(texture, camera);

  const values = new Float32Array(data.length);
  for (let i = 0; i < data.length; i++) values[i] = data[i] === clearValue ? Number.NaN : shown[i] * scale;
  const colors = isRaw && camera.reversedZ ? FAR_TO_NEAR : NEAR_TO_FAR;
  return scalarPicture(texture, values, { ...options, ...LABELS_BY_MODE[mode], colors });
}

export function lengthPicture(texture: Texture, row: LengthKind, camera: DepthCamera, options: RangeOptions): Picture {
  const values = new Float32Array(texture.data).map((length) =>
    isEmptyLength(length, row, camera) ? Number.NaN : length,
  );
  const unit = 'world units';
  return scalarPicture(texture, values, { ...options, label: `${row.noun}, ${unit}`, unit, colors: NEAR_TO_FAR });
}
