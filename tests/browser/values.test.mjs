import { describeTiers } from '../support/index.mjs';
import { valuesSuite } from './values-suite.mjs';

describeTiers('stored values', valuesSuite);
