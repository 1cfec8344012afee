/** Decodes each texture into the quantities that are compared, and says how far each may be off. */
import { cameraEyeDepth, type DepthCamera, decodeFloatRG, decodeViewNormalStereo } from '../core/decode.js';
import { CamtexError } from '../core/error.js';
import type { Texture, TextureName } from '../core/types.js';

/** How far a pixel may be off, on top of the steps of its storage. */
export interface Tolerance {
  /** Eye depth, as a part of the expected depth. Default 0.001. */
  depth?: number;
  /** Degrees. Default 1. */
  normal?: number;
  /** Pixels. Default 0.02. */
  motion?: number;
  /** Levels of 255, in any channel. Default 3. */
  color?: number;
}

export const DEFAULT_TOLERANCE: Required<Tolerance> = { depth: 0.001, normal: 1, motion: 0.02, color: 3 };

/** What decoding needs to know. `renderer.info()` has all of it. */
export interface Camera extends DepthCamera {
  depthBits?: number;
  /** Of the whole texture, which differs from what is compared when that was read with a `rect`. */
  width?: number;
  height?: number;
}

/** One quantity of a texture, with `channels` numbers a pixel. */
export interface Quantity {
  name: string;
  /** Of a distance. */
  unit: string;
  channels: number;
  values: ArrayLike<number>;
  /** The distance that the differences of the channels amount to. */
  distance(differences: Float64Array): number;
  /** The distance allowed at a pixel. */
  allowed(pixel: number): number;
}

const DEGREES = 180 / Math.PI;
/** One step of both bytes of a stereographic normal, where steps are widest. */
const NORMAL_STEP_DEGREES = ((4 * 1.7777 * Math.SQRT2) / 255) * DEGREES;
const PACKED_DEPTH_STEP = 1 / 255 ** 2;
const HALF_FLOAT_STEP = 2 ** -10;
/** Rasterisers interpolate depth in single precision, whatever the buffer holds. */
const DEPTH_ROUNDING = 1e-6;

const largest = (differences: Float64Array): number => differences.reduce((max, d) => Math.max(max, Math.abs(d)), 0);
const length = (differences: Float64Array): number => Math.sqrt(differences.reduce((sum, d) => sum + d * d, 0));

/** `step` gives the storage's step at a depth. */
function depthQuantity(
  name: string,
  unit: string,
  values: ArrayLike<number>,
  tolerance: number,
  step: (depth: number) => number,
): Quantity {
  const allowed = (pixel: number): number => tolerance * Math.abs(values[pixel]) + step(values[pixel]);
  return { name, unit, channels: 1, values, distance: largest, allowed };
}

function eyeDepth(values: ArrayLike<number>, tolerance: number, camera: Camera | undefined): Quantity {
  const { nearClipPlane: near = 1, farClipPlane: far = 1, depthBits = 24 } = camera ?? {};
  const rawStep = DEPTH_ROUNDING + 2 ** -depthBits;
  // The derivative of eye depth by stored depth.
  const slope = (depth: number): number => (far - near) * (camera?.orthographic ? 1 : depth ** 2 / (near * far));
  // Near the far plane that grows without bound, and must not hide a surface that has gone.
  const step = (depth: number): number =>
    Math.min(rawStep * slope(depth), camera?.orthographic ? Infinity : depth / 10);
  return depthQuantity('eye depth', 'world units', values, tolerance, step);
}

function normals(values: ArrayLike<number>, tolerance: number): Quantity {
  return {
    name: 'normal',
    unit: 'degrees',
    channels: 3,
    values,
    distance: (differences) => 2 * Math.asin(Math.min(1, length(differences) / 2)) * DEGREES,
    allowed: () => tolerance + NORMAL_STEP_DEGREES,
  };
}

function depthNormals({ data }: Texture, tolerance: Required<Tolerance>, camera: Camera | undefined): Quantity[] {
  const far = camera?.farClipPlane ?? 1;
  const vectors = new Float32Array((data.length / 4) * 3);
  const depths = new Float64Array(data.length / 4).map((_, i) => {
    vectors.set(decodeViewNormalStereo([data[4 * i] / 255, data[4 * i + 1] / 255]), 3 * i);
    return far * decodeFloatRG([data[4 * i + 2] / 255, data[4 * i + 3] / 255]);
  });
  const unit = camera ? 'world units' : 'of the far plane';
  return [
    normals(vectors, tolerance.normal),
    depthQuantity('packed depth', unit, depths, tolerance.depth, () => 1.5 * PACKED_DEPTH_STEP * far),
  ];
}

function motion(texture: Texture, tolerance: number, camera: Camera | undefined): Quantity {
  const size = [camera?.width ?? texture.width, camera?.height ?? texture.height];
  const values = new Float64Array(texture.data).map((value, i) => value * size[i & 1]);
  const allowed = (pixel: number): number =>
    tolerance + 2 * HALF_FLOAT_STEP * Math.hypot(values[2 * pixel], values[2 * pixel + 1]);
  return { name: 'motion', unit: 'pixels', channels: 2, values, distance: length, allowed };
}

export function decodeQuantities(
  name: TextureName,
  texture: Texture,
  tolerance: Required<Tolerance>,
  camera: Camera | undefined,
): Quantity[] {
  const values = texture.data;
  switch (name) {
    case 'depth': {
      if (!camera) {
        throw new CamtexError('argument', 'Depth is compared as eye depth: pass { camera: await renderer.info() }.');
      }
      const depths = new Float64Array(values).map((depth) => cameraEyeDepth(depth, camera));
      return [eyeDepth(depths, tolerance.depth, camera)];
    }
    case 'eyeDepth':
      return [eyeDepth(values, tolerance.depth, camera)];
    case 'depthNormals':
      return depthNormals(texture, tolerance, camera);
    case 'normals':
      return [normals(values, tolerance.normal)];
    case 'motionVectors':
      return [motion(texture, tolerance.motion, camera)];
    case 'color':
      return [
        { name: 'colour', unit: 'levels', channels: 4, values, distance: largest, allowed: () => tolerance.color },
      ];
    case 'objectId':
      return [{ name: 'object id', unit: '', channels: 1, values, distance: (d) => (d[0] ? 1 : 0), allowed: () => 0 }];
  }
}
