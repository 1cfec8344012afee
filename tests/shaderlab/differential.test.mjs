// Generated HLSL gives the same values through camtex as through glslang and SPIRV-Cross.
import assert from 'node:assert/strict';
import { seedRange } from '../browser/seeded.mjs';
import { describeTiers, launchChromium } from '../support/index.mjs';
import { TIERS } from '../support/tiers.mjs';
import { referenceValues } from './glslang.mjs';
import { valuesOf } from './numbers.mjs';
import { list } from './random-expression.mjs';
import { COMMON, CONSTANT_BUFFER, INPUTS, randomCase } from './random-hlsl.mjs';

const CASES_IN_A_PROGRAM = 20;
const PARAMS = Object.fromEntries(INPUTS.map(({ name, value }) => [name, value]));

/** One compiler may work out a sine beforehand where the other leaves it to the driver, which is this far off. */
const agrees = (value, reference) => Math.abs(value - reference) <= 1e-3 + 2e-5 * Math.abs(reference);

/** A report for each of the seeds on which the compilers disagree. */
async function disagreements(renderer, referencePage, seeds, webgl) {
  const cases = seeds.map((seed) => randomCase(seed, webgl));
  const [calls, source] = [seeds.map((seed) => `case${seed}()`), [COMMON, ...cases].join('\n')];
  const expected = await referenceValues(referencePage, calls, source, CONSTANT_BUFFER);
  const actual = await valuesOf(renderer, calls, source, { params: PARAMS });
  return cases.flatMap((text, i) =>
    actual[i].every((value, lane) => agrees(value, expected[i][lane]))
      ? []
      : [`${text}\ncamtex gives ${actual[i]}, and glslang ${expected[i]}`],
  );
}

describeTiers(
  'generated HLSL',
  (test, { webgl }) => {
    test('has the values that glslang gives it', { timeout: Infinity }, async ({ renderer }) => {
      const [first, last] = seedRange(webgl === 2 ? '1:100' : '101:200');
      const reports = [];
      const browser = await launchChromium({ quick: true }); // the tier's own may have no WebGL2
      try {
        const page = await browser.newPage();
        for (let start = first; start <= last; start += CASES_IN_A_PROGRAM) {
          const seeds = list(Math.min(CASES_IN_A_PROGRAM, last + 1 - start), (i) => start + i);
          reports.push(...(await disagreements(renderer, page, seeds, webgl)));
        }
      } finally {
        await browser.close();
      }
      assert.ok(reports.length === 0, reports.join('\n\n'));
    });
  },
  // The other tiers differ only in their targets.
  { tiers: TIERS.filter(({ name }) => name === 'webgl2' || name === 'webgl1') },
);
