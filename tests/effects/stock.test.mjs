// Each stock effect, by properties that fail if it is wrong, in every kind of view.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, everyPixel, PAINT, paint, pixel, quad, stage, VIEWS, viewXY } from './probe.mjs';

const [BLACK, WHITE] = [paint([0, 0, 0]), paint([1, 1, 1])];
const red = (image, x, y) => pixel(image, x, y)[0];
const row = (image, y) => Array.from({ length: image.width }, (_, x) => red(image, x, y));
const column = (image, x) => Array.from({ length: image.height }, (_, y) => red(image, x, y));
const countGrey = (values) => values.filter((value) => value > 2 && value < 253).length;
/** The side of a pixel at eye depth 5, in an image 48 high. */
const PIXEL = (10 * Math.tan(Math.PI / 6)) / 48;

describeTiers('stock effects', (test) => {
  for (const view of VIEWS) {
    const { title, lens, reversedZ, orthographic } = view;
    const render = (renderer, name, params, objects, { keys, times } = {}) =>
      colorOf(
        renderer,
        stage({ ...lens, effects: [{ name, params }], ...keys }, objects, { reversedZ, shaders: PAINT }),
        times,
      );

    test(`fog follows the distance along the ray: ${title}`, async ({ renderer }) => {
      const params = { color: [1, 1, 1], density: 0.1, start: 2, sky: 0.5 };
      const image = await render(renderer, 'fog', params, [quad([-50, 0, 10], 100, { material: BLACK })]);
      for (const [x, y] of everyPixel(image)) {
        const depth = x < 32 ? 10 : 50;
        const distance = orthographic ? depth : Math.hypot(...viewXY(view, image, x, y, depth), depth);
        assertNear(red(image, x, y), (x < 32 ? 255 : 127.5) * (1 - Math.exp(-0.1 * (distance - 2))), 1);
      }
    });

    test(`low fog is the integral of its density: ${title}`, async ({ renderer }) => {
      const params = { color: [1, 1, 1], density: 0.1, start: 1, falloff: 0.7, baseHeight: 2 };
      const wall = quad([0, 0, 10], 100, { material: BLACK });
      const image = await render(renderer, 'fog', params, [wall], { keys: { position: [0, 3, 0] } });
      for (let y = 0; y < 48; y++) {
        const [from, to] = [0, 10].map((depth) => viewXY(view, image, 10, y, depth));
        const length = Math.hypot(to[0] - from[0], to[1] - from[1], 10);
        let sum = 0;
        for (let step = 0.5; step < 500; step++) {
          const height = 3 + from[1] + ((to[1] - from[1]) * (1 + (step / 500) * (length - 1))) / length;
          sum += (0.1 * Math.exp(-0.7 * (height - 2)) * (length - 1)) / 500;
        }
        assertNear(red(image, 10, y), 255 * (1 - Math.exp(-sum)), 1, `row ${y}`);
      }
    });

    test(`edges are the rim of a square, and not on a steep slope: ${title}`, async ({ renderer }) => {
      const slope = quad([0, 0, 25], 200, { rotation: [orthographic ? 80 : 35, 0, 0] });
      const params = { color: [0, 0, 0], background: [1, 1, 1] };
      for (const behind of [[], [slope], [quad([0, 0, 5.5], 100)]]) {
        const image = await render(renderer, 'edges', params, [quad([0, 0, 5], 20 * PIXEL), ...behind]);
        for (const [x, y] of everyPixel(image)) {
          const rim = Math.max(Math.abs(x - 31.5), Math.abs(y - 23.5)) === 9.5;
          assert.equal(red(image, x, y), rim ? 0 : 255, `pixel ${x}, ${y} before ${behind.length} objects`);
        }
      }
    });

    test(`edges find a crease by its angle: ${title}`, async ({ renderer }) => {
      const fold = [-25, 25].map((turn) => quad([0, 0, 10], 60, { rotation: [0, turn, 0] }));
      const lines = async (normalThreshold) => {
        const params = { color: [0, 0, 0], background: [1, 1, 1], normalThreshold };
        return row(await render(renderer, 'edges', params, fold), 20).flatMap((value, x) => (value ? [] : [x]));
      };
      assert.deepEqual(await lines(45), [31]);
      assert.deepEqual(await lines(55), []);
    });

    test(`ssao darkens a hollow, and not a ridge, a plane or a far wall: ${title}`, async ({ renderer }) => {
      const ssao = (objects) => render(renderer, 'ssao', { radius: 1, only: 1 }, objects);
      const side = (sign, turn) =>
        quad([sign * 7.071, 0, 5 + 7.071 * turn], 20, { rotation: [0, -45 * sign * turn, 0] });
      const hollow = await ssao([side(-1, -1), side(1, -1)]);
      const mean = (x) =>
        column(hollow, x)
          .slice(12, 36)
          .reduce((a, b) => a + b) / 24;
      assert.ok(mean(31) < 170 && mean(31) < mean(28) && mean(28) < mean(25), `${[31, 28, 25].map(mean)}`);
      assertNear(mean(31), mean(32), 8, 'the other side');
      assertNear(mean(14), 255, 1, 'beyond the radius');
      for (const objects of [
        [side(-1, 1), side(1, 1)],
        [quad([0, 0, 8], 100, { rotation: [40, 10, 0] })],
        [quad([0, 0, 5], 2), quad([0, 0, 12], 100)],
      ]) {
        assert.ok((await ssao(objects)).data.every((value) => value >= 254));
      }
    });

    test(`depth of field blurs by the thin-lens circle: ${title}`, async ({ renderer }) => {
      // A black and white edge at eye depth 10 has a circle of radius 48 × 0.25 × |1 − focus / 10| pixels.
      const halves = [quad([-50, 0, 10], 100, { material: WHITE }), quad([50, 0, 10], 100, { material: BLACK })];
      const blurred = async (focusDistance, objects = halves) =>
        row(await render(renderer, 'depthOfField', { focusDistance, aperture: 0.25, maxBlur: 0.15 }, objects), 24);
      assert.equal(countGrey(await blurred(10)), 0);
      assert.equal(countGrey(await blurred(0)), 0, 'focused by itself');
      assertNear(countGrey(await blurred(7.5)), 6, 1.5, 'behind the focus');
      assertNear(countGrey(await blurred(5)), 12, 1.5, 'further behind');
      assertNear(countGrey(await blurred(15)), 12, 1.5, 'in front');
      const sharp = await blurred(5, [
        quad([-50, 0, 5], 100, { material: BLACK }),
        quad([0, 0, 20], 100, { material: WHITE }),
      ]);
      assert.ok(
        sharp.slice(0, 32).every((value) => value === 0),
        'the background stays off a sharp object',
      );
    });

    test(`motion blur runs along the motion, as far as it goes: ${title}`, async ({ renderer }) => {
      const times = { time: 0, previousTime: -1 };
      const blur = (velocity, params, keys) => {
        const square = quad([0, 0, 5], 20 * PIXEL, { material: WHITE, velocity });
        return render(renderer, 'motionBlur', { maxBlur: 0.25, ...params }, [square], { times, keys });
      };
      const spread = (image) => [countGrey(row(image, 24)), countGrey(column(image, 32))];
      assert.deepEqual(spread(await blur([0, 0, 0])), [0, 0]);
      const across = await blur([8 * PIXEL, 0, 0]);
      assertNear(spread(across)[0], 16, 2, 'two ramps of 8 pixels');
      assert.equal(spread(across)[1], 0);
      assertNear(row(across, 24).reduce((a, b) => a + b) / 255, 20, 0.5, 'the light in a row');
      const up = spread(await blur([0, 8 * PIXEL, 0], { shutter: 0.5 }));
      assert.equal(up[0], 0);
      assertNear(up[1], 8, 2, 'half the shutter');
      assertNear(spread(await blur([40 * PIXEL, 0, 0]))[0], 24, 2, 'held to maxBlur');
      const following = await blur([8 * PIXEL, 0, 0], {}, { velocity: [8 * PIXEL, 0, 0] });
      assert.deepEqual(spread(following), [0, 0]);
    });

    test(`light pre-pass gives each light's falloff and cosine: ${title}`, async ({ renderer }) => {
      const lights = [
        [-1, 1, 4, 3],
        [2, -1, 3.5, 4],
        [0, 0, 6, 9],
      ];
      const params = {
        lights,
        colors: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        ambient: [0.1, 0.1, 0.1],
        intensity: 1,
      };
      const image = await render(renderer, 'lightPrepass', params, [quad([0, 0, 5], 100, { material: WHITE })]);
      for (const [x, y] of everyPixel(image)) {
        const [px, py] = viewXY(view, image, x, y, 5);
        const expected = lights.map(([lx, ly, lz, range]) => {
          const distance = Math.hypot(lx - px, ly - py, lz - 5);
          return 255 * (0.1 + Math.max(1 - (distance / range) ** 2, 0) ** 2 * Math.max((5 - lz) / distance, 0));
        });
        assertNear(pixel(image, x, y).slice(0, 3), expected, 3, `pixel ${x}, ${y}`);
      }
    });
  }

  test('with no params, effects look the same at any scale', async ({ renderer }) => {
    const scene = (name, k) =>
      stage(
        {
          position: [0, k, -3 * k],
          rotation: [15, 0, 0],
          nearClipPlane: k / 2,
          farClipPlane: 20 * k,
          effects: name && [{ name }],
        },
        [
          { mesh: 'Plane', scale: k },
          { mesh: 'Cube', position: [0, k / 2, 0], rotation: [0, 30, 0], scale: k, velocity: [k, 0, 0] },
        ],
      );
    const times = { time: 0, previousTime: -0.3 };
    const difference = (a, b) => a.data.reduce((sum, value, i) => sum + Math.abs(value - b.data[i]), 0) / a.data.length;
    const plain = await colorOf(renderer, scene(null, 1), times);
    for (const name of ['fog', 'edges', 'ssao', 'depthOfField', 'motionBlur', 'lightPrepass']) {
      const [small, large] = [
        await colorOf(renderer, scene(name, 1 / 64), times),
        await colorOf(renderer, scene(name, 256), times),
      ];
      assertNear(difference(small, large), 0, 0.02, name);
      assert.ok(difference(small, plain) > 0.03, `${name} does nothing`);
    }
  });
});
