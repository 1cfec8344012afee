// The few vector and quaternion operations that the walker needs.

/** @typedef {number[]} Vector */

/** @type {(a: Vector, b: Vector) => Vector} */
export const add = (a, b) => a.map((value, i) => value + b[i]);

/** @type {(a: Vector, b: Vector) => Vector} */
export const subtract = (a, b) => a.map((value, i) => value - b[i]);

/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

/** @type {(a: Vector) => Vector} */
export const normalize = (a) => a.map((value) => value / Math.hypot(...a));

/** @type {(from: number, to: number, value: number) => number} */
export function smoothstep(from, to, value) {
  const t = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return t * t * (3 - 2 * t);
}

/** @type {<T>(length: number, make: (index: number) => T) => T[]} */
export const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/**
 * The product of two quaternions, each `[x, y, z, w]`.
 * @type {(a: Vector, b: Vector) => Vector}
 */
export function multiply(a, b) {
  const vector = cross(a, b).map((value, i) => value + a[3] * b[i] + b[3] * a[i]);
  return [...vector, a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]];
}

/** @type {(rotation: Vector) => Vector} */
export const inverse = ([x, y, z, w]) => [-x, -y, -z, w];

/** @type {(rotation: Vector, point: Vector) => Vector} */
export const rotate = (rotation, point) => multiply(multiply(rotation, [...point, 0]), inverse(rotation)).slice(0, 3);

/**
 * The quaternion that turns about X, then Z, then Y, by degrees.
 * @type {(x: number, y?: number, z?: number) => Vector}
 */
export function turn(x, y = 0, z = 0) {
  const [aboutX, aboutY, aboutZ] = [x, y, z].map((degrees, axis) => {
    const half = (degrees * Math.PI) / 360;
    return [...list(3, (i) => (i === axis ? Math.sin(half) : 0)), Math.cos(half)];
  });
  return multiply(aboutY, multiply(aboutZ, aboutX));
}
