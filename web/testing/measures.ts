/**
 * Decodes a texture into the quantities that are compared, and says how far each may be off. Stored numbers would be a
 * poor measure: one step of a depth buffer is microns near the camera and metres far from it. So each kind of texture
 * is decoded to a physical unit, and is allowed the user's tolerance plus the step that its storage has there.
 */
import { decodeFloatRG, decodeViewNormalStereo } from '../core/decode.js';
import { CamtexError } from '../core/error.js';
import { type DepthCamera, toStoredDepth } from '../core/projection.js';
import { STEREO_SCALE, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import type { RoundedLengths } from '../export/png16.js';
import { eyeDepthsOf } from '../views/depth.js';

/** How far a pixel may be off, on top of the steps of its storage. */
export interface Tolerance {
  /** Eye depth, distance and position, as a fraction of how far away the expected surface is. Default 0.001. */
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
  /** World to view, which says how far away a position is. */
  view?: readonly number[];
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
  /** What every channel holds where there is no surface, if that cannot be measured from, such as Infinity. */
  emptyMark?: number;
  /** Whether it can jump at edges of the scene that its own picture does not show. */
  hasHiddenEdges?: boolean;
}

const DEGREES_PER_RADIAN = 180 / Math.PI;
/**
 * The angle of one step in both bytes of a stereographic normal, where steps are widest. A byte spans 2 × STEREO_SCALE
 * on the projection plane, and at the centre of that plane a length of 1 is an angle of 2 radians.
 */
const NORMAL_STEP_DEGREES = ((4 * STEREO_SCALE * Math.SQRT2) / 255) * DEGREES_PER_RADIAN;
/** One step of DepthNormals' low byte, as a fraction of the far plane. */
export const PACKED_DEPTH_STEP = 1 / 255 ** 2;
/** Two drivers may round to neighbouring steps. The extra half keeps that from being on the very limit. */
const PACKED_DEPTH_STEPS_ALLOWED = 1.5;
/** One step of a half float, in which motion is stored, as a fraction of its value. */
export const HALF_FLOAT_STEP = 2 ** -10;
/** Rasterisers interpolate depth in single precision, whatever the buffer holds. */
const DEPTH_ROUNDING = 1e-6;
/** One step of a single-precision number, as a fraction of its value. */
const FLOAT_STEP = 2 ** -23;

function largestDifference(differences: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < differences.length; i++) largest = Math.max(largest, Math.abs(differences[i]));
  return largest;
}

function euclideanDistance(differences: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < differences.length; i++) sum += differences[i] * differences[i];
  return Math.sqrt(sum);
}

/** The angle between two unit vectors, from the chord that joins their tips. */
function angleDegrees(differences: Float64Array): number {
  const halfChord = Math.min(1, euclideanDistance(differences) / 2);
  return 2 * Math.asin(halfChord) * DEGREES_PER_RADIAN;
}

/** Gives how much the eye depth changes, at any depth, when the depth buffer's value changes by one step. */
function depthBufferStep(camera: Camera | undefined): (depth: number) => number {
  if (!camera) return () => 0;
  const storedStep = DEPTH_ROUNDING + 2 ** -(camera.depthBits ?? 24);
  // Stored depth is linear in eye depth, or for a perspective camera in its reciprocal. The rate is the same on all rays.
  const changeFrom1To2 = Math.abs(toStoredDepth(2, camera) - toStoredDepth(1, camera));
  if (camera.orthographic) return () => storedStep / changeFrom1To2;

  // The step is capped because near the far plane it can grow large enough to hide a surface that has gone.
  const stepAtDepth1 = storedStep / (2 * changeFrom1To2);
  return (depth) => Math.min(stepAtDepth1 * depth ** 2, depth / 10);
}

/**
 * Lengths that were computed from the depth buffer. `tolerance` is a fraction of the length.
 * A file may have rounded them to `depthScale` steps a unit.
 */
