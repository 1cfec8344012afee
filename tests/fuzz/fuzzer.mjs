// Builds the libFuzzer targets for this machine with clang, in build/fuzz, and runs them.
import fs from 'node:fs';
import path from 'node:path';
import { configure } from '../../tools/lib/cmake.mjs';
import { inRoot, listFiles, run, writeIfChanged } from '../../tools/lib/project.mjs';
import { embedShaders } from '../../tools/lib/shaders.mjs';
import { dictionary, SEEDS } from './seeds.mjs';

export const TARGETS = Object.keys(SEEDS);

const folder = inRoot('build', 'fuzz');

const MUTATORS = { scene: 'mutate', gltf: 'mutate', shader: 'mutate_code' };

const SANITIZERS = 'fuzzer,address,undefined,float-cast-overflow';

/** The sources of cJSON and cgltf, and the options that find all libraries' headers, as the wasm build has them. */
function libraries() {
  const commands = JSON.parse(fs.readFileSync(path.join(configure('unit'), 'compile_commands.json'), 'utf8'));
  const ours = commands.find(({ command }) => command.includes('camtex.dir'));
  return {
    sources: commands.filter(({ command }) => /camtex_(cjson|cgltf)\.dir/.test(command)).map(({ file }) => file),
    includes: ours.command.match(/-isystem (?:"[^"]+"|\S+)/g).join(' '),
  };
}

/** What every target links, apart from the libraries. The layers that need WebGL are left out. */
function sharedSources() {
  return [
    ...listFiles('src', /\.c$/).filter((file) => !/^src\/(gpu\/|api\/|model\/cgltf\.c)/.test(file)),
    ...['check', 'digest', 'scenes'].map((name) => `tests/unit/support/${name}.c`),
    'tests/fuzz/exercise.c',
    'build/fuzz/shaders.c',
  ];
}

/** A source's path as Ninja needs it: from the build folder, and with `$`, spaces and colons escaped. */
const ninjaPath = (file) => path.relative(folder, path.resolve(inRoot(), file)).replace(/[$ :]/g, '$$$&');

/** Writes a Ninja file and runs it. CMake cannot do this, since the project's CMake is for Emscripten alone. */
export function build() {
  fs.mkdirSync(folder, { recursive: true });
  embedShaders(folder);
  const { sources, includes } = libraries();
  const ourUnit = (file) => ({ file, object: `${file.replaceAll('/', '_')}.o`, warnings: '' });
  const libraryUnit = (file) => ({ file, object: `${path.basename(file)}.o`, warnings: '-w' });
  const mainUnit = (target) => ourUnit(`tests/fuzz/${target}_fuzz.c`);
  const mutatorUnit = (name) => ourUnit(`tests/fuzz/${name}.c`);
  const mutators = [...new Set(Object.values(MUTATORS))].map(mutatorUnit);
  const shared = [...sharedSources().map(ourUnit), ...sources.map(libraryUnit)];

  const lines = [
    // There is no -DNDEBUG, so a failed assert counts as a crash.
    `flags = -O1 -g -fsanitize=${SANITIZERS} -fno-sanitize-recover=all`,
    `includes = -I. -I../../src -I../../tests/unit ${includes.replaceAll('$', '$$$$')}`,
    'rule cc\n  command = clang $flags $includes $warnings -MD -MF $out.d -c $in -o $out\n  depfile = $out.d',
    'rule link\n  command = clang $flags $in -lm -o $out',
  ];
  for (const { file, object, warnings } of [...shared, ...mutators, ...TARGETS.map(mainUnit)]) {
    lines.push(`build ${object}: cc ${ninjaPath(file)}\n  warnings = ${warnings}`);
  }
  for (const target of TARGETS) {
    const units = [...shared, mutatorUnit(MUTATORS[target]), mainUnit(target)];
    lines.push(`build ${target}: link ${units.map(({ object }) => object).join(' ')}`);
  }
  writeIfChanged(path.join(folder, 'build.ninja'), `${lines.join('\n')}\n`);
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
  writeIfChanged(words, dictionary(target, seeds));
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
