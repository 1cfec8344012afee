// node tools/run-unit.mjs NAME: runs a C unit test that has been built, such as pose_test. `npm test` calls it.
//
// The address sanitizer records a stack trace at every malloc and free, only to show it in a report. In wasm that
// takes most of a test's time, so it is turned off here. `node build/unit/NAME.cjs` gives the report with those traces.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { inRoot } from './lib/project.mjs';

const program = inRoot('build/unit', `${process.argv[2]}.cjs`);

// Emscripten's programs take settings from a variable named Module, and not from the environment. So the program is
// run as Node would run a CommonJS file, with that one variable added.
const variables = {
  Module: { ASAN_OPTIONS: 'malloc_context_size=0' },
  require: createRequire(program),
  module: { exports: {} },
  __filename: program,
  __dirname: path.dirname(program),
};
process.argv.splice(1, 2, program);
const run = compileFunction(fs.readFileSync(program, 'utf8'), Object.keys(variables), { filename: program });
run(...Object.values(variables));
