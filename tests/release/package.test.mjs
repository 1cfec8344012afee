// The package's entries as the release has them, reached by the package's own name.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import * as browserEntry from 'camtex';
import * as elementsEntry from 'camtex/elements';
import * as nodeEntry from 'camtex/node';
import * as testingEntry from 'camtex/testing';
import { moduleMode } from '../../tools/lib/cmake.mjs';
import { assertNear } from '../effects/probe.mjs';
import { ROOT, readJson, scratch, succeed } from '../node/support.mjs';
import { findChromium } from '../support/index.mjs';
import { checkRendererCalls } from './renderer-calls.mjs';
import { assertHas, assertIncludes, FIXTURES, fixture } from './support.mjs';

const { resolve } = createRequire(import.meta.url);

test('each entry exports its names', () => {
  const shared = `createRenderer CamtexError cameraEyeDepth linearEyeDepth linear01Depth decodeDepthNormal
    decodeFloatRG decodeViewNormalStereo`;
  assertHas(browserEntry, shared);
  assertHas(nodeEntry, `${shared} closeBrowser`);
  assertHas(elementsEntry, 'CamtexInspector CamtexPlayground');
  assertHas(
    testingEntry,
    'assertTexture compareTextures readTexture writeTexture writeDifference TextureMismatchError',
  );
});

test('the files that users link to are in their places', () => {
  for (const name of ['camtex.wasm', 'scene.schema.json', 'package.json']) assert.ok(resolve(`camtex/${name}`));
  const files = `camtex.js camtex.wasm elements.js node.js testing.js cli.js scene.schema.json THIRD-PARTY-NOTICES.txt
    site/index.html site/tutorial.html site/scenes/walker.glb`;
  for (const file of files.split(/\s+/)) assert.ok(existsSync(path.join(ROOT, 'dist', file)), file);
  assert.equal(readJson(ROOT, 'package.json').bin.camtex, 'dist/cli.js');
});

test('the decoders give the worked values, and CamtexError has its members', () => {
  for (const entry of [browserEntry, nodeEntry]) {
    const camera = { nearClipPlane: 0.3, farClipPlane: 1000 };
    assertNear(entry.linearEyeDepth(0.97029109, camera), 10, 1e-5);
    assertNear(entry.linear01Depth(1 - 0.97029109, { ...camera, reversedZ: true }), 0.01, 1e-8);
    assertNear(entry.cameraEyeDepth(0.00970291, { ...camera, orthographic: true }), 10, 1e-5);
    assertNear(entry.decodeFloatRG([2 / 255, 0.55]), 0.01, 1e-9);
    assertNear(entry.decodeViewNormalStereo([0.78126231, 0.5]), [1, 0, 0], 1e-6);
    const { depth, normal } = entry.decodeDepthNormal([0.5937541, 0.5, 2 / 255, 0.55]);
    assertNear([depth, ...normal], [0.01, 0.6, 0, 0.8], 1e-6);

    const place = { path: '/width', line: 2, column: 3 };
    const error = new entry.CamtexError('scene', 'Too wide', place);
    assert.ok(error instanceof Error);
    assertIncludes(error, { name: 'CamtexError', code: 'scene', reason: 'Too wide', ...place });
  }
});

test('the renderer of camtex/node takes its options, and has every call', async (t) => {
  t.after(nodeEntry.closeBrowser);
  await assert.rejects(nodeEntry.createRenderer({ browser: path.join(scratch(), 'none') }), { code: 'unsupported' });

  const renderer = await nodeEntry.createRenderer({ webgl: 1, browser: findChromium() });
  assert.equal((await renderer.info()).webgl, 1);
  assert.ok(renderer.events instanceof EventTarget);
  await renderer.load({ objects: [{ model: 'scenes/model.gltf' }] }, { baseUrl: FIXTURES });
  await renderer.load(fixture('wall.json'));
  await checkRendererCalls(renderer);
});

/** A texture with the same channels in all of its 16 pixels. */
const flat = (...channels) => ({ width: 4, height: 4, data: Array(16).fill(channels).flat() });

test('compareTextures takes every option', () => {
  const { compareTextures } = testingEntry;
  const failed = compareTextures('eyeDepth', flat(11), flat(10));
  assertIncludes(failed, { pass: false, count: 16, total: 16, forgiven: 0, image: { width: 4, height: 4 } });
  assertIncludes(failed.worst, { actual: [11], expected: [10] });
  assertHas(failed.worst, 'x y quantity difference allowed unit');
  assert.equal(typeof failed.message, 'string');

  const camera = { nearClipPlane: 0.3, farClipPlane: 1000 };
  for (const [name, actual, expected, options] of [
    ['eyeDepth', flat(11), flat(10), { maxPixels: 16 }],
    ['eyeDepth', flat(11), flat(10), { tolerance: { depth: 0.2 } }],
    ['normals', flat(0.6, 0, 0.8), flat(0, 0, 1), { tolerance: { normal: 40 } }],
    ['motionVectors', flat(0.25, 0), flat(0, 0), { tolerance: { motion: 1.5 } }],
    ['color', flat(9, 0, 0, 255), flat(0, 0, 0, 255), { tolerance: { color: 10 } }],
    ['depth', flat(0.75), flat(0.25), { expectedCamera: { ...camera, reversedZ: true } }],
  ]) {
    assert.equal(compareTextures(name, actual, expected, { camera }).pass, false, name);
    assert.equal(compareTextures(name, actual, expected, { camera, ...options }).pass, true, name);
  }

  // One pixel falls on the other side of an edge.
  const halves = (extra) => ({ width: 4, height: 4, data: flat(0).data.map((_, i) => (i < 8 + extra ? 1 : 2)) });
  assert.equal(compareTextures('objectId', halves(1), halves(0)).pass, true);
  assert.equal(compareTextures('objectId', halves(1), halves(0), { edgeAllowance: 0 }).pass, false);
});

test('the functions of camtex/testing write, read and assert files', async () => {
  const { assertTexture, readTexture, writeTexture, writeDifference, TextureMismatchError } = testingEntry;
  const folder = scratch();
  const [file, diffPath, copy] = ['expected.npy', 'first.png', 'second.png'].map((name) => path.join(folder, name));
  await writeTexture('eyeDepth', flat(10), file);
  await assertTexture('eyeDepth', flat(10), file);

  const error = await assertTexture('eyeDepth', flat(11), file, { diffPath }).catch((error) => error);
  assert.ok(error instanceof TextureMismatchError);
  assertIncludes(error, { name: 'TextureMismatchError', diffPath, comparison: { count: 16 } });
  await writeDifference(error.comparison, copy);
  assert.deepEqual(await readTexture('color', copy), await readTexture('color', diffPath));

  await assertTexture('eyeDepth', flat(11), file, { update: true });
  assert.deepEqual([...(await readTexture('eyeDepth', file)).data], flat(11).data);
});

test('a TypeScript program written against the release still type-checks', async () => {
  // The dev build writes no declarations, so there the program is checked against the source.
  const project = fixture(moduleMode === 'dev' ? '../tsconfig.source.json' : 'types/tsconfig.json');
  await succeed(process.execPath, [resolve('typescript/bin/tsc'), '--project', project]);
});
