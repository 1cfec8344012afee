import { describeTiers } from '../support/index.mjs';
import { farSuite } from './far-suite.mjs';
import { largeSuite } from './large-suite.mjs';

describeTiers('large triangles, far places and late times', (test) => {
  largeSuite(test);
  farSuite(test);
});
