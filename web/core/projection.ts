/**
 * Goes between stored depth, eye depth and view space, for any projection that a camera may have. A place in the image
 * is its `u` and `v`, from 0 to 1 and from the bottom left, as in a shader.
 */
import type { Vec2, Vec3 } from './types.js';

/** What decoding Depth needs to know. `renderer.info()` has all of it. */
export interface DepthCamera {
  nearClipPlane: number;
  farClipPlane: number;
  orthographic?: boolean;
  reversedZ?: boolean;
  /** Whether Depth's clip planes are not those two, but oblique or absent. The keys below then say what they are. */
  depthNeedsProjection?: boolean;
  /** OpenGL's, column by column, without the jitter. */
  projection?: ArrayLike<number>;
  /** In pixels, of an image of this size. */
  jitter?: Readonly<Vec2>;
  width?: number;
  height?: number;
}

/** The x and y, in view space, of what is seen at a place and an eye depth. */
function viewXY(camera: DepthCamera, projection: ArrayLike<number>, u: number, v: number, eyeDepth: number): Vec2 {
  const { jitter = [0, 0], width = 1, height = 1 } = camera;
  const clipW = camera.orthographic ? 1 : eyeDepth;
  const clipX = (2 * (u - jitter[0] / width) - 1) * clipW;
  const clipY = (2 * (v - jitter[1] / height) - 1) * clipW;
  return [
    (clipX + projection[8] * eyeDepth - projection[12]) / projection[0],
    (clipY + projection[9] * eyeDepth - projection[13]) / projection[5],
  ];
}

/** The point that is seen at a place and an eye depth, in view space, which looks along −Z. */
export function viewPosition(
  camera: DepthCamera & { projection: ArrayLike<number> },
  u: number,
  v: number,
  eyeDepth: number,
): Vec3 {
  return [...viewXY(camera, camera.projection, u, v, eyeDepth), -eyeDepth];
}

/** Whether the clip planes are tilted, so that the meaning of a stored depth depends on its place in the image. */
export function isOblique({ depthNeedsProjection, projection }: DepthCamera): boolean {
  return Boolean(depthNeedsProjection && projection && (projection[2] || projection[6]));
}

/**
 * Along one ray, "nearness" is 1 on the near plane and 0 on the far one, and is `offset + gain / eyeDepth`, or for an
 * orthographic camera `offset + gain * eyeDepth`.
 */
function nearnessAlongRay(camera: DepthCamera, u: number, v: number): { gain: number; offset: number } {
  const { nearClipPlane: near, farClipPlane: far, projection, orthographic } = camera;
  if (!camera.depthNeedsProjection || !projection) {
    if (orthographic) return { gain: -1 / (far - near), offset: far / (far - near) };
    return { gain: near / (1 - near / far), offset: -near / (far - near) };
  }

  // Clip z is linear in eye depth along the ray.
  const tiltAt = (eyeDepth: number): number => {
    const [x, y] = viewXY(camera, projection, u, v, eyeDepth);
    return projection[2] * x + projection[6] * y;
  };
  const clipZAtEye = tiltAt(0) + projection[14];
  const clipZPerDepth = tiltAt(1) - tiltAt(0) - projection[10];
  if (orthographic) return { gain: -clipZPerDepth / 2, offset: (1 - clipZAtEye) / 2 };
  return { gain: -clipZAtEye / 2, offset: (1 - clipZPerDepth) / 2 };
}

/** Eye depth from a stored depth. With `depthNeedsProjection`, that of an empty pixel is Infinity. */
export function toEyeDepth(depth: number, camera: DepthCamera, u = 0.5, v = 0.5): number {
  const nearness = camera.reversedZ ? depth : 1 - depth;
  if (nearness === 0) return camera.depthNeedsProjection ? Infinity : camera.farClipPlane;
  const { gain, offset } = nearnessAlongRay(camera, u, v);
  return camera.orthographic ? (nearness - offset) / gain : gain / (nearness - offset);
}

/** The inverse of `toEyeDepth`. What is outside the clip planes gives a value outside 0 to 1. */
export function toStoredDepth(eyeDepth: number, camera: DepthCamera, u = 0.5, v = 0.5): number {
  if (eyeDepth === Infinity) return camera.reversedZ ? 0 : 1;
  const { gain, offset } = nearnessAlongRay(camera, u, v);
  const nearness = offset + (camera.orthographic ? gain * eyeDepth : gain / eyeDepth);
  return camera.reversedZ ? nearness : 1 - nearness;
}

/** The `u` and `v` of a pixel's centre, from its index in a whole texture whose top row is first. */
export function pixelUv(pixel: number, width: number, height: number): Vec2 {
  return [((pixel % width) + 0.5) / width, 1 - (Math.floor(pixel / width) + 0.5) / height];
}
