/** The little arithmetic that the elements need. */
import type { Vec3 } from '../../index.js';

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** `start + direction * distance`. */
export function moveAlong(start: Vec3, direction: Vec3, distance: number): Vec3 {
  return start.map((value, axis) => value + direction[axis] * distance) as Vec3;
}
