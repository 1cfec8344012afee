// Meshes as `{ positions, normals, uvs, indices }`, with one vector per vertex. Of the primitives
// only the Quad has UVs here, so cutouts are tested on Quads and inline meshes.
import { add, chunks, cross, IDENTITY, normalize, scale, sub } from './math.mjs';

const SEGMENTS = 24; // around the Y axis
const SPHERE_BANDS = 16; // from pole to pole

/** A square with the given half edges, facing along up × right. */
function square(centre, right, up) {
  const uvs = chunks([0, 0, 0, 1, 1, 1, 1, 0], 2);
  return {
    positions: uvs.map(([u, v]) => add(centre, add(scale(right, 2 * u - 1), scale(up, 2 * v - 1)))),
    normals: uvs.map(() => normalize(cross(up, right))),
    uvs,
    indices: [0, 1, 2, 0, 2, 3],
  };
}

/** A surface of revolution. Its rings run from the top down, each as `[radius, y, normal's radial part, normal's y]`. */
function lathe(rings) {
  const mesh = { positions: [], normals: [], indices: [] };
  rings.forEach(([radius, y, radial, normalY], ring) => {
    for (let j = 0; j < SEGMENTS; j++) {
      const angle = (2 * Math.PI * j) / SEGMENTS;
      mesh.positions.push([radius * Math.cos(angle), y, radius * Math.sin(angle)]);
      mesh.normals.push([radial * Math.cos(angle), normalY, radial * Math.sin(angle)]);
      if (ring === 0) continue;
      const [lower, lowerNext] = [j, (j + 1) % SEGMENTS].map((k) => ring * SEGMENTS + k);
      const [upper, upperNext] = [lower - SEGMENTS, lowerNext - SEGMENTS];
      mesh.indices.push(upper, upperNext, lowerNext, upper, lowerNext, lower);
    }
  });
  return mesh;
}

/** Rings `first` to `last` of a sphere of diameter 1, centred at height `y`. */
function latitudes(first, last, y) {
  return Array.from({ length: last - first + 1 }, (_, i) => {
    const polar = (Math.PI * (first + i)) / SPHERE_BANDS;
    return [Math.sin(polar) / 2, y + Math.cos(polar) / 2, Math.sin(polar), Math.cos(polar)];
  });
}

function merge(...parts) {
  const mesh = { positions: [], normals: [], indices: [] };
  for (const part of parts) {
    mesh.indices.push(...part.indices.map((index) => index + mesh.positions.length));
    mesh.positions.push(...part.positions);
    mesh.normals.push(...part.normals);
  }
  return mesh;
}

const cubeFace = (axis, side) =>
  square(
    scale(IDENTITY[axis], side / 2),
    scale(IDENTITY[(axis + 2) % 3], side / 2),
    scale(IDENTITY[(axis + 1) % 3], 1 / 2),
  );
const band = (upper, lower) => lathe([upper, lower]);

export const PRIMITIVES = {
  Quad: square([0, 0, 0], [0.5, 0, 0], [0, 0.5, 0]),
  Plane: merge(square([0, 0, 0], [5, 0, 0], [0, 0, 5])),
  Cube: merge(...[0, 1, 2].flatMap((axis) => [cubeFace(axis, 1), cubeFace(axis, -1)])),
  Sphere: lathe(latitudes(0, SPHERE_BANDS, 0)),
  Capsule: lathe([...latitudes(0, SPHERE_BANDS / 2, 0.5), ...latitudes(SPHERE_BANDS / 2, SPHERE_BANDS, -0.5)]),
  Cylinder: merge(
    band([0, 1, 0, 1], [0.5, 1, 0, 1]),
    band([0.5, 1, 1, 0], [0.5, -1, 1, 0]),
    band([0.5, -1, 0, -1], [0, -1, 0, -1]),
  ),
};

/** Each vertex gets the sum of its triangles' normals, weighted by area. */
function areaWeightedNormals(positions, indices) {
  const normals = positions.map(() => [0, 0, 0]);
  for (const corners of chunks(indices, 3)) {
    const [a, b, c] = corners.map((index) => positions[index]);
    const faceNormal = cross(sub(b, a), sub(c, a)); // its length is twice the area
    for (const index of corners) normals[index] = add(normals[index], faceNormal);
  }
  return normals;
}

/** From flat arrays, as in a scene's `meshes`. */
export function inlineMesh(source) {
  const positions = chunks(source.positions, 3);
  const indices = Array.from(source.indices ?? positions.keys());
  return {
    positions,
    indices,
    normals: source.normals ? chunks(source.normals, 3) : areaWeightedNormals(positions, indices),
    uvs: source.uvs ? chunks(source.uvs, 2) : positions.map(() => [0, 0]),
  };
}
