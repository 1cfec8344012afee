import assert from 'node:assert/strict';
import { test } from 'node:test';
import { stripGlsl } from '../../tools/lib/shaders.mjs';
import { ROOT, scratch, start } from './support.mjs';

test('embedding a shader drops comments and indentation, and keeps every line and token apart', () => {
  const source = '// top\r\nvoid f() {\n\t/* a // b\n  c */ int/**/x;  // d /* e\n  #define A (1)\n}\n';
  assert.equal(stripGlsl(source), '\nvoid f() {\n\nint x;\n#define A (1)\n}\n');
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
