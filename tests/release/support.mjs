// The frozen files, and the worked values of the scene that several of the tests share.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { assertNear } from '../effects/probe.mjs';
import { tierNamed } from '../support/index.mjs';

export const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));
export const fixture = (name) => path.join(FIXTURES, name);
export const fixtureText = (name) => readFileSync(fixture(name), 'utf8');
export const fixtureJson = (name) => JSON.parse(fixtureText(name));

/** Options for `describeTiers`: one browser, with the fixtures served. A test that needs WebGL1 asks the renderer. */
export const ONE_BROWSER = { tiers: [tierNamed('webgl2')], mounts: { '/fixtures/': FIXTURES } };

export const TEXTURES = {
  depth: { type: Float32Array, channels: 1 },
  depthNormals: { type: Uint8Array, channels: 4 },
  motionVectors: { type: Float32Array, channels: 2 },
  color: { type: Uint8Array, channels: 4 },
  eyeDepth: { type: Float32Array, channels: 1 },
  normals: { type: Float32Array, channels: 3 },
  objectId: { type: Uint32Array, channels: 1 },
};

/**
 * What each texture holds in the middle of wall.json at time 0, with the previous frame at −1. The wall is at eye depth
 * 10 and has moved 1 along +X, which is the worked example of docs/textures.md.
 */
export const WALL_PIXEL = {
  x: 16,
  y: 9,
  depth: { value: [0.97029109], tolerance: 1e-6 },
  depthNormals: { value: [127.5, 127.5, 2, 140], tolerance: 0.5 },
  motionVectors: { value: [0.04871393, 0], tolerance: 4e-5 },
  color: { value: [255, 102, 0, 255], tolerance: 0 },
  eyeDepth: { value: [10], tolerance: 1e-3 },
  normals: { value: [0, 0, 1], tolerance: 0.02 },
  objectId: { value: [1], tolerance: 0 },
};

export function assertWallPixel(name, actual) {
  assertNear(actual, WALL_PIXEL[name].value, WALL_PIXEL[name].tolerance, name);
}

/** Fails unless each of `names`, which has spaces between them, is a key of `object`. Later keys are welcome. */
export function assertHas(object, names) {
  const missing = names.split(/\s+/).filter((name) => !(name in object));
  assert.deepEqual(missing, []);
}

/** Like `deepEqual`, but objects may have keys beyond the expected ones. */
export function assertIncludes(actual, expected, where = 'result') {
  if (expected === null || typeof expected !== 'object') return assert.equal(actual, expected, `${where} is ${actual}`);
  if (Array.isArray(expected)) assert.equal(actual?.length, expected.length, `the length of ${where}`);
  for (const [key, value] of Object.entries(expected)) assertIncludes(actual?.[key], value, `${where}.${key}`);
}
