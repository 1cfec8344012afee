import { describeTiers } from '../support/index.mjs';
import { oddSuite } from './odd-suite.mjs';

describeTiers('odd scenes', oddSuite);
