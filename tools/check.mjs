// npm run check: the quick part of the test suite, on a dev build and one tier.
import { main } from './lib/project.mjs';

const PARTS = [
  'lint/clang-format',
  'lint/biome',
  'lint/tsc',
  'unit',
  // Every feature at once against the ray caster, the values worked by hand, and a chain of effects.
  'browser/random',
  'browser/values',
  'effects/chain',
];

// The suite's modules read these as they load, and its jobs inherit them.
process.env.CAMTEX_DEV = '1';
process.env.CAMTEX_TIER ??= 'webgl2';
const { runSuite } = await import('./lib/suite.mjs');

await main(() => runSuite(PARTS));
