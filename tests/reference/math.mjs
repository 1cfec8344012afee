// Double-precision vectors, 3 × 3 matrices (arrays of rows) and affine maps `{ linear, shift }`.

export const add = (a, b) => a.map((x, i) => x + b[i]);
export const sub = (a, b) => a.map((x, i) => x - b[i]);
export const scale = (a, k) => a.map((x) => x * k);
export const mix = (a, b, t) => a.map((x, i) => x + (b[i] - x) * t);
export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const normalize = (a) => scale(a, 1 / (Math.hypot(...a) || 1));
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
export const modulo = (x, period) => x - period * Math.floor(x / period);
export const radians = (degrees) => (degrees * Math.PI) / 180;

/** Splits a flat array into vectors. */
export const chunks = (flat, size) =>
  Array.from({ length: flat.length / size }, (_, i) => Array.from(flat.slice(i * size, (i + 1) * size)));

export const diagonal = ([x, y, z]) => [
  [x, 0, 0],
  [0, y, 0],
  [0, 0, z],
];
export const IDENTITY = diagonal([1, 1, 1]);
export const transpose = (m) => m.map((_, i) => m.map((row) => row[i]));
export const apply = (m, v) => m.map((row) => dot(row, v));
export const multiply = (a, b) => a.map((row) => apply(transpose(b), row));
export const determinant = (m) => dot(m[0], cross(m[1], m[2]));

/** The inverse transpose up to a positive factor; it exists for flattened objects too. */
export function normalMatrix(m) {
  const sign = determinant(m) < 0 ? -1 : 1;
  return m.map((_, i) => scale(cross(m[(i + 1) % 3], m[(i + 2) % 3]), sign));
}

export const mapPoint = ({ linear, shift }, point) => add(apply(linear, point), shift);
export const compose = (outer, inner) => ({
  linear: multiply(outer.linear, inner.linear),
  shift: mapPoint(outer, inner.shift),
});

/** Turns by `degrees` about axis 0, 1 or 2, taking the next axis towards the one after it. */
function aboutAxis(axis, degrees) {
  const m = diagonal([1, 1, 1]);
  const [from, to] = [(axis + 1) % 3, (axis + 2) % 3];
  m[from][from] = m[to][to] = Math.cos(radians(degrees));
  m[to][from] = Math.sin(radians(degrees));
  m[from][to] = -m[to][from];
  return m;
}

/** R = Ry·Rx·Rz. */
export const fromEuler = ([x, y, z]) => multiply(aboutAxis(1, y), multiply(aboutAxis(0, x), aboutAxis(2, z)));

/** The angles with X in [−90, 90]. */
export function toEuler(m) {
  const angles = [Math.asin(clamp(-m[1][2], -1, 1)), Math.atan2(m[0][2], m[2][2]), Math.atan2(m[1][0], m[1][1])];
  return scale(angles, 180 / Math.PI);
}

export function fromQuaternion(quaternion) {
  const [x, y, z, w] = normalize(quaternion);
  const turn = (v) => add(v, scale(cross([x, y, z], add(cross([x, y, z], v), scale(v, w))), 2));
  return transpose(IDENTITY.map(turn));
}

/** By the short way round. */
export function slerp(from, to, t) {
  const a = normalize(from);
  const b = scale(normalize(to), dot(from, to) < 0 ? -1 : 1);
  const angle = Math.acos(Math.min(1, dot(a, b)));
  if (angle < 1e-7) return a;
  return normalize(add(scale(a, Math.sin((1 - t) * angle)), scale(b, Math.sin(t * angle))));
}
