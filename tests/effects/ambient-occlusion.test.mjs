// The stock ambientOcclusion, against the form factors of simple shapes and its filters worked out on the CPU.
import assert from 'node:assert/strict';
import { dot, sub } from '../reference/math.mjs';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, everyPixel, paint, pixel, quad, viewXY } from './probe.mjs';
import { mean, range, saturate, sceneWith, sum, testAnywhere, texel, viewsOn } from './screen-space.mjs';

const name = 'ambientOcclusion';
const alone = (params, keys = {}) => ({ name, params: { only: 1, ...params }, ...keys });
/** The side of a pixel at eye depth 5, in an image 48 high. */
const PIXEL = (10 * Math.tan(Math.PI / 6)) / 48;

/** Two walls that meet in a vertical line at eye depth 5, each turned toward the camera by `turn` degrees. */
const hollow = (turn) => [-turn, turn].map((angle) => quad([0, 0, 5], 60, { rotation: [0, angle, 0] }));
const columnMean = (image, x) => mean(range(-8, 8).map((y) => pixel(image, x, image.height / 2 + y)[0])) / 255;

/** From a frame's textures: the view-space position and normal of a pixel, counted from the bottom left. */
function surfaceAt(view, { eyeDepth, normals }, x, y) {
  if (x < 0 || y < 0 || x >= eyeDepth.width || y >= eyeDepth.height) return null;
  const [depth] = texel(eyeDepth, x, y);
  const [[left, top], [, below]] = [0, 1].map((down) =>
    viewXY(view, eyeDepth, x, eyeDepth.height - 1 - y + down, depth),
  );
  return { position: [left, top, -depth], normal: texel(normals, x, y), pixelSize: top - below };
}

/** The mean of `{ x, y, weight }` taps of a half-size image, as far as each is on the same surface as `here`. */
function surfaceMean(surface, here, valueAt, taps) {
  const weights = taps.map(({ x, y, weight }) => {
    const other = surface(2 * x, 2 * y);
    if (!other) return 0;
    const offset = sub(other.position, here.position);
    const apart = Math.max(Math.abs(dot(here.normal, offset)), Math.abs(dot(other.normal, offset))) / here.pixelSize;
    return weight * saturate(1 - apart / 3) * saturate(2 * dot(here.normal, other.normal) - 1);
  });
  const value = sum(taps.map(({ x, y }, i) => weights[i] && weights[i] * valueAt(x, y))) / sum(weights);
  return { value, weight: sum(weights) };
}

