// The report, opened from a file in a real browser. Its textures are made here from formulas.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { compareTextures, writeReport } from 'camtex/testing';
import { eventually, shows } from '../elements/inspector-support.mjs';
import { launchChromium, seededRandom } from '../support/index.mjs';
import { scratch } from './support.mjs';

let browser;
before(async () => {
  browser = await launchChromium({ quick: true });
});
after(() => browser?.close());

const [WIDTH, HEIGHT] = [40, 20];
const camera = { nearClipPlane: 1, farClipPlane: 101 };

function texture(Type, pixel) {
  const rows = Array.from({ length: WIDTH * HEIGHT }, (_, i) => pixel(i % WIDTH, Math.floor(i / WIDTH)));
  return { width: WIDTH, height: HEIGHT, channels: [rows[0]].flat().length, data: Type.from(rows.flat()) };
}

function entry(name, actual, expected, { options, ...rest } = {}) {
  return {
    name,
    actual,
    expected,
    camera,
    comparison: compareTextures(name, actual, expected, { camera, ...options }),
    ...rest,
  };
}

/** A ramp of 2 + x / 10 under an empty top row. In the actual one the lower right quarter is twice as far. */
const ramp = (factor) =>
  texture(Float32Array, (x, y) => (y === 0 ? Infinity : (2 + x / 10) * (x >= 20 && y >= 10 ? factor : 1)));
const mask = texture(Uint8Array, (x) => Number(x > 1)).data;
const RAMPS = entry('distance', ramp(2), ramp(1), { options: { mask } });

/** Opens a report, and checks at the test's end that it fetched nothing and raised no error. */
async function open(t, entries, options = {}) {
  const file = path.join(scratch(), 'new folder', 'report.html');
  await writeReport(file, entries);
  const page = await browser.newPage({ viewport: { width: 1300, height: 800 }, ...options });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => problems.push(message.text()));
  page.on('request', (request) => request.isNavigationRequest() || problems.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(pathToFileURL(file).href);

  const stage = (role) => page.locator(`.${role} .stage`).first();
  return {
    page,
    file,
    stage,
    values: (role) => page.locator(`.${role} dl`).first(),
    async place(role, x, y) {
      const box = await stage(role).boundingBox();
      return [box.x + ((x + 0.5) / WIDTH) * box.width, box.y + ((y + 0.5) / HEIGHT) * box.height];
    },
    /** The colour at fractions of a stage. */
    colorAt: (role, u, v) =>
      stage(role)
        .locator('canvas')
        .evaluate(
          (canvas, [x, y]) =>
            canvas
              .getContext('2d')
              .getImageData(x * canvas.width, y * canvas.height, 1, 1)
              .data.slice(0, 3)
              .join(),
          [u, v],
        ),
  };
}

test('the two textures share one scale, and the error has its own', async (t) => {
  const { page, colorAt, values } = await open(t, [RAMPS]);
  await shows(values('error'), /fails$/);
  const at = (role, x, y) => colorAt(role, (x + 0.5) / WIDTH, (y + 0.5) / HEIGHT);
  await shows(page.locator('.expected .legend'), /^2 distance, world units 12$/);
  await shows(page.locator('.actual .legend'), /^2 distance, world units 12$/);
  await eventually(async () => assert.notEqual(await at('actual', 30, 15), await at('expected', 30, 15)));
  assert.equal(await at('actual', 30, 5), await at('expected', 30, 5));

  await shows(page.locator('.error .legend'), /^0 distance error, world units 6 .*masked/);
  assert.equal(await at('error', 10, 5), '17,19,24');
  assert.equal(await at('error', 0, 5), '28,48,92');
  const brightness = async (x) => (await at('error', x, 15)).split(',').reduce((sum, level) => sum + Number(level), 0);
  assert.ok((await brightness(38)) > (await brightness(22)) && (await brightness(22)) > 300);

  await page.getByLabel('Scale fits').selectOption('expected');
  await shows(page.locator('.actual .legend'), /^2 distance, world units 5\.9$/);
});

test('the pointer, the keys and touch read exact values, and zoom shows single pixels', async (t) => {
  const { page, place, stage, values, colorAt } = await open(t, [RAMPS], { hasTouch: true });
  const { x, y } = RAMPS.comparison.worst;
  await shows(page.locator('.pixel'), new RegExp(`^Pixel ${x}, ${y}$`));

  await page.mouse.move(...(await place('error', 23, 12)));
  await shows(values('expected'), /^distance 4\.3 stored 4\.3$/);
  await shows(values('actual'), /^distance 8\.6 stored 8\.6$/);
  await shows(values('error'), /^distance off by 4\.3 world units verdict fails$/);

  await page.touchscreen.tap(...(await place('actual', 1, 0)));
  await shows(values('expected'), /^distance empty stored Infinity$/);
  await shows(values('error'), /verdict masked$/);

  await stage('expected').focus();
  for (const key of ['Shift+ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  await shows(page.locator('[aria-live]'), /^Pixel 12, 2\. Expected: distance 3\.2, stored 3\.2\. .*verdict passes/);

  const before = await colorAt('expected', 0.99, 0.5);
  for (const _ of [1, 2, 3]) await page.keyboard.press('+');
  assert.ok((await page.locator('.actual .probe').boundingBox()).width > 70);
  assert.notEqual(await colorAt('expected', 0.99, 0.5), before);
  await page.getByRole('button', { name: 'Fit' }).click();
  assert.equal(await colorAt('expected', 0.99, 0.5), before);
});

test('the wheel with Ctrl and a pinch zoom, and a drag pans', async (t) => {
  const { page, place, values } = await open(t, [RAMPS], { hasTouch: true });
  await shows(values('error'), /fails$/);
  const probe = () => page.locator('.actual .probe').boundingBox();
  const [x, y] = await place('actual', 20, 10);
  await page.mouse.move(x, y);
  const { width: texel } = await probe();
  const zoomIs = (zoom) => eventually(async () => assert.equal(Math.round((await probe()).width / texel), zoom));

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -150);
  await page.keyboard.up('Control');
  await zoomIs(2);

  const before = await probe();
  await page.mouse.down();
  await page.mouse.move(x + 50, y);
  await page.mouse.up();
  await shows(page.locator('.pixel'), /^Pixel 20, 10$/);
  assert.equal(Math.round((await probe()).x - before.x), 50);

  const touch = await page.context().newCDPSession(page);
  const fingers = (apart) => [-apart, apart].map((dx, id) => ({ x: x + dx, y, id }));
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(40) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(80) });
  await zoomIs(4);
});

