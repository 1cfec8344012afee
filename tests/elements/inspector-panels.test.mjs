// The panels, their legends and the probe.
import assert from 'node:assert/strict';
import { ALL_TIERS } from '../support/index.mjs';
import {
  assertNear,
  eventually,
  frames,
  inspectorTag,
  inspectorTests,
  PANE,
  POST,
  SCENE,
  SKY,
  shows,
  WALL,
  withCamera,
} from './inspector-support.mjs';

const test = inspectorTests();
const luma = ([red, green, blue]) => 0.3 * red + 0.59 * green + 0.11 * blue;
const EMPTY = [17, 19, 24];

for (const tier of ALL_TIERS) {
  test(`at first sight four panels stand side by side with the worked values [${tier.name}]`, async ({ open }) => {
    const { element, readout, facts, colorAt } = await open(undefined, {
      tier,
      viewport: { width: 1200, height: 800 },
    });
    const tops = await element.locator('.stage').evaluateAll((all) => all.map((s) => s.getBoundingClientRect().top));
    assert.deepEqual(tops, Array(4).fill(tops[0]));
    // No retry: `ready` promises that the frame is on screen.
    assert.deepEqual(await colorAt('color', SKY), [0, 0, 255]);
    assertNear(await colorAt('depthNormals', WALL), [128, 128, 255], 2);
    await shows(readout('depth'), /^10\.00 units stored 0\.97029\d+$/);
    await shows(readout('depthNormals'), /^[+−]0\.0[01] [+−]0\.0[01] \+1\.00 .*stored 12[78] 12[78] 2 140$/);
    await shows(readout('motionVectors'), /^\+7\.79 \+0\.00 px stored 0\.0487 /);
    // Half a pixel right of and below the centre: 10 × tan 30° / 90 = 0.064.
    await shows(facts, /^pixel 80, 45 wall world \+0\.06 −0\.06 \+10\.00$/);
  });
}

for (const [title, scene, near, far] of [
  ['perspective', SCENE, 0.94028208, 0.97029109],
  ['reversed Z', { ...SCENE, reversedZ: true }, 0.05971792, 0.02970891],
  ['orthographic', withCamera({ orthographic: true, orthographicSize: 2.887 }), 0.00470141, 0.00970291],
]) {
  test(`raw depth has contrast at once, with its range shown: ${title}`, async ({ open }) => {
    const { colorAt, range, readout } = await open(inspectorTag('views="depth:raw"', scene));
    assert.ok(luma(await colorAt('depth', POST)) - luma(await colorAt('depth', WALL)) > 150);
    assert.deepEqual(await colorAt('depth', SKY), EMPTY);
    assertNear(await range('depth'), [Math.min(near, far), Math.max(near, far)], Math.abs(far - near) / 10);
    await shows(readout('depth'), /^10\.00 units/);
  });
}

test('depth comes in three units, and its range can be set and given back', async ({ open }) => {
  const { panel, range, colorAt, readout, button } = await open();
  assertNear(await range('depth'), [5, 10], 0.5);
  const automatic = await colorAt('depth', WALL);
  const end = panel('depth').getByLabel('Depth range end');
  await end.fill('100');
  await end.press('Enter');
  await eventually(async () => assert.ok(luma(await colorAt('depth', WALL)) > luma(automatic) + 120));
  await end.fill('2');
  await end.press('Enter');
  assert.match(await end.evaluate((input) => input.validationMessage), /Give a number above/);
  await end.blur();
  assert.equal((await range('depth'))[1], 100);
  await button('Automatic Depth range').click();
  await eventually(async () => assert.deepEqual(await colorAt('depth', WALL), automatic));
  await panel('depth').getByLabel('Depth view').selectOption('linear');
  await shows(readout('depth'), /^0\.01000 of far/);
  assertNear(await range('depth'), [0.005, 0.01], 0.0005);
});

