// npm run lint [-- clang-format | biome | tsc | clang-tidy ...]
import { LINTERS } from './lib/lint.mjs';
import { main, runAll, ToolError } from './lib/project.mjs';
import { setUp } from './lib/setup.mjs';

await main(() => {
  const names = process.argv.slice(2);
  const unknown = names.find((name) => !Object.hasOwn(LINTERS, name));
  if (unknown) throw new ToolError(`There is no linter "${unknown}". There are: ${Object.keys(LINTERS).join(', ')}.`);
  setUp('build', 'lint');
  return runAll(Object.fromEntries(Object.entries(LINTERS).filter(([name]) => !names.length || names.includes(name))));
});
