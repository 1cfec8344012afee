/** The textures that hold a depth, each as a map between its own numbers, eye depth and the depth buffer's value. */
import {
  type DepthCamera,
  isOblique,
  pixelUv,
  toEyeDepth,
  toStoredDepth,
  viewPosition,
} from '../../core/projection.js';
import type { Vec2 } from '../../core/types.js';

/** `buffer` is Depth. The others are in world units: along the view axis, along the ray, and as DepthNormals has it. */
export type DepthForm = 'buffer' | 'eye' | 'distance' | 'packed';

export type PixelMap = (value: number, pixel: number) => number;

/** A map that can be undone. */
export interface Bijection {
  apply: PixelMap;
  undo: PixelMap;
}

export const IDENTITY: Bijection = { apply: (value) => value, undo: (value) => value };

export function inverse({ apply, undo }: Bijection): Bijection {
  return { apply: undo, undo: apply };
}

export function affine(scale: number, offset = 0): Bijection {
  return { apply: (value) => scale * value + offset, undo: (value) => (value - offset) / scale };
}

/** `first`, and then `second`. */
export function chain(first: Bijection, second: Bijection): Bijection {
  if (first === IDENTITY || second === IDENTITY) return first === IDENTITY ? second : first;
  return {
    apply: (value, pixel) => second.apply(first.apply(value, pixel), pixel),
    undo: (value, pixel) => first.undo(second.undo(value, pixel), pixel),
  };
}

/** `map`, done to what `space` makes of a value. */
export function within(space: Bijection, map: Bijection): Bijection {
  return chain(chain(space, map), inverse(space));
}

/** From eye depth to the depth buffer's value. */
export function projectionOf(camera: DepthCamera, width: number, height: number): Bijection {
  if (!isOblique(camera))
    return { apply: (eye) => toStoredDepth(eye, camera), undo: (depth) => toEyeDepth(depth, camera) };
  return {
    apply: (eye, pixel) => toStoredDepth(eye, camera, ...pixelUv(pixel, width, height)),
    undo: (depth, pixel) => toEyeDepth(depth, camera, ...pixelUv(pixel, width, height)),
  };
}

/**
 * From eye depth to distance, along the ray that is `shift` from each pixel, in an image that may be upside down.
 * Absent if the rays are not known: without a projection, or for a part of the texture.
 */
export function raysOf(
  camera: DepthCamera,
  { width, height }: { width: number; height: number },
  { shift = [0, 0], isFlipped = false }: { shift?: Readonly<Vec2>; isFlipped?: boolean } = {},
): Bijection | undefined {
  const { projection } = camera;
  if (!projection || (camera.width ?? width) !== width || (camera.height ?? height) !== height) return undefined;
  const whole = { ...camera, projection, width, height };
  const squaredSlant = (u: number, v: number, axis: number): number =>
    (viewPosition(whole, u, v, 1)[axis] - viewPosition(whole, u, v, 0)[axis]) ** 2;
  const byColumn = Float64Array.from({ length: width }, (_, x) => squaredSlant((x + 0.5 + shift[0]) / width, 0, 0));
  const byRow = Float64Array.from({ length: height }, (_, y) => squaredSlant(0, 1 - (y + 0.5 + shift[1]) / height, 1));
  if (isFlipped) byRow.reverse();

  const length = (pixel: number): number => Math.sqrt(1 + byColumn[pixel % width] + byRow[Math.floor(pixel / width)]);
  return { apply: (eye, pixel) => eye * length(pixel), undo: (distance, pixel) => distance / length(pixel) };
}

/** A texture's numbers and their camera, which every mistake but a scale needs. */
export interface DepthSpace {
  form: DepthForm;
  camera: DepthCamera;
  width: number;
  height: number;
  /** From the texture's own numbers. */
  toEye: Bijection;
  toBuffer: Bijection;
  /** To what a comparison measures: eye depth for `buffer`, and otherwise the numbers themselves. */
  toLength: Bijection;
}

export function depthSpace(
  form: DepthForm,
  camera: DepthCamera,
  width: number,
  height: number,
): DepthSpace | undefined {
  const projection = projectionOf(camera, width, height);
  const common = { form, camera, width, height };
  if (form === 'buffer')
    return { ...common, toEye: inverse(projection), toBuffer: IDENTITY, toLength: inverse(projection) };
  const fromEye = form === 'distance' ? raysOf(camera, common) : IDENTITY;
  if (!fromEye) return undefined;
  return { ...common, toEye: inverse(fromEye), toBuffer: chain(inverse(fromEye), projection), toLength: IDENTITY };
}
