// The colour image.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, at, CENTRE, HALF_CLEAR, imageUrl, sceneOf, stage, wall } from './helpers.mjs';

const colorOf = async (renderer, scene) => (await renderer.frame(scene, {}, ['color'])).color;
const rgb = (color, x, y) => at(color, x, y).slice(0, 3);
const unlit = (color, shader = 'Unlit/Color', rest = {}) => ({ material: { shader, color, ...rest } });

describeTiers('colour', (test) => {
  test('the background and unlit colours are stored as they are', async ({ renderer }) => {
    const objects = [wall(5, { scale: 2, ...unlit([0.2, 0.4, 0.8]) })];
    for (const renderingPath of ['Forward', 'Deferred']) {
      const color = await colorOf(renderer, sceneOf(objects, { backgroundColor: '#336699', renderingPath }));
      assertNear(at(color, 1, 1), [0x33, 0x66, 0x99, 255], 0);
      assertNear(at(color, ...CENTRE), [51, 102, 204, 255], 0);
    }
  });

  test('a texture stands upright and repeats, whatever its size', async ({ renderer }) => {
    for (const [width, height] of [
      [16, 16],
      [22, 10],
    ]) {
      const mainTexture = imageUrl(width, height, (x, y) => [
        x < width / 2 ? 10 : 240,
        y < height / 2 ? 20 : 230,
        77,
        255,
      ]);
      const material = unlit([1, 1, 1], 'Unlit/Texture', { mainTexture, tiling: [2, 1] });
      const color = await colorOf(
        renderer,
        sceneOf([wall(5, { scale: [64, 36, 1], ...material })], { orthographic: true, orthographicSize: 18 }),
      );
      const corners = [
        [8, 9],
        [24, 9],
        [40, 27],
        [56, 27],
      ].flatMap((pixel) => rgb(color, ...pixel));
      assertNear(corners, [10, 20, 77, 240, 20, 77, 10, 230, 77, 240, 230, 77], 1, `${width} × ${height}`);
    }
  });

  test('transparent objects blend far to near, behind nothing opaque', async ({ renderer }) => {
    const objects = [
      wall(3, unlit([1, 0, 0, 0.5], 'Unlit/Transparent')),
      wall(9, unlit([1, 1, 1, 0.9], 'Unlit/Transparent')),
      wall(5, unlit([0, 1, 0, 0.5], 'Unlit/Transparent')),
      wall(7, unlit([0, 0, 1])),
    ];
    for (const rest of [{}, { reversedZ: true }]) {
      assertNear(at(await colorOf(renderer, sceneOf(objects, {}, rest)), ...CENTRE), [127.5, 64, 64, 255], 1.5);
    }
    objects[2].material.renderQueue = 3001;
    assertNear(rgb(await colorOf(renderer, sceneOf(objects)), ...CENTRE), [64, 127.5, 64], 1.5, 'with a later queue');
  });

  test('each blend mode', async ({ renderer }) => {
    const [source, alpha, behind] = [[0.4, 0.2, 0.6], 0.5, [0.2, 0.6, 0.2]];
    const modes = {
      Off: (s) => s,
      Alpha: (s, d) => s * alpha + d * (1 - alpha),
      Premultiplied: (s, d) => s + d * (1 - alpha),
      Multiply: (s, d) => s * d,
    };
    for (const [blend, formula] of Object.entries(modes)) {
      const shaders = { own: { lit: false, queue: 'Transparent', blend } };
      const scene = sceneOf([wall(3, unlit([...source, alpha], 'own')), wall(5, unlit(behind))], {}, { shaders });
      assertNear(
        rgb(await colorOf(renderer, scene), ...CENTRE),
        source.map((s, i) => 255 * formula(s, behind[i])),
        1.5,
        blend,
      );
    }
  });

  test('zWrite: false lets later objects draw over, in colour only', async ({ renderer }) => {
    const shaders = { ghost: { lit: false, shadowCaster: true, zWrite: false, queue: 1999 } };
    const scene = sceneOf([wall(3, unlit([1, 0, 0], 'ghost')), wall(5, unlit([0, 1, 0]))], {}, { shaders });
    const { color, eyeDepth } = await renderer.frame(scene, {}, ['color', 'eyeDepth']);
    assertNear([...rgb(color, ...CENTRE), ...at(eyeDepth, ...CENTRE)], [0, 255, 0, 3], 1e-3);
  });

  test('a cutout has holes in colour too', async ({ renderer }) => {
    const leaf = wall(5, { scale: 9, ...unlit([1, 1, 0], 'Unlit/Transparent Cutout', { mainTexture: HALF_CLEAR }) });
    const color = await colorOf(renderer, sceneOf([leaf], { backgroundColor: [0, 0, 1] }));
    assertNear([...rgb(color, 20, 18), ...rgb(color, 44, 18)], [0, 0, 255, 255, 255, 0], 0);
  });

  test('the side that the light reaches is brighter, on mirrored objects too', async ({ renderer }) => {
    for (const scale of [3, [-3, 3, 3]]) {
      for (const x of [1, -1]) {
        const scene = sceneOf(
          [{ mesh: 'Sphere', position: [0, 0, 4], scale }],
          {},
          { light: { direction: [x, 0, 0.2] } },
        );
        const color = await colorOf(renderer, scene);
        const [left, right] = [24, 39].map((column) => at(color, column, 18)[1]);
        assert.ok(x * (left - right) > 40 && Math.min(left, right) > 15, `${left} and ${right} under light ${x}`);
      }
    }
  });

  test('a canvas shows the colour image, the right way up', async ({ renderer }) => {
    const [shown, read, size] = await renderer.run(async (_, scene) => {
      const canvas = document.createElement('canvas');
      const own = await camtex.createRenderer({ canvas });
      await own.load(scene);
      own.render();
      const { data } = await own.read('color');
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      own.dispose();
      return [new Uint8Array(copy.getImageData(0, 0, 64, 36).data), data, [canvas.width, canvas.height]];
    }, stage());
    assert.deepEqual(size, [64, 36]);
    assert.ok(new Set(read).size > 30);
    assert.deepEqual(shown, read);
  });
});
