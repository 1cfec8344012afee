// Small scenes and assertions that the renderer's tests share.
import assert from 'node:assert/strict';
import { assertMatches, FURTHER_OUTPUTS, referenceFrame } from '../reference/index.mjs';
import { makeImage, pngDataUrl } from '../support/index.mjs';

export const SIZE = { width: 64, height: 36 };
export const CENTRE = [32, 18];
export const TEXTURES = ['depth', 'depthNormals', 'motionVectors'];
/** A normal that faces the camera is stored as 127 or 128, either of which decodes to 2k / 255 from it. */
export const HALF_STEP = (2 * 1.7777) / 255 + 1e-5;
export const MOVING = { time: 1, previousTime: 0.75 };

/** A 16:9 scene whose camera is at the origin, looking along +Z, unless `camera` says otherwise. */
export const sceneOf = (objects, camera = {}, rest = {}) => ({
  ...SIZE,
  cameras: [{ position: [0, 0, 0], ...camera }],
  objects,
  ...rest,
});

/** A Quad that fills the view at eye depth `e`. */
export const wall = (e, rest = {}) => ({ mesh: 'Quad', position: [0, 0, e], scale: [7 * e, 5 * e, 1], ...rest });

/** A floor, a moving box and a ball, under a moving camera. */
export const stage = (camera = {}, rest = {}) =>
  sceneOf(
    [
      { name: 'floor', mesh: 'Plane', position: [0, -1, 0] },
      {
        name: 'box',
        mesh: 'Cube',
        position: [-1.5, 0, 0],
        scale: 1.7,
        velocity: [0.4, 0, 0],
        angularVelocity: [10, 35, 0],
      },
      { name: 'ball', mesh: 'Sphere', position: [1.5, 0.2, 0.5], scale: 2.4 },
    ],
    { position: [0, 1.5, -5], rotation: [15, 0, 0], velocity: [0.3, 0.1, 0], farClipPlane: 40, ...camera },
    rest,
  );

/** The pixels of every texture that `imageUrl` has made, for the reference. */
export const images = {};

export function imageUrl(width, height, pixel) {
  const image = makeImage(width, height, pixel);
  const url = pngDataUrl(image);
  images[url] = image;
  return url;
}

/** Clear on the left half, solid on the right. */
export const HALF_CLEAR = imageUrl(8, 8, (x) => [255, 255, 255, x < 4 ? 0 : 255]);
/** Holes with no symmetry, so that a flipped or turned texture shows. */
export const HOLES = imageUrl(4, 4, (x, y) => [200, 80, 40, (0x1b36 >> (y * 4 + x)) & 1 ? 0 : 255]);

/** The channels of one pixel. */
export const at = ({ width, channels, data }, x, y) =>
  Array.from(data.subarray((y * width + x) * channels, (y * width + x + 1) * channels));

export function assertNear(actual, expected, tolerance, label = 'value') {
  const [found, wanted] = [[actual].flat(), [expected].flat()];
  const close = found.length === wanted.length && wanted.every((value, i) => Math.abs(found[i] - value) <= tolerance);
  assert.ok(close, `${label} is ${found}, expected ${wanted} ± ${tolerance}`);
}

export function assertStill({ data }, label = 'motion') {
  assert.equal(data.filter((value) => value !== 0).length, 0, `${label}: values that are not exactly 0`);
}

/** Every texture of `expected` is in `actual` with the same values. */
export function assertSameFrame(actual, expected, label = 'frame') {
  const names = Object.keys(expected).filter((name) => expected[name].data);
  assert.ok(names.length > 0);
  for (const name of names) {
    const [a, b] = [actual[name], expected[name]];
    assert.deepEqual(
      [a.width, a.height, a.data.length],
      [b.width, b.height, b.data.length],
      `${label}: size of ${name}`,
    );
    assert.equal(a.data.filter((value, i) => value !== b.data[i]).length, 0, `${label}: values of ${name} that differ`);
  }
}

/**
 * Loads (unless `load` is false) and renders `scene`, and holds it against the reference. `render`
 * replaces the times given to the renderer, and `drawn` its scene; other options go to the reference and the comparison.
 * With `further`, it checks the further outputs too.
 */
export async function checkScene({ renderer, tier }, scene, options = {}) {
  const { further, load = true, drawn = scene, camera, color } = options;
  const { names = [...TEXTURES, 'objectId', ...(further ? FURTHER_OUTPUTS : [])] } = options;
  const { time, previousTime } = { ...MOVING, ...options };
  const render = { camera, color, ...(options.render ?? { time, previousTime }) };
  const [frame, truth] = await Promise.all([
    renderer.frame(load ? drawn : null, render, names),
    // The browser draws while the reference is cast.
    new Promise(setImmediate).then(() =>
      referenceFrame(scene, { images, webgl: tier.webgl, ...options, time, previousTime }),
    ),
  ]);
  return { ...frame, truth, counts: assertMatches(frame, truth, options) };
}
