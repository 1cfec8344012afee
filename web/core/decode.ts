/** The decoders of the camera textures, as plain functions. Channels run from 0 to 1. */
import type { Vec2, Vec3, Vec4 } from './types.js';

/** What decoding Depth needs to know. `renderer.info()` has all of it. */
export interface DepthCamera {
  nearClipPlane: number;
  farClipPlane: number;
  orthographic?: boolean;
  reversedZ?: boolean;
}

const STEREO_SCALE = 1.7777;

/** Eye depth from a stored depth, for a perspective camera. */
export function linearEyeDepth(depth: number, camera: DepthCamera): number {
  const { nearClipPlane: near, farClipPlane: far } = camera;
  const nearness = camera.reversedZ ? depth : 1 - depth;
  return (near * far) / (near + nearness * (far - near));
}

/** Eye depth over the far plane, for a perspective camera. */
export function linear01Depth(depth: number, camera: DepthCamera): number {
  return linearEyeDepth(depth, camera) / camera.farClipPlane;
}

/** Eye depth from a stored depth, for either projection. */
export function cameraEyeDepth(depth: number, camera: DepthCamera): number {
  if (!camera.orthographic) return linearEyeDepth(depth, camera);
  const { nearClipPlane: near, farClipPlane: far } = camera;
  return near + (camera.reversedZ ? 1 - depth : depth) * (far - near);
}

export function decodeFloatRG([high, low]: Readonly<Vec2>): number {
  return high + low / 255;
}

export function decodeViewNormalStereo([r, g]: Readonly<Vec2 | Vec4>): Vec3 {
  const p = STEREO_SCALE * (2 * r - 1);
  const q = STEREO_SCALE * (2 * g - 1);
  const t = 2 / (1 + p * p + q * q);
  return [t * p, t * q, t - 1];
}

/** `depth` is eye depth over the far plane; `normal` is in view space. */
export function decodeDepthNormal(texel: Readonly<Vec4>): { depth: number; normal: Vec3 } {
  return { depth: decodeFloatRG([texel[2], texel[3]]), normal: decodeViewNormalStereo(texel) };
}
