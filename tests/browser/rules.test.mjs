import { describeTiers } from '../support/index.mjs';
import { rulesSuite } from './rules-suite.mjs';

describeTiers('who appears', rulesSuite);
