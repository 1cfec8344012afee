// Random effects of several steps, held to the same steps worked out on the CPU.
import assert from 'node:assert/strict';
import { describeTiers, TIERS } from '../support/index.mjs';
import { DEFAULTS, PASSES, randomEffectScene } from './random-effect.mjs';
import { assertBetween, LEANS, modelCamera } from './step-model.mjs';

const [FIRST_SEED, LAST_SEED] = process.env.CAMTEX_SEEDS?.split(':').map(Number) ?? [1, 8];

/** The last frame does not follow the one before it, so its history starts anew. */
const FRAMES = [
  { time: 0, previousTime: -0.125, keepsHistory: false },
  { time: 0.125, previousTime: 0, keepsHistory: true },
  { time: 0.25, previousTime: 0.125, keepsHistory: true },
  { time: 0.5, previousTime: 0.375, keepsHistory: false },
];

/** Devices between the tiers: one that draws to half floats only, and ones that cannot filter some types. */
const PARTIAL_DEVICES = [
  { like: 'webgl2', name: 'half floats only', hide: ['EXT_color_buffer_float'], halfOnly: true },
  { like: 'webgl2', name: 'floats unfiltered', hide: ['OES_texture_float_linear'], unfiltered: ['float'] },
  {
    like: 'webgl1',
    name: 'unfiltered half floats only',
    only: ['WEBGL_depth_texture', 'OES_texture_half_float', 'EXT_color_buffer_half_float'],
    halfOnly: true,
    unfiltered: ['half'],
  },
].flatMap(({ like, name, ...device }) =>
  TIERS.filter((tier) => tier.name === like).map((tier) => ({ ...tier, ...device, name: `${like}, ${name}` })),
);

/** In the page: for each frame, the colour image, and each effect's result and targets. */
async function drawFrames(renderer, scene, frames) {
  await renderer.load(scene);
  const drawn = [];
  for (const { time, previousTime } of frames) {
    renderer.render({ time, previousTime });
    const readEffect = ({ name: effect, targets }) =>
      Promise.all(
        [...Object.keys(targets), '$destination'].map(async (target) => [
          target,
          await renderer.read('color', { effect, target }),
        ]),
      );
    const [color, ...effects] = await Promise.all([
      renderer.read('color'),
      ...scene.cameras[0].effects.map(readEffect),
    ]);
    drawn.push({ color, effects });
  }
  return drawn;
}

async function checkSeeds({ renderer, tier }, first, last) {
  const gaps = [];
  for (let seed = first; seed <= last; seed++) {
    const scene = randomEffectScene(seed);
    const models = LEANS.map((lean) => modelCamera(scene, { passes: PASSES, defaults: DEFAULTS, tier, lean }));
    for (const [frame, { color, effects }] of (await renderer.run(drawFrames, scene, FRAMES)).entries()) {
      const expected = models.map((draw) => draw(FRAMES[frame]));
      const bounds = (effect, target) => expected.map((images) => images.at(effect)[target]);
      const label = `seed ${seed}, frame ${frame}`;
      for (const [effect, targets] of effects.entries()) {
        for (const [target, pixels] of targets) {
          gaps.push(assertBetween(pixels, bounds(effect, target), `${label}, effect ${effect}, ${target}`));
        }
      }
      assertBetween(color, bounds(-1, '$destination'), `${label}, colour`);
    }
  }
  const meanGap = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
  assert.ok(meanGap < 0.02, `the model's bounds are ${meanGap} apart, which would let faults through`);
}

describeTiers('random steps', (test) => {
  test('every target and result matches the model', (context) => checkSeeds(context, FIRST_SEED, LAST_SEED));
});

describeTiers(
  'random steps',
  (test) => {
    test('targets take the nearest format and filter', (context) =>
      checkSeeds(context, FIRST_SEED, FIRST_SEED + Math.floor((LAST_SEED - FIRST_SEED) / 4)));
  },
  { tiers: PARTIAL_DEVICES },
);
