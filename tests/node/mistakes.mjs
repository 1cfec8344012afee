// Mistakes as people make them, written from the formulas of docs/textures.md and with none of the diagnosis's code.
//
// A mistake has an `id`, and either `scene`, which changes the scene that is drawn, or `plant(texture, right)`, which
// changes a texture. `right` is the frame without mistakes.
import { seededRandom } from '../support/random.mjs';
import { shifted, withCamera, withObjects } from './mistaken-scenes.mjs';

/** A new texture from `change(value, x, y, pixel)`, where a value is a list of channels. */
export function mapPixels(texture, change) {
  const { width, height, channels, data } = texture;
  const result = new data.constructor(data.length);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const value = Array.from(data.subarray(pixel * channels, (pixel + 1) * channels));
    const changed = change(value, pixel % width, Math.floor(pixel / width), pixel);
    result.set(data instanceof Uint8Array ? changed.map(toByte) : changed, pixel * channels);
  }
  return { ...texture, data: result };
}

const toByte = (value) => Math.max(0, Math.min(255, Math.round(value)));

export function texel({ width, height, channels, data }, x, y) {
  const at = (Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))) * channels;
  return Array.from(data.subarray(at, at + channels));
}

/** A bilinear read at a corner or side of each pixel. */
const resample = (dx, dy) => (texture) =>
  mapPixels(texture, (own, x, y) => {
    const others = [texel(texture, x + dx, y), texel(texture, x, y + dy), texel(texture, x + dx, y + dy)];
    return own.map((value, channel) => others.reduce((sum, other) => sum + other[channel], value) / 4);
  });

export const flippedRows = {
  id: 'flipped-rows',
  moves: true,
  plant: (texture) => mapPixels(texture, (_, x, y) => texel(texture, x, texture.height - 1 - y)),
};

