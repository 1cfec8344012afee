import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { readTexture } from 'camtex/testing';
import { decode } from 'fast-png';
import { CLI, camtex, camtexOk, filesIn, ROOT, readJson, scratch, succeed, WALL } from './support.mjs';

const SPINNING = {
  ...WALL,
  frameRate: 10,
  cameras: [{ position: [0, 2, -4], lookAt: [0, 0, 0], velocity: [1, 0, 0] }],
  objects: [{ mesh: 'Cube', scale: 2, angularVelocity: [0, 100, 0] }],
};

test('one frame: the files, its times and a contact sheet, under awkward names', async () => {
  const folder = scratch({ 'my scènes/<b> 50% #1.json': { ...WALL, frameRate: 4 } });
  const { status, stderr } = await camtex(folder, [
    'render',
    'my scènes/<b> 50% #1.json',
    '--out',
    '出力 a/b',
    '--time',
    '-1.5',
  ]);
  assert.deepEqual([status, stderr], [0, '']);
  const textures = ['color', 'depth', 'depthNormals', 'motionVectors'].flatMap((name) => [
    `${name}.npy`,
    `${name}.png`,
  ]);
  assert.deepEqual(filesIn(folder, '出力 a/b'), [...textures, 'contact-sheet.png', 'frame.json'].sort());
  const frame = readJson(folder, '出力 a/b/frame.json');
  assert.deepEqual([frame.version, frame.time, frame.previousTime], [1, -1.5, -1.75]);
  assert.deepEqual(frame.objects, [{ id: 1, name: 'wall' }]);
  const sheet = decode(fs.readFileSync(path.join(folder, '出力 a/b/contact-sheet.png')));
  assert.ok(sheet.width > 2 * 480 && sheet.height > 2 * 270, 'four pictures, two by two');
});

test('a frame has the same bytes alone, in any range, and by its time', async () => {
  const folder = scratch({ 's.json': SPINNING });
  await camtexOk(folder, 'render s.json --out all --frames 0:3');
  await camtexOk(folder, 'render s.json --out part --frames 3:4');
  await camtexOk(folder, 'render s.json --out one --time 0.3');
  assert.deepEqual(fs.readdirSync(path.join(folder, 'all')), [
    '000000',
    '000001',
    '000002',
    '000003',
    'contact-sheet.png',
  ]);
  const bytes = (...parts) => fs.readFileSync(path.join(folder, ...parts));
  for (const file of filesIn(folder, 'all/000003')) {
    assert.ok(bytes('all/000003', file).equals(bytes('part/000003', file)), file);
    if (file !== 'frame.json') assert.ok(bytes('all/000003', file).equals(bytes('one', file)), file);
  }
  assert.ok(!bytes('all/000003/motionVectors.npy').equals(bytes('all/000002/motionVectors.npy')));
  const first = await readTexture('motionVectors', path.join(folder, 'all/000000/motionVectors.npy'));
  assert.ok(
    first.data.some((value) => value !== 0),
    'frame 0 has motion too',
  );
});

test('--size, --camera, --textures, --format and --webgl', async () => {
  const cameras = [
    { name: 'Far', position: [0, 0, -20], resolutionScale: 0.5 },
    { name: 'Near', position: [0, 0, -5] },
  ];
  const folder = scratch({ 's.json': { ...WALL, cameras } });
  await camtexOk(folder, 'render s.json --out o --size 40x20 --camera Far --textures EyeDepth --format exr --webgl 1');
  assert.deepEqual(filesIn(folder, 'o'), ['contact-sheet.png', 'eyeDepth.exr', 'frame.json']);
  const { camera, tier } = readJson(folder, 'o/frame.json');
  assert.deepEqual([camera, tier.webgl], ['Far', 1]);
  const { width, height, data } = await readTexture('eyeDepth', path.join(folder, 'o/eyeDepth.exr'));
  assert.deepEqual([width, height, Math.round(data[5 * 20 + 10])], [20, 10, 20]);
});

test('by default only what the camera renders is saved; what is asked for by name is turned on', async () => {
  const folder = scratch({ 's.json': { ...WALL, cameras: [{ ...WALL.cameras[0], depthTextureMode: ['Depth'] }] } });
  await camtexOk(folder, 'render s.json --out a --format npy');
  assert.deepEqual(filesIn(folder, 'a'), ['color.npy', 'contact-sheet.png', 'depth.npy', 'frame.json']);
  await camtexOk(folder, 'render s.json --out b --format npy --textures normals,motionVectors');
  const { data } = await readTexture('motionVectors', path.join(folder, 'b/motionVectors.npy'));
  assert.ok(Math.abs(data[2 * (9 * 32 + 16)] - 0.04871393) < 4e-5);
});

