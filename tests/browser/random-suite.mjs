// Seeded random scenes against the reference ray caster, for any browser.
import { randomScene, roundScene } from './random-scene.mjs';
import { checkSeeds, seedRange } from './seeded.mjs';

const KINDS = [
  { kind: 'random', makeScene: randomScene, seeds: '1:24', least: { minSurface: 0.005 } },
  // Faces that coincide have no answer, and can fill the view, so only the total of these is held to a minimum.
  { kind: 'round-numbered', makeScene: roundScene, seeds: '1:56', least: { minSurface: 0, minCompared: 0 } },
];

export function randomSuite(test) {
  for (const { kind, makeScene, seeds, least } of KINDS) {
    const range = seedRange(seeds);
    const make = (seed) => ({ ...makeScene(seed), ...least, color: seed % 3 === 0, label: `seed ${seed}` });
    test(`${kind} scenes ${range.join(' to ')} match the reference`, { timeout: Infinity }, (context) =>
      checkSeeds(context, range, make, { texture: 'depth', onSurfaces: 0.15, moving: 0.3 }),
    );
  }
}