describeTiers(name, (test, tier) => {
  for (const view of viewsOn(tier)) {
    const render = (renderer, params, objects) => colorOf(renderer, sceneWith(view, alone(params), objects));

    test(`a plane, a ridge and a wall far behind an object are open: ${view.title}`, async ({ renderer }) => {
      for (const objects of [
        [quad([0, 0, 8], 100, { rotation: [75, 10, 0] })],
        [{ mesh: 'Cube', position: [0, 0, 6], rotation: [30, 40, 0], scale: 3 }],
        [quad([0, 0, 5], 2), quad([0, 0, 12], 100)],
      ]) {
        assert.ok((await render(renderer, { radius: 1 }, objects)).data.every((value) => value === 255));
      }
    });

    test(`a crease hides the share of the sky that its angle gives: ${view.title}`, async ({ renderer }) => {
      // An endless wall that rises at an angle a leaves (1 + cos a) / 2 of the cosine-weighted sky.
      for (const turn of [20, 30, 45]) {
        const size = { width: 256, height: 192 };
        const image = await colorOf(
          renderer,
          sceneWith(view, alone({ radius: 6, bias: 0.03 }), hollow(turn), {}, size),
        );
        const open = (1 + Math.cos((2 * turn * Math.PI) / 180)) / 2;
        for (const x of [127, 128]) assertNear(columnMean(image, x), open, 0.04, `column ${x} at ${2 * turn} degrees`);
      }
    });

    test(`occlusion stays on its own side of a silhouette: ${view.title}`, async ({ renderer }) => {
      // Before the darkest part of a hollow: a square, and a wire in a column that the half size skips.
      const near = view.orthographic ? PIXEL : PIXEL * (2 / 5);
      const objects = [quad([0, 10 * near, 2], 9 * near), quad([1.5 * near, -10 * near, 2], [near, 12 * near, 1])];
      const scene = sceneWith(view, alone({ radius: 1.5 }), [...objects, ...hollow(45)]);
      const { color, objectId } = await renderer.frame(scene, {}, ['color', 'objectId']);
      const behind = await render(renderer, { radius: 1.5 }, hollow(45));
      assert.ok(columnMean(behind, 33) < 0.8);
      assert.deepEqual(pixel(objectId, 33, 34), [2]);
      for (const [x, y] of everyPixel(color)) {
        const [[id], [value]] = [pixel(objectId, x, y), pixel(color, x, y)];
        if (id <= 2) assert.equal(value, 255, `pixel ${x}, ${y} in front`);
      }
      const beside = (image) => mean([32, 34].flatMap((x) => range(29, 39).map((y) => pixel(image, x, y)[0])));
      assertNear(beside(color), beside(behind), 12, 'beside the wire');
    });

    test(`the blur and the enlargement match the CPU's, at an odd size: ${view.title}`, async ({ renderer }) => {
      const objects = [
        ...hollow(35),
        { mesh: 'Sphere', position: [-0.8, 0.6, 4], scale: 1.6 },
        { mesh: 'Cube', position: [0.7, -0.8, 3.8], rotation: [20, 30, 0] },
      ];
      const scene = (keys) =>
        sceneWith(
          view,
          alone({ radius: 1.5, intensity: 2 }, keys),
          objects,
          { depthTextureMode: 3 },
          { width: 45, height: 35 },
        );
      const target = () => renderer.read('color', { effect: name, target: '_Visibility' });
      await renderer.frame(scene({ steps: [{ pass: 'occlude', to: '_Visibility' }] }), {}, []);
      const noisy = await target();
      const frame = await renderer.frame(scene(), {}, ['color', 'eyeDepth', 'normals']);
      const blurred = await target();
      assert.deepEqual([blurred.width, blurred.height], [23, 18]);

      const surface = (x, y) => surfaceAt(view, frame, x, y);
      const blur = (valueAt, dx, dy) => (x, y) => {
        const taps = [1, 2, 3, 4, 3, 2, 1].map((weight, i) => ({ x: x + (i - 3) * dx, y: y + (i - 3) * dy, weight }));
        return surfaceMean(surface, surface(2 * x, 2 * y), valueAt, taps).value;
      };
      const redOf = (image) => (x, y) => texel(image, x, y)[0];
      const expected = blur(blur(redOf(noisy), 1, 0), 0, 1);
      for (const [x, y] of everyPixel(blurred)) {
        assertNear(redOf(blurred)(x, y), expected(x, y), 1.1 / 255, `texel ${x}, ${y}`);
      }

      let compared = 0;
      for (const [x, y] of everyPixel(frame.color)) {
        const taps = everyPixel({ width: 2, height: 2 })
          .map(([right, up]) => ({ x: (x >> 1) + right, y: (y >> 1) + up }))
          .map((tap) => ({ ...tap, weight: (1 - Math.abs(tap.x - x / 2)) * (1 - Math.abs(tap.y - y / 2)) }));
        const { value, weight } = surfaceMean(surface, surface(x, y), redOf(blurred), taps);
        if (weight < 0.01) continue;
        assertNear(texel(frame.color, x, y)[0], 255 * value ** 2, 1, `pixel ${x}, ${y}`);
        compared++;
      }
      assert.ok(compared > 0.97 * 45 * 35);
    });
  }

  const [perspective, orthographic] = viewsOn(tier);

  test('it ends at its radius, and is smooth along a crease', async ({ renderer }) => {
    const image = await colorOf(renderer, sceneWith(orthographic, alone({ radius: 8 * PIXEL }), hollow(45)));
    assert.ok(columnMean(image, 31) < columnMean(image, 28) && columnMean(image, 28) < 0.99);
    assert.deepEqual([columnMean(image, 18), columnMean(image, 46)], [1, 1]);
    for (const y of range(16, 32)) assertNear(pixel(image, 30, y)[0], 255 * columnMean(image, 30), 1, `row ${y}`);
  });

  test('it multiplies opaque colours, and not those of transparent objects', async ({ renderer }) => {
    const walls = hollow(45).map((wall) => ({ ...wall, material: paint([1, 0.5, 0]) }));
    const pane = quad([0, 5, 2], 10, { material: { shader: 'Unlit/Transparent', color: [0, 1, 1, 1] } });
    const render = (only) =>
      colorOf(renderer, sceneWith(perspective, { name, params: { only, radius: 2 } }, [...walls, pane]));
    const [image, [light]] = [await render(0), pixel(await render(1), 32, 36)];
    assert.ok(light < 220);
    assertNear(pixel(image, 32, 36), [light, light / 2, 0, 255], 1);
    assert.deepEqual(pixel(image, 32, 12), [0, 255, 255, 255]);
  });

  testAnywhere(test, tier, { name }, 'ambient-occlusion');
});
