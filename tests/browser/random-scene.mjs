// Seeded scenes that mix every feature which decides what the three textures hold.
import { seededRandom } from '../support/index.mjs';
import { imageUrl } from './helpers.mjs';

const SOLIDS = ['Cube', 'Cube', 'Sphere', 'Capsule', 'Cylinder'];
const SHEETS = ['Quad', 'hills', 'shards'];
const SOLID_TYPES = ['Opaque', 'TreeBark', 'TreeOpaque', 'Transparent', 'Custom', undefined];
const CUTOUT_TYPES = [
  'TransparentCutout',
  'TreeLeaf',
  'TreeTransparentCutout',
  'Grass',
  'GrassBillboard',
  'TreeBillboard',
];
const STOCK = [
  'Standard',
  'Standard/Cutout',
  'Standard/Transparent',
  'Unlit/Color',
  'Unlit/Texture',
  'Unlit/Transparent Cutout',
  'Unlit/Transparent',
];

/** An indexed height field with no normals. */
function hills(random) {
  const mesh = { positions: [], uvs: [], indices: [] };
  for (let i = 0; i < 16; i++) {
    const [u, v] = [(i % 4) / 3, Math.floor(i / 4) / 3];
    mesh.positions.push(u - 0.5, v - 0.5, random.range(-0.15, 0.15));
    mesh.uvs.push(u, v);
    if (u < 1 && v < 1) mesh.indices.push(i, i + 4, i + 5, i, i + 5, i + 1);
  }
  return mesh;
}

/** Loose triangles whose normals are neither unit nor the faces'. */
const shards = (random) => ({
  positions: random.vector(-0.8, 0.8, 36),
  normals: random.vector(-2, 2, 36),
  uvs: random.vector(-0.5, 1.5, 24),
});

const rotation = (random, quaternion) => (quaternion ? random.vector(-1, 1, 4) : random.vector(-200, 200));

function scale(random) {
  if (random.chance(0.3)) return random.range(0.9, 1.8);
  return random.vector(0.6, 2).map((value) => (random.chance(0.15) ? -value : value));
}

function animation(random) {
  const track = (value) => {
    let time = random.pick([0, 0.2]);
    return Array.from({ length: random.int(1, 4) }, (_, i) => {
      if (i > 0) time += random.range(0.4, 1);
      return { time, value: value() };
    });
  };
  const quaternion = random.chance(0.5);
  return {
    position: random.chance(0.6) ? track(() => random.vector(-2, 2)) : undefined,
    rotation: random.chance(0.6) ? track(() => rotation(random, quaternion)) : undefined,
    scale: random.chance(0.4) ? track(() => random.vector(0.7, 1.8)) : undefined,
    interpolation: random.pick(['linear', 'linear', 'smooth', 'step']),
    wrap: random.pick(['loop', 'pingPong', 'clamp']),
  };
}

function shaders(random) {
  const all = {};
  for (let i = 0; i < 6; i++) {
    all[`own${i}`] = {
      renderType: random.pick(i % 2 ? CUTOUT_TYPES : SOLID_TYPES),
      queue: random.pick([2000, 2000, 'Background', 'AlphaTest', 'Geometry+500', 'AlphaTest+51']),
      shadowCaster: random.chance(0.4),
      addShadow: random.chance(0.15),
      fallback: random.pick([undefined, ...STOCK.slice(0, 4), ...Object.keys(all)]),
      lit: random.chance(0.6),
      cull: random.pick(['Back', 'Back', 'Off', 'Off', 'Front']),
      zWrite: random.chance(0.8),
    };
  }
  return all;
}

function material(random, shaderNames, texture) {
  return {
    shader: random.pick(shaderNames),
    color: [...random.vector(0.2, 1), random.pick([1, 1, 0.8, 0.3])],
    cutoff: random.pick([undefined, 0.25, 0.6]),
    renderQueue: random.pick([undefined, undefined, undefined, 2000, 2500, 2501]),
    ...(texture && { mainTexture: texture, tiling: random.vector(0.5, 1.5, 2), offset: random.vector(-1, 1, 2) }),
  };
}

function camera(random, objectNames) {
  const lens = random.pick([
    { fieldOfView: random.range(40, 75) },
    { fieldOfView: random.range(40, 75) },
    { orthographic: true, orthographicSize: random.range(2.5, 4) },
    {
      focalLength: random.range(20, 30),
      sensorSize: [random.range(24, 40), random.range(18, 30)],
      lensShift: random.vector(-0.15, 0.15, 2),
      gateFit: random.pick(['None', 'Vertical', 'Horizontal', 'Fill', 'Overscan']),
    },
  ]);
  const aim = random.chance(0.5) ? { lookAt: random.vector(-0.5, 0.5) } : { rotation: [10, 0, random.range(-30, 30)] };
  const moves = { velocity: random.vector(-0.3, 0.3), angularVelocity: random.vector(-4, 4) };
  return {
    ...lens,
    ...aim,
    ...(random.chance(0.7) && moves),
    parent: random.pick(objectNames),
    position: [random.range(-1, 1), random.range(0.5, 2), random.range(-7, -5)],
    nearClipPlane: random.pick([0.3, 0.3, 1, 3.5]),
    farClipPlane: random.pick([9, 30, 100, 1000]),
    jitter: random.chance(0.4) ? random.vector(-1, 1, 2) : undefined,
    cullingMask: random.pick([undefined, [0, 31], 0x21]),
    renderingPath: random.chance(0.3) ? 'Deferred' : 'Forward',
  };
}

