import { describeTiers } from '../support/index.mjs';
import { randomSuite } from './random-suite.mjs';

describeTiers('random scenes', randomSuite);
