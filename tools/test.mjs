// npm test [-- PART ...]. A part is `lint`, `size`, a folder of tests/ (such as `unit`), or the start of a test's path.
// Options that start with `--` go to node:test, as in `npm test -- node --test-name-pattern=diff`.
import { main } from './lib/project.mjs';
import { runSuite } from './lib/suite.mjs';

const args = process.argv.slice(2);
const options = args.filter((arg) => arg.startsWith('--'));
const parts = args.filter((arg) => !arg.startsWith('--')).map((arg) => arg.replace(/^(\.\/)?(tests\/)?/, ''));

await main(() => runSuite(parts, options));
