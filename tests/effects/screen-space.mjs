// What the tests of ambientOcclusion, bokeh and reflections share.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { lowerLimits, MINIMUMS } from '../browser/min-limits.mjs';
import { callInPage, createRemoteRenderer } from '../support/index.mjs';
import { openSessionIn } from '../support/session.mjs';
import { assertNear, colorOf, PAINT, stage, VIEWS } from './probe.mjs';

/**
 * A perspective and an orthographic view. Reversed Z means compiling every step again, so one tier of each WebGL
 * version has it and the other does not.
 */
export const viewsOn = (tier) =>
  VIEWS.filter((view) => view.reversedZ === ['webgl2-rgba8', 'webgl1'].includes(tier.name));

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
export const saturate = (x) => Math.min(Math.max(x, 0), 1);

export function smoothstep(from, to, x) {
  const t = saturate((x - from) / (to - from));
  return t * t * (3 - 2 * t);
}

/** A scene of `objects` with one effect, for a view of VIEWS. `keys` go to the camera, and `rest` to the scene. */
export const sceneWith = ({ lens, reversedZ }, effect, objects, keys = {}, rest = {}) =>
  stage({ ...lens, effects: [effect], ...keys }, objects, { reversedZ, shaders: PAINT, ...rest });

/** The channels of a texel, counted from the bottom left and clamped, as a shader sees it. */
export function texel({ width, height, data }, x, y) {
  const [column, row] = [Math.min(Math.max(x, 0), width - 1), Math.min(Math.max(height - 1 - y, 0), height - 1)];
  const channels = data.length / (width * height);
  const start = (row * width + column) * channels;
  return [...data.subarray(start, start + channels)];
}

/** A floor and two blocks, `unit` across. Each of the three effects changes it. */
function yard({ reversedZ }, effect, unit) {
  const lengths = (...values) => values.map((value) => value * unit);
  const camera = {
    position: lengths(0, 1, -3),
    rotation: [15, 0, 0],
    nearClipPlane: unit / 2,
    farClipPlane: 20 * unit,
  };
  const objects = [
    { mesh: 'Plane', scale: unit, material: { color: [0.2, 0.4, 0.8] } },
    { mesh: 'Cube', position: lengths(0, 0.5, 0), rotation: [0, 30, 0], scale: unit },
    { mesh: 'Cube', position: lengths(0.6, 0.4, -1.8), scale: lengths(0.2, 0.8, 0.2) },
  ];
  return stage({ ...camera, effects: effect ? [effect] : [] }, objects, { reversedZ });
}

const difference = (a, b) => a.data.reduce((total, value, i) => total + Math.abs(value - b.data[i]), 0) / a.data.length;

/** Declares the tests that hold for each of these effects. `example` names its scene in the gallery. */
export function testAnywhere(test, tier, effect, example) {
  const [view] = viewsOn(tier);

  test('its default lengths suit a scene of any scale, and it gives no notice', async ({ renderer }) => {
    const { color, info } = await renderer.frame(yard(view, effect, 1), {}, ['color']);
    assert.deepEqual(info.notices, []);
    assert.ok(difference(color, await colorOf(renderer, yard(view, null, 1))) > 0.1, 'it does nothing');
    for (const unit of [2 ** -30, 2 ** 30]) {
      assertNear(
        difference(color, await colorOf(renderer, yard(view, effect, unit))),
        0,
        0.02,
        `at a scale of ${unit}`,
      );
    }
  });

  test('it leaves an even slope as it is, at odd and tiny sizes', async ({ renderer }) => {
    const floor = { mesh: 'Plane', position: [0, -2, 0], scale: 9, material: { shader: 'Paint', color: '#48c' } };
    await renderer.load(sceneWith(view, effect, [floor], { rotation: [60, 0, 0] }));
    for (const size of ['1x1', '2x1', '1x5', '3x3', '13x7']) {
      await renderer.resize(...size.split('x').map(Number));
      const { data } = await colorOf(renderer, null);
      assertNear(
        [...data],
        [...data].map((_, i) => [0x44, 0x88, 0xcc, 0xff][i % 4]),
        1,
        size,
      );
    }
  });

  test('its example in the gallery shows it', async ({ renderer }) => {
    const text = readFileSync(new URL(`../../web/site/scenes/${example}.json`, import.meta.url), 'utf8');
    const shown = await colorOf(renderer, { ...JSON.parse(text), reversedZ: view.reversedZ, width: 64, height: 36 });
    await renderer.update('Main', { effects: { [effect.name]: { enabled: false } } });
    assert.ok(difference(shown, await colorOf(renderer, null)) > 1);
  });

  if (tier.name !== 'webgl1-bare') return;
  test('it fits a device with the least that WebGL1 promises', async ({ browser, renderer }) => {
    const session = await openSessionIn(browser, { tier });
    try {
      await callInPage(session.page, lowerLimits, 1, MINIMUMS[1]);
      const limited = await createRemoteRenderer(session.page);
      // The floor is clipped in another way there, which can change the last bit of its depths.
      const scene = yard(view, effect, 1);
      assertNear(difference(await colorOf(limited, scene), await colorOf(renderer, scene)), 0, 0.03);
      assert.ok((await limited.run(() => limitsUsed)).MAX_FRAGMENT_UNIFORM_VECTORS > 4, 'the limits were watched');
      await session.guard.check();
    } finally {
      await session.close();
    }
  });
}
