// Dropped files, as people write them.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { encodePng, makeImage } from '../support/index.mjs';
import { browserSuite, eventually, inline, showsColor, wall } from './playground-support.mjs';

const test = browserSuite();

const png = (color) => encodePng(makeImage(1, 1, () => color));
const textured = (mainTexture) => {
  const scene = JSON.parse(wall(7));
  scene.objects[0].material = { shader: 'Unlit/Texture', color: '#ffffff', mainTexture };
  return JSON.stringify(scene);
};

/** A large triangle far from the origin, facing the model's own camera, if it has one, from 12 away. */
function model({ camera }) {
  const document = new Document();
  const buffer = document.createBuffer().setURI('da ta.bin');
  const corners = new Float32Array([-9, -9, 0, 9, -9, 0, 0, 9, 0]);
  const positions = document.createAccessor().setType('VEC3').setArray(corners).setBuffer(buffer);
  const mesh = document.createMesh().addPrimitive(document.createPrimitive().setAttribute('POSITION', positions));
  const root = document.createNode().setMesh(mesh).setTranslation([30, 20, -10]);
  if (camera) {
    const lens = document.createCamera().setYFov(0.5).setZNear(1).setZFar(40);
    root.setRotation([0.1, 0.5, 0.5, 0.7]).addChild(document.createNode().setCamera(lens).setTranslation([0, 0, 12]));
  }
  document.createScene().addChild(root);
  return document;
}

test('every encoding gives the same text', async ({ open }) => {
  const playground = await open(inline(wall(5)));
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const forms = [
    (text) => `\uFEFF${text}`,
    (text) => text.replaceAll('\n', '\r\n'),
    (text) => utf16(`\uFEFF${text}`),
    (text) => utf16(`\uFEFF${text}`).swap16(),
    (text) => utf16(text),
    (text) => utf16(text).swap16(),
    (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  ];
  for (const [index, form] of forms.entries()) {
    const text = `// a comment\n${wall(10 + index).replace('"wall",', '"café €", "LAYER": "0",')}`;
    await playground.drop({ 'my scène #1.json': form(text) });
    await playground.shows(10 + index);
    assert.equal(await playground.text(), text);
    assert.equal((await playground.pick()).object, 'café €');
    assert.equal(await playground.element.getByText('read as Windows-1252').count(), index === 6 ? 1 : 0);
  }

  const shiftJisComment = Buffer.from('// \x82\xa0\x81\x42\n', 'latin1');
  await playground.drop({ 'scene.json.txt': Buffer.concat([shiftJisComment, Buffer.from(wall(30))]) });
  await playground.shows(30);
});

test('what cannot be opened is refused by name, and the scene stays', async ({ open }) => {
  const playground = await open(inline(wall(5)));
  for (const [files, reason] of [
    [{ 'a.json': wall(6), 'b.json': wall(7) }, /a\.json and b\.json/],
    [{ '<b>picture.json': png([0, 0, 0, 0]) }, /<b>picture\.json is not text/],
    [
      { 'mixed.json': Buffer.from(wall(6).replace('wall', 'caf\xe9 caf\xc3\xa9'), 'latin1') },
      /mixes encodings.*line 4/,
    ],
    [{ 'half.json': Buffer.from(wall(6), 'utf16le').subarray(0, 41) }, /half\.json is not text/],
    [{ 'robot.fbx': 'Kaydara' }, /robot\.fbx is not a scene/],
    [Object.fromEntries(Array.from({ length: 2001 }, (_, at) => [`${at}.png`, ''])), /2000 files at most/],
    [{ 'cut.glb': 'glTF' }, /cut\.glb|model|glTF/],
    [{ 'lone.gltf': JSON.stringify((await new NodeIO().writeJSON(model({}))).json) }, /da ta\.bin is not among/],
  ]) {
    await playground.drop(files);
    await playground.says('.notice.bad', reason);
    assert.equal(await playground.text(), wall(5));
  }
});

test('side files are found, can come later, and outlive a reload', async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  await playground.drop({ 'a.json': textured('textures\\Grün 100%.PNG'), 'grün 100%.png': png([0, 255, 0, 255]) });
  await showsColor(playground, [0, 255, 0, 255]);
  await playground.write(textured('blue.png'));
  await playground.says('.problem', /blue\.png is not among the dropped files/);
  await playground.drop({ 'blue.png': png([0, 0, 255, 255]) });
  await showsColor(playground, [0, 0, 255, 255]);
  await page.reload();
  await showsColor(playground, [0, 0, 255, 255]);
  await playground.button('Share').click();
  await playground.says('dialog', /cannot hold blue\.png/);
});

test('a model becomes a scene that frames it', async ({ page, open }) => {
  const playground = await open(inline(wall(5)));
  const chooser = page.waitForEvent('filechooser');
  await playground.button('Open').click();
  const buffer = Buffer.from(await new NodeIO().writeBinary(model({})));
  await (await chooser).setFiles({ name: 'my model #2.glb', mimeType: 'model/gltf-binary', buffer });
  await eventually(async () => assert.equal((await playground.pick()).object, 'model'));
  assert.ok(Math.abs((await playground.pick()).worldPosition[2] + 10) < 0.01);
});

test("a .gltf with side files keeps its own camera's pose", async ({ open }) => {
  const playground = await open(inline(wall(5)));
  const { json, resources } = await new NodeIO().writeJSON(model({ camera: true }));
  await playground.drop({ 'posed.gltf': JSON.stringify(json), ...resources });
  await eventually(async () => assert.equal((await playground.pick()).object, 'model'));
  const { eyeDepth, normal } = await playground.pick();
  assert.ok(Math.abs(eyeDepth - 12) < 0.02 && normal[2] > 0.999, `${eyeDepth}, ${normal}`);
  // Up on screen is the triangle's own +Y, which its rotation takes to (−0.6, 0.48, 0.64) before X is negated.
  const view = await playground.element.evaluate(({ renderer }) => renderer.info().view);
  for (const [axis, expected] of [0.6, 0.48, 0.64].entries()) assert.ok(Math.abs(view[4 * axis + 1] - expected) < 1e-3);
});

test('a folder dragged from the disk opens, and finds its files by path', async ({ open }) => {
  const folder = mkdtempSync(join(tmpdir(), 'camtex drop é'));
  try {
    for (const [path, content] of Object.entries({
      'scene.json': textured('new art/wall.png'),
      '._scene.json': 'what macOS leaves on other disks',
      'new art/wall.png': png([0, 255, 0, 255]),
      'old/wall.png': png([255, 0, 0, 255]),
      'old/scene.json': wall(9),
    })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    const playground = await open(inline(wall(5)));
    await playground.shows(5);
    await playground.dragFromDisk(folder);
    await showsColor(playground, [0, 255, 0, 255]);
    await playground.write(textured('wall.png'));
    await playground.says('.problem', /could be .*wall\.png or .*wall\.png/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('a file dropped again brings back its edit, and says so', async ({ open }) => {
  const playground = await open(inline(wall(5)));
  await playground.drop({ 'a.json': wall(6) });
  await playground.shows(6);
  await playground.write(wall(7));
  await playground.drop({ 'b.json': wall(8) });
  await playground.shows(8);
  await playground.drop({ 'a.json': wall(6) });
  await playground.shows(7);
  await playground.button('Reset it').click();
  await playground.shows(6);
});
