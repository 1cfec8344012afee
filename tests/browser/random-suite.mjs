// Seeded random scenes against the reference ray caster, for any browser.
import assert from 'node:assert/strict';
import { checkScene } from './helpers.mjs';
import { randomScene, roundScene } from './random-scene.mjs';

const KINDS = [
  { kind: 'random', makeScene: randomScene, seeds: '1:24', least: { minSurface: 0.005 } },
  // Faces that coincide have no answer, and can fill the view, so only the total of these is held to a minimum.
  { kind: 'round-numbered', makeScene: roundScene, seeds: '1:56', least: { minSurface: 0, minCompared: 0 } },
];

export function randomSuite(test) {
  for (const { kind, makeScene, seeds, least } of KINDS) {
    // CAMTEX_SEEDS=first:last runs other seeds.
    const [first, last = first] = (process.env.CAMTEX_SEEDS ?? seeds).split(':').map(Number);
    test(`${kind} scenes ${first} to ${last} match the reference`, { timeout: Infinity }, async (context) => {
      const failures = [];
      const total = { pixels: 0, onSurfaces: 0, moving: 0 };
      for (let seed = first; seed <= last; seed++) {
        const { scene, ...times } = makeScene(seed);
        try {
          const options = { ...times, ...least, color: seed % 3 === 0, label: `seed ${seed}` };
          const { counts, truth } = await checkScene(context, scene, options);
          total.pixels += truth.pixels.length;
          total.onSurfaces += counts.depth.onSurfaces;
          total.moving += counts.motionVectors.moving;
        } catch (error) {
          failures.push(error.code === 'ERR_ASSERTION' ? error.message : `seed ${seed}: ${error.stack}`);
        }
      }
      assert.ok(failures.length === 0, failures.join('\n'));
      assert.ok(total.onSurfaces > 0.15 * total.pixels && total.moving > 0.3 * total.pixels, JSON.stringify(total));
    });
  }
}