test('DepthNormals shows as packed, by channel and as decoded depth', async ({ open }) => {
  const { panel, colorAt, readout, range } = await open();
  const show = (mode) => panel('depthNormals').getByLabel('DepthNormals view').selectOption(mode);
  for (const [mode, wall, sky] of [
    ['packed', [128, 128, 2], [128, 128, 255]],
    ['r', [128, 128, 128], [128, 128, 128]],
    ['b', [2, 2, 2], [255, 255, 255]],
    ['a', [140, 140, 140], [255, 255, 255]],
  ]) {
    await show(mode);
    await eventually(async () => assertNear(await colorAt('depthNormals', WALL), wall, 1));
    assertNear(await colorAt('depthNormals', SKY), sky, 1);
  }
  await show('depth');
  await shows(readout('depthNormals'), /^9\.996 units/); // (2 / 255 + 140 / 255²) × 1000
  assertNear(await range('depthNormals'), [5, 10], 0.5);
});

test('motion shows as a wheel, as its size, and as arrows that point the way it goes', async ({ open }) => {
  const { panel, stage, colorAt, readout, range, element } = await open(inspectorTag('views="motionVectors"'));
  const show = (mode) => panel('motionVectors').getByLabel('MotionVectors view').selectOption(mode);
  const [red, green, blue] = await colorAt('motionVectors', WALL);
  assert.ok(red > green + 80 && red > blue + 80, 'rightward is red');
  assert.deepEqual(await colorAt('motionVectors', POST), EMPTY);
  assertNear(await range('motionVectors'), 7.79, 0.8);
  await show('size');
  await shows(readout('motionVectors'), /^7\.79 px/);

  await show('arrows');
  /** Where the ink of the arrow nearest the middle lies, from its centre: toward its head. */
  const lean = () =>
    stage('motionVectors')
      .locator('canvas')
      .evaluate((canvas) => {
        const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        const key = (x, y) => y * width + x;
        const inked = (at) => data[4 * at + 3] > 130;
        let start = key(width >> 1, canvas.height >> 1);
        while (start < data.length / 4 && !inked(start)) start++;
        const arrow = new Set([start]);
        for (const at of arrow) {
          for (const next of [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => at + key(dx, dy)))) {
            if (inked(next)) arrow.add(next);
          }
        }
        return [(at) => at % width, (at) => Math.floor(at / width)].map((axis) => {
          const places = [...arrow].map(axis);
          const mean = places.reduce((sum, place) => sum + place) / places.length;
          return mean - (Math.min(...places) + Math.max(...places)) / 2;
        });
      });
  for (const [velocity, axis, sign] of [
    [[60, 0, 0], 0, 1],
    [[0, 60, 0], 1, -1],
  ]) {
    await element.evaluate((node, velocity) => {
      node.renderer.update('wall', { velocity });
      node.refresh();
    }, velocity);
    await shows(readout('motionVectors'), axis ? /^\+0\.00 \+7\.79/ : /^\+7\.79 \+0\.00/);
    await eventually(async () => assert.ok(sign * (await lean())[axis] > 0.7));
  }
});

