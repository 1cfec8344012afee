// The command's released subcommands and flags, and the files that the release wrote.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { readTexture } from 'camtex/testing';
import { assertNear, pixel } from '../effects/probe.mjs';
import { addressOf, camtex, filesIn, readJson, scratch, startCamtex } from '../node/support.mjs';
import { assertMatches, referenceFrame } from '../reference/index.mjs';
import { findChromium } from '../support/index.mjs';
import { assertHas, assertIncludes, assertWallPixel, fixture, fixtureJson, TEXTURES, WALL_PIXEL } from './support.mjs';

const SCENE = fixture('wall.json');
/** The release wrote it with `camtex render wall.json --out frame` and these flags. */
const FROZEN = fixture('frame');
const FROZEN_FLAGS = ['--time', '0', '--format', 'png,npy,exr,flo', '--textures', Object.keys(TEXTURES).join()];

async function expectStatus(status, cwd, args) {
  const result = await camtex(cwd, args);
  assert.equal(result.status, status, `camtex ${args.join(' ')}\n${result.stdout}${result.stderr}`);
  return result;
}

test("the release's texture files hold the ray caster's values, in every format", async () => {
  const truth = referenceFrame(fixtureJson('wall.json'), { time: 0, previousTime: -1 });
  const exact = Object.entries(readJson(FROZEN, 'frame.json').files).filter(([, { exact }]) => exact);
  assert.equal(exact.length, 17);
  for (const [file, { texture: name }] of exact) {
    const texture = await readTexture(name, path.join(FROZEN, file));
    assertWallPixel(name, pixel(texture, WALL_PIXEL.x, WALL_PIXEL.y));
    if (['depth', 'depthNormals', 'motionVectors', 'objectId'].includes(name)) {
      assertMatches({ [name]: texture }, truth, { label: file });
    }
  }
});

test("render writes the release's files and keys, and diff finds no difference from them", async () => {
  const folder = scratch();
  await expectStatus(0, folder, ['render', SCENE, '--out', 'today', ...FROZEN_FLAGS]);
  const today = readJson(folder, 'today/frame.json');
  const frozen = readJson(FROZEN, 'frame.json');
  const { nearClipPlane, view, projection, previousViewProjection, intrinsics, tier, conventions, ...rest } = frozen;
  assertIncludes(today, rest);
  assertNear(today.nearClipPlane, nearClipPlane, 1e-7);
  assertHas(today.tier, Object.keys(tier).join(' '));
  assertHas(today.conventions, Object.keys(conventions).join(' '));
  for (const [key, numbers] of Object.entries({ view, projection, previousViewProjection, intrinsics })) {
    for (const [index, value] of Object.entries(numbers)) assertNear(today[key][index], value, 1e-5, key);
  }
  for (const file of [...filesIn(FROZEN), 'contact-sheet.png'])
    assert.ok(existsSync(path.join(folder, 'today', file)), file);

  const { stdout } = await expectStatus(0, folder, ['diff', FROZEN, 'today']);
  assert.match(stdout, /\b7 textures/);
});

test('the other flags of render and diff take effect', async () => {
  const folder = scratch();
  const flags =
    '--frames 0:1 --size 16x9 --camera Close --textures motionVectors --format flo --forward-flow --webgl 1';
  await expectStatus(0, folder, ['render', SCENE, '--out', '.', ...flags.split(' '), '--browser', findChromium()]);
  assert.deepEqual(filesIn(folder, '000001'), ['frame.json', 'motionVectors.flo']);
  assertIncludes(readJson(folder, '000001/frame.json'), {
    frame: 1,
    time: 1,
    width: 16,
    height: 9,
    camera: 'Close',
    tier: { webgl: 1 },
    files: { 'motionVectors.flo': { targetTime: 2 } },
  });

  // A second later the wall and the box have moved, which only generous flags let through.
  await expectStatus(0, folder, ['render', SCENE, '--out', 'later', '--time', '1']);
  const diff = (status, flags) => expectStatus(status, folder, ['diff', FROZEN, 'later', ...flags.split(' ')]);
  const generous = '--depth-tolerance 1000 --normal-tolerance 180 --motion-tolerance 9 --color-tolerance 255';
  await Promise.all([
    diff(1, '--textures depth --out images'),
    diff(0, '--textures depth --max-pixels 576'),
    diff(0, `--textures depth,depthNormals,motionVectors,color --edge-allowance 0 ${generous}`),
  ]);
  assert.deepEqual(filesIn(folder, 'images'), ['depth.diff.png']);
});

test('validate, help and version keep their exit statuses', async () => {
  const folder = scratch({ 'bad.json': '{ "widht": 1 }' });
  const [bad, version] = await Promise.all([
    expectStatus(1, folder, ['validate', SCENE, 'bad.json']),
    expectStatus(0, folder, ['--version']),
    expectStatus(0, folder, ['validate', ...['keys.json', 'forms.jsonc'].map((name) => fixture(`scenes/${name}`))]),
    expectStatus(2, folder, ['render', SCENE]),
    ...['-v', '-h', '--help', 'help diff', 'render -h'].map((args) => expectStatus(0, folder, args.split(' '))),
  ]);
  assert.match(bad.stdout + bad.stderr, /^bad\.json:1:3: error: /m);
  assert.match(version.stdout, /^\d+\.\d+\.\d+/);
});

test('serve takes a scene and --port', async (t) => {
  const server = startCamtex(scratch(), ['serve', SCENE, '--port', '0']);
  t.after(() => server.child.kill());
  const address = new URL(await addressOf(server));
  assert.notEqual(address.port, '5180');
  assert.match(await (await fetch(address)).text(), /<camtex-playground/);
  const scene = await fetch(new URL(address.searchParams.get('scene'), address));
  assert.deepEqual(await scene.json(), fixtureJson('wall.json'));
});
