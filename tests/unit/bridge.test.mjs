// The Bridge interface in TypeScript declares the functions that bridge.c exports. Nothing else holds the two together:
// wasm ignores an extra argument, and passes 0 or NaN for a missing one.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { inRoot } from '../../tools/lib/project.mjs';

const COMMENTS = /\/\*.*?\*\/|\/\/[^\n]*/gs;

const readCode = (file) => fs.readFileSync(inRoot(file), 'utf8').replace(COMMENTS, '');

/** The number of parameters of each function. `declaration` captures a function's name and its parameter list. */
function parameterCounts(code, declaration) {
  const counts = {};
  for (const [, name, list] of code.matchAll(declaration)) {
    const parameters = list.split(',').map((parameter) => parameter.trim());
    // C writes an empty list as `void`, and TypeScript may end a list with a comma.
    counts[name] = parameters.filter((parameter) => parameter !== '' && parameter !== 'void').length;
  }
  return counts;
}

test('each exported C function is declared in TypeScript with as many parameters, and no other is', () => {
  const cCode = readCode('src/api/bridge.c');
  const exported = parameterCounts(cCode, /^EXPORT [^(]*\bcamtex_bridge_(\w+)\(([^)]*)\)/gm);
  assert.equal(Object.keys(exported).length, cCode.match(/^EXPORT /gm).length, 'An export was not recognised.');

  const [, methods] = /^export interface Bridge \{(.*?)^\}/ms.exec(readCode('web/core/bridge.ts'));
  assert.deepEqual(parameterCounts(methods, /(\w+)\(([^)]*)\)/g), exported);
});
