/**
 * The decoders of the camera textures, as plain functions with the names that they have in Unity's shaders. Channels
 * run from 0 to 1. The other bundles import this module from camtex.js, so all its values must be public.
 */
import { CamtexError } from './error.js';
import { type DepthCamera, isOblique, toEyeDepth } from './projection.js';
import { STEREO_SCALE } from './readable.js';
import type { Vec2, Vec3, Vec4 } from './types.js';

export type { DepthCamera };

/** Eye depth from a stored depth, for a perspective camera. */
export function linearEyeDepth(depth: number, camera: DepthCamera): number {
  if (camera.depthNeedsProjection) return cameraEyeDepth(depth, camera);
  const { nearClipPlane: near, farClipPlane: far } = camera;
  // Stored depth is linear in 1 / eye depth. Measuring it from the far plane avoids a subtraction that loses precision.
  const reversedDepth = camera.reversedZ ? depth : 1 - depth;
  return (near * far) / (near + reversedDepth * (far - near));
}

/** Eye depth over the far plane, for a perspective camera. */
export function linear01Depth(depth: number, camera: DepthCamera): number {
  return linearEyeDepth(depth, camera) / camera.farClipPlane;
}

/** Eye depth from a stored depth, for any projection. An oblique one needs the pixel's `uv`, from the bottom left. */
export function cameraEyeDepth(depth: number, camera: DepthCamera, uv?: Readonly<Vec2>): number {
  if (!uv && isOblique(camera)) {
    throw new CamtexError('argument', 'The clip planes are oblique, so use cameraEyeDepth(depth, camera, uv).');
  }
  if (camera.depthNeedsProjection) return toEyeDepth(depth, camera, uv?.[0], uv?.[1]);
  if (!camera.orthographic) return linearEyeDepth(depth, camera);
  const { nearClipPlane: near, farClipPlane: far } = camera;
  return near + (camera.reversedZ ? 1 - depth : depth) * (far - near);
}

/** A number from 0 to 1 that was split over two 8-bit channels. */
export function decodeFloatRG([high, low]: Readonly<Vec2>): number {
  return high + low / 255;
}

/** A view-space unit normal from the R and G of DepthNormals, which are its stereographic projection from −Z. */
export function decodeViewNormalStereo([r, g]: Readonly<Vec2 | Vec4>): Vec3 {
  const planeX = STEREO_SCALE * (2 * r - 1);
  const planeY = STEREO_SCALE * (2 * g - 1);
  const scale = 2 / (1 + planeX * planeX + planeY * planeY);
  return [scale * planeX, scale * planeY, scale - 1];
}

/** Decodes a texel of DepthNormals. `depth` is eye depth over the far plane; `normal` is in view space. */
export function decodeDepthNormal(texel: Readonly<Vec4>): { depth: number; normal: Vec3 } {
  return { depth: decodeFloatRG([texel[2], texel[3]]), normal: decodeViewNormalStereo(texel) };
}
