// node tools/build-units.mjs NAME ...: builds C unit tests, such as pose_test, in build/unit. `npm test` calls it.
import { buildC } from './lib/cmake.mjs';
import { main } from './lib/project.mjs';

await main(() => buildC('unit', process.argv.slice(2)));
