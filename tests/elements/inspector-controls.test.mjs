// Time, the camera, the reasons for missing objects, and saving.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { decode } from 'fast-png';
import {
  assertNear,
  eventually,
  frames,
  inspectorTag,
  inspectorTests,
  PANE,
  SCENE,
  SKY,
  shows,
  WALL,
  withCamera,
} from './inspector-support.mjs';

const test = inspectorTests();
const STILL = { ...SCENE, objects: SCENE.objects.map(({ velocity: _velocity, ...object }) => object) };

/** The camera's place in the world, from a view matrix. */
const positionOf = ({ view }) =>
  [0, 4, 8].map((i) => -(view[i] * view[12] + view[i + 1] * view[13] + view[i + 2] * view[14]));

test('play, pause, step and scrub; a paused frame keeps its motion', async ({ open }) => {
  const { page, element, button, info, readout, stage } = await open();
  const times = async () => [(await info()).time, (await info()).previousTime];
  await button('Next frame').click();
  await eventually(async () => assertNear(await times(), [1 / 60, 0], 1e-6));
  await stage().press('.');
  await eventually(async () => assertNear(await times(), [2 / 60, 1 / 60], 1e-6));
  await shows(readout('motionVectors'), /^\+7\.79 /);
  await element.getByLabel('Time').fill('90');
  await eventually(async () => assertNear(await times(), [1.5, 1.5 - 1 / 60], 1e-6));

  await button('Play').click();
  await eventually(async () => assert.ok((await info()).time < 1.5, 'it goes round the end'));
  await button('Pause').click();
  await frames(page);
  const [time, previous] = await times();
  assertNear(time - previous, 1 / 60, 1e-6);
  await frames(page);
  assertNear(await element.evaluate((node) => node.time), time, 1e-6);
});

test('autoplay plays, unless the reader asks for reduced motion', async ({ open }) => {
  const moving = await open(inspectorTag('autoplay time="0.5"'));
  await eventually(async () => assert.notEqual((await moving.info()).time, 0.5));
  await moving.button('Pause').click();
  const calm = await open(inspectorTag('autoplay time="0.5"'), { reducedMotion: 'reduce' });
  await frames(calm.page);
  assert.equal((await calm.info()).time, 0.5);
  await calm.button('Play').click();
  await eventually(async () => assert.notEqual((await calm.info()).time, 0.5));
});

test('orbit, pan and dolly show as camera motion, and there is a way back', async ({ open }) => {
  const { page, button, stage, info, readout, place } = await open(inspectorTag('', STILL));
  const position = async () => positionOf(await info());
  const back = async () => {
    await button('Back to the scene’s camera').click();
    await eventually(async () => assertNear(await position(), [0, 0, 0], 1e-6));
    await shows(readout('motionVectors'), /^still/);
  };
  await button('Move the camera').click();

  // A key pans by 1/60 of the view's height: 1.5 pixels at the pivot, which is on the wall.
  await stage().press('Shift+ArrowRight');
  await shows(readout('motionVectors'), /^\+1\.50 \+0\.00 px/);
  assertNear(await position(), [-(20 * Math.tan(Math.PI / 6)) / 60, 0, 0], 1e-3);
  await back();
  await stage().press('+');
  await eventually(async () => assertNear(await position(), [0, 0, 10 - 10 / 2 ** 0.1], 1e-3));
  await back();

  // Without the tool too. A drag of a quarter of the height turns by 30° about the wall's centre.
  await button('Move the camera').click();
  const [x, y] = await place(WALL);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + (await stage().boundingBox()).height / 4, y, { steps: 4 });
  await page.mouse.up();
  await eventually(async () => assertNear(await position(), [-5, 0, 10 - 5 * Math.sqrt(3)], 0.02));
  await back();
});

test('the camera’s motion is added to that of the objects', async ({ open }) => {
  const { button, stage, readout } = await open();
  await button('Move the camera').click();
  await stage().press('Shift+ArrowRight');
  await shows(readout('motionVectors'), /^\+9\.(29|30) \+0\.00 px/); // 7.794 + 1.5
});

for (const [title, keys] of [
  ['rolled', { position: [1, 2, -3], rotation: [20, -15, 30] }],
  ['looking straight down', { position: [0, 8, 10], rotation: [90, 40, 0] }],
  ['orthographic, with lookAt', { position: [4, 3, 0], lookAt: [0, 0, 10], orthographic: true }],
  ['moving, on a parent', { parent: 'post', position: [1, 0, -8], velocity: [1, 0, 0], angularVelocity: [0, 9, 0] }],
]) {
  test(`orbiting starts from where the camera is: ${title}`, async ({ open }) => {
    const { button, stage, info } = await open(inspectorTag('time="1"', withCamera(keys)));
    const start = await info();
    await button('Move the camera').click();
    await stage().press('ArrowLeft');
    await eventually(async () => assert.ok(Math.abs((await info()).view[0] - start.view[0]) > 1e-3));
    await stage().press('ArrowRight');
    await eventually(async () => assertNear((await info()).view, start.view, 1e-3));
    assertNear((await info()).projection, start.projection, 1e-5);
  });
}

