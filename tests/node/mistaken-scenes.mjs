// Seeded scenes to plant mistakes in, and their frames as the renderer draws them.
import { seededRandom } from '../support/random.mjs';

export const NAMES =
  'depth eyeDepth distance motionVectors normals depthNormals viewNormals worldNormals color objectId'.split(' ');
const TIMES = { time: 0, previousTime: -0.05 };

/** A floor under the sky, with still and moving solids, seen by a camera that moves and turns about every axis. */
export function seededScene(seed, { width = 128, height = 72 } = {}) {
  const random = seededRandom(seed);
  const signed = (low, high) => random.pick([-1, 1]) * random.range(low, high);
  const solid = (x, moves) => ({
    mesh: random.pick(['Cube', 'Sphere', 'Capsule', 'Cylinder']),
    position: [x, random.range(0.7, 1.5), random.range(-1.5, 1.5)],
    rotation: random.vector(-90, 90),
    scale: random.range(1.2, 1.8),
    ...(moves && { velocity: [signed(1, 3), signed(1, 3), signed(0, 2)], angularVelocity: random.vector(-60, 60) }),
  });
  const camera = {
    ...(seed % 4 === 3 ? { orthographic: true, orthographicSize: 3.5 } : { fieldOfView: random.range(45, 70) }),
    position: [signed(2, 3), random.range(2.5, 4), -6],
    velocity: [signed(0.5, 2), signed(0.3, 1), signed(0, 2)],
    angularVelocity: [signed(5, 15), signed(5, 15), signed(0, 10)],
    nearClipPlane: random.pick([0.1, 0.3, 1]),
    farClipPlane: random.pick([40, 100, 1000]),
    jitter: seed % 5 < 2 ? random.vector(-0.5, 0.5, 2) : [0, 0],
    depthTextureMode: ['Depth', 'DepthNormals', 'MotionVectors'],
  };
  camera.rotation = [random.range(15, 22), -9 * camera.position[0], signed(3, 10)];
  const floor = { mesh: 'Plane', scale: random.range(1, 2) };
  return {
    width,
    height,
    reversedZ: seed % 3 === 2,
    cameras: [camera],
    objects: [floor, ...[-3, -1, 1, 3].map((x, i) => solid(x, i % 2 === 1))],
  };
}

export const withCamera = (scene, patch) => ({ ...scene, cameras: [{ ...scene.cameras[0], ...patch }] });

export const withObjects = (scene, patchOf) => ({
  ...scene,
  objects: scene.objects.map((object, index) => ({ ...object, ...patchOf(object, index) })),
});

/** The same scene with its image moved by so many pixels, +Y up. */
export function shifted(scene, x, y) {
  const [jitterX, jitterY] = scene.cameras[0].jitter ?? [0, 0];
  return withCamera(scene, { jitter: [jitterX + x, jitterY + y] });
}

/** A function from a scene to `{ camera, depth, … }`, which draws each scene once. */
export function framesFrom(renderer, names = NAMES) {
  const frames = new Map();
  async function draw(scene, times) {
    await renderer.load(scene);
    await renderer.render(times);
    const frame = { camera: await renderer.info() };
    for (const name of names) frame[name] = await renderer.read(name);
    return frame;
  }
  return async (scene, times = TIMES) => {
    const key = JSON.stringify([scene, times]);
    if (!frames.has(key)) frames.set(key, await draw(scene, times));
    return frames.get(key);
  };
}
