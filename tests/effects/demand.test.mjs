// The camera textures that an effect's steps ask for, in Chromium.
import { describeTiers } from '../support/index.mjs';
import { demandSuite } from './demand-suite.mjs';

describeTiers('textures on demand, step by step', demandSuite);
