// camtex/testing, on textures made here from the formulas. No browser is needed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { assertTexture, compareTextures, readTexture, TextureMismatchError, writeTexture } from 'camtex/testing';
import { decode } from 'fast-png';
import { seededRandom } from '../support/index.mjs';
import { scratch } from './support.mjs';

const [WIDTH, HEIGHT] = [80, 50];
const camera = { nearClipPlane: 0.3, farClipPlane: 1000 };

function texture(Type, pixel) {
  const rows = Array.from({ length: WIDTH * HEIGHT }, (_, i) => pixel((i % WIDTH) + 0.5, Math.floor(i / WIDTH) + 0.5));
  return { width: WIDTH, height: HEIGHT, channels: [rows[0]].flat().length, data: Type.from(rows.flat()) };
}

const depthOf = (eye) => texture(Float32Array, (x, y) => (1000 * (eye(x, y) - 0.3)) / (eye(x, y) * 999.7));
const floor = (y) => 300 / (y + 10);

/** A disc 3 away, above a sloping floor. `slide` moves both, in pixels. */
const disc = ({ slide = 0, away = 3, radius = 14 } = {}) =>
  depthOf((x, y) => (Math.hypot(x - 40 - slide, y - 25 - slide) < radius ? away : floor(y - slide)));

test('what two drivers may differ by passes: up to 1/16 pixel of snapping', () => {
  const random = seededRandom(1);
  let forgiven = 0;
  for (let round = 0; round < 30; round++) {
    const radius = random.range(3, 20);
    const result = compareTextures('depth', disc({ radius, slide: random.range(-1, 1) / 16 }), disc({ radius }), {
      camera,
    });
    assert.ok(result.pass, result.message);
    forgiven += result.forgiven;
  }
  assert.ok(forgiven > 0, 'some edge pixels did change sides');
  assert.equal(compareTextures('depth', disc({ slide: 1 / 16 }), disc(), { camera, edgeAllowance: 0 }).pass, false);
});

