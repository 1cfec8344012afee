// npm run format: rewrites the code as the formatters want it.
import { FORMATTERS } from './lib/lint.mjs';
import { main, runAll } from './lib/project.mjs';
import { setUp } from './lib/setup.mjs';

await main(() => {
  setUp('lint');
  return runAll(FORMATTERS);
});
