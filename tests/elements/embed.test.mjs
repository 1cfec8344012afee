// The inspector as a part of someone else's page. Pages run under the strict content security policy unless they say not.
import assert from 'node:assert/strict';
import axe from 'axe-core';
import { DIST, startServer } from '../support/index.mjs';
import {
  assertNear,
  eventually,
  frames,
  inspectorTag,
  inspectorTests,
  SCENE,
  SKY,
  shows,
  WALL,
  withCamera,
} from './inspector-support.mjs';

const test = inspectorTests();

/** Counts the page's WebGL clears and draws in `window.draws`. */
function countDraws() {
  window.draws = 0;
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['clear', 'drawArrays', 'drawElements', 'drawElementsInstanced']) {
    const original = gl[name];
    gl[name] = function (...args) {
      window.draws++;
      return original.apply(this, args);
    };
  }
}

async function assertIdle(page) {
  await eventually(async () => {
    const before = await page.evaluate(() => window.draws);
    await frames(page, 20);
    assert.equal(await page.evaluate(() => window.draws), before);
  });
}

test('one script tag works from another origin and a sub-path, and loading it twice is harmless', async ({ open }) => {
  const cdn = await startServer({
    mounts: { '/npm/camtex@1/dist/': DIST },
    headers: { 'access-control-allow-origin': '*' },
  });
  try {
    const script = `${cdn.origin}/npm/camtex@1/dist/elements.js`;
    const { page, readout } = await open(undefined, { script, csp: false });
    await shows(readout('depth'), /^10\.00 units/);
    assert.ok(cdn.requests.includes('/npm/camtex@1/dist/camtex.wasm'));
    await page.evaluate(() => import('/dist/elements.js').then(() => {}));
  } finally {
    await cdn.close();
  }
});

test('forty elements load when scrolled near, and share one context', async ({ open, server }) => {
  const tags = Array.from({ length: 40 }, (_, i) => {
    const wall = { ...SCENE.objects[0], position: [0, 0, 10 + i] };
    server.route(`/forty/${i}.json`, JSON.stringify({ ...SCENE, objects: [wall] }));
    return inspectorTag(`src="forty/${i}.json" views="color depth"`, null);
  });
  const { page } = await open(tags.join(''));
  const fetched = () => server.requests.filter((path) => path.startsWith('/forty/')).length;
  await frames(page);
  assert.ok(fetched() < 8, `${fetched()} were fetched at once`);
  const heightOfLast = () =>
    page
      .locator('camtex-inspector')
      .last()
      .evaluate((node) => node.offsetHeight);
  const reserved = await heightOfLast();
  for (const [i, element] of (await page.locator('camtex-inspector').all()).entries()) {
    await element.evaluate((node) => node.scrollIntoView() || node.ready);
    await shows(element.locator('[data-view=depth] .readout'), new RegExp(`^${10 + i}\\.00 units`));
  }
  assert.equal(fetched(), 40);
  assert.equal(await heightOfLast(), reserved, 'loading does not move the page');
  assert.equal(await page.evaluate(() => glSpy.contexts().length), 1);
});

test('it draws only when changed and in view', async ({ open }) => {
  const { page, element, info } = await open(`${inspectorTag()}${'<p>Text</p>'.repeat(150)}`, { init: countDraws });
  assert.ok((await page.evaluate(() => window.draws)) > 0);
  await assertIdle(page);
  await element.evaluate((node) => node.play());
  await eventually(async () => assert.ok((await info()).time > 0));
  await page.evaluate(() => scrollTo(0, 3000));
  await assertIdle(page);
  await element.evaluate((node) => {
    node.pause();
    node.time = 1.234;
  });
  await assertIdle(page);
  assert.ok(Math.abs((await info()).time - 1.234) > 1e-3);
  await page.evaluate(() => scrollTo(0, 0));
  await eventually(async () => assertNear((await info()).time, 1.234, 1e-6));
});

test('an eager element is ready out of view, and when hidden', async ({ open }) => {
  const { width: _width, height: _height, ...unsized } = SCENE;
  const { page, element, info, stage } = await open(inspectorTag('loading="eager" hidden', unsized));
  assert.equal((await info()).width, 640);
  await element.evaluate((node) => node.removeAttribute('hidden'));
  await eventually(async () => assert.equal((await info()).width, Math.round((await stage().boundingBox()).width)));
  await page.setViewportSize({ width: 500, height: 900 });
  await eventually(async () => assert.equal((await info()).width, Math.round((await stage().boundingBox()).width)));
});

