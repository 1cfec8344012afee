/**
 * Decodes a texture into the quantities that are compared, and says how far each may be off. Stored numbers would be a
 * poor measure: one step of a depth buffer is microns near the camera and metres far from it. So each kind of texture
 * is decoded to a physical unit, and is allowed the user's tolerance plus the step that its storage has there.
 */
import { cameraEyeDepth, type DepthCamera, decodeFloatRG, decodeViewNormalStereo } from '../core/decode.js';
import { CamtexError } from '../core/error.js';
import { type LengthKind, STEREO_SCALE, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';

/** How far a pixel may be off, on top of the steps of its storage. */
export interface Tolerance {
  /** Eye depth, as a fraction of the expected depth. Default 0.001. */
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

/** One decoded quantity of a texture. */
export interface Quantity {
  /** What messages call it. */
  name: string;
  /** The unit of `distance` and `allowed`. It is empty where values can only be equal or unequal. */
  unit: string;
  channels: number;
  /** `channels` numbers a pixel. */
  values: ArrayLike<number>;
  /** How far apart two values are, given the difference in each channel. */
  distance(differences: Float64Array): number;
  /** How far another value may be from this pixel's. */
  allowed(pixel: number): number;
}

const DEGREES_PER_RADIAN = 180 / Math.PI;
/**
 * The angle of one step in both bytes of a stereographic normal, where steps are widest. A byte spans 2 × STEREO_SCALE
 * on the projection plane, and at the centre of that plane a length of 1 is an angle of 2 radians.
 */
const NORMAL_STEP_DEGREES = ((4 * STEREO_SCALE * Math.SQRT2) / 255) * DEGREES_PER_RADIAN;
/** One step of DepthNormals' low byte, as a fraction of the far plane. */
const PACKED_DEPTH_STEP = 1 / 255 ** 2;
/** Two drivers may round to neighbouring steps. The extra half keeps that from being on the very limit. */
const PACKED_DEPTH_STEPS_ALLOWED = 1.5;
/** One step of a half float, in which motion is stored, as a fraction of its value. */
const HALF_FLOAT_STEP = 2 ** -10;
/** Rasterisers interpolate depth in single precision, whatever the buffer holds. */
const DEPTH_ROUNDING = 1e-6;
/** The greatest single-precision number. */
const FLOAT_MAX = 3.4028234663852886e38;

function largestDifference(differences: Float64Array): number {
  return differences.reduce((largest, difference) => Math.max(largest, Math.abs(difference)), 0);
}

function euclideanDistance(differences: Float64Array): number {
  return Math.sqrt(differences.reduce((sum, difference) => sum + difference * difference, 0));
}

/** The angle between two unit vectors, from the chord that joins their tips. */
function angleDegrees(differences: Float64Array): number {
  const halfChord = Math.min(1, euclideanDistance(differences) / 2);
  return 2 * Math.asin(halfChord) * DEGREES_PER_RADIAN;
}

/** How much the eye depth changes, at `depth`, when the depth buffer's value changes by one step. */
function depthBufferStep(depth: number, camera: Camera | undefined): number {
  if (!camera) return 0;
  const { nearClipPlane: near, farClipPlane: far, depthBits = 24 } = camera;
  const storedStep = DEPTH_ROUNDING + 2 ** -depthBits;
  if (camera.orthographic) return storedStep * (far - near);

  // The derivative of eye depth by stored depth. It is capped because near the far plane it can grow large enough to
  // hide a surface that has gone.
  const derivative = (far - near) * (depth ** 2 / (near * far));
  return Math.min(storedStep * derivative, depth / 10);
}

/** Lengths that were computed from the depth buffer. `tolerance` is a fraction of the length. */
function lengthQuantity(
  name: string,
  values: ArrayLike<number>,
  tolerance: number,
  camera: Camera | undefined,
): Quantity {
  return {
    name,
    unit: 'world units',
    channels: 1,
    values,
    distance: largestDifference,
    allowed: (pixel) => tolerance * Math.abs(values[pixel]) + depthBufferStep(values[pixel], camera),
  };
}

/** An infinity that marks an empty pixel is made finite, so that two empty pixels differ by 0 and not by NaN. */
function finiteLengths({ data }: Texture, { empty }: LengthKind): ArrayLike<number> {
  return empty === 'infinity' ? new Float64Array(data).map((length) => Math.min(length, FLOAT_MAX)) : data;
}

function bufferDepthQuantity({ data }: Texture, tolerance: number, camera: Camera | undefined): Quantity {
  if (!camera) {
    throw new CamtexError('argument', 'Depth is compared as eye depth: pass { camera: await renderer.info() }.');
  }
  const depths = new Float64Array(data).map((depth) => cameraEyeDepth(depth, camera));
  return lengthQuantity('eye depth', depths, tolerance, camera);
}

function directionQuantity(values: ArrayLike<number>, allowedDegrees: number): Quantity {
  return {
    name: 'normal',
    unit: 'degrees',
    channels: 3,
    values,
    distance: angleDegrees,
    allowed: () => allowedDegrees,
  };
}

function packedNormalQuantity({ data }: Texture, tolerance: number): Quantity {
  const pixelCount = data.length / 4;
  const normals = new Float32Array(3 * pixelCount);
  for (let i = 0; i < pixelCount; i++) {
    normals.set(decodeViewNormalStereo([data[4 * i] / 255, data[4 * i + 1] / 255]), 3 * i);
  }
  return directionQuantity(normals, tolerance + NORMAL_STEP_DEGREES);
}

function packedDepthQuantity({ data }: Texture, tolerance: number, camera: Camera | undefined): Quantity {
  const far = camera?.farClipPlane ?? 1;
  const depths = new Float64Array(data.length / 4);
  for (let i = 0; i < depths.length; i++) {
    depths[i] = far * decodeFloatRG([data[4 * i + 2] / 255, data[4 * i + 3] / 255]);
  }
  return {
    name: 'packed depth',
    unit: camera ? 'world units' : 'of the far plane',
    channels: 1,
    values: depths,
    distance: largestDifference,
    allowed: (pixel) => tolerance * Math.abs(depths[pixel]) + PACKED_DEPTH_STEPS_ALLOWED * PACKED_DEPTH_STEP * far,
  };
}

function motionQuantity(texture: Texture, tolerance: number, camera: Camera | undefined): Quantity {
  const width = camera?.width ?? texture.width;
  const height = camera?.height ?? texture.height;
  const values = new Float64Array(texture.data);
  for (let i = 0; i < values.length; i += 2) {
    values[i] *= width;
    values[i + 1] *= height;
  }
  return {
    name: 'motion',
    unit: 'pixels',
    channels: 2,
    values,
    distance: euclideanDistance,
    // Each of the two textures may be off by a step.
    allowed: (pixel) => tolerance + 2 * HALF_FLOAT_STEP * Math.hypot(values[2 * pixel], values[2 * pixel + 1]),
  };
}

function colorQuantity({ data }: Texture, tolerance: number): Quantity {
  return {
    name: 'colour',
    unit: 'levels',
    channels: 4,
    values: data,
    distance: largestDifference,
    allowed: () => tolerance,
  };
}

/** Ids have no order, so any two that differ are equally far apart. */
function idQuantity(name: string, { data }: Texture): Quantity {
  return {
    name,
    unit: '',
    channels: 1,
    values: data,
    distance: (differences) => (differences[0] ? 1 : 0),
    allowed: () => 0,
  };
}

/** The quantities of a texture, always in the same order. Throws if it needs a `camera` and has none. */
export function decodeQuantities(
  name: TextureName,
  texture: Texture,
  tolerance: Required<Tolerance>,
  camera: Camera | undefined,
): Quantity[] {
  const row = TEXTURES[name];
  switch (row.kind) {
    case 'color':
      return [colorQuantity(texture, tolerance.color)];
    case 'bufferDepth':
      return [bufferDepthQuantity(texture, tolerance.depth, camera)];
    case 'packedDepthNormal':
      return [packedNormalQuantity(texture, tolerance.normal), packedDepthQuantity(texture, tolerance.depth, camera)];
    case 'motion':
      return [motionQuantity(texture, tolerance.motion, camera)];
    case 'length':
      return [lengthQuantity(row.noun, finiteLengths(texture, row), tolerance.depth, camera)];
    case 'direction':
      return [directionQuantity(texture.data, tolerance.normal + (row.quantized ? NORMAL_STEP_DEGREES : 0))];
    case 'id':
      return [idQuantity(`${row.noun} id`, texture)];
  }
}
