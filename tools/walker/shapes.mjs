// Smooth, closed shapes, turned as on a lathe, with a colour and skin weights at every vertex.
import { add, cross, list, normalize, rotate, smoothstep, subtract } from './math.mjs';

/**
 * @typedef {import('./math.mjs').Vector} Vector
 * @typedef {Record<string, number>} Weights
 * @typedef {{ position: Vector, normal: Vector, color: number, weights: Weights }} Vertex
 * @typedef {{ vertices: Vertex[], indices: number[] }} Shape
 * @typedef {object} Look
 * @property {number | ((position: Vector) => number)} color as 0xRRGGBB
 * @property {string | ((position: Vector) => Weights)} skin
 * @property {Vector} [at]
 * @property {Vector} [scale]
 * @property {Vector} [rotation]
 * @property {number} [segments]
 */

/**
 * Smooths an outline by two rounds of Chaikin's corner cutting, keeping its ends.
 * @type {(outline: Vector[]) => Vector[]}
 */
export function rounded(outline) {
  /** @type {(points: Vector[]) => Vector[]} */
  const cut = (points) => [
    points[0],
    ...points
      .slice(1)
      .flatMap((to, i) => [0.25, 0.75].map((t) => points[i].map((from, k) => from + (to[k] - from) * t))),
    points[points.length - 1],
  ];
  return cut(cut(outline));
}

/**
 * `outline` is `[radius, y]` from the bottom up, and starts and ends on the axis.
 * @type {(outline: Vector[], look: Look) => Shape}
 */
export function lathe(
  outline,
  { color, skin, at = [0, 0, 0], scale = [1, 1, 1], rotation = [0, 0, 0, 1], segments = 16 },
) {
  const positions = outline.flatMap(([radius, y]) =>
    list(radius === 0 ? 1 : segments, (i) => {
      const angle = (2 * Math.PI * i) / segments;
      const point = [radius * Math.sin(angle), y, radius * Math.cos(angle)].map((value, axis) => value * scale[axis]);
      return add(at, rotate(rotation, point));
    }),
  );

  // The first and the last ring are one vertex each, which the clamp finds. Triangles with two corners there are dropped.
  /** @type {(ring: number, i: number) => number} */
  const vertex = (ring, i) => Math.max(0, Math.min(positions.length - 1, 1 + (ring - 1) * segments + (i % segments)));
  const triangles = list(outline.length - 1, (ring) =>
    list(segments, (i) => [
      [vertex(ring, i), vertex(ring, i + 1), vertex(ring + 1, i + 1)],
      [vertex(ring, i), vertex(ring + 1, i + 1), vertex(ring + 1, i)],
    ]),
  )
    .flat(2)
    .filter((corners) => new Set(corners).size === 3);

  // Each vertex gets the sum of its triangles' normals, weighted by area.
  const normals = positions.map(() => [0, 0, 0]);
  for (const corners of triangles) {
    const [a, b, c] = corners.map((corner) => positions[corner]);
    for (const corner of corners) normals[corner] = add(normals[corner], cross(subtract(b, a), subtract(c, a)));
  }
  const vertices = positions.map((position, i) => ({
    position,
    normal: normalize(normals[i]),
    color: typeof color === 'number' ? color : color(position),
    weights: typeof skin === 'string' ? { [skin]: 1 } : skin(position),
  }));
  return { vertices, indices: triangles.flat() };
}

/** @type {(radius: number, look: Look) => Shape} */
export function ball(radius, look) {
  const rings = Math.round((look.segments ?? 12) * 0.67);
  const outline = list(rings + 1, (i) => [
    i % rings === 0 ? 0 : radius * Math.sin((Math.PI * i) / rings),
    -radius * Math.cos((Math.PI * i) / rings),
  ]);
  return lathe(outline, { segments: 12, ...look });
}

/**
 * Weights that pass from one joint to the next along an axis. Each handover is `[joint, from, to]`.
 * @type {(axis: number, first: string, ...handovers: [string, number, number][]) => (position: Vector) => Weights}
 */
export const chain =
  (axis, first, ...handovers) =>
  (position) => {
    const weights = { [first]: 1 };
    for (const [joint, from, to] of handovers) {
      const share = smoothstep(from, to, position[axis]);
      for (const name of Object.keys(weights)) weights[name] *= 1 - share;
      weights[joint] = share;
    }
    return weights;
  };
