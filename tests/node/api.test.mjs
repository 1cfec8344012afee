import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as core from 'camtex';
import * as node from 'camtex/node';
import { encodePng, makeImage, startServer } from '../support/index.mjs';
import { scratch, triangleModel, WALL } from './support.mjs';

const renderer = await node.createRenderer();
after(() => renderer.dispose());

const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
const wallAt = (z) => ({ ...WALL, objects: [{ name: 'wall', mesh: 'Quad', scale: 6, position: [0, 0, z] }] });

async function middleDepth() {
  await renderer.render();
  return (await renderer.pick(16, 9)).eyeDepth;
}

test('camtex/node exports all that camtex does, with the same error class', () => {
  assert.deepEqual(
    Object.keys(core).filter((name) => !(name in node)),
    [],
  );
  assert.equal(node.CamtexError, core.CamtexError);
});

for (const webgl of [2, 1]) {
  test(`WebGL${webgl} gives the worked values, in typed arrays`, async (t) => {
    const own = await node.createRenderer({ webgl });
    t.after(() => own.dispose());
    await own.load(WALL);
    await own.render({ time: 0, previousTime: -1 });
    assert.equal((await own.info()).webgl, webgl);
    const middle = async (name, Type, channels) => {
      const texture = await own.read(name);
      assert.deepEqual([texture.width, texture.height, texture.channels], [32, 18, channels]);
      assert.equal(texture.data.constructor, Type);
      assert.equal(texture.data.buffer.byteLength, 32 * 18 * channels * Type.BYTES_PER_ELEMENT);
      return [...texture.data.subarray((9 * 32 + 16) * channels, (9 * 32 + 17) * channels)];
    };
    near((await middle('depth', Float32Array, 1))[0], 0.97029109, 4e-6);
    assert.deepEqual((await middle('depthNormals', Uint8Array, 4)).slice(2), [2, 140]);
    near((await middle('motionVectors', Float32Array, 2))[0], 0.04871393, 4e-5);
    near((await middle('eyeDepth', Float32Array, 1))[0], 10, 2e-3);
    near((await middle('normals', Float32Array, 3))[2], 1, 1e-3);
    assert.deepEqual(await middle('objectId', Uint32Array, 1), [1]);
    assert.equal((await middle('color', Uint8Array, 4))[3], 255);
    assert.equal((await own.read('depth', { rect: [1, 2, 3, 4] })).data.length, 12);
  });
}

test('load takes an object, text, bytes, a Blob, a path and a URL', async () => {
  const folder = scratch({ 'mes scènes/a b.json': wallAt(5), '[old] 50% #1': wallAt(6), 'url.json': wallAt(7) });
  const sources = [
    wallAt(0),
    JSON.stringify(wallAt(1)),
    Buffer.from(`    ${JSON.stringify(wallAt(2))}`).subarray(4),
    new TextEncoder().encode(JSON.stringify(wallAt(3))).buffer,
    new Blob([JSON.stringify(wallAt(4))]),
    path.relative('.', path.join(folder, 'mes scènes/a b.json')),
    path.join(folder, '[old] 50% #1'),
    pathToFileURL(path.join(folder, 'url.json')),
  ];
  for (const [z, source] of sources.entries()) {
    await renderer.load(source);
    near(await middleDepth(), 10 + z, 0.01);
  }
});

test('a scene reaches files beside it and above it, and reports progress', async () => {
  const { gltf, buffer } = triangleModel('b%C3%BCf%20fer.bin');
  const scene = {
    ...WALL,
    objects: [
      { model: '../模型/tri angle.gltf', position: [0, 0, 2] },
      { mesh: 'Quad', scale: 6, material: { shader: 'Standard/Cutout', mainTexture: '100% clear.png' } },
    ],
  };
  const folder = scratch({
    'scenes/s.json': scene,
    'scenes/100% clear.png': encodePng(makeImage(2, 2, () => [255, 0, 0, 0])),
    '模型/tri angle.gltf': gltf,
    '模型/büf fer.bin': buffer,
  });
  const progress = [];
  await renderer.load(path.join(folder, 'scenes/s.json'), { onProgress: (event) => progress.push(event) });
  near(await middleDepth(), 12, 0.01);
  assert.deepEqual([progress.at(-1).loaded, progress.at(-1).total], [4, 4]);

  await renderer.load(wallAt(0));
  await renderer.load(scene, { baseUrl: path.join(folder, 'scenes') });
  near(await middleDepth(), 12, 0.01);
});

