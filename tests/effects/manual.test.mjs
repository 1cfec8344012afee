// The glow that docs/effects.md builds: each stage runs as printed, and does what the page says of it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describeTiers } from '../support/index.mjs';
import { assertNear, colorOf, pixel, withEffects } from './probe.mjs';

/** Each JSON block, with all the GLSL blocks before it in place of its file. */
function stages() {
  const page = readFileSync(new URL('../../docs/effects.md', import.meta.url), 'utf8');
  const scenes = [];
  let source = '';
  for (const [, language, code] of page.matchAll(/```(json|glsl)\n(.*?)```/gs)) {
    if (language === 'glsl') {
      source += code;
      continue;
    }
    const { camera, objects } = JSON.parse(code);
    const effects = [{ ...camera.effects[0], src: null, source }];
    scenes.push({ width: 96, height: 64, cameras: [{ ...camera, effects }], objects });
  }
  return scenes;
}

const [ONE_FUNCTION, STEPS, HISTORY] = stages();
// The sphere's radius on the screen is 7 pixels, about (48, 32).
const INSIDE = [48, 29];
const ABOVE = [48, 23];

describeTiers("the manual's glow", (test) => {
  /** How much redder than with no effect a pixel of the last frame is. */
  async function gainAt(renderer, scene, place, times = [0]) {
    const plain = await colorOf(renderer, withEffects(scene), { time: times.at(-1) });
    await renderer.load(scene);
    for (const time of times) await renderer.render({ time });
    const { notices } = await renderer.info();
    assert.deepEqual(
      notices.filter((notice) => !/cannot draw to ARGBHalf/.test(notice)),
      [],
    );
    return pixel(await renderer.read('color'), ...place)[0] - pixel(plain, ...place)[0];
  }

  test('one function brightens what is bright, by how near it is', async ({ renderer }) => {
    const scene = { ...ONE_FUNCTION, objects: [{ mesh: 'Quad', material: { shader: 'Flat', color: [0.6, 0, 0] } }] };
    scene.shaders = { Flat: { lit: false, shadowCaster: true } };
    assertNear(await gainAt(renderer, scene, INSIDE), 255 * (0.6 - 0.4) * (1 - 4 / 20), 1);
    assert.equal(await gainAt(renderer, ONE_FUNCTION, ABOVE), 0);
  });

  test('the steps spread it past the silhouette', async ({ renderer }) => {
    assert.ok((await gainAt(renderer, STEPS, ABOVE)) > 10);
    assert.equal(await gainAt(renderer, STEPS, [5, 5]), 0);
  });

  test('with history it lingers where the sphere was', async ({ renderer }) => {
    assert.equal(await gainAt(renderer, HISTORY, INSIDE, [0.5]), 0);
    assert.ok((await gainAt(renderer, HISTORY, INSIDE, [0, 0.25, 0.5])) > 30);
  });
});
