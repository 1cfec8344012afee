import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { camtex, camtexOk, filesIn, ROOT, readJson, scratch } from './support.mjs';

const scene = { ...readJson(ROOT, 'examples/scene.json'), width: 160, height: 90, frameRate: 10 };
const withBall = (patch) => ({ ...scene, objects: [...scene.objects.slice(0, 2), { ...scene.objects[2], ...patch }] });
const folder = scratch({
  's.json': scene,
  'reversed.json': { ...scene, reversedZ: true },
  'moved.json': withBall({ position: [0.06, 0.75, -1] }), // about one pixel
  'faster.json': withBall({ velocity: [1.1, 0, 0] }),
});
await camtexOk(folder, 'render s.json --out base');

/** A copy of base/, to be spoiled. */
function copy(name) {
  fs.cpSync(path.join(folder, 'base'), path.join(folder, name), { recursive: true });
  return (file) => path.join(folder, name, file);
}

test('another tier, depth convention and format are no difference', async () => {
  await camtexOk(folder, 'render reversed.json --out other --webgl 1 --format exr');
  assert.match(await camtexOk(folder, 'diff base other'), /No difference in 4 textures of 1 frame/);
});

test('a move of one pixel is status 1, with the count, the worst pixel and an image', async () => {
  await camtexOk(folder, 'render moved.json --out moved');
  const { status, stdout } = await camtex(folder, 'diff base moved --out report');
  assert.equal(status, 1);
  assert.match(
    stdout,
    /^depth: \d+ of 14400 pixels differ.*The worst is \(\d+, \d+\), where eye depth is .* world units/m,
  );
  assert.match(stdout, /Difference image: report.depth\.diff\.png/);
  assert.ok(filesIn(folder, 'report').includes('depthNormals.diff.png'));
});

test('a change of speed shows in motion alone, and options let it through', async () => {
  await camtexOk(folder, 'render faster.json --out faster');
  const images = () => filesIn(folder, 'faster').filter((name) => name.includes('.diff.'));
  assert.equal((await camtex(folder, 'diff base faster')).status, 1);
  assert.deepEqual(images(), ['motionVectors.diff.png']);
  for (const options of ['--textures depth,depthNormals', '--max-pixels 1000', '--motion-tolerance 0.5']) {
    await camtexOk(folder, `diff base faster ${options}`);
  }
  assert.deepEqual(images(), [], 'an image that no longer holds is removed');
});

test('sequences are compared frame by frame, and pictures as pictures', async () => {
  await camtexOk(folder, 'render s.json --out a --frames 0:2 --textures depth --format png');
  await camtexOk(folder, 'render faster.json --out b --frames 0:0 --textures depth --format png');
  await camtexOk(folder, 'render moved.json --out b --frames 1 --textures depth --format png');
  const { status, stdout } = await camtex(folder, 'diff a b');
  assert.equal(status, 1);
  assert.doesNotMatch(stdout, /000000/);
  assert.match(stdout, /^000001\/depth \(only its picture was saved\): \d+ of/m);
  assert.match(stdout, /^000002\/frame\.json: missing from b/m);
  const mixed = await camtex(folder, 'diff a/000000 base --textures depth');
  assert.match(mixed.stdout, /only its picture/);
});

test('a texture that is missing or broken is a difference', async () => {
  const file = copy('spoiled');
  const frame = readJson(file('frame.json'));
  frame.files = Object.fromEntries(Object.entries(frame.files).filter(([name]) => !name.startsWith('color')));
  fs.writeFileSync(file('frame.json'), JSON.stringify(frame));
  fs.truncateSync(file('depth.npy'), 500);
  fs.rmSync(file('motionVectors.npy'));
  const { status, stdout } = await camtex(folder, 'diff base spoiled');
  assert.equal(status, 1);
  assert.match(
    stdout,
    /color: missing from spoiled.*depth\.npy: its header promises.*motionVectors\.npy: there is no such file.*3 differences/s,
  );
});

test('a folder that render did not write, or that a later version did, is status 2', async () => {
  fs.writeFileSync(copy('later')('frame.json'), '{ "version": 2 }');
  fs.mkdirSync(path.join(folder, 'empty'));
  const messages = { later: /version 2/, empty: /no frame\.json/, gone: /no such file/ };
  for (const [name, message] of Object.entries(messages)) {
    const { status, stderr } = await camtex(folder, `diff base ${name}`);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
