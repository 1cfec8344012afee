import { describeTiers } from '../support/index.mjs';
import { projectionsSuite } from './projections-suite.mjs';

describeTiers('projections', projectionsSuite);