test("a camera's own orthographic matrix can be zoomed, and has no lens to edit", async ({ open }) => {
  const projectionMatrix = [0.1, 0, 0, 0, 0, 0.2, 0, 0, 0, 0, -0.05, 0, 0.3, 0, -1, 1];
  const { element, button, stage, info } = await open(inspectorTag('', withCamera({ projectionMatrix }, STILL)));
  await button('Move the camera').click();
  await stage().press('+');
  const zoomed = projectionMatrix.map((value, i) => ([0, 5, 12].includes(i) ? value * 2 ** 0.1 : value));
  await eventually(async () => assertNear((await info()).projection, zoomed, 1e-6));

  await button('Camera').click();
  await shows(element.locator('.drawer'), /are a projection matrix/);
  assert.equal(await element.getByLabel('Near plane').count(), 0);
});

test('the camera drawer says who asked for each texture, and its switches work', async ({ open }) => {
  const scene = withCamera({ depthTextureMode: ['MotionVectors'], effects: [{ name: 'edges' }] });
  const { element, button, panel, readout } = await open(inspectorTag('', scene));
  await button('Camera').click();
  const status = (flag) => element.locator(`[data-flag=${flag}] .status`);
  await shows(status('DepthNormals'), /^rendered for effect edges$/);
  await shows(status('Depth'), /^rendered for .*MotionVectors/);
  await shows(element.locator('.drawer'), /Tier WebGL 2, RG16F motion, \d\d-bit depth/);
  await shows(element.locator('.passes'), /edges/);

  await element.getByRole('switch', { name: 'edges' }).uncheck();
  await shows(status('DepthNormals'), /^not rendered$/);
  await shows(panel('depthNormals'), /Nothing asks for DepthNormals/);
  await button('Turn it on').click();
  await shows(status('DepthNormals'), /^rendered for camera$/);
  await shows(readout('depthNormals'), /2 140$/);
  await element.getByRole('switch', { name: 'MotionVectors' }).uncheck();
  await shows(panel('motionVectors'), /Nothing asks for MotionVectors/);
});

test('near, far, field of view and path can be set; a wrong value is refused with its reason', async ({ open }) => {
  const { element, readout, info } = await open(inspectorTag('details="camera"'));
  const type = async (label, value) => {
    await element.getByLabel(label).fill(value);
    await element.getByLabel(label).press('Enter');
  };
  await type('Near plane', '1');
  await type('Far plane', '21');
  await shows(readout('depth'), /stored 0\.94(5|499)/); // 21 × 9 / (10 × 20)
  await type('Near plane', '50');
  await shows(element.getByRole('alert'), /near.*far/i);
  await element.getByLabel('Near plane').blur();
  assert.equal(await element.getByLabel('Near plane').inputValue(), '1');
  await type('Field of view', '90');
  await shows(readout('motionVectors'), /^\+4\.50 /); // 45 pixels across 10 units
  assert.equal(await element.getByRole('alert').count(), 0);
  await element.getByLabel('Path').selectOption('Deferred');
  await eventually(async () => assert.equal((await info()).renderingPath, 'Deferred'));
});

test('the reader can change the tier, and keeps the changes made so far', async ({ open }) => {
  const { page, element, readout, info, button, stage } = await open(inspectorTag('details="camera"', STILL));
  await element.getByLabel('Path').selectOption('Deferred');
  await button('Move the camera').click();
  await stage().press('+');
  await shows(readout('depth'), /^9\.330 units/); // 10 / 2^0.1
  await element.getByLabel('WebGL').selectOption('1');
  await shows(element.locator('.drawer'), /Path run Forward.* Tier WebGL 1, RGBA16F motion/);
  await shows(element.locator('.notice'), /no deferred path on WebGL1/);
  await shows(readout('depth'), /^9\.330 units/);
  await element.getByLabel('WebGL').selectOption('2');
  await shows(element.locator('.drawer'), /Path run Deferred.* Tier WebGL 2/);
  await button('Back to the scene’s camera').click();
  await shows(readout('depth'), /^10\.00 units/);
  assert.equal((await info()).renderingPath, 'Forward');
  await element.evaluate((node) => node.remove());
  await eventually(async () => assert.equal(await page.evaluate(() => glSpy.liveObjects()), 0));
});

