import { describeTiers } from '../support/index.mjs';
import { fastPathsSuite } from './fast-paths-suite.mjs';

describeTiers('fast paths', fastPathsSuite);
