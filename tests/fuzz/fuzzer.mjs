// Builds the libFuzzer targets for this machine with clang, in build/fuzz, and runs them.
import fs from 'node:fs';
import path from 'node:path';
import { configure } from '../../tools/lib/cmake.mjs';
import { inRoot, listFiles, run, writeIfChanged } from '../../tools/lib/project.mjs';
import { embedShaders } from '../../tools/lib/shaders.mjs';
import { dictionary, SEEDS } from './seeds.mjs';

export const TARGETS = Object.keys(SEEDS);

const folder = inRoot('build', 'fuzz');

/** cJSON.c and the libraries' folders, wherever the wasm build found them. */
function libraries() {
  const commands = JSON.parse(fs.readFileSync(path.join(configure('unit'), 'compile_commands.json'), 'utf8'));
  const { file, command } = commands.find(({ file }) => file.endsWith('cJSON.c'));
  return { cJson: file, includes: command.match(/-isystem (?:"[^"]+"|\S+)/g).join(' ') };
}

export function build() {
  fs.mkdirSync(folder, { recursive: true });
  embedShaders(folder);
  const { cJson, includes } = libraries();
  const escaped = (file) => path.relative(folder, path.resolve(inRoot(), file)).replace(/[$ :]/g, '$$$&');
  const shared = [
    ...listFiles('src', /\.c$/).filter((file) => !/^src\/(gpu|api)\//.test(file)),
    ...['check', 'digest', 'scenes'].map((name) => `tests/unit/support/${name}.c`),
    ...['tests/fuzz/exercise.c', 'tests/fuzz/mutate.c', 'build/fuzz/shaders.c', cJson],
  ];
  const main = (target) => `tests/fuzz/${target}_fuzz.c`;
  const object = (file) => `${(file === cJson ? 'cJSON' : file).replaceAll('/', '_')}.o`;
  const checks = 'address,undefined,float-cast-overflow';
  const rules = [
    `flags = -O1 -g -fsanitize=fuzzer,${checks} -fno-sanitize-recover=all`,
    `includes = -I. -I../../src -I../../tests/unit ${includes.replaceAll('$', '$$$$')} -DCJSON_NESTING_LIMIT=130`,
    'rule cc\n  command = clang $flags $includes $own -MD -MF $out.d -c $in -o $out\n  depfile = $out.d',
    'rule link\n  command = clang $flags $in -lm -o $out',
    ...[...shared, ...TARGETS.map(main)].map(
      (file) =>
        `build ${object(file)}: cc ${escaped(file)}\n  own = ${file === cJson ? '-w -Dstrtod=decimal_parse' : ''}`,
    ),
    ...TARGETS.map((target) => `build ${target}: link ${[...shared, main(target)].map(object).join(' ')}`),
  ];
  writeIfChanged(path.join(folder, 'build.ninja'), `${rules.join('\n')}\n`);
  run('ninja', ['-C', folder], { quiet: true });
}

/**
 * Writes a target's seeds, and gives the command that fuzzes from them. New inputs go to the folder `corpus`, and one
 * that fails to build/fuzz/TARGET-crash-….
 */
export function command(target, corpus, options) {
  const seeds = SEEDS[target]();
  const [seedFolder, words] = ['seeds', 'dict'].map((kind) => path.join(folder, `${target}.${kind}`));
  fs.rmSync(seedFolder, { recursive: true, force: true });
  for (const [i, seed] of seeds.entries()) writeIfChanged(path.join(seedFolder, `${i}`), seed);
  writeIfChanged(words, dictionary(seeds));
  fs.mkdirSync(corpus, { recursive: true });
  const program = path.join(folder, target);
  return {
    program,
    args: [
      `-dict=${words}`,
      `-artifact_prefix=${program}-`,
      '-max_len=8192',
      '-timeout=60',
      ...options,
      corpus,
      seedFolder,
    ],
    // A large block fails, as it may in a browser. Leaks are found by the count of live bytes.
    env: { ...process.env, ASAN_OPTIONS: 'allocator_may_return_null=1:max_allocation_size_mb=32:detect_leaks=0' },
  };
}
