import { describeTiers } from '../support/index.mjs';
import { motionSuite } from './motion-suite.mjs';

describeTiers('motion vectors', motionSuite);
