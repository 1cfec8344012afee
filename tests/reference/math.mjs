// Double-precision vectors, 3 × 3 matrices (arrays of rows) and affine maps `{ linear, shift }`.

// Vectors have three components. They are written out because the ray caster spends its time in these lines.
export const add = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const sub = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a, k) => [a[0] * k, a[1] * k, a[2] * k];
export const mix = (a, b, t) => add(a, scale(sub(b, a), t));
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const sameVector = (a, b) => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
/** The zero vector stays zero. */
export const normalize = (a) => scale(a, 1 / (Math.sqrt(dot(a, a)) || 1));

export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
export const modulo = (x, period) => x - period * Math.floor(x / period);
export const radians = (degrees) => (degrees * Math.PI) / 180;

/** Splits a flat array, typed or not, into plain arrays of `size` numbers. */
export function chunks(flat, size) {
  const numbers = Array.from(flat);
  const result = [];
  for (let start = 0; start + size <= numbers.length; start += size) result.push(numbers.slice(start, start + size));
  return result;
}

export const diagonal = ([x, y, z]) => [
  [x, 0, 0],
  [0, y, 0],
  [0, 0, z],
];
export const IDENTITY = diagonal([1, 1, 1]);
export const transpose = (m) => [0, 1, 2].map((column) => [m[0][column], m[1][column], m[2][column]]);
export const apply = (m, v) => [dot(m[0], v), dot(m[1], v), dot(m[2], v)];
export const determinant = (m) => dot(m[0], cross(m[1], m[2]));

export function multiply(a, b) {
  const columns = transpose(b);
  return a.map((row) => apply(columns, row));
}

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

/** Euler angles in degrees turn about Z, then X, then Y: R = Ry·Rx·Rz. */
export const fromEuler = ([x, y, z]) => multiply(aboutAxis(1, y), multiply(aboutAxis(0, x), aboutAxis(2, z)));

/** Of the two sets of Euler angles that give a rotation, the one with X in [−90, 90]. */
export function toEuler(m) {
  const angles = [Math.asin(clamp(-m[1][2], -1, 1)), Math.atan2(m[0][2], m[2][2]), Math.atan2(m[1][0], m[1][1])];
  return scale(angles, 180 / Math.PI);
}

function unitQuaternion(quaternion) {
  const length = Math.hypot(...quaternion) || 1;
  return quaternion.map((component) => component / length);
}

/** The columns of the matrix are the three axes, each turned by v + 2 q × (q × v + w v). */
export function fromQuaternion(quaternion) {
  const [x, y, z, w] = unitQuaternion(quaternion);
  const q = [x, y, z];
  const turn = (v) => add(v, scale(cross(q, add(cross(q, v), scale(v, w))), 2));
  return transpose(IDENTITY.map(turn));
}

/** Blends two quaternions at a constant rate, by the short way round. */
export function slerp(from, to, t) {
  const a = unitQuaternion(from);
  const b = unitQuaternion(to);
  const cosine = a.reduce((sum, component, i) => sum + component * b[i], 0);
  const angle = Math.acos(Math.min(1, Math.abs(cosine)));
  if (angle < 1e-7) return a; // acos cannot resolve a smaller angle, and both weights would be 0

  // b and −b are the same rotation. The one nearer to a gives the short way.
  const weightA = Math.sin((1 - t) * angle);
  const weightB = cosine < 0 ? -Math.sin(t * angle) : Math.sin(t * angle);
  return unitQuaternion(a.map((component, i) => component * weightA + b[i] * weightB));
}