test('any camera can be looked through, a disabled one too', async ({ open }) => {
  const side = { name: 'Side', enabled: false, position: [0, 0, 4.5], resolutionScale: 0.5 };
  const scene = { ...SCENE, cameras: [...SCENE.cameras, side] };
  const { element, readout, facts } = await open(inspectorTag('details="camera"', scene));
  await element.getByLabel('Look through').selectOption('Side');
  await shows(readout('depth'), /^5\.500 units/);
  await shows(facts, /^pixel 40, 22 wall/);
  await element.getByLabel('Look through').selectOption('Main');
  await shows(readout('depth'), /^10\.00 units/);
  assert.equal(await element.evaluate((node) => node.renderer.describe().cameras[1].enabled), false);
  await element.evaluate((node) => node.setAttribute('camera', 'Side'));
  await shows(readout('depth'), /^5\.500 units/);
});

test('"Why is it missing?" gives reason and fix, for all objects and along the probe’s ray', async ({ open }) => {
  const name = '<img src=x onerror=alert(1)>';
  const unlit = { name, mesh: 'Cube', position: [0, -3, 8], material: { shader: 'Unlit/Color' } };
  const { element, button, hover } = await open(inspectorTag('', { ...SCENE, objects: [...SCENE.objects, unlit] }));
  await button('Why is it missing? 2').click();
  const rows = element.locator('.all li');
  await shows(element.locator('.all'), /Left out of a texture: 2 of 4/);
  await shows(rows.nth(0), /^pane .*not in Depth .*not in DepthNormals .*3000.* Fix .+/);
  await shows(rows.nth(1), /^<img src=x onerror=alert\(1\)> ✕ not in Depth ✓ in DepthNormals .*ShadowCaster.* Fix .+/);
  assert.equal(await element.locator('img').count(), 0);

  assert.equal(await element.locator('.ray li').count(), 0);
  await hover(PANE);
  await shows(element.locator('.ray li'), /^pane at 4\.00 units .* Fix /);
  await element.getByLabel('Find an object').fill('POS');
  await eventually(async () => assert.deepEqual(await rows.locator('.name b').allInnerTexts(), ['post']));
});

test('an empty picture says so and leads to the reason, which follows the time', async ({ open }) => {
  const { element, button, panel } = await open(inspectorTag('time="1"', { ...SCENE, objects: [SCENE.objects[0]] }));
  await shows(panel('motionVectors').locator('.note'), /^Nothing moves$/);
  await shows(panel('depthNormals').locator('.note'), /^All empty/);
  await button('Why is Depth empty?').click();
  await shows(element.locator('.all li'), /^wall .*outside the camera's view/);
  await element.getByLabel('Time').fill('0');
  await shows(element.locator('.all'), /Left out of a texture: none of 1/);
  assert.equal(await element.locator('.note, .count').count(), 0);
});

test('a crowd is listed in part, says so, and can be searched in full', async ({ open }) => {
  const objects = Array.from({ length: 2500 }, (_, i) => ({ name: `box ${i}`, mesh: 'Quad', active: i === 0 }));
  objects[0].position = [0, 0, 5];
  objects[1500] = { name: 'odd', mesh: 'Quad', position: [0, 0, 2000] };
  const { element } = await open(inspectorTag('details="missing"', { ...SCENE, objects }));
  await shows(element.locator('.all .hint'), /1999 of the first 2000 of 2500\. 50 are listed/);
  await shows(element.locator('.all li').first(), /^odd .*beyond the far clip plane/);
  await element.getByLabel('Find an object').fill('box 2499');
  await shows(element.locator('.all ul'), /^box 2499 .*active/);
});

test('saved files hold the stored bits: DepthNormals where alpha is 0, and negative motion', async ({
  open,
  server,
}) => {
  // v = e / f = 2.001 / 255 packs as B, A = 2, 0.
  const farClipPlane = (10 * 255) / 2.001;
  const scene = withCamera({ farClipPlane }, { ...SCENE, objects: [{ ...SCENE.objects[0], velocity: [-60, 0, 0] }] });
  const { page, button } = await open(inspectorTag('', scene));
  const requests = server.requests.length;
  await button('Save a texture').click();
  const save = async (label) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(label).click()]);
    return [download.suggestedFilename(), await readFile(await download.path())];
  };
  const index = ([x, y]) => y * 160 + x;

  const [pngName, png] = await save('Save DepthNormals as png');
  assert.equal(pngName, 'depthNormals.png');
  assert.ok(server.requests.length > requests, 'the encoders come only now');
  const { data } = decode(png);
  assertNear([...data.subarray(4 * index(WALL), 4 * index(WALL) + 2)], [127.5, 127.5], 0.5);
  assert.deepEqual([...data.subarray(4 * index(WALL) + 2, 4 * index(WALL) + 4)], [2, 0]);

  const [, npy] = await save('Save MotionVectors as npy');
  const motionAt = (pixel) => npy.readFloatLE(10 + npy.readUInt16LE(8) + 8 * index(pixel));
  assertNear(motionAt(WALL), -0.04871393, 2 ** -15);
  assert.equal(motionAt(SKY), 0);

  const [, eye] = await save('Save Eye depth as npy');
  assertNear(eye.readFloatLE(10 + eye.readUInt16LE(8) + 4 * index(WALL)), 10, 1e-3);
});
