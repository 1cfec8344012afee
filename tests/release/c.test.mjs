// The C API as the release declares it.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { moduleMode } from '../../tools/lib/cmake.mjs';
import { ROOT, readJson, scratch, succeed } from '../node/support.mjs';
import { fixture } from './support.mjs';

const RELEASED_FUNCTIONS = 27;

/** The folder in which dist/camtex.wasm was linked. */
const BUILD = path.join(ROOT, 'build', moduleMode);

/** The include folders that CMake gives a program that links the library, as the module's bridge does. */
function includeFlags() {
  const { command } = readJson(BUILD, 'compile_commands.json').find(({ file }) => file.endsWith('bridge.c'));
  return [...command.matchAll(/ -I(?:"([^"]+)"|(\S+))/g)].map(([, quoted, plain]) => `-I${quoted ?? plain}`);
}

async function symbols(file, ...options) {
  const listing = await succeed('emnm', ['--extern-only', ...options, file]);
  return listing.match(/(?<= [A-Z] )camtex_\w+$/gm);
}

// A real link would optimise the whole library again, so this resolves the symbols as a linker does. The package's
// tests link and run a program.
test('a program written against the released header compiles, and the library defines all that it calls', async () => {
  const object = path.join(scratch(), 'program.o');
  const strict = ['-std=c11', '-Wall', '-Wextra', '-Werror'];
  await succeed('emcc', [...strict, ...includeFlags(), '-c', fixture('program.c'), '-o', object]);

  const called = await symbols(object, '--undefined-only');
  const defined = await symbols(path.join(BUILD, 'libcamtex.a'), '--defined-only');
  assert.equal(called.length, RELEASED_FUNCTIONS);
  assert.deepEqual(
    called.filter((name) => !defined.includes(name)),
    [],
  );
});