test('every kind of texture is shown in its own units, from any array', async (t) => {
  const flat = (Type, value) => texture(Type, () => value);
  const cases = [
    ['depth', Float32Array, 0.505, 0.909, /^eye depth 2 stored 0\.505$/, /off by 8 world units/],
    [
      'motionVectors',
      Float64Array,
      [0.1 + 1e-12, 0],
      [0.1, 0.2],
      /^motion 4, 0 px stored 0\.100000000001\d*, 0$/,
      /off by 4 pixels/,
    ],
    [
      'worldPosition',
      Float32Array,
      [NaN, NaN, NaN],
      [1, 2, 3],
      /^position empty stored NaN, NaN, NaN$/,
      /empty in only one/,
    ],
    ['worldNormals', Array, [0, 1, 0], [1, 0, 0], /^normal 0, 1, 0 /, /off by 90 degrees/],
    ['partId', Uint32Array, 4000000001, 7, /^part id 4000000001 stored 4000000001$/, /differs/],
    ['occlusion', Uint8Array, 1, 2, /^occlusion was hidden stored 1$/, /differs/],
    ['color', Uint8Array, [1, 2, 3, 0], [1, 2, 13, 0], /stored 1, 2, 3, 0$/, /off by 10 levels/],
    ['depthNormals', Uint8Array, [128, 128, 51, 0], [128, 128, 102, 0], /packed depth 20\.2 /, /depth off by 20\.2 /],
  ];
  const { page } = await open(
    t,
    cases.map(([name, Type, actual, expected]) => entry(name, flat(Type, actual), flat(Type, expected))),
  );
  for (const [index, [, , , , value, error]] of cases.entries()) {
    const card = page.locator('article').nth(index);
    if (index >= 4) await card.locator('summary').click();
    await shows(card.locator('.actual dl'), value);
    await shows(card.locator('.error dl'), error);
  }
});

test('titles, messages and causes stay text', async (t) => {
  const text = `</script><!--<script>console.log('ran')</script><img src=x> $& \u2028 "'`;
  const entries = [
    { title: text, pass: true, message: 'second' },
    {
      ...RAMPS,
      title: text,
      comparison: { ...RAMPS.comparison, message: text },
      causes: [{ id: text, message: text }],
    },
  ];
  const { page } = await open(t, entries);
  await shows(page.locator('h1'), /^1 of 2 comparisons fails$/);
  for (const part of ['.title', '.message', '.causes code', '.causes span'])
    assert.equal(await page.locator(part).first().textContent(), text, part);
  assert.equal(await page.locator('img').count(), 0);
});

for (const [colorScheme, width] of [
  ['light', 1300],
  ['dark', 340],
]) {
  test(`no axe-core violation, and nothing sticks out: ${colorScheme}, ${width} px`, async (t) => {
    const causes = [{ id: 'scaled', message: 'Divide by 2.' }];
    const entries = [{ ...RAMPS, title: 'x'.repeat(200), causes }, entry('distance', ramp(1), ramp(1))];
    const { page, values } = await open(t, entries, { colorScheme, viewport: { width, height: 800 } });
    await shows(values('error'), /fails$/);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  });
}

test('a long run keeps to the limits, says what is left out, and still shows a late failure', async (t) => {
  // Noise does not compress, so each pair takes 2.8 MB of the 8 that passes have.
  const random = seededRandom(3);
  const data = new Uint8Array(4 * 512 * 512).map(() => random.range(0, 256));
  const noise = { width: 512, height: 512, channels: 4, data };
  const image = { ...noise, data: new Uint8Array(data.length) };
  const passing = {
    name: 'color',
    actual: noise,
    expected: noise,
    comparison: { pass: true, message: 'color: the same.', image },
  };
  const { page, file, values } = await open(t, [...Array(1200).fill(passing), RAMPS]);
  assert.ok(fs.statSync(file).size < 8.5e6);
  await shows(
    page.locator('header'),
    /1 of 1201 .* Only the first 1000 of the 1200 that pass are listed\. Pictures are left out for 998 /,
  );
  await shows(values('error'), /fails$/);
});

test('smooth values are compressed', async () => {
  const data = new Float32Array(640 * 360).map((_, i) => 300 / (Math.floor(i / 640) + 10));
  const floor = { width: 640, height: 360, channels: 1, data };
  const file = path.join(scratch(), 'report.html');
  await writeReport(file, [entry('distance', floor, floor)]);
  assert.ok(fs.statSync(file).size < data.byteLength / 5);
});
