// Effects of several steps, through the command, camtex/node and camtex/testing.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createRenderer } from 'camtex/node';
import { compareTextures, readTexture, writeTexture } from 'camtex/testing';
import { encodePng, makeImage } from '../support/index.mjs';
import { counted, counter } from './counter.mjs';
import { addressOf, camtex, camtexOk, readJson, scratch, startCamtex, until, WALL } from './support.mjs';

const withEffects = (...effects) => ({ ...WALL, frameRate: 4, cameras: [{ ...WALL.cameras[0], effects }] });

/** What a saved frame's colour and its frame.json each say of its history. */
async function historyOf(...parts) {
  const { data } = await readTexture('color', path.join(...parts, 'color.npy'));
  const { warmUp, historyFrames } = readJson(...parts, 'frame.json');
  return { ...counted(data), warmUp, historyFrames };
}

test('render draws 32 frames first, and a sequence keeps its history, also with forward flow', async () => {
  const folder = scratch({ 's.json': withEffects(counter(4)) });
  await camtexOk(folder, 'render s.json --out o --frames 3:4 --format npy,flo --forward-flow');
  assert.deepEqual(await historyOf(folder, 'o/000003'), {
    frames: 33,
    first: -29,
    last: 3,
    warmUp: 32,
    historyFrames: 32,
  });
  assert.deepEqual(await historyOf(folder, 'o/000004'), {
    frames: 34,
    first: -29,
    last: 4,
    warmUp: 32,
    historyFrames: 33,
  });

  // The wall moves 0.25 in a frame: 0.04871393 / 4 of 32 pixels.
  const flow = fs.readFileSync(path.join(folder, 'o/000004/motionVectors.flo'));
  assert.ok(Math.abs(flow.readFloatLE(12 + 8 * (9 * 32 + 16)) - 0.38971) < 1e-3);
});

test('--warm-up sets the number, and a frame without history has none', async () => {
  const folder = scratch({
    's.json': withEffects(counter(4)),
    'off.json': withEffects({ ...counter(4), enabled: false }),
  });
  await camtexOk(folder, 'render s.json --out five --time 2 --warm-up 5 --webgl 1');
  assert.deepEqual(await historyOf(folder, 'five'), { frames: 6, first: 3, last: 8, warmUp: 5, historyFrames: 5 });
  await camtexOk(folder, 'render s.json --out none --warm-up 0');
  assert.deepEqual(await historyOf(folder, 'none'), { frames: 1, first: 0, last: 0, warmUp: 0, historyFrames: 0 });

  await camtexOk(folder, 'render off.json --out off');
  await camtexOk(folder, 'render s.json --out depth --textures depth --warm-up 4');
  for (const out of ['off', 'depth']) {
    const record = readJson(folder, out, 'frame.json');
    assert.ok(!('warmUp' in record) && !('historyFrames' in record), out);
  }
});

test('a wrong --warm-up is refused', async () => {
  const folder = scratch({ 's.json': WALL });
  for (const [flags, message] of [
    ['-1', /from 0 to 10000, not "-1"/],
    ['2.5', /whole number/],
    ['10001', /from 0 to 10000/],
  ]) {
    const { status, stderr } = await camtex(folder, `render s.json --out o --warm-up ${flags}`);
    assert.equal(status, 2, flags);
    assert.match(stderr, message);
  }
});

test("camtex/node reads an effect's image and its targets, and camtex/testing refuses a target", async (t) => {
  const renderer = await createRenderer();
  t.after(() => renderer.dispose());
  const first = {
    name: 'first',
    targets: { _Half: { scale: 0.5, format: 'ARGBFloat' } },
    steps: [{ pass: 'fill', to: '_Half' }, { pass: 'effect' }],
    source: `vec4 fill(vec2 uv) { return vec4(gl_FragCoord.xy, -2.5, 300.0); }
      vec4 effect(vec2 uv) { return vec4(0.2, 0.4, 0.6, 1.0); }`,
  };
  await renderer.load(withEffects(first, { source: 'vec4 effect(vec2 uv) { return vec4(1.0); }' }));
  await renderer.render();

  const image = await renderer.read('color', { effect: 'first', rect: [0, 0, 1, 1] });
  assert.deepEqual(image.data, Uint8Array.of(51, 102, 153, 255));
  const target = await renderer.read('color', { effect: 0, target: '_Half' });
  assert.deepEqual([target.width, target.height, target.channels, target.data.length], [16, 9, 4, 16 * 9 * 4]);
  assert.deepEqual(target.data.subarray(0, 4), Float32Array.of(0.5, 8.5, -2.5, 300));
  await assert.rejects(renderer.read('color', { effect: 0, target: '_Hlaf' }), { code: 'argument', message: /_Half/ });

  const file = path.join(scratch(), 'target.exr');
  const fractions = await renderer.read('color', { effect: 0, target: '$destination', rect: [0, 0, 1, 1] });
  const refusal = { code: 'argument', message: /holds fractions/ };
  await assert.rejects(writeTexture('color', fractions, file), refusal);
  assert.throws(() => compareTextures('color', fractions, fractions), refusal);
  await assert.rejects(writeTexture('color', target, file), /do not fit in a Uint8Array/);
  const workedOut = { ...image, data: Float32Array.of(51.2, 102, 153, 255) };
  assert.ok(compareTextures('color', image, workedOut).pass);
  assert.ok(!fs.existsSync(file));
});

test('validate and serve find the images in `textures`', async (t) => {
  const png = (red) => encodePng(makeImage(1, 1, () => [red, 0, 0, 255]));
  const effect = {
    textures: { _A: 'a.png' },
    steps: [{ textures: { _B: { src: 'maps/b.png' } } }],
    source: 'vec4 effect(vec2 uv) { return texture2D(_A, uv) + texture2D(_B, uv); }',
  };
  const folder = scratch({ 's.json': withEffects(effect), 'a.png': png(1), 'maps/other.png': png(2) });
  const missing = await camtex(folder, 'validate s.json');
  assert.equal(missing.status, 1);
  assert.match(missing.stdout + missing.stderr, /b\.png.*\/steps\/0\/textures\/_B\/src/);

  const server = startCamtex(folder, 'serve s.json --port 0');
  t.after(() => server.child.kill());
  const address = await addressOf(server);
  const statusOf = async (file) => (await fetch(new URL(`/scene/${file}`, address))).status;
  assert.deepEqual([await statusOf('a.png'), await statusOf('maps/other.png')], [200, 404]);

  const events = (await fetch(new URL('/events', address))).body.pipeThrough(new TextDecoderStream()).getReader();
  fs.writeFileSync(path.join(folder, 'maps/b.png'), png(3));
  await until('the message of a save', async () => (await events.read()).value.includes('data:'));
  await events.cancel();
  assert.equal(await statusOf('maps/b.png'), 200);
});
