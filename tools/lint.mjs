// npm run lint [-- clang-format | biome | tsc | clang-tidy ...]
import { LINTERS } from './lib/lint.mjs';
import { main, runAll, ToolError } from './lib/project.mjs';
import { setUp } from './lib/setup.mjs';

await main(() => {
  const asked = process.argv.slice(2);
  const names = asked.length > 0 ? asked : Object.keys(LINTERS);
  const unknown = names.find((name) => !Object.hasOwn(LINTERS, name));
  if (unknown) throw new ToolError(`There is no linter "${unknown}". There are: ${Object.keys(LINTERS).join(', ')}.`);
  setUp('build', 'lint');
  const chosen = Object.entries(LINTERS).filter(([name]) => names.includes(name));
  return runAll(Object.fromEntries(chosen));
});
