// The formatters, the linters and the type checker.
import fs from 'node:fs';
import path from 'node:path';
import { configure } from './cmake.mjs';
import { cacheFolder, digest, inRoot, listFiles, run, runAll, runPackage, writeIfChanged } from './project.mjs';
import { embedShaders } from './shaders.mjs';

const BIOME = '@biomejs/biome/bin/biome';

const cFiles = () => ['src', 'tests', 'examples'].flatMap((folder) => listFiles(folder, /\.[ch]$/));

/** How clang sees what emcc compiles. */
function tidyFlags() {
  const commands = fs.readFileSync(path.join(configure('unit'), 'compile_commands.json'), 'utf8');
  /** @type {string} */
  const command = JSON.parse(commands)[0].command;
  const libraries = [...command.matchAll(/-isystem (?:"([^"]+)"|(\S+))/g)].map((match) => match[1] ?? match[2]);
  const sysroot = path.join(run('em-config', ['CACHE'], { quiet: true }).trim(), 'sysroot');
  return [
    ...['--target=wasm32-unknown-emscripten', `--sysroot=${sysroot}`, '-std=gnu11', '-msimd128'],
    ...['-Isrc', '-Itests/unit', '-Ibuild/lint'],
    ...[...libraries, path.join(sysroot, 'include/compat')].flatMap((folder) => ['-isystem', folder]),
  ];
}

/**
 * A C file's text, and that of each header of ours that it reaches.
 * @param {string} file
 * @param {Map<string, string>} [texts]
 */
function withHeaders(file, texts = new Map()) {
  if (texts.has(file) || !fs.existsSync(inRoot(file))) return texts;
  const text = fs.readFileSync(inRoot(file), 'utf8');
  texts.set(file, text);
  for (const [, name] of text.matchAll(/^\s*#\s*include\s+["<](.+)[">]/gm)) {
    for (const folder of [path.dirname(file), 'src', 'tests/unit']) withHeaders(path.join(folder, name), texts);
  }
  return texts;
}

/** clang-tidy is slow, so a pass is remembered until the file, its headers or the settings change. */
function tidy() {
  const flags = tidyFlags();
  fs.mkdirSync(inRoot('build/lint'), { recursive: true });
  embedShaders(inRoot('build/lint'));
  const version = run('clang-tidy', ['--version'], { quiet: true });
  const settings = digest(version, fs.readFileSync(inRoot('.clang-tidy')), ...flags);
  /** @param {string} file */
  const check = (file) => {
    const passed = path.join(cacheFolder, 'tidy', digest(settings, ...withHeaders(file).values()));
    if (fs.existsSync(passed)) return;
    run('clang-tidy', ['--quiet', file, '--', ...flags], { quiet: true });
    writeIfChanged(passed, '');
  };
  const sources = cFiles().filter((file) => file.endsWith('.c'));
  return runAll(Object.fromEntries(sources.map((file) => [file, () => check(file)])));
}

/** @param {string[]} options */
const clangFormat = (options) => run('clang-format', [...options, ...cFiles()]);

export const LINTERS = {
  'clang-format': () => clangFormat(['--dry-run', '--Werror']),
  biome: () => runPackage(BIOME, ['check', '--error-on-warnings']),
  tsc: () => runPackage('typescript/bin/tsc', []),
  'clang-tidy': tidy,
};

export const FORMATTERS = {
  'clang-format': () => clangFormat(['-i']),
  biome: () => runPackage(BIOME, ['check', '--write', '--linter-enabled=false']),
};