test('a bad scene or bad GLSL is status 1, with its place, and nothing is written', async () => {
  const source = ['vec4 effect(vec2 uv) {', '  return nothing;', '}'];
  const folder = scratch({
    'key.json': '{\n  "objects": [\n    { "mesh": "Cube", "positon": [0, 0, 0] }\n  ]\n}',
    'glsl.json': { cameras: [{ effects: [{ name: 'mine', source }] }] },
  });
  const key = await camtex(folder, 'render key.json --out out');
  assert.equal(key.status, 1);
  assert.match(key.stderr, /^key\.json:3:\d+: error: .*position.*\/objects\/0\/positon/);
  const glsl = await camtex(folder, 'render glsl.json --out out');
  assert.equal(glsl.status, 1);
  assert.match(glsl.stderr, /^glsl\.json: error: .*nothing.*line 2, column 10 of its code/s);
  assert.ok(!fs.existsSync(path.join(folder, 'out')));
});

test('a wrong call is status 2, and says what is wrong', async () => {
  const folder = scratch({ 's.json': WALL, taken: 'a file' });
  const calls = {
    draw: /no command "draw"/,
    'render --out o': /Name a scene/,
    'render s.json': /--out/,
    'render s.json --out': /--out needs a value/,
    'render gone.json --out o': /gone\.json: there is no such file/,
    'render s.json --out o --frame 1': /Did you mean --frames/,
    'render s.json --out o --out p': /twice/,
    'render s.json --out o --time 1,5': /--time must be a number/,
    'render s.json --out o --time 0 --frames 0:1': /not both/,
    'render s.json --out o --frames 5:2': /rising order/,
    'render s.json --out o --size 0x10': /--size/,
    'render s.json --out o --format jpg': /png, npy, exr, flo/,
    'render s.json --out o --format flo --textures depth': /depth cannot be saved as flo/,
    'render s.json --out o --forward-flow': /needs flo/,
    'render s.json --out o --webgl 3': /1 or 2/,
    'render s.json --out o --size 99999x10': /8,?192/,
    'render s.json --out o --camera Side': /The scene has: Main/,
    'render s.json --out taken': /Cannot write into taken/,
    validate: /at least one/,
    'diff o': /two folders/,
    'serve --port 70000': /--port/,
  };
  for (const [call, message] of Object.entries(calls)) {
    const { status, stdout, stderr } = await camtex(folder, call);
    assert.deepEqual([status, stdout], [2, ''], call);
    assert.match(stderr, message, call);
  }
  assert.deepEqual(fs.readdirSync(folder), ['s.json', 'taken']);
});

test('no usable browser is status 2, and says how to name one', async () => {
  const folder = scratch({ 's.json': WALL, broken: '#!/bin/sh\necho "libnss3.so is missing" >&2\nexit 127\n' });
  fs.chmodSync(path.join(folder, 'broken'), 0o755);
  const cases = [
    [{ CAMTEX_BROWSER: 'no-such-browser' }, /no browser at "no-such-browser"/],
    [{ CAMTEX_BROWSER: './broken' }, /did not start.*libnss3/],
  ];
  if (process.platform === 'linux') {
    cases.push([{ CAMTEX_BROWSER: '', PATH: folder, PLAYWRIGHT_BROWSERS_PATH: folder }, /No browser was found/]);
  }
  for (const [env, message] of cases) {
    const { status, stderr } = await camtex(folder, 'render s.json --out o', env);
    assert.equal(status, 2);
    assert.match(stderr, message);
    assert.match(stderr, /^camtex render: .*CAMTEX_BROWSER.*\n$/);
  }
});

test('a terminal gets a progress bar', { skip: process.platform !== 'linux' && "needs Linux's script" }, async () => {
  const options = { cwd: scratch({ 's.json': WALL }), env: { NODE: process.execPath, CLI, SHELL: '/bin/sh' } };
  const shown = await succeed(
    'script',
    ['-qec', '"$NODE" "$CLI" render s.json --out o --frames 1:3', '/dev/null'],
    options,
  );
  assert.match(shown, /░ 1\/3 frames.*█ 3\/3 frames.*Wrote 3 frames/s);
});

test('--help lists every command, --version is that of the package, and the manual has every option', async () => {
  const help = await camtexOk(ROOT, '--help');
  const manual = fs.readFileSync(path.join(ROOT, 'docs/headless.md'), 'utf8');
  for (const command of ['serve', 'render', 'validate', 'diff']) {
    assert.match(help, new RegExp(`^  ${command} `, 'm'));
    const own = await camtexOk(ROOT, `${command} --help`);
    assert.match(own, new RegExp(`Usage: camtex ${command}`));
    for (const [, option] of own.matchAll(/^ {2}(--[\w-]+)/gm)) assert.ok(manual.includes(option), option);
  }
  assert.equal(await camtexOk(ROOT, '--version'), `${readJson(ROOT, 'package.json').version}\n`);
});
