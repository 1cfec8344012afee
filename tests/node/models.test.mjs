// Models as people have them, through the command and camtex/node.
import assert from 'node:assert/strict';
import path from 'node:path';
import { after, test } from 'node:test';
import { closeBrowser, createRenderer } from 'camtex/node';
import { readTexture } from 'camtex/testing';
import { compressedWall, withDraco, withMeshopt } from '../gltf/compressed.mjs';
import { File, sheet } from '../gltf/files.mjs';
import { launchChromium } from '../support/index.mjs';
import { addressOf, camtex, camtexOk, ROOT, scratch, start, triangleModel, WALL } from './support.mjs';

const sceneOf = (model) => ({ ...WALL, objects: [{ model }] });
const assertNear = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-3, `${actual} is not ${expected}`);

const folder = scratch({
  'draco.gltf': await compressedWall(withDraco),
  'meshopt.gltf': await compressedWall(withMeshopt),
  'draco.json': sceneOf('draco.gltf'),
  'meshopt.json': sceneOf('meshopt.gltf'),
});
after(closeBrowser);

test('validate decodes Draco and meshopt, and finds broken data', async () => {
  assert.equal(await camtexOk(folder, 'validate draco.gltf meshopt.json'), 'draco.gltf: ok\nmeshopt.json: ok\n');
  const broken = JSON.parse(await compressedWall(withDraco));
  broken.bufferViews[0].byteLength = 20;
  const { status, stderr } = await camtex(scratch({ 'broken.gltf': broken }), 'validate broken.gltf');
  assert.equal(status, 1);
  assert.match(stderr, /\/meshes\/0\/primitives\/0: .*cannot be decoded/);
});

test('render writes a Draco model, and camtex/node reads a meshopt one', async () => {
  await camtexOk(folder, 'render draco.json --out out');
  const { data } = await readTexture('depth', path.join(folder, 'out/depth.npy'));
  assert.ok(Math.abs(data[9 * 32 + 16] - 0.97029109) < 4e-6);

  const renderer = await createRenderer();
  await renderer.load(path.join(folder, 'meshopt.json'));
  await renderer.render();
  assertNear((await renderer.pick(16, 9)).eyeDepth, 10);
  await renderer.dispose();
});

test('npm start shows a Draco model in the playground', async (t) => {
  const program = start(process.execPath, ['tools/start.mjs', path.join(folder, 'draco.gltf'), '--port', '0'], {
    cwd: ROOT,
  });
  t.after(() => program.child.kill());
  const browser = await launchChromium({ quick: true });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await addressOf(program));
  const { eyeDepth, view } = await page.evaluate(async () => {
    await customElements.whenDefined('camtex-playground');
    const element = document.querySelector('camtex-playground');
    await element.ready;
    const { width, height, view } = element.renderer.info();
    return { ...(await element.renderer.pick(width / 2, height / 2)), view };
  });
  // The camera looks at the middle of the wall, which is the origin.
  assert.ok(Math.abs(eyeDepth / -view[14] - 1) < 0.01, `${eyeDepth}, from ${-view[14]} away`);
});

test('%2F in a URI is a slash', async () => {
  const { gltf, buffer } = triangleModel('data%2Ft.bin');
  assert.equal(await camtexOk(scratch({ 't.gltf': gltf, 'data/t.bin': buffer }), 'validate t.gltf'), 't.gltf: ok\n');
});

test('a file of another format is told what it is, by itself and as a model', async () => {
  const files = scratch({ 'a.obj': '# cube\nmtllib a.mtl\nv 0 0 0\n', 's.json': sceneOf('a.obj') });
  for (const name of ['a.obj', 's.json']) {
    const { status, stderr } = await camtex(files, ['validate', name]);
    assert.equal(status, 1);
    assert.match(stderr, /is an OBJ file, not .*Convert it to \.glb/);
  }
});

test("render says when a clip's loop jumps, and --wrap and --clip choose what plays", async () => {
  const file = new File();
  const wall = file.node({ mesh: file.mesh(sheet(1)), translation: [0, 0, -5], scale: [20, 20, 0] });
  const camera = file.node({ camera: file.document.createCamera().setYFov(Math.PI / 3) });
  const slide = (x) => [0, 1].map((k) => [k * x, 0, 0]);
  file.clip('pan', [camera, 'translation', [0, 0.5], slide(3)]);
  file.clip('shift', [wall, 'translation', [0, 0.5], slide(-3).map(([x]) => [x, 0, -5])]);
  const files = scratch({ 'path.glb': await file.toGlb() });
  const lastFrame = async (flags) => {
    const { status, stderr } = await camtex(files, `render path.glb --out out --time 0.5 --size 160x120${flags}`);
    assert.equal(status, 0, stderr);
    const { data } = await readTexture('motionVectors', path.join(files, 'out/motionVectors.npy'));
    return [Math.round(1600 * data[2 * (60 * 160 + 80)]) / 10, /notice: .*--wrap clamp/.test(stderr)];
  };
  assert.deepEqual(await lastFrame(''), [60.3, true]);
  assert.deepEqual(await lastFrame(' --wrap clamp --clip pan,1'), [-4.2, false]);
  for (const [flags, message] of [
    ['--wrap once', /loop, pingPong or clamp/],
    ['--clip pna', /nearest is "pan"/],
  ]) {
    const { status, stderr } = await camtex(files, `render path.glb --out out ${flags}`);
    assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
  }
});
