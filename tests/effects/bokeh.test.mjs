// The stock bokeh, against what a thin lens makes of edges and points.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, everyPixel, PAINT, paint, pixel, quad } from './probe.mjs';
import { mean, range, sceneWith, sum, testAnywhere, viewsOn } from './screen-space.mjs';

const name = 'bokeh';
const [BLACK, WHITE, RED] = [paint([0, 0, 0]), paint([1, 1, 1]), paint([1, 0, 0])];
/** In an image 48 high, the circle at eye depth e has a radius of 16 × |1 − focus / e| pixels, and at most 12. */
const lens = (focusDistance) => ({ name, params: { focusDistance, aperture: 1 / 3, maxBlur: 0.25 } });

const leftHalf = (depth, material) => quad([-50, 0, depth], 100, { material });
const wall = (depth, material) => quad([0, 0, depth], 200, { material });
const row = (image, channel = 0) => range(0, image.width).map((x) => pixel(image, x, 24)[channel] / 255);

/** The share of a disc that lies left of a line, when its centre is `offset` to the right of the line. */
function discLeftOfLine(offset, radius) {
  const t = Math.min(Math.max(offset / radius, -1), 1);
  return (Math.acos(t) - t * Math.sqrt(1 - t * t)) / Math.PI;
}

/** Checks a row that is 1 left of the image's middle and 0 right of it, seen through a circle of `radius` pixels. */
function assertBlurredEdge(values, radius, what, tolerance = 0.05) {
  values.forEach((value, x) => {
    assertNear(value, discLeftOfLine(x + 0.5 - values.length / 2, radius), tolerance, `${what}, column ${x}`);
  });
}

describeTiers(name, (test, tier) => {
  for (const view of viewsOn(tier)) {
    const render = (renderer, focus, objects, ...rest) =>
      colorOf(renderer, sceneWith(view, lens(focus), objects, ...rest));

    test(`an edge is blurred by the thin lens's circle: ${view.title}`, async ({ renderer }) => {
      const halves = [leftHalf(10, WHITE), quad([50, 0, 10], 100, { material: BLACK })];
      for (const [focus, radius] of [
        [6.25, 6],
        [3.75, 10],
        [13.75, 6],
        [16.25, 10],
        [40, 12],
      ]) {
        assertBlurredEdge(row(await render(renderer, focus, halves)), radius, `focused at ${focus}`);
      }
      const sharp = range(0, 64).map((x) => Number(x < 32));
      assert.deepEqual(row(await render(renderer, 10, halves)), sharp);
      assert.deepEqual(row(await render(renderer, 0, halves)), sharp, 'focused by itself');
    });

    test(`a blurred foreground spreads over what is sharp: ${view.title}`, async ({ renderer }) => {
      const image = await render(renderer, 7.5, [leftHalf(5, RED), wall(7.5, paint([0, 1, 0]))]);
      assertBlurredEdge(row(image, 0), 8, 'the foreground');
      const hidden = row(image, 1).map((value) => 1 - value);
      assertBlurredEdge(hidden, 8, 'what it hides');
    });

    test(`a blurred background stays off what is sharp, and takes no halo: ${view.title}`, async ({ renderer }) => {
      // A turned square at an odd size cuts the 2 x 2 blocks in every way.
      const objects = [quad([0, 0, 5], 2.5, { material: RED, rotation: [0, 0, 20] }), wall(20, paint([0, 1, 0]))];
      const scene = sceneWith(view, lens(5), objects, {}, { width: 61, height: 47 });
      const { color, objectId } = await renderer.frame(scene, {}, ['color', 'objectId']);
      for (const [x, y] of everyPixel(color)) {
        if (pixel(objectId, x, y)[0] === 1) assert.deepEqual(pixel(color, x, y), [255, 0, 0, 255], `pixel ${x}, ${y}`);
        else assertNear(pixel(color, x, y), [0, 255, 0, 255], 2, `pixel ${x}, ${y}`);
      }
    });
  }

  const [perspective, orthographic] = viewsOn(tier);

  test('the half-size image holds the colour, and the signed radius of the lens', async ({ renderer }) => {
    // A wall turned by 45 degrees has an eye depth of 5 + x, and a block's left pixel is its nearest.
    const slope = quad([0, 0, 5], 100, { rotation: [0, -45, 0], material: paint([0.2, 0.6, 1]) });
    await renderer.frame(sceneWith(orthographic, lens(5), [slope]), {}, []);
    const half = await renderer.read('color', { effect: name, target: '_Half' });
    assert.deepEqual([half.width, half.height], [32, 24]);
    for (const x of range(0, 32)) {
      const depth = 5 + ((2 * x + 0.5 - 32) / 24) * orthographic.lens.orthographicSize;
      const radius = Math.max(16 * (1 - 5 / depth), -12);
      assertNear(pixel(half, x, 9), [0.15, 0.45, 0.75, (128 + (127 * radius) / 12) / 255], 1 / 255, `texel ${x}`);
    }
  });

  test('an object behind the focus keeps its own circle before a more blurred background', async ({ renderer }) => {
    const image = await colorOf(renderer, sceneWith(perspective, lens(5), [leftHalf(8, WHITE), wall(20, BLACK)]));
    // Only a quarter of the background's taps fall in the smaller circle, so it is less exact.
    assertBlurredEdge(row(image), 6, 'the edge', 0.08);
  });

  test('a small lamp opens into an even disc with all of its light', async ({ renderer }) => {
    // The lamp is 4 x 4 pixels, and its circle has a radius of 10.
    const brightness = tier.motion === 'RGBA8' ? 1 : 8;
    const fragment = `vec4 frag(Fragment i) { return vec4(${brightness}, 0, 0, 1); }`;
    const shaders = { ...PAINT, Lamp: { ...PAINT.Paint, fragment } };
    const lamp = quad([0, 0, 10], orthographic.lens.orthographicSize / 6, { material: { shader: 'Lamp' } });
    for (const [focus, behind] of [
      [3.75, 10.01],
      [16.25, 16.25],
    ]) {
      const keys = { allowHDR: brightness > 1 };
      const scene = sceneWith(orthographic, lens(focus), [lamp, wall(behind, BLACK)], keys, { shaders });
      const image = await colorOf(renderer, scene);
      const ring = (from, to) =>
        everyPixel(image)
          .filter(([x, y]) => Math.hypot(x - 31.5, y - 23.5) >= from && Math.hypot(x - 31.5, y - 23.5) < to)
          .map(([x, y]) => pixel(image, x, y)[0] / 255 / brightness);
      assertNear(sum(ring(0, 99)), 16, 1, `the light, focused at ${focus}`);
      for (const from of [0, 4]) assertNear(mean(ring(from, from + 3)) * Math.PI * 100, 16, 2, `from radius ${from}`);
      assert.equal(sum(ring(16, 99)), 0);
    }
  });

  testAnywhere(test, tier, { name, params: { aperture: 0.2, maxBlur: 0.2 } }, 'bokeh');
});