test('a real change fails: a shift of one pixel, with or without a slope, or 0.3% of depth', () => {
  assert.equal(compareTextures('depth', disc({ slide: 1 }), disc(), { camera }).pass, false);
  const ids = (left) => texture(Uint32Array, (x, y) => (Math.hypot(x - left, y - 25) < 14 ? 1 : 0));
  assert.match(compareTextures('objectId', ids(41), ids(40)).message, /56 of 4000 pixels differ \(56 of them at edges/);

  const { count, worst } = compareTextures('depth', disc({ away: 3.009 }), disc(), { camera });
  assert.ok(Math.abs(count - Math.PI * 14 ** 2) < 100, `${count} is the disc`);
  assert.deepEqual(
    [worst.quantity, worst.actual[0].toFixed(3), worst.expected[0].toFixed(3)],
    ['eye depth', '3.009', '3.000'],
  );
  assert.ok(compareTextures('depth', disc({ away: 3.009 }), disc(), { camera, tolerance: { depth: 0.004 } }).pass);
});

test('depth is compared decoded: far surfaces that are close as stored differ, and reversed Z does not', () => {
  assert.equal(
    compareTextures(
      'depth',
      depthOf(() => 505),
      depthOf(() => 500),
      { camera },
    ).count,
    4000,
  );
  const reversed = { ...disc(), data: disc().data.map((depth) => 1 - depth) };
  assert.ok(
    compareTextures('depth', reversed, disc(), { camera: { ...camera, reversedZ: true }, expectedCamera: camera }).pass,
  );
});

test('one wrong pixel is found, and so are a thin line that has gone and a NaN on an edge', () => {
  const cases = { inside: [40, 25, 0.8], edge: [26, 25, Number.NaN], nan: [5, 5, Number.NaN], corner: [79, 49, 0.5] };
  for (const [title, [x, y, value]] of Object.entries(cases)) {
    const actual = disc();
    actual.data[y * WIDTH + x] = value;
    const { pass, count, worst, image } = compareTextures('depth', actual, disc(), { camera });
    assert.deepEqual([pass, count, worst.x, worst.y], [false, 1, x, y], title);
    const red = [...Array(4000).keys()].filter((i) => image.data[4 * i] === 255 && image.data[4 * i + 1] < 100);
    assert.deepEqual(red, [y * WIDTH + x], title);
    assert.ok(compareTextures('depth', actual, disc(), { camera, maxPixels: 1 }).pass, title);
  }
  const wire = depthOf((x, y) => (x === 10.5 && y < 3 ? 2 : 9));
  assert.equal(
    compareTextures(
      'depth',
      depthOf(() => 9),
      wire,
      { camera },
    ).count,
    3,
  );
  assert.equal(
    compareTextures(
      'depth',
      wire,
      depthOf(() => 9),
      { camera },
    ).count,
    3,
  );
});

test('a crack beside an edge is let through, and a small object at the wrong depth is not', () => {
  const cracked = disc();
  cracked.data[25 * WIDTH + 27] = 1;
  for (const pair of [
    [cracked, disc()],
    [disc(), cracked],
  ]) {
    const { pass, forgiven } = compareTextures('depth', ...pair, { camera });
    assert.deepEqual([pass, forgiven], [true, 1]);
  }
  const chip = (away) => depthOf((x, y) => (x > 5 && x < 8 && y > 5 && y < 8 ? away : x < 40 ? 9 : 5));
  assert.equal(compareTextures('depth', chip(2.02), chip(2), { camera }).pass, false);
});

test('a mask leaves out the pixels where it is 0, whatever they hold, and no others', () => {
  const actual = disc();
  actual.data.fill(Number.NaN, 0, 3 * WIDTH);
  const mask = Array.from(actual.data, (depth) => (Number.isNaN(depth) ? 0 : 255));
  const same = compareTextures('depth', actual, disc(), { camera, mask });
  assert.deepEqual([same.pass, same.masked, same.total], [true, 240, 4000]);
  assert.equal(same.message, 'depth: the same. The mask left out 240 of 4000 pixels.');

  actual.data[3 * WIDTH + 5] = 0.5;
  const { message } = compareTextures('depth', actual, disc(), { camera, mask });
  assert.match(message, /^depth: 1 of 3760 pixels differ. The worst is \(5, 3\).* left out 240 of 4000 pixels.$/);

  const wrongMasks = [
    [/4000 for 80x50. It has 3/, [1, 1, 1]],
    [/must be an array/, disc()],
    [/nothing would be compared/, new Uint8Array(4000)],
  ];
  for (const [message, mask] of wrongMasks) {
    assert.throws(() => compareTextures('depth', actual, disc(), { camera, mask }), { code: 'argument', message });
  }
});

test('each texture has its own unit and tolerance', () => {
  const passes = (name, Type, a, b, options) =>
    compareTextures(
      name,
      texture(Type, () => a),
      texture(Type, () => b),
      options,
    ).pass;
  // A carry of the low byte is one step, and 127 and 128 are the same normal.
  assert.ok(passes('depthNormals', Uint8Array, [127, 127, 2, 254], [128, 128, 3, 0]));
  assert.ok(!passes('depthNormals', Uint8Array, [128, 128, 2, 140], [128, 128, 2, 144]));
  assert.ok(!passes('depthNormals', Uint8Array, [131, 128, 2, 140], [128, 128, 2, 140]));
  const tilted = (degrees) => [Math.sin((degrees * Math.PI) / 180), 0, Math.cos((degrees * Math.PI) / 180)];
  assert.ok(passes('normals', Float32Array, tilted(3), tilted(0)));
  assert.ok(!passes('normals', Float32Array, tilted(4), tilted(0)));
  assert.ok(passes('normals', Float32Array, tilted(4), tilted(0), { tolerance: { normal: 2 } }));
  assert.ok(passes('motionVectors', Float32Array, [0.015 / WIDTH, 0], [0, 0]));
  assert.ok(!passes('motionVectors', Float32Array, [0, 0.03 / HEIGHT], [0, 0]));
  assert.ok(!passes('motionVectors', Float32Array, [0.015 / WIDTH, 0], [0, 0], { camera: { ...camera, width: 800 } }));
  assert.ok(passes('color', Uint8Array, [10, 20, 33, 255], [10, 20, 30, 255]));
  assert.ok(!passes('color', Uint8Array, [10, 20, 34, 255], [10, 20, 30, 255]));
  assert.ok(!passes('objectId', Uint32Array, 2, 1));
});

test('another size fails, and a wrong call is an error', () => {
  const small = { width: 1, height: 1, channels: 1, data: Float32Array.of(1) };
  assert.equal(compareTextures('eyeDepth', small, disc()).message, 'eyeDepth: the size is 1x1 and should be 80x50.');
  const calls = [
    [/camera/, 'depth', disc(), disc()],
    [/no texture "dept"/, 'dept', disc(), disc()],
    [/actual eyeDepth must be/, 'eyeDepth', Promise.resolve(disc()), disc()],
    [/2 numbers a pixel/, 'motionVectors', disc(), disc()],
    [/tolerance must be/, 'eyeDepth', disc(), disc(), { tolerance: 0.1 }],
    [/tolerance must be/, 'eyeDepth', disc(), disc(), { tolerance: { eyeDepth: 0.1 } }],
    [/depth must be a number/, 'eyeDepth', disc(), disc(), { tolerance: { depth: Number.NaN } }],
  ];
  for (const [message, ...args] of calls) assert.throws(() => compareTextures(...args), { code: 'argument', message });
});

test('assertTexture writes an expected file only when asked, and a difference image when it fails', async () => {
  const file = path.join(scratch(), 'new földer/depth.npy');
  await assert.rejects(assertTexture('depth', disc(), file, { camera, update: false }), /CAMTEX_UPDATE=1/);
  await assertTexture('depth', disc(), file, { update: true });
  await assertTexture('depth', disc(), file, { camera, update: false });
  await assert.rejects(assertTexture('depth', disc({ away: 2 }), file, { camera, update: false }), (error) => {
    assert.ok(error instanceof TextureMismatchError);
    assert.match(
      error.message,
      /^depth: \d+ of 4000 pixels differ \(\d+ of them at edges.*The worst is \(\d+, \d+\), where eye depth is 2 and should be 3:/,
    );
    assert.equal(error.diffPath, file.replace('.npy', '.diff.png'));
    assert.equal(decode(fs.readFileSync(error.diffPath)).width, WIDTH);
    return true;
  });
  assert.deepEqual(await readTexture('depth', file), disc());
});

test("a convention describes the actual texture, and an update writes it in camtex's", async () => {
  const motion = texture(Float32Array, (x, y) => [x / 1024, y / 512]);
  // RGBA, bottom row first, in NDC.
  const foreign = texture(Array, (x, y) => [x / 512, (HEIGHT - y) / 256, 0, 1]);
  const convention = { origin: 'bottom', motionUnits: 'ndc' };
  assert.ok(compareTextures('motionVectors', foreign, motion, { convention }).pass);
  assert.throws(() => compareTextures('motionVectors', foreign, motion), /pass its convention/);
  assert.throws(() => compareTextures('motionVectors', foreign, motion, { convention: 'tree' }), /"three"/);
  const { message } = compareTextures('motionVectors', foreign, motion, { convention: { origin: 'bottom' } });
  assert.match(message, /4000 of 4000 pixels differ.*after converting/);

  const file = path.join(scratch(), 'motion.npy');
  await assertTexture('motionVectors', foreign, file, { convention, update: true });
  assert.deepEqual(await readTexture('motionVectors', file), motion);
  await assertTexture('motionVectors', foreign, file, { convention, update: false });
});

test('a file that is cut short, or holds something else, is refused by name', async () => {
  const folder = scratch();
  const motion = { width: 2, height: 2, channels: 2, data: Float32Array.of(1, -2, 3, 4, 5, 6, 7, 8) };
  for (const name of ['m.npy', 'm.exr', 'm.flo']) {
    const file = path.join(folder, name);
    await writeTexture('motionVectors', motion, file);
    assert.deepEqual(await readTexture('motionVectors', file), motion);
    if (name !== 'm.flo') await assert.rejects(readTexture('depth', file), { code: 'asset' });
    for (let size = fs.statSync(file).size - 1; size >= 0; size--) {
      fs.truncateSync(file, size);
      await assert.rejects(readTexture('motionVectors', file), { code: 'asset', message: new RegExp(name) });
    }
  }
  await assert.rejects(writeTexture('depth', disc(), path.join(folder, 'd.png')), /cannot hold the values of depth/);
});