const DIRECTIONS = [
  [1, 1],
  [-1, 0],
  [0, 1],
  [-1, 1],
  [1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

function anyTexture(name, seed) {
  const [dx, dy] = DIRECTIONS[seed % 8];
  const id = 'half-pixel-shift';
  const drawn = { id, form: 'drawn', scene: (scene) => shifted(scene, dx / 2, dy / 2) };
  const resampled = { id, form: 'resampled', moves: true, plant: resample(dy, dx) };
  return [flippedRows, drawn, ...(name === 'objectId' ? [] : [resampled])];
}

const times = (id, factors) => ({
  id,
  plant: (texture) => mapPixels(texture, (value) => value.map((each, i) => each * factors[i])),
});

/** `change(value, x, y)` runs for surfaces only, as a shader does, or with `everywhere` for the sky too. */
function shader(id, form, everywhere, change) {
  const plant = (texture, right, drawn) =>
    mapPixels(texture, (value, x, y, pixel) =>
      everywhere || drawn.objectId.data[pixel] ? change(value, right.camera, x, y) : value,
    );
  return { id, form: everywhere ? form : `${form} but for the sky`.trim(), needsPlaces: !everywhere, plant };
}

function motionMistakes({ width, height }, seed) {
  const scale = [0.5, 1.25, 3, 60, 0.9][seed % 5];
  const previousJitter = [0.31, -0.42];
  return [
    times('negated', [-1, -1]),
    times('negated-x', [-1, 1]),
    times('negated-y', [1, -1]),
    times('ndc-units', [2, 2]),
    times('pixel-units', [width, height]),
    times('scaled', [scale, scale]),
    {
      ...shader('jitter-included', '', true, ([u, v], { jitter }) => [
        u + (jitter[0] - previousJitter[0]) / width,
        v + (jitter[1] - previousJitter[1]) / height,
      ]),
      isFirst: true,
    },
    {
      id: 'no-sky-motion',
      needsPlaces: true,
      plant: (texture, _, drawn) =>
        mapPixels(texture, (value, _x, _y, at) => (drawn.objectId.data[at] ? value : [0, 0])),
    },
    ...['Camera', 'ForceNoMotion'].map((motionVectors) => ({
      id: 'no-object-motion',
      form: motionVectors,
      scene: (scene) => withObjects(scene, ({ velocity }) => velocity && { motionVectors }),
    })),
  ];
}

export function encodeDepth(eye, { nearClipPlane: n, farClipPlane: f, orthographic, reversedZ }) {
  const depth = ((orthographic ? 1 : f / eye) * (eye - n)) / (f - n);
  return reversedZ ? 1 - depth : depth;
}

export function decodeDepth(stored, { nearClipPlane: n, farClipPlane: f, orthographic, reversedZ }) {
  const depth = reversedZ ? 1 - stored : stored;
  return orthographic ? n + depth * (f - n) : (n * f) / (f - depth * (f - n));
}

function rayLength({ projection, width, height, jitter, orthographic }, x, y) {
  if (orthographic) return 1;
  const right = ((2 * (x + 0.5 - jitter[0])) / width - 1) / projection[0];
  const up = (1 - (2 * (y + 0.5 + jitter[1])) / height) / projection[5];
  return Math.hypot(right, up, 1);
}

function depthMistakes(name, scene, seed) {
  const { nearClipPlane: n, farClipPlane: f, orthographic } = scene.cameras[0];
  const of = (id, form, everywhere, change) =>
    shader(id, form, everywhere, ([value], ...rest) => [change(value, ...rest)]);
  const scale = [0.5, 0.9, 3.28, 1.1][seed % 4];
  const planes = [{ nearClipPlane: 1.7 * n }, { farClipPlane: f / 3 }, { nearClipPlane: n / 3, farClipPlane: 2.5 * f }][
    seed % 3
  ];
  const skyToo = seed % 2 === 0;
  const ray = (change) =>
    orthographic
      ? []
      : [{ ...of('ray-distance', '', name === 'distance' || skyToo, change), isFirst: true, needsPlaces: true }];

  if (name === 'depth') {
    const linear = [
      ['eye / far', (eye) => eye / f],
      ['eye', (eye) => eye],
      ['near to far', (eye) => (eye - n) / (f - n)],
    ].slice(0, orthographic ? 2 : 3);
    return [
      of('reversed-z', '', true, (d) => 1 - d),
      of('ndc-depth', '', true, (d) => 2 * d - 1),
      of('scaled', '', true, (d) => scale * d),
      ...linear.map(([form, change]) => ({
        ...of('linear-depth', form, skyToo, (d, camera) => change(decodeDepth(d, camera))),
        isFirst: true,
      })),
      ...ray((d, camera, x, y) => encodeDepth(decodeDepth(d, camera) * rayLength(camera, x, y), camera)),
      { id: 'wrong-clip-planes', scene: (drawn) => withCamera(drawn, planes) },
    ];
  }
  if (name === 'distance') {
    return [
      of('scaled', '', true, (length) => scale * length),
      ...ray((length, camera, x, y) => length / rayLength(camera, x, y)),
    ];
  }
  const decoding = (id, change) => ({
    ...of(id, 'decoded', true, (eye, camera) => change(encodeDepth(eye, camera), camera)),
    isFirst: true,
  });
  return [
    of('scaled', '', skyToo, (eye) => scale * eye),
    of('linear-depth', '', true, (eye) => (eye - n) / (f - n)),
    decoding('reversed-z', (d, camera) => decodeDepth(1 - d, camera)),
    decoding('ndc-depth', (d, camera) => decodeDepth((d + 1) / 2, camera)),
    decoding('wrong-clip-planes', (d, camera) => decodeDepth(d, { ...camera, ...planes })),
    ...ray((eye, camera, x, y) => eye * rayLength(camera, x, y)),
  ];
}

const K = 1.7777;

/** Changes the normal in R and G of DepthNormals. */
function repack(change) {
  return ([r, g, ...depth], camera) => {
    const [p, q] = [r, g].map((byte) => K * ((2 * byte) / 255 - 1));
    const t = 2 / (1 + p * p + q * q);
    const [x, y, z] = change([t * p, t * q, t - 1], camera);
    return [...[x, y].map((value) => 255 * (0.5 + value / (2 * K * (1 + z)))), ...depth];
  };
}

function normalMistakes(name, seed) {
  const dot = (normal, weightOf) => normal.reduce((sum, value, i) => sum + value * weightOf(i), 0);
  const changes = {
    'negated-x': ([x, y, z]) => [-x, y, z],
    'negated-y': ([x, y, z]) => [x, -y, z],
    'negated-z': ([x, y, z]) => [x, y, -z],
    'world-space': (normal, { view }) =>
      [0, 1, 2].map((axis) => dot(normal, (i) => (name === 'worldNormals' ? view[4 * i + axis] : view[4 * axis + i]))),
    ...(name !== 'depthNormals' && { unsigned: (normal) => normal.map((value) => (value + 1) / 2) }),
  };
  return Object.entries(changes).map(([id, change]) => ({
    ...shader(id, '', seed % 2 === 0, name === 'depthNormals' ? repack(change) : change),
    // Two negations in DepthNormals would each lose what its bytes cannot hold.
    isLossy: name === 'depthNormals' && ['negated-z', 'world-space'].includes(id),
  }));
}

/** The mistakes that a texture of this scene can have. The seed picks their figures and directions. */
export function mistakesOf(name, scene, seed) {
  const general = anyTexture(name, seed);
  if (name === 'motionVectors') return [...general, ...motionMistakes(scene, seed)];
  if (['depth', 'eyeDepth', 'distance'].includes(name)) return [...general, ...depthMistakes(name, scene, seed)];
  return /normals/i.test(name) ? [...general, ...normalMistakes(name, seed)] : general;
}

/** The texture that a renderer with these mistakes makes, in this order. */
export async function makeMistakes(frameOf, scene, name, mistakes, drawnScene = scene) {
  const right = await frameOf(scene);
  const drawn = await frameOf(mistakes.reduce((changed, mistake) => mistake.scene?.(changed) ?? changed, drawnScene));
  return mistakes.reduce((texture, { plant }) => plant?.(texture, right, drawn) ?? texture, drawn[name]);
}

/** Every two mistakes that can be made together, in each order in which they can. */
export function pairsOf(mistakes) {
  const canFollow = (first, second) => {
    if (first.id === second.id || first.isLossy) return false;
    if (second.scene) return Boolean(first.scene) && first.id < second.id;
    if (first.moves && second.needsPlaces) return false;
    return !second.isFirst || Boolean(first.scene || first.moves);
  };
  return mistakes.flatMap((first) =>
    mistakes.filter((second) => canFollow(first, second)).map((second) => [first, second]),
  );
}

const filled = (id, value) => ({ id, plant: (texture) => mapPixels(texture, (own) => own.map(() => value)) });
const oneObject = (id, which, patchOf) => ({
  id,
  scene: (scene) => withObjects(scene, (object, i) => i === which && patchOf(object)),
});
const moved =
  (by) =>
  ({ position: [x, y, z] }) => ({ position: [x + by, y, z] });

/** Faults that are none of the known mistakes. Objects 1 and 3 are still, and 2 and 4 move. */
export function unknownFaults(name, scene, seed) {
  const random = seededRandom(seed);
  const [camera] = scene.cameras;
  const lens = camera.orthographic
    ? { orthographicSize: 1.05 * camera.orthographicSize }
    : { fieldOfView: camera.fieldOfView + 3 };
  const later = ({ position, velocity }) =>
    velocity && { position: position.map((value, i) => value + 0.1 * velocity[i]) };
  const isBytes = ['color', 'depthNormals', 'objectId'].includes(name);
  const inPatch = (x, y) => Math.abs(x / scene.width - 0.5) < 0.15 && Math.abs(y / scene.height - 0.6) < 0.15;
  const planted = (id, change) => ({
    id,
    plant: (texture) => mapPixels(texture, (value, x, y) => change(value, x, y, texture)),
  });
  return [
    oneObject('a still object moved', 1, moved(0.4)),
    oneObject('a still object moved by a pixel or less', 3, moved(5 / scene.height)),
    oneObject('a moving object moved', 2, moved(0.4)),
    oneObject('a still object missing', 3, () => ({ active: false })),
    oneObject('a moving object missing', 2, () => ({ active: false })),
    oneObject('an object too fast', 4, ({ velocity }) => ({ velocity: velocity.map((value) => 1.5 * value) })),
    { id: 'a wrong time', scene: (drawn) => withCamera(withObjects(drawn, later), later(camera)) },
    { id: 'a wrong field of view', scene: (drawn) => withCamera(drawn, lens) },
    filled('zeros', 0),
    filled('ones', 1),
    ...(isBytes ? [] : [filled('a constant', 0.003), filled('NaN', Number.NaN)]),
    planted('noise', (value) => value.map((each) => each * random.range(0.9, 1.1))),
    planted('a patch of zeros', (value, x, y) => (inPatch(x, y) ? value.map(() => 0) : value)),
    planted('specks of zeros', (value) => (random.chance(0.05) ? value.map(() => 0) : value)),
    planted('a shift of one pixel', (_, x, y, texture) => texel(texture, x + 1, y)),
    planted('a shift of three pixels', (_, x, y, texture) => texel(texture, x, y + 3)),
    planted('mirrored columns', (_, x, y, texture) => texel(texture, texture.width - 1 - x, y)),
  ];
}
