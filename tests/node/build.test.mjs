import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkMarked, constantsToMove, divideFunctions } from '../../tools/lib/reach.mjs';
import { shortenHelpers, shortenLocals, stripGlsl, tightenGlsl } from '../../tools/lib/shaders.mjs';
import { ROOT, scratch, start } from './support.mjs';

test('embedding a shader drops comments and indentation, and keeps every line and token apart', () => {
  const source = '// top\r\nvoid f() {\n\t/* a // b\n  c */ int/**/x;  // d /* e\n  #define A (1)\n}\n';
  assert.equal(stripGlsl(source), '\nvoid f() {\n\nint x;\n#define A (1)\n}\n');
});

test('tightening a shader joins no two tokens, and leaves directives alone', () => {
  const source = '#define A (1)\nfloat f(in vec2 p) {\nreturn .5 - -p.x + 1. * a++ + b[ 0 ];\n}\n\n#if B\n';
  assert.equal(tightenGlsl(source), '#define A (1)\nfloat f(in vec2 p){return .5- -p.x+1. *a++ +b[0];}\n#if B\n');
});

test('only the locals of a function get short names, and none that it uses already', () => {
  const outside = 'uniform float size;\nstruct S {\n  vec2 at;\n};\n';
  const source = 'float f(S s, vec2 at) {\n  float near = a * size, far = s.at.x;\n  return g(near, far) + at.y;\n}\n';
  const short = 'float f(S s, vec2 b) {\n  float c = a * size, d = s.at.x;\n  return g(c, d) + b.y;\n}\n';
  assert.equal(shortenLocals(outside + source), outside + short);
});

test("a stock effect's helpers get short names, and its uniforms and passes keep theirs", () => {
  const effect = (taps, fade) =>
    `uniform float size = 1.0;\nconst int ${taps} = 2;\nvec4 ${fade}(vec2 a, int b) { return vec4(${taps}); }\n` +
    `vec4 blur(vec2 a) { return ${fade}(a, ${taps}) * size; }\nvec4 both(vec2 a, out vec4 b) { return blur(a); }\n`;
  assert.equal(shortenHelpers(effect('TAPS', 'fade')), effect('h_0', 'h_1'));
});

test('a function moves to a part only if nothing but a marked function leads to it', () => {
  const calls = { api: ['gate', 'shared'], gate: ['shared', 'own', 'callback'], shared: [], own: [], callback: [] };
  const functions = Object.entries(calls).map(
    ([name, callees]) => ` (func $${name}\n${callees.map((callee) => `  (call $${callee})\n`).join('')} )\n`,
  );
  const module = `(module\n (elem (i32.const 1) $callback)\n (export "a" (func $api))\n${functions.join('')})\n`;
  assert.deepEqual([...divideFunctions(module, ['gate']).moved.keys()], ['gate', 'own']);
  assert.throws(() => checkMarked(divideFunctions(module, ['inlined']), ['inlined'], 'M'), /inlined is marked M/);
});

test('a string moves only if nothing but moved code can point into it', () => {
  // Strings of 16 bytes from address 16 on, a short one, and then a table that points to the third.
  const memory = Buffer.alloc(140);
  for (let start = 16; start < 128; start += 16) memory.write('x'.repeat(15), start);
  memory.write('xyz', 128);
  memory.writeUInt32LE(48, 132);
  const moved = new Map([['gate', [16, 32, 48, 64, 80, 96, 128].map((at) => `(i32.const ${at})`).join()]]);
  const kept = ['(i32.const 32)', '(i32.load8_u offset=64', `(i64.const ${80n << 32n})`, '(v128.const i32x4 0x0 0x60)'];
  const layout = { literals: { start: 16, end: 132 }, tables: [] };
  assert.deepEqual(constantsToMove(memory, layout, { moved, kept }), [{ start: 16, end: 32 }]);
  const pointsToEnd = { moved, kept: [...kept, '(i32.const 30)'] };
  assert.deepEqual(constantsToMove(memory, layout, pointsToEnd), [{ start: 16, end: 30 }]);
});

test('a table moves, with what it points to, only if nothing but moved code can read it', () => {
  // A string at 16, and four tables. The first points to the string and to the second, and the last to the third.
  const memory = Buffer.alloc(160);
  memory.write('x'.repeat(15), 16);
  const [string, ...tables] = [16, 32, 64, 96, 128].map((start) => ({ start, end: start + 16 }));
  for (const [at, pointer] of Object.entries({ 32: 16, 36: 64, 128: 96 })) memory.writeUInt32LE(pointer, Number(at));
  const moved = new Map([['gate', '(i32.const 32) (i32.const 96)']]);
  const moves = (...addresses) =>
    constantsToMove(memory, { literals: string, tables }, { moved, kept: addresses.map((at) => `(i32.const ${at})`) });

  assert.deepEqual(moves(), [string, tables[0], tables[1]]);
  assert.deepEqual(moves(64), [string, tables[0]]);
  assert.deepEqual(moves(60), [string, tables[0]], 'code may index a table from an address before it');
  assert.deepEqual(moves(32), []);
});

test('a part that names no test is an error, not an empty pass', async () => {
  const { status, stderr } = await start(process.execPath, ['tools/test.mjs', 'nothing'], { cwd: ROOT }).ended;
  assert.equal(status, 1);
  assert.match(stderr, /tests\/nothing/);
});

test('where there is no apt-get, the build names what to install', async () => {
  const options = { cwd: ROOT, env: { PATH: scratch() } };
  const { status, stderr } = await start(process.execPath, ['tools/build.mjs'], options).ended;
  assert.equal(status, 1);
  assert.match(stderr, /^Please install.*Emscripten.*CMake.*Ninja/);
});