/** As people write them: whole numbers and right angles, so that things lie exactly on the camera's planes and axes. */
export function roundScene(seed) {
  const random = seededRandom(seed);
  const whole = (reach) => [0, 0, 0].map(() => random.int(-reach, reach));
  const turn = () => [random.pick([0, 0, 90, -90]), random.pick([0, 0, 45, 90, 180]), random.pick([0, 0, 0, 90])];
  const floor = random.pick([
    { mesh: 'Plane', scale: random.pick([1, 2, 4, 10]) },
    { mesh: 'Cube', position: [0, -0.5, 0], scale: [20, 1, random.pick([10, 20, 100])] },
    { mesh: 'Quad', rotation: [90, 0, 0], scale: random.pick([10, 20, 40]) },
  ]);
  const objects = Array.from({ length: 6 }, () => ({
    mesh: random.pick(['Cube', 'Cube', 'Quad', 'Plane', 'Sphere', 'Cylinder']),
    position: whole(5),
    rotation: turn(),
    scale: random.pick([1, 2, 2, [4, 2, 1], [1, 2, -4]]),
    velocity: random.chance(0.3) ? whole(1) : undefined,
  }));
  const camera = {
    position: [random.int(-2, 2), random.int(1, 3), random.pick([-10, -5, -4, 0])],
    rotation: [random.pick([0, 0, 0, 45, 90]), random.pick([0, 0, 0, 45, -90]), 0],
    fieldOfView: random.pick([60, 90]),
    nearClipPlane: random.pick([0.3, 0.1, 1]),
    velocity: random.chance(0.5) ? whole(1) : undefined,
  };
  const scene = {
    width: 96,
    height: 54,
    reversedZ: random.chance(0.3),
    cameras: [camera],
    objects: [floor, ...objects],
  };
  return { scene, time: 0, previousTime: -0.02 };
}

/** `{ scene, time, previousTime }`. Even seeds use plain materials, so that the textures share passes. */
export function randomScene(seed) {
  const random = seededRandom(seed);
  const own = shaders(random);
  const shaderNames = seed % 2 ? [...STOCK, ...Object.keys(own)] : STOCK.slice(0, 2);
  const texture = imageUrl(random.int(2, 5), random.int(2, 5), () => [255, 255, 255, random.pick([0, 120, 255, 255])]);

  function object(level) {
    const sheet = random.chance(0.4);
    const animated = random.chance(0.3);
    return {
      mesh: random.chance(0.93) ? random.pick(sheet ? SHEETS : SOLIDS) : undefined,
      material: random.chance(0.7) ? material(random, shaderNames, sheet && texture) : undefined,
      position: random.vector(-1, 1).map((value) => value * (level ? 1.2 : 3)),
      rotation: rotation(random, random.chance(0.3)),
      scale: scale(random),
      velocity: random.chance(0.3) ? random.vector(-0.6, 0.6) : undefined,
      angularVelocity: random.chance(0.3) ? random.vector(-60, 60) : undefined,
      animation: animated ? animation(random) : undefined,
      active: random.chance(0.94),
      layer: random.pick([0, 0, 0, 0, 5, 31]),
      motionVectors: random.pick(['Object', 'Object', 'Object', 'Camera', 'ForceNoMotion']),
      children: level < 2 && random.chance(0.25) ? [object(level + 1)] : undefined,
    };
  }

  const rig = { name: 'rig', rotation: [0, random.range(0, 360), 0], scale: random.vector(0.8, 1.2) };
  const floor = { mesh: 'Plane', position: [0, -2, 0], scale: random.range(0.6, 3) };
  const scene = {
    width: random.int(61, 88),
    height: random.int(43, 60),
    reversedZ: random.chance(0.3),
    cameras: [camera(random, [undefined, 'rig'])],
    shaders: own,
    meshes: { hills: hills(random), shards: shards(random) },
    objects: [rig, floor, ...Array.from({ length: random.int(8, 16) }, () => object(0))],
  };
  const time = random.range(-1, 2.5);
  return { scene, time, previousTime: time - random.pick([1 / 60, 0.1, 0.4, -0.2]) };
}
