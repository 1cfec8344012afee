// Effects that run between the opaque objects and the transparent ones.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, everyPixel, pixel, quad, stage } from './probe.mjs';
import { add, draw, kit, multiply } from './step-kit.mjs';

const PATHS = {
  forward: {},
  deferred: { renderingPath: 'Deferred' },
  'anti-aliased': { antiAliasing: 4 },
};

const glass = (color) => ({ shader: 'Unlit/Transparent', color });
const early = (effect) => ({ ...effect, beforeTransparent: true });
const invert = kit('invert', [{ pass: 'add', params: { times: [-1, -1, -1, 1], value: [1, 1, 1, 0] } }]);

/** With this light, Standard shows its own colour on both paths. */
const FLAT_LIGHT = { color: 0, ambient: 1 };
const SIZE = { width: 32, height: 16 };

/** A red wall, glass over its lower half, and a green post in front of both on the left. */
const OBJECTS = [
  quad([0, 0, 10], 40, { material: { color: [1, 0, 0] } }),
  quad([0, -5, 5], [40, 10, 1], { material: glass([0, 0, 1, 0.4]) }),
  quad([-2, 0, 2], [2, 10, 1], { material: { color: [0, 1, 0] } }),
];
const PLACES = { wall: [24, 4], glass: [24, 12], post: [2, 12] };

const colorsAt = (image) =>
  Object.values(PLACES).flatMap((place) =>
    pixel(image, ...place)
      .slice(0, 3)
      .map((byte) => byte / 255),
  );
const sceneOf = (cameraKeys, objects = OBJECTS, rest = {}) =>
  stage(cameraKeys, objects, { ...SIZE, light: FLAT_LIGHT, ...rest });

describeTiers('beforeTransparent', (test) => {
  for (const [path, keys] of Object.entries(PATHS)) {
    test(`transparent objects are blended over the result, and still depth-tested: ${path}`, async ({ renderer }) => {
      for (const reversedZ of [false, true]) {
        await renderer.load(sceneOf({ ...keys, effects: [early(invert)] }, OBJECTS, { reversedZ }));
        assertNear(colorsAt(await colorOf(renderer, null)), [0, 1, 1, 0, 0.6, 1, 1, 0, 1], 0.005, 'early');
        const alone = await renderer.read('color', { effect: 'invert' });
        assertNear(colorsAt(alone), [0, 1, 1, 0, 1, 1, 1, 0, 1], 0.005, 'its own result');

        await renderer.update('Main', { effects: { invert: { beforeTransparent: false } } });
        assertNear(colorsAt(await colorOf(renderer, null)), [0, 1, 1, 0.4, 1, 0.6, 1, 0, 1], 0.005, 'late');
      }
    });

    test(`an effect that copies its source changes no edge: ${path}`, async ({ renderer }) => {
      // The two do not overlap, since a resolved edge cannot give the glass its samples back.
      const objects = [
        quad([-2.5, 0, 5], 3, { rotation: [0, 0, 25], material: { color: [1, 0.6, 0] } }),
        quad([2.5, 0, 5], 3, { rotation: [0, 0, 25], material: glass([0, 1, 1, 0.8]) }),
      ];
      const expected = await colorOf(renderer, sceneOf(keys, objects));
      const found = await colorOf(
        renderer,
        sceneOf({ ...keys, effects: [early(kit('copy', [multiply(1)]))] }, objects),
      );
      for (const place of everyPixel(found)) assertNear(pixel(found, ...place), pixel(expected, ...place), 1, place);
      assert.equal(new Set(expected.data).size > 8, 'antiAliasing' in keys, 'has smooth edges');
    });

    test(`queue 2500 comes before the effect, and 2501 after it: ${path}`, async ({ renderer }) => {
      for (const shader of ['Standard', 'Unlit/Color', 'Unlit/Transparent']) {
        const objects = [2500, 2501].map((renderQueue, i) =>
          quad([6 * i - 3, 0, 5], 6, { material: { shader, color: [1, 0, 0], renderQueue } }),
        );
        const image = await colorOf(renderer, sceneOf({ ...keys, effects: [early(invert)] }, objects));
        assertNear([...pixel(image, 8, 8), ...pixel(image, 24, 8)], [0, 255, 255, 255, 255, 0, 0, 255], 1, shader);
      }
    });
  }

  test('they run first, in the order of the list, even with nothing transparent', async ({ renderer }) => {
    const effects = [
      kit('late scale', [multiply(0.5)]),
      early(kit('early add', [add([0.2, 0, 0, 0])])),
      kit('late add', [add([0, 0.2, 0, 0])]),
      early(kit('early scale', [multiply(4)])),
    ];
    const { passes } = await draw(renderer, sceneOf({ effects }, []));
    assert.deepEqual(pixel(await renderer.read('color'), 0, 0).slice(0, 3), [102, 51, 0]);
    assert.deepEqual(
      passes.filter((name) => name.startsWith('Effect')),
      ['early add', 'early scale', 'late scale', 'late add'].map((name) => `Effect ${name}: add`),
    );
  });
});
