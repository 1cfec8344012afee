// npm run bench [-- options]: builds, then runs the benchmarks.
import './build.mjs';
import { main, run } from './lib/project.mjs';
import { setUp } from './lib/setup.mjs';

if (!process.exitCode) {
  await main(() => {
    setUp('browser');
    run(process.execPath, ['tests/bench/run.mjs', ...process.argv.slice(2)]);
  });
}
