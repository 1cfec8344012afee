// Models as people have them, through the command and camtex/node.
import assert from 'node:assert/strict';
import path from 'node:path';
import { after, test } from 'node:test';
import { closeBrowser, createRenderer } from 'camtex/node';
import { readTexture } from 'camtex/testing';
import { compressedWall, withDraco, withMeshopt } from '../gltf/compressed.mjs';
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
  const browser = await launchChromium();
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