test('the wheel and an upright swipe scroll the page; two fingers zoom', async ({ open }) => {
  const html = `${inspectorTag()}${'<p>Text</p>'.repeat(100)}`;
  const { page, hover, place, button } = await open(html, { hasTouch: true });
  await hover(WALL);
  await page.mouse.wheel(0, 50);
  await eventually(async () => assert.equal(await page.evaluate(() => scrollY), 50));

  const device = await page.context().newCDPSession(page);
  async function touch(fingersAt) {
    for (let step = 0; step <= 8; step++) {
      const touchPoints = fingersAt(step).map(([x, y], id) => ({ x, y, id }));
      await device.send('Input.dispatchTouchEvent', { type: step ? 'touchMove' : 'touchStart', touchPoints });
      await frames(page, 2);
    }
    await frames(page, 12);
    await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }
  const [x, y] = await place(WALL, 'motionVectors');
  await touch((step) => [[x, y - 10 * step]]);
  await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > 90));
  const [, middle] = await place(WALL, 'motionVectors');
  await touch((step) => [-1, 1].map((side) => [x + side * (40 + 10 * step), middle]));
  await shows(button(/: fit$/), /^3×$/);
});

test('the page’s styles stay out', async ({ open }) => {
  const look = ({ element }) =>
    element.locator('.frame').evaluate((frame) =>
      [...frame.querySelectorAll('.title, .readout b, .facts, .time')].map((node) => {
        const { font, color, letterSpacing, textTransform, direction, textShadow } = getComputedStyle(node);
        return [font, color, letterSpacing, textTransform, direction, textShadow, node.offsetWidth];
      }),
    );
  const styles = `<style>html { font-size: 40px } button, canvas, div, b { color: red !important; padding: 30px }
    main { font: italic 30px/3 serif; color: lime; letter-spacing: 4px; text-transform: uppercase; direction: rtl;
      white-space: pre; text-shadow: 2px 2px red }</style>`;
  assert.deepEqual(await look(await open(styles + inspectorTag(), { csp: false })), await look(await open()));
});

test('given a height, it fits in it', async ({ open }) => {
  const { element, colorAt } = await open(inspectorTag('style="height: 520px"'), { csp: false });
  const overflow = await element
    .locator('.frame, .body')
    .evaluateAll((all) => all.map((n) => n.scrollHeight - n.clientHeight));
  assert.deepEqual(overflow, [0, 0]);
  assert.equal((await element.boundingBox()).height, 520);
  assertNear(await colorAt('depthNormals', WALL), [128, 128, 255], 2);
});

test('the theme follows the reader, unless the attribute sets it', async ({ open }) => {
  const { element } = await open(undefined, { colorScheme: 'dark' });
  const background = () => element.locator('.frame').evaluate((frame) => getComputedStyle(frame).backgroundColor);
  assert.equal(await background(), 'rgb(23, 26, 33)');
  await element.evaluate((node) => Object.assign(node, { theme: 'light' }).updateComplete);
  assert.equal(await background(), 'rgb(255, 255, 255)');
});

test('every control can be reached by Tab, and Tab leaves again', async ({ open }) => {
  const { page, element } = await open(`${inspectorTag('details="camera" alt="A wall"')}<a href="#end">After</a>`);
  const controls = await element.locator(':is(button, select, input):enabled, [tabindex]').count();
  assert.ok(controls > 30);
  for (let i = 0; i <= controls; i++) await page.keyboard.press('Tab');
  assert.equal(await page.evaluate(() => document.activeElement.textContent), 'After');
  assert.equal(await page.getByRole('group', { name: 'A wall' }).count(), 1);
});

for (const [colorScheme, width] of [
  ['light', 1200],
  ['dark', 800],
  ['light', 360],
  ['dark', 360],
]) {
  test(`no axe-core violation, and nothing sticks out: ${colorScheme}, ${width} px`, async ({ open }) => {
    const scene = withCamera({ orthographic: true, renderingPath: 'Deferred', depthTextureMode: ['MotionVectors'] });
    const html = [
      inspectorTag('probe="0.5 0.38"', scene),
      inspectorTag('loading="eager" controls="minimal" views="depth depthNormals motionVectors:arrows"'),
      inspectorTag('loading="eager" controls="none" views="color"'),
      inspectorTag('loading="eager" views="color"', '{ "objects": [{ "mesh": "Cub" }] }'),
    ];
    const { page, button, hover } = await open(html.join(''), { colorScheme, viewport: { width, height: 1000 } });
    await page.evaluate(() =>
      Promise.allSettled([...document.querySelectorAll('camtex-inspector')].map((n) => n.ready)),
    );
    await page.evaluate(axe.source);
    await hover(SKY);
    for (const name of [/^Camera/, /^Why is it/, 'Save a texture', 'Pointer and keys', 'Enlarge Depth']) {
      await button(name).click();
      await frames(page, 5);
      const found = await page.evaluate(async () => {
        const { violations } = await axe.run({ resultTypes: ['violations'] });
        const wide = [...document.querySelectorAll('camtex-inspector')].flatMap(({ shadowRoot }) => [
          ...shadowRoot.querySelectorAll('.frame, .head, .foot, .toolbar, .drawer'),
        ]);
        return [
          ...violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`)),
          ...[document.documentElement, ...wide]
            .filter((n) => n.scrollWidth > n.clientWidth)
            .map((n) => `wide: ${n.className}`),
        ];
      });
      assert.deepEqual(found, [], String(name));
    }
  });
}
