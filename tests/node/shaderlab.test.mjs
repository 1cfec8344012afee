// ShaderLab files on disk, through the command and camtex/node.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { decode } from 'fast-png';
import { closeBrowser, createRenderer } from '../../dist/node.js';
import { CODE_LINE, COLOR_PLACE, flatShader, shadedWall, tintInclude } from '../support/flat-shader.mjs';
import { addressOf, camtex, camtexOk, scratch, startCamtex, until } from './support.mjs';

const NO_BROWSER = { CAMTEX_BROWSER: 'no-such-browser' };
const GREEN = 'float4(0, 1, 0, 1)';
const TINTED = flatShader('tint()', '#include "../lib/Tint.hlsl"');
const POST_PROCESSING = `Shader "Hidden/White" { SubShader { Pass { HLSLPROGRAM
  #include "../StdLib.hlsl"
  #pragma vertex VertDefault
  #pragma fragment frag
  float4 frag() : SV_Target { return 1; }
ENDHLSL } } }`;

after(closeBrowser);

test('validate gives the file, line and column of an error, over its source line', async () => {
  const folder = scratch({
    'a b/good.shader': TINTED,
    'lib/Tint.hlsl': tintInclude(GREEN),
    'a b/bad é.shader': flatShader('nothing'),
    'other/shaders/x.shader': TINTED,
    'other/lib/Tint.hlsl': tintInclude('missing'),
    'other/scene.json': shadedWall({ src: 'shaders/x.shader' }),
    'inline.json': shadedWall({ source: flatShader('nothing') }),
  });
  const files = ['a b/good.shader', 'a b/bad é.shader', 'other/scene.json', 'inline.json'];
  const { status, stdout, stderr } = await camtex(folder, ['validate', ...files], NO_BROWSER);
  assert.deepEqual([status, stdout], [1, 'a b/good.shader: ok\n']);

  const { line, column } = COLOR_PLACE;
  assert.deepEqual(
    stderr.replace(/error: .*?(nothing|missing).*?( \((at|used by) .*)?$/gm, 'error: $1$2').split('\n'),
    [
      `${path.join('a b', 'bad é.shader')}:${line}:${column}: error: nothing`,
      '    9 | \t\t\tfloat4 frag() : SV_Target {return nothing; }',
      '      | \t\t\t                                  ^',
      `${path.join('other', 'lib', 'Tint.hlsl')}:2:9: error: missing (used by other/scene.json)`,
      '    2 | \treturn missing;',
      '      | \t       ^',
      `inline.json: error: nothing (at /shaders/Flat/source, line ${line}, column ${column} of its code)`,
      '',
    ],
  );
});

test('a shader file that is not ShaderLab is not reported as bad JSON', async () => {
  const files = { 'typo.shader': '// Water\nShadr "Water" {}', 'empty.shader': '', 'Tint.cginc': tintInclude(GREEN) };
  const { stderr } = await camtex(scratch(files), ['validate', ...Object.keys(files)], NO_BROWSER);
  assert.match(stderr, /^typo\.shader:2:1: error: This is not ShaderLab, whose first word is Shader\.$/m);
  assert.match(stderr, /^empty\.shader:1:1: error: This is not ShaderLab/m);
  assert.match(stderr, /^Tint\.cginc:1:1: error: .*Open the \.shader that includes it/m);
});

test('an error has the same place and line however Windows saved the file', async () => {
  const text = flatShader('nothing', '// COMMENT').replaceAll('\n', '\r\n');
  const files = {
    'bom.shader': Buffer.from(`\ufeff${text}`),
    'utf16le.shader': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'utf16be.shader': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'windows1252.shader': Buffer.from(text.replace('COMMENT', 'caf\xe9'), 'latin1'),
    // The last byte of this Shift-JIS word is a backslash.
    'japanese.shader': Buffer.from(text.replace('COMMENT', '\x8b\x40\x94\x5c'), 'latin1'),
  };
  const { stderr } = await camtex(scratch(files), ['validate', ...Object.keys(files)], NO_BROWSER);
  for (const name of Object.keys(files)) {
    assert.match(stderr, RegExp(`^${name}:9:38: error: .*\n +9 \\| \t+float4 frag.*; }\n`, 'm'));
  }
});

test('a missing include is an error only where it is reached, and then says where it was looked for', async () => {
  const folder = scratch({
    'unreached.shader': flatShader(GREEN, '#if 0\n#include "Lost.cginc"\n#endif'),
    'reached.shader': flatShader(GREEN, '#include "Lost.cginc"'),
  });
  const { stdout, stderr } = await camtex(folder, 'validate unreached.shader reached.shader', NO_BROWSER);
  assert.equal(stdout, 'unreached.shader: ok\n');
  assert.match(stderr, RegExp(`^reached\\.shader:${CODE_LINE}:\\d+: error: `));
  assert.ok(stderr.includes(`${path.join(folder, 'Lost.cginc')}: there is no such file`), stderr);
});

test("an include may start at the project's root, or be a copy of one of Unity's that camtex lacks", async () => {
  const folder = scratch({
    'unity/Assets/a/b/rooted.shader': flatShader('tint()', '#include "Assets/lib/Outer.cginc"'),
    'unity/Assets/lib/Outer.cginc': '#include "Assets/lib/deep/Tint.hlsl"',
    'unity/Assets/lib/deep/Tint.hlsl': tintInclude(GREEN),
    'unity/Assets/a/b/copied.shader': flatShader('tint()', '#include "UnityMetaPass.cginc"'),
    'unity/Assets/a/b/UnityMetaPass.cginc': tintInclude(GREEN),
    'unity/Assets/a/b/lacking.shader': flatShader('tint()', '#include "Tessellation.cginc"'),
  });
  const files = 'rooted.shader copied.shader lacking.shader';
  const { stdout, stderr } = await camtex(path.join(folder, 'unity/Assets/a/b'), `validate ${files}`, NO_BROWSER);
  assert.equal(stdout, 'rooted.shader: ok\ncopied.shader: ok\n');
  assert.match(stderr, /does not have Unity's "Tessellation.cginc". Put a copy/);
});

test('an include cannot name an absolute path, or a file that is not a shader', async () => {
  const folder = scratch({ 'Tint.hlsl': tintInclude(GREEN), 'notes.txt': tintInclude(GREEN) });
  fs.writeFileSync(path.join(folder, 'a.shader'), flatShader('tint()', `#include "${path.join(folder, 'Tint.hlsl')}"`));
  fs.writeFileSync(path.join(folder, 'b.shader'), flatShader('tint()', '#include "notes.txt"'));
  const { stdout, stderr } = await camtex(folder, 'validate a.shader b.shader', NO_BROWSER);
  assert.equal(stdout, '');
  for (const name of 'ab') assert.match(stderr, RegExp(`^${name}\\.shader:${CODE_LINE}:\\d+: error: `, 'm'));
});

test("an include may be in the shader's project or the working directory, and nowhere else", async () => {
  const tint = tintInclude(GREEN);
  const folder = scratch({
    'elsewhere/scene.json': shadedWall({ src: '../unity/Assets/shaders/x.shader' }),
    'unity/Assets/shaders/x.shader': flatShader('tint()', '#include "../../Packages/lib/Tint.hlsl"'),
    'unity/Packages/lib/Tint.hlsl': tint,
    'package/package.json': {},
    'package/shaders/x.shader': TINTED,
    'package/lib/Tint.hlsl': tint,
    'loose/shaders/x.shader': TINTED,
    'loose/shaders/linked.shader': flatShader('tint()', '#include "Link.hlsl"'),
    'loose/shaders/near.shader': flatShader('tint()', '#include "../shaders2/Tint.hlsl"'),
    'loose/shaders/std.shader': POST_PROCESSING,
    'loose/shaders2/Tint.hlsl': tint,
    'loose/lib/Tint.hlsl': tint,
    'loose/StdLib.hlsl': '#error This one is outside.',
  });
  fs.symlinkSync('../lib/Tint.hlsl', path.join(folder, 'loose/shaders/Link.hlsl'));
  const validate = (cwd, files) => camtex(path.join(folder, cwd), ['validate', ...files], NO_BROWSER);

  const inside = await validate('elsewhere', [
    'scene.json',
    '../package/shaders/x.shader',
    '../loose/shaders/std.shader',
  ]);
  assert.deepEqual([inside.status, inside.stderr], [0, '']);
  const strays = ['x', 'linked', 'near'].map((name) => `../loose/shaders/${name}.shader`);
  const outside = await validate('elsewhere', strays);
  assert.equal(outside.stdout, '');
  assert.equal(outside.stderr.match(/:7:\d+: error: .*it is outside.*a folder that holds both/g).length, strays.length);
  assert.equal((await validate('loose', strays)).status, 0);
});

test('render, serve and camtex/node keep includes within the same bounds', async (t) => {
  const folder = scratch({ 'shaders/x.shader': TINTED, 'lib/Tint.hlsl': tintInclude(GREEN) });
  const shaders = path.join(folder, 'shaders');
  assert.match((await camtex(shaders, 'render x.shader --out out')).stderr, /^x\.shader:7:.*it is outside/m);

  const program = startCamtex(shaders, 'serve x.shader --port 0');
  t.after(() => program.child.kill());
  assert.equal((await fetch(new URL('/lib/Tint.hlsl', await addressOf(program)))).status, 404);

  const renderer = await createRenderer();
  t.after(() => renderer.dispose());
  const shader = path.join(shaders, 'x.shader');
  await assert.rejects(renderer.load(shader), { code: 'shader', line: CODE_LINE, message: /it is outside/ });
  await renderer.load(shader, { fetch: async (url) => new Response(fs.readFileSync(new URL(url))) });
});

test('render draws a shader by itself, with an include from the folder above', async () => {
  const folder = scratch({ 'shaders/x.shader': TINTED, 'lib/Tint.hlsl': tintInclude('float4(1, 0, 1, 1)') });
  await camtexOk(folder, 'render shaders/x.shader --out out --size 64x48 --textures color --format png');
  const { data } = decode(fs.readFileSync(path.join(folder, 'out/color.png')));
  const magenta = new Uint32Array(Uint8Array.from(data).buffer).filter((pixel) => pixel === 0xffff00ff);
  assert.ok(magenta.length > 30, `${magenta.length} pixels have the shader's colour`);
});

test("camtex/node takes a shader's path or its text, and its errors keep their file", async (t) => {
  const folder = scratch({ 'package.json': {}, 'shaders/x.shader': TINTED, 'lib/Tint.hlsl': tintInclude('missing') });
  const renderer = await createRenderer();
  t.after(() => renderer.dispose());
  await assert.rejects(renderer.load(path.join(folder, 'shaders/x.shader')), {
    code: 'shader',
    file: '../lib/Tint.hlsl',
    line: 2,
    column: 9,
    message: /^\.\.\/lib\/Tint\.hlsl:2:9: .*missing/,
  });
  await assert.rejects(renderer.load(flatShader('nothing')), { code: 'shader', ...COLOR_PLACE });
  // It has a slash and no brace, as a path has.
  await assert.rejects(renderer.load('Shader "Half/Typed"'), { code: 'shader', line: 1 });
});

test('serve gives out a shader and its includes, and tells of a change to one', async (t) => {
  const folder = scratch({ 'shaders/x.shader': TINTED, 'lib/Tint.hlsl': tintInclude(GREEN), 'lib/Other.hlsl': '' });
  const program = startCamtex(folder, 'serve shaders/x.shader --port 0');
  t.after(() => program.child.kill());
  const page = new URL(await addressOf(program));
  const shader = new URL(page.searchParams.get('scene'), page);
  const statusOf = async (address) => (await fetch(new URL(address, shader), { method: 'HEAD' })).status;
  assert.deepEqual(await Promise.all(['', '../lib/Tint.hlsl', '../lib/Other.hlsl'].map(statusOf)), [200, 200, 404]);

  fs.writeFileSync(path.join(folder, 'lib/Tint.hlsl'), tintInclude('missing'));
  await until('the error', () => /Tint\.hlsl:2:9: error: .*missing/.test(program.stderr));
});