test('an error keeps its code and place, names the file by its path, and leaves the earlier scene', async () => {
  await renderer.load(wallAt(1));
  await assert.rejects(renderer.load('{\n  "objects": [{ "mesh": "Cub" }]\n}'), (error) => {
    assert.ok(error instanceof node.CamtexError);
    assert.deepEqual([error.code, error.path, error.line], ['scene', '/objects/0/mesh', 2]);
    return true;
  });
  const folder = scratch({
    'é s.json': { objects: [{ model: 'not hère.glb' }] },
    'dir.json': { objects: [{ model: '.' }] },
  });
  await assert.rejects(renderer.load(path.join(folder, 'é s.json')), (error) => {
    assert.equal(error.code, 'asset');
    assert.ok(error.message.includes(`${path.join(folder, 'not hère.glb')}: there is no such file`), error.message);
    return true;
  });
  await assert.rejects(renderer.load(path.join(folder, 'dir.json')), { code: 'asset', message: /is a folder/ });
  await assert.rejects(renderer.load({ objects: [{ position: [Number.NaN, 0, 0] }] }), {
    path: /^\/objects\/0\/position/,
  });
  await assert.rejects(renderer.load(7), { code: 'argument' });
  await assert.rejects(renderer.read('dept'), { code: 'argument' });
  await assert.rejects(renderer.render({ time: Number.NaN }), { code: 'argument' });
  await assert.rejects(renderer.render({ time: () => 1 }), { code: 'argument' });
  near(await middleDepth(), 11, 0.01);
});

test('a file over the limit is refused without being read', async () => {
  const folder = scratch({ 's.json': { objects: [{ model: 'huge.glb' }] }, 'huge.glb': '' });
  fs.truncateSync(path.join(folder, 'huge.glb'), 3 * 2 ** 30); // sparse: it takes no room
  await assert.rejects(renderer.load(path.join(folder, 's.json')), { code: 'limit', message: /huge\.glb/ });
});

test('a scene from a server loads, but may not read local files', async (t) => {
  const secret = pathToFileURL(
    path.join(scratch({ 'a.glsl': 'vec4 effect(vec2 uv) { return vec4(1.0); }' }), 'a.glsl'),
  );
  const server = await startServer({
    routes: {
      '/a.json': JSON.stringify(wallAt(3)),
      '/b.json': JSON.stringify({ cameras: [{ effects: [{ name: 'a', src: secret.href }] }] }),
    },
  });
  t.after(() => server.close());
  await renderer.load(`${server.origin}/a.json`);
  near(await middleDepth(), 13, 0.01);
  await assert.rejects(renderer.load(`${server.origin}/b.json`), { code: 'asset', message: /may not read files/ });
  await assert.rejects(renderer.load(`${server.origin}/c.json`), { code: 'asset', message: /404/ });
});

test('the last of overlapping loads wins, and a load can be cancelled', async () => {
  const never = { fetch: () => new Promise(() => {}) };
  const slow = { ...WALL, objects: [{ model: 'slow.glb' }] };
  const [first, second] = await Promise.allSettled([renderer.load(slow, never), renderer.load(wallAt(4))]);
  assert.deepEqual([first.reason.name, second.status], ['AbortError', 'fulfilled']);

  const cancel = new AbortController();
  const loading = renderer.load(slow, { ...never, signal: cancel.signal });
  cancel.abort(new Error('enough'));
  await assert.rejects(loading, /enough/);
  near(await middleDepth(), 14, 0.01);
});

test('calls take effect in order, also when none is waited for', async () => {
  await renderer.load(wallAt(0));
  const reads = [1, 2, 3].map((z) => {
    renderer.update('wall', { position: [0, 0, z] });
    renderer.render();
    return renderer.read('eyeDepth', { rect: [16, 9, 1, 1] });
  });
  assert.deepEqual(
    (await Promise.all(reads)).map(({ data }) => Math.round(data[0])),
    [11, 12, 13],
  );
});

test('explain, describe and resize answer as in a page', async () => {
  await renderer.load({ objects: [{ name: 'flat', mesh: 'Cube', material: { shader: 'Unlit/Color' } }] });
  await renderer.resize(20, 10);
  await renderer.render();
  const { depth, depthNormals } = await renderer.explain('flat');
  assert.deepEqual([depth.included, depthNormals.included], [false, true]);
  assert.equal((await renderer.describe()).objects[0].name, 'flat');
  assert.equal((await renderer.read('depth')).data.length, 200);
});

test('dispose is safe to repeat, and settles what was waiting', async () => {
  const own = await node.createRenderer();
  const loading = own.load({ objects: [{ model: 'slow.glb' }] }, { fetch: () => new Promise(() => {}) });
  await Promise.all([assert.rejects(loading, { code: 'disposed' }), own.dispose(), own.dispose()]);
  await assert.rejects(own.render(), { code: 'disposed' });
  await assert.rejects(own.load(WALL), { code: 'disposed' });
});

test('bad options are refused', async () => {
  await assert.rejects(node.createRenderer({ webgl: 3 }), { code: 'argument' });
  await assert.rejects(node.createRenderer({ browser: path.join(scratch(), 'none') }), { code: 'unsupported' });
});

test('after its browser has gone a renderer says so, and a new one works', async () => {
  await node.closeBrowser();
  await assert.rejects(renderer.render(), { code: 'context-lost' });
  const next = await node.createRenderer();
  await next.load(WALL);
  assert.equal((await next.describe()).width, 32);
  await next.dispose();
});