function lengthQuantity(
  name: string,
  values: ArrayLike<number>,
  tolerance: number,
  camera: Camera | undefined,
  depthScale = Infinity,
): Quantity {
  const stepAt = depthBufferStep(camera);
  return {
    name,
    unit: 'world units',
    channels: 1,
    values,
    distance: largestDifference,
    allowed: (pixel) => tolerance * Math.abs(values[pixel]) + stepAt(values[pixel]) + 1 / depthScale,
    emptyMark: Infinity,
  };
}

/**
 * A position is as sure as the depth that it comes from, so what it is allowed grows with its distance from the camera,
 * and not with that from the origin. With no camera to measure from, every point counts as 1 unit away.
 */
function positionQuantity({ data }: Texture, tolerance: number, camera: Camera | undefined): Quantity {
  const stepAt = depthBufferStep(camera);
  function allowed(pixel: number): number {
    const x = data[3 * pixel];
    const y = data[3 * pixel + 1];
    const z = data[3 * pixel + 2];
    const rounding = 2 * FLOAT_STEP * (Math.abs(x) + Math.abs(y) + Math.abs(z));
    const view = camera?.view;
    if (!view) return tolerance + rounding;

    const inView = (row: number): number => view[row] * x + view[4 + row] * y + view[8 + row] * z + view[12 + row];
    const away = camera.orthographic ? Math.abs(inView(2)) : Math.hypot(inView(0), inView(1), inView(2));
    return tolerance * away + stepAt(away) + rounding;
  }
  return {
    name: 'position',
    unit: 'world units',
    channels: 3,
    values: data,
    distance: euclideanDistance,
    allowed,
    emptyMark: Number.NaN,
  };
}

function bufferDepthQuantity(texture: Texture, tolerance: number, camera: Camera | undefined): Quantity {
  if (!camera) {
    throw new CamtexError('argument', 'Depth is compared as eye depth: pass { camera: await renderer.info() }.');
  }
  return lengthQuantity('eye depth', eyeDepthsOf(texture, camera), tolerance, camera);
}

function directionQuantity(values: ArrayLike<number>, allowedDegrees: number): Quantity {
  return {
    name: 'normal',
    unit: 'degrees',
    channels: 3,
    values,
    distance: angleDegrees,
    allowed: () => allowedDegrees,
    emptyMark: 0,
  };
}

function packedNormalQuantity({ data }: Texture, tolerance: number): Quantity {
  const pixelCount = data.length / 4;
  const normals = new Float32Array(3 * pixelCount);
  let normal = [0, 0, 0];
  for (let i = 0; i < pixelCount; i++) {
    // Most pixels repeat the one before, and decoding takes time.
    const isRepeat = i > 0 && data[4 * i] === data[4 * i - 4] && data[4 * i + 1] === data[4 * i - 3];
    if (!isRepeat) normal = decodeViewNormalStereo([data[4 * i] / 255, data[4 * i + 1] / 255]);
    for (let axis = 0; axis < 3; axis++) normals[3 * i + axis] = normal[axis];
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
    allowed: (pixel) =>
      tolerance + 2 * HALF_FLOAT_STEP * Math.sqrt(values[2 * pixel] ** 2 + values[2 * pixel + 1] ** 2),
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

/** Ids and states have no order, so any two that differ are equally far apart. */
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
    case 'position':
      return [positionQuantity(texture, tolerance.depth, camera)];
    case 'length':
      return [lengthQuantity(row.noun, texture.data, tolerance.depth, camera, (texture as RoundedLengths).depthScale)];
    case 'direction':
      return [directionQuantity(texture.data, tolerance.normal + (row.quantized ? NORMAL_STEP_DEGREES : 0))];
    case 'id':
      return [idQuantity(`${row.noun} id`, texture)];
    case 'state':
      // Where an object moves by less than a pixel, single pixels of its outline are uncovered, and by chance.
      return [{ ...idQuantity(row.noun, texture), hasHiddenEdges: true }];
  }
}
