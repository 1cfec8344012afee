// The benchmark's scenes. Both contestants are built from the same JSON, and the camera moves in all of them.
import { seededRandom } from '../support/random.mjs';

export const WIDTH = 1280;
export const HEIGHT = 720;

const scene = (camera, objects, rest) => ({ width: WIDTH, height: HEIGHT, cameras: [camera], objects, ...rest });
const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** A floor and 20 cubes, 5 of them moving. */
function small() {
  const cubes = list(20, (i) => ({
    mesh: 'Cube',
    position: [((i % 5) - 2) * 1.9, 0.5, (Math.floor(i / 5) - 1.5) * 2],
    rotation: [0, i * 17, 0],
    ...(i % 4 === 0 && { velocity: [0, 0.1, 0], angularVelocity: [0, 60, 0] }),
  }));
  const camera = { position: [0, 4, -10], rotation: [20, 0, 0], velocity: [0.2, 0, 0], angularVelocity: [0, -1, 0] };
  return scene(camera, [{ mesh: 'Plane', scale: [1.2, 1, 1.2] }, ...cubes]);
}

/** Layers of 10,000 cubes about 5 pixels wide, all in view, moving and turning. */
function crowd(layers) {
  const random = seededRandom(1);
  const spread = (reach) => list(3, () => random.range(-reach, reach));
  const cubes = list(10_000 * layers, (i) => {
    const cell = [((i % 125) - 62) * 1.9, ((Math.floor(i / 125) % 80) - 39.5) * 1.65, Math.floor(i / 10_000) * 2];
    return {
      mesh: 'Cube',
      position: spread(0.3).map((offset, axis) => cell[axis] + offset),
      rotation: spread(180),
      velocity: spread(0.2),
      angularVelocity: spread(90),
    };
  });
  return scene({ position: [0, 0, -125], velocity: [0.3, 0, 0], angularVelocity: [0, -0.1, 0] }, cubes);
}

/** One turning ball of 200,000 triangles. */
function dense() {
  const [rings, segments] = [251, 400];
  const positions = list((rings + 1) * segments, (i) => {
    const [down, around] = [(Math.floor(i / segments) * Math.PI) / rings, (2 * Math.PI * (i % segments)) / segments];
    return [Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)];
  }).flatMap((point) => point.map((value) => Number(value.toFixed(6))));
  const indices = list(rings * segments, (i) => {
    const next = i - (i % segments) + ((i + 1) % segments);
    const upper = i < segments ? [] : [i, next, i + segments];
    return i < (rings - 1) * segments ? [...upper, next, next + segments, i + segments] : upper;
  }).flat();
  return scene(
    { position: [0, 0, -2.8], velocity: [0.05, 0, 0], angularVelocity: [0, -1, 0] },
    [{ mesh: 'ball', angularVelocity: [10, 40, 0] }],
    { meshes: { ball: { positions, normals: positions, indices } } },
  );
}

/** A 224 × 224 grid of still towers, seen from a street near the middle. */
function city() {
  const random = seededRandom(2);
  const towers = list(224 * 224, (i) => {
    const height = random.range(2, 14);
    const position = [((i % 224) - 111.5) * 4, height / 2, (Math.floor(i / 224) - 111.5) * 4];
    return { mesh: 'Cube', position, scale: [2.6, height, 2.6] };
  });
  return scene(
    { position: [0, 1.7, -6], rotation: [0, 8, 0], velocity: [0, 0, 1.5], angularVelocity: [0, 1, 0] },
    towers,
  );
}

/** Each makes its scene. */
export const WORKLOADS = { small, crowd: () => crowd(1), dense, city };

export const tenCrowds = () => crowd(10);
