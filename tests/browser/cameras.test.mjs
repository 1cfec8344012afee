import { describeTiers } from '../support/index.mjs';
import { camerasSuite } from './cameras-suite.mjs';

describeTiers('cameras', camerasSuite);
