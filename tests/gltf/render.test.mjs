// Models on every tier, against three.js's poses and the reference ray caster.
import { describeTiers } from '../support/index.mjs';
import { animationTests } from './animation.mjs';
import { SERVED } from './files.mjs';
import { geometryTests } from './geometry.mjs';
import { materialTests } from './materials.mjs';
import { outputTests } from './outputs.mjs';
import { reachTests } from './reach.mjs';

describeTiers(
  'glTF',
  (test) => {
    geometryTests(test);
    materialTests(test);
    animationTests(test);
    reachTests(test);
    outputTests(test);
  },
  SERVED,
);