test('one probe runs across the panels, and a click pins it', async ({ open }) => {
  const { page, element, hover, click, facts, readout } = await open();
  await element.evaluate((node) => node.addEventListener('pick', ({ detail }) => Object.assign(window, { detail })));
  await hover(POST, 'color');
  await shows(facts, /^pixel 33, 45 post/);
  await shows(readout('depth'), /^5\.000 units/);
  await shows(readout('motionVectors'), /^still stored 0 0$/);
  await hover(SKY, 'motionVectors');
  await shows(facts, /^pixel 150, 10 background$/);
  await shows(readout('color'), /^#0000ff stored 0 0 255 255$/);
  await shows(readout('depthNormals'), /^empty/);

  await click(PANE);
  await shows(facts, /^pixel 80, 22 wall .* pane is in no texture$/);
  const picked = () => page.evaluate(() => [detail.x, detail.y, detail.object, detail.pinned]);
  await eventually(async () => assert.deepEqual(await picked(), [80, 22, 'wall', true]));
  await hover(POST);
  await frames(page);
  await shows(facts, /^pixel 80, 22/);
  await click(PANE);
  await hover(POST);
  await eventually(async () => assert.deepEqual(await picked(), [33, 45, 'post', false]));
});

test('the keys move the probe and have it read out; a touch pins it', async ({ open }) => {
  const { page, element, stage, facts, place, button } = await open(undefined, { hasTouch: true });
  await stage().focus();
  for (const key of ['ArrowRight', 'Shift+ArrowUp', 'ArrowUp']) await page.keyboard.press(key);
  await shows(facts, /^pixel 81, 34 /);
  await shows(element.locator('[aria-live]'), /^Pixel 81, 34\. wall\. .*Depth 10\.00 units/);
  await page.keyboard.press('Escape');
  await eventually(async () => assert.equal(await button('Pin the probe').getAttribute('aria-pressed'), 'false'));
  await page.touchscreen.tap(...(await place(POST)));
  await shows(facts, /^pixel 33, 45 post/);
  assert.equal(await button('Pin the probe').getAttribute('aria-pressed'), 'true');
});

for (const ratio of [1, 1.25, 1.5, 3]) {
  test(`at pixel ratio ${ratio} sizes are whole and the probe is under the pointer`, async ({ open }) => {
    const { width: _width, height: _height, ...unsized } = SCENE;
    const options = { deviceScaleFactor: ratio, viewport: { width: 413, height: 800 } };
    const { page, stage, info, facts } = await open(inspectorTag('', unsized), options);
    const box = await stage().boundingBox();
    const { width, height } = await info();
    assert.deepEqual([width, height], [Math.round(box.width * ratio), Math.round(box.height * ratio)]);
    assert.deepEqual(
      await stage()
        .locator('canvas')
        .evaluate((c) => [c.width, c.height]),
      [width, height],
    );
    for (const [x, y] of [
      [0, 0],
      [57, 31],
      [width - 1, height - 1],
    ]) {
      // The corners are rounded, so stay a little inside the side.
      const row = Math.min(height - 6 * Math.ceil(ratio), Math.max(6 * Math.ceil(ratio), y));
      await page.mouse.move(box.x + ((x + 0.5) / width) * box.width, box.y + ((row + 0.5) / height) * box.height);
      await shows(facts, new RegExp(`^pixel ${x}, ${row}\\b`));
    }
  });
}

test('zoom holds the point under the pointer and goes down to single texels; a drag pans', async ({ open }) => {
  const { page, hover, place, facts, stage, button, colorAt } = await open();
  const [x, y] = await place(POST);
  await hover(POST);
  await page.keyboard.down('Control');
  for (let i = 0; i < 12; i++) await page.mouse.wheel(0, -120);
  await page.keyboard.up('Control');
  await eventually(async () => assertNear((await stage('color').locator('.probe').boundingBox()).width, 96, 0.1));
  assert.deepEqual(await colorAt('depth', [2, 2]), await colorAt('depth', [157, 87]), 'the post fills the panel');
  await page.mouse.move(x + 96, y);
  await shows(facts, /^pixel 34, 45/);
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(x + 96, y);
  await shows(facts, /^pixel 35, 45/);
  await button(/: fit$/).click();
  await hover(SKY);
  await shows(facts, /^pixel 150, 10/);
});

test('one panel can be enlarged while the others keep their values', async ({ open }) => {
  const { button, stage, readout, hover, colorAt } = await open();
  const before = await stage().boundingBox();
  await button('Enlarge Depth').click();
  await eventually(async () => assert.ok((await stage().boundingBox()).width > 2 * before.width));
  assert.equal(await stage('color').isVisible(), false);
  await hover(SKY);
  await shows(readout('color'), /^#0000ff/);
  await button('Depth: show all panels').click();
  await eventually(async () => assert.deepEqual(await colorAt('color', SKY), [0, 0, 255]));
});

test('views, controls and probe make a small embed', async ({ open }) => {
  const attributes = 'views="objectId, DEPTH:raw" controls="minimal" probe="0.21 0.505"';
  const { element, facts, readout } = await open(inspectorTag(attributes));
  const names = await element.locator('.panel').evaluateAll((all) => all.map((panel) => panel.dataset.view));
  assert.deepEqual(names, ['objectId', 'depth']);
  await shows(facts, /^pixel 33, 45 post/);
  await shows(readout('objectId'), /^post stored 2$/);
  assert.equal(await element.locator('select, .drawers, input.end').count(), 0);
  await element.evaluate((node) => node.setAttribute('controls', 'none'));
  await eventually(async () => assert.equal(await element.locator('button, input, [tabindex]').count(), 0));
});
