// A camera's allowHDR: values outside 0..1 last until the last effect.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, pixel, quad } from './probe.mjs';
import { add, draw, firstPixel, kit, multiply, smallStage } from './step-kit.mjs';
import { hasFloatTargets } from './step-model.mjs';

const BRIGHT = [4, 2, 0.5];
const SHADERS = {
  Bright: { fragment: `vec4 frag(Fragment i) { return vec4(${BRIGHT}, 1); }` },
  Glow: { queue: 'Transparent', blend: 'Additive', fragment: 'vec4 frag(Fragment i) { return vec4(1, 0, 0, 1); }' },
};
const WALL = quad([0, 0, 10], 40, { material: { shader: 'Bright' } });
const GLOW = quad([0, 0, 5], 40, { material: { shader: 'Glow' } });

const scale = (name, factor, rest) => kit(name, [multiply(factor)], rest);
const sceneOf = (effects, keys = {}, objects = [WALL]) => ({
  ...smallStage(effects, { allowHDR: true, ...keys }, objects),
  shaders: SHADERS,
});
const clamp = (value) => Math.min(Math.max(value, 0), 1);

describeTiers('allowHDR', (test, tier) => {
  /** What the colour image keeps of a value on this tier. */
  const kept = hasFloatTargets(tier) ? (value) => value : clamp;

  async function assertColor(renderer, scene, expected, label) {
    const bytes = pixel(await colorOf(renderer, scene), 8, 4).slice(0, 3);
    assertNear(
      bytes,
      expected.map((value) => clamp(value) * 255),
      1,
      label,
    );
  }

  for (const [path, keys] of Object.entries({
    plain: {},
    'anti-aliased': { antiAliasing: 4 },
    deferred: { renderingPath: 'Deferred' },
  })) {
    test(`bright values reach the last effect, and are clamped without one: ${path}`, async ({ renderer }) => {
      const effects = [scale('up', 2), scale('down', 0.1), scale('off', 0, { enabled: false })];
      await assertColor(
        renderer,
        sceneOf(effects, keys),
        BRIGHT.map((value) => kept(2 * kept(value)) / 10),
        'chain',
      );
      await assertColor(renderer, sceneOf([], keys), BRIGHT, 'no effects');

      const early = scale('early', 0.5, { beforeTransparent: true });
      const blended = BRIGHT.map((value, i) => kept(kept(value) / 2 + (i === 0 ? 1 : 0)));
      await assertColor(renderer, sceneOf([early], keys, [WALL, GLOW]), blended, 'only beforeTransparent');
      const both = sceneOf([early, scale('down', 0.2)], keys, [WALL, GLOW]);
      await assertColor(
        renderer,
        both,
        blended.map((value) => value / 5),
        'blended in between',
      );
    });

    test(`a bright light is not clamped: ${path}`, async ({ renderer }) => {
      // shaders/light.glsl gets the square of a light's colour, and encodes its result with a gamma of 2.2.
      const gain = (4 ** 2) ** (1 / 2.2);
      const lit = quad([0, 0, 10], 40, { material: { color: [1, 0.6, 0.2] } });
      const scene = { ...sceneOf([scale('down', 0.2)], keys, [lit]), light: { color: 0, ambient: 4 } };
      await assertColor(
        renderer,
        scene,
        [1, 0.6, 0.2].map((value) => kept(value * gain) / 5),
        'lit',
      );
    });
  }

  test("an effect's result holds negative values, and reads as floats or as clamped bytes", async ({ renderer }) => {
    const effects = [kit('sink', [add([0, -3, 0, 0])]), kit('lift', [add([0, 1.2, 0, 0])])];
    const sunk = [kept(4), kept(kept(2) - 3), 0.5];
    await assertColor(renderer, sceneOf(effects), [1, sunk[1] + 1.2, 0.5], 'lifted');
    assertNear(await firstPixel(renderer, { effect: 'sink', target: '$destination' }), [...sunk, 1], 0.002);
    assertNear(await firstPixel(renderer, { effect: 'sink' }), [255, 0, 127.5, 255], 0.5);
    assert.deepEqual((await renderer.pick(0, 0)).color, await firstPixel(renderer));
  });

  test('an update turns it on and off, and a tier without half floats gives a notice', async ({ renderer }) => {
    await renderer.load(sceneOf([scale('down', 0.2)], { allowHDR: false }));
    for (const allowHDR of [true, false, true]) {
      await renderer.update('Main', { allowHDR });
      await assertColor(
        renderer,
        null,
        BRIGHT.map((value) => (allowHDR ? kept : clamp)(value) / 5),
        allowHDR,
      );
      const { notices } = await draw(renderer, null);
      assert.equal(/allowHDR/.test(notices.join()), allowHDR && !hasFloatTargets(tier), notices.join());
    }
  });

  test('a canvas shows the colour image, with effects or without', async ({ renderer }) => {
    async function shownPixel(_, scene) {
      const canvas = document.createElement('canvas');
      const own = await camtex.createRenderer({ canvas });
      await own.load(scene);
      own.render();
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      own.dispose();
      return [...copy.getImageData(0, 0, 1, 1).data];
    }
    assertNear(await renderer.run(shownPixel, sceneOf([])), [255, 255, 127.5, 255], 0.5);
    const dimmed = sceneOf([kit('down', [{ pass: 'add', params: { times: [0.2, 0.2, 0.2, 1] } }])]);
    assertNear(await renderer.run(shownPixel, dimmed), [...BRIGHT.map((value) => kept(value) * 51), 255], 1);
  });
});
