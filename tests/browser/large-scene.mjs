// Grounds, roads, corridors and rooms: few triangles, far larger than their distance from the camera.
import { seededRandom } from '../support/index.mjs';
import { HOLES } from './helpers.mjs';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Adds `corner + s × u + t × v` in cells, facing along u × v. With `bend`, the normals lean, each its own way. */
function addSheet(mesh, corner, u, v, { cells = 1, bend = 0 }) {
  const first = mesh.positions.length / 3;
  const normal = list(3, (k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]);
  for (let i = 0; i < (cells + 1) ** 2; i++) {
    const [s, t] = [(i % (cells + 1)) / cells, Math.floor(i / (cells + 1)) / cells];
    mesh.positions.push(...list(3, (k) => corner[k] + s * u[k] + t * v[k]));
    mesh.normals.push(...list(3, (k) => normal[k] / Math.hypot(...normal) + bend * Math.sin(7 * i + 2 * k)));
    mesh.uvs.push(s, t);
    const at = first + i;
    if (s < 1 && t < 1) mesh.indices.push(at, at + 1, at + cells + 2, at, at + cells + 2, at + cells + 1);
  }
  return mesh;
}

const emptyMesh = () => ({ positions: [], normals: [], uvs: [], indices: [] });

/** At y = 0, centred on the origin. */
export const groundMesh = (width, length, options = {}) =>
  addSheet(emptyMesh(), [-width / 2, 0, -length / 2], [0, 0, length], [width, 0, 0], options);

/** A closed box on that ground, facing inwards. */
export function roomMesh(width, height, length, options = {}) {
  const [x, y, z] = [width, height, length].map((size, axis) => list(3, (k) => (k === axis ? size : 0)));
  const mesh = emptyMesh();
  const low = [-width / 2, 0, -length / 2];
  for (const [u, v, across] of [
    [z, x, y],
    [y, z, x],
    [x, y, z],
  ]) {
    addSheet(mesh, low, u, v, options);
    addSheet(
      mesh,
      list(3, (k) => low[k] + across[k]),
      v,
      u,
      options,
    );
  }
  return mesh;
}

/** Width, height (0 for open sky) and length, in metres. */
const PLACES = {
  ground: (random) => ((side) => [side, 0, side])(random.pick([100, 1000, 20_000, 1e6])),
  road: (random) => [8, 0, random.pick([200, 2000, 50_000])],
  corridor: (random) => [2, 3, random.pick([20, 100, 5000])],
  room: (random) => random.pick([list(3, () => 4), [12, 3, 8], [200, 10, 300]]),
};

const SHADERS = {
  own: {
    renderType: 'Opaque',
    shadowCaster: true,
    vertex: 'void vert(Vertex v, inout Fragment o) { o.custom0 = v.vertex; }',
    fragment: 'vec4 frag(Fragment i) { return fract(i.custom0); }',
  },
};

/**
 * `{ scene, time, previousTime, place }`. Every third seed has whole numbers and right angles, which put corners in the
 * camera's own plane.
 */
export function largeScene(seed) {
  const random = seededRandom(seed);
  const place = Object.keys(PLACES)[seed % 4];
  const round = seed % 3 === 0;
  const unit = random.pick([1, 1, 1, 1000, 0.001, 1e-14, 1e14]);
  const scaled = (values) => values.map((value) => value * unit);
  const [width, height, length] = PLACES[place](random);
  const options = { cells: random.pick([1, 1, 1, 2, 9, height ? 27 : 66]), bend: random.pick([0, 0.3]) };

  // The mesh is in the scene's unit, or is one unit across and scaled.
  const size = [width, height || 1, length];
  const inUnits = random.chance(0.6);
  const [w, h, l] = inUnits ? scaled(size) : [1, 1, 1];
  const mesh = height ? roomMesh(w, h, l, options) : groundMesh(w, l, options);
  const mirror = random.pick([1, 1, -1]);
  const surface = {
    mesh: 'place',
    scale: (inUnits ? [1, 1, 1] : scaled(size)).map((value, axis) => (axis ? value : value * mirror)),
    material: random.pick([
      {},
      {},
      { shader: 'own' },
      { shader: 'Unlit/Color' },
      { shader: 'Standard/Cutout', mainTexture: HOLES, tiling: [Math.min(width / 4, 50), Math.min(length / 4, 50)] },
    ]),
    velocity: random.pick([undefined, scaled(random.vector(-0.5, 0.5))]),
    angularVelocity: random.pick([undefined, random.vector(-20 / length, 20 / length)]),
    motionVectors: random.pick(['Object', 'Object', 'Camera']),
  };
  const others = [
    { ...surface, position: scaled([0, -2, 0]) },
    { mesh: 'Cube', position: scaled([0.5, 2.5, 0]), scale: scaled([0.2, 0.2, length]) },
    { mesh: 'Plane', position: scaled([0, -3, 0]), scale: scaled([length, 1, length]) },
  ].filter(() => random.chance(0.4));

  const within = (side) => (round ? (side / 4) * random.int(-1, 1) : side * random.range(-0.4, 0.4));
  const camera = {
    parent: 'site',
    position: scaled([within(width), round ? 1 : random.range(0.4, 2), round && height ? -length / 2 : within(length)]),
    rotation: round
      ? [0, height ? 0 : 90 * random.int(0, 3), 0]
      : [random.range(0, 40), random.range(0, 360), random.range(-20, 20)],
    velocity: scaled([0, 0, random.pick([0, 1.5, 20])]),
    angularVelocity: random.pick([undefined, random.vector(-20, 20)]),
    fieldOfView: random.pick([60, 60, 25, 110, 150]),
    nearClipPlane: random.pick([0.3, 0.1, 0.01]) * unit,
    farClipPlane: random.pick([50, 1000]) * unit,
    jitter: random.pick([undefined, random.vector(-0.5, 0.5, 2)]),
    renderingPath: random.pick(['Forward', 'Forward', 'Deferred']),
    replacement: random.pick([undefined, undefined, { shader: 'own' }]),
    ...(!round && random.chance(0.15) && { orthographic: true, orthographicSize: 2 * unit }),
  };
  const site = { name: 'site', rotation: round ? undefined : random.vector(-180, 180), children: [surface, ...others] };
  const scene = {
    width: 96,
    height: 54,
    reversedZ: random.chance(0.3),
    meshes: { place: mesh },
    shaders: SHADERS,
    cameras: [camera],
    objects: [site],
  };
  return { scene, time: 0, previousTime: -1 / 60, place };
}
