import { describeTiers } from '../support/index.mjs';
import { occlusionSuite } from './occlusion-suite.mjs';
import { outputsSuite } from './outputs-suite.mjs';

describeTiers('further outputs', outputsSuite);
describeTiers('occlusion', occlusionSuite);
