// The suites that compare with the reference ray caster, and those of textures on demand and loops, in Firefox on both WebGL versions.
import { camerasSuite } from '../browser/cameras-suite.mjs';
import { farSuite } from '../browser/far-suite.mjs';
import { fastPathsSuite } from '../browser/fast-paths-suite.mjs';
import { largeSuite } from '../browser/large-suite.mjs';
import { motionSuite } from '../browser/motion-suite.mjs';
import { occlusionSuite } from '../browser/occlusion-suite.mjs';
import { oddSuite } from '../browser/odd-suite.mjs';
import { outputsSuite } from '../browser/outputs-suite.mjs';
import { projectionsSuite } from '../browser/projections-suite.mjs';
import { randomSuite } from '../browser/random-suite.mjs';
import { rulesSuite } from '../browser/rules-suite.mjs';
import { valuesSuite } from '../browser/values-suite.mjs';
import { demandSuite } from '../effects/demand-suite.mjs';
import { loopsSuite } from '../effects/loops-suite.mjs';
import { describeTiers, TIERS } from '../support/index.mjs';
import { openFirefox } from './session.mjs';

const SUITES = [
  randomSuite,
  valuesSuite,
  camerasSuite,
  projectionsSuite,
  motionSuite,
  rulesSuite,
  oddSuite,
  fastPathsSuite,
  largeSuite,
  farSuite,
  outputsSuite,
  occlusionSuite,
  demandSuite,
  loopsSuite,
];

describeTiers(
  'Firefox',
  (test, tier) => {
    for (const suite of SUITES) suite(test, tier);
  },
  { open: openFirefox, tiers: process.env.CAMTEX_TIER ? TIERS : TIERS.filter(({ motion }) => motion !== 'RGBA8') },
);
