// node tests/fuzz/run.mjs scene|gltf|shader [SECONDS]: a long run, which goes on from the inputs that earlier ones found.
import { spawnSync } from 'node:child_process';
import { inRoot, main, ToolError } from '../../tools/lib/project.mjs';
import { setUp } from '../../tools/lib/setup.mjs';
import { build, command, TARGETS } from './fuzzer.mjs';

await main(() => {
  const [target, seconds = '600'] = process.argv.slice(2);
  if (!TARGETS.includes(target)) throw new ToolError(`Usage: node tests/fuzz/run.mjs ${TARGETS.join('|')} [SECONDS]`);
  setUp('build', 'fuzz');
  build();
  const { program, args, env } = command(target, inRoot('build/fuzz', `${target}.corpus`), [
    `-max_total_time=${seconds}`,
  ]);
  process.exitCode = spawnSync(program, args, { env, stdio: 'inherit' }).status ?? 1;
});
