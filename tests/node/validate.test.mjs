import assert from 'node:assert/strict';
import { test } from 'node:test';
import { camtex, camtexOk, filesIn, ROOT, scratch, triangleModel } from './support.mjs';

const NO_BROWSER = { CAMTEX_BROWSER: 'no-such-browser' };

test('each scene gets a verdict, with file:line:column and no browser', async () => {
  const { gltf, buffer } = triangleModel('t.bin');
  const folder = scratch({
    'good é.json': { objects: [{ model: 'models/t.gltf' }] },
    'models/t.gltf': gltf,
    'models/t.bin': buffer,
    'syntax.json': '{\n  "objects": [}\n',
    'name.json': '{\n"objects": [{\n"mesh": "Spere" }] }',
    'lost.json': '{\n\n\n"objects": [{ "model": "models/lost.glb" }] }',
  });
  const files = ['syntax.json', 'good é.json', 'name.json', 'lost.json', 'models/t.gltf'];
  const { status, stdout, stderr } = await camtex(folder, ['validate', ...files], NO_BROWSER);
  assert.equal(status, 1);
  assert.equal(stdout, 'good é.json: ok\nmodels/t.gltf: ok\n');
  const lines = stderr.trimEnd().split('\n');
  assert.equal(lines.length, 3);
  assert.match(lines[0], /^syntax\.json:2:15: error: /);
  assert.match(lines[1], /^name\.json:3:\d+: error: .*Sphere.*\(at \/objects\/0\/mesh\)$/);
  assert.match(lines[2], /^lost\.json:4:\d+: error: .*lost\.glb: there is no such file/);
});

test('files as people write them are read, and an error in one has the same place', async () => {
  const text = '// mine\r\n{ "Objects": [{ "name": "café", "Mesh": "cube", "position": { "x": "1" }, },\r\n BAD] }';
  const encodings = {
    bom: (source) => Buffer.from(`\ufeff${source}`),
    utf16le: (source) => Buffer.from(`\ufeff${source}`, 'utf16le'),
    utf16be: (source) => Buffer.from(`\ufeff${source}`, 'utf16le').swap16(),
    windows1252: (source) => Buffer.from(source, 'latin1'),
  };
  for (const [name, encode] of Object.entries(encodings)) {
    const folder = scratch({ 'a.json': encode(text.replace('BAD', '')), 'b.json': encode(text) });
    const { stdout, stderr } = await camtex(folder, 'validate a.json b.json');
    assert.equal(stdout, 'a.json: ok\n', name);
    assert.match(stderr, /^b\.json:3:2: error: /m, name);
    assert.equal(/^a\.json: notice: .*Windows-1252/.test(stderr), name === 'windows1252', name);
  }
});

test("a scene's text cannot steer the terminal", async () => {
  const { stderr } = await camtex(scratch({ 's.json': { '\x1b[2Jx': 1 } }), 'validate s.json');
  assert.match(stderr, /\[2Jx/);
  assert.ok(!stderr.includes('\x1b'));
});

test('every scene of the gallery is valid', async () => {
  const scenes = filesIn(ROOT, 'dist/site/scenes').filter((name) => name.endsWith('.json'));
  const printed = await camtexOk(`${ROOT}dist/site/scenes`, `validate ${scenes.join(' ')}`);
  assert.equal(printed, scenes.map((name) => `${name}: ok\n`).join(''));
});

test('a model needs none of the parts of cgltf that a release build leaves out', async () => {
  const { gltf, buffer } = triangleModel('t.bin');
  const names = ['clearcoat', 'emissive_strength', 'ior', 'iridescence', 'sheen', 'specular', 'transmission', 'volume'];
  const all = {
    ...Object.fromEntries(names.map((name) => [`KHR_materials_${name}`, {}])),
    KHR_lights_punctual: { lights: [{ type: 'point' }] },
    KHR_materials_variants: { variants: [{ name: 'a' }], mappings: [] },
    OTHER_vendor: {},
  };
  const lists = ['scenes', 'nodes', 'materials', 'meshes', 'accessors', 'bufferViews', 'buffers'];
  for (const item of [gltf, gltf.meshes[0].primitives[0], ...lists.flatMap((key) => gltf[key])])
    Object.assign(item, { extensions: all, extras: { targetNames: ['a'] } });
  const folder = scratch({ 't.gltf': { ...gltf, extensionsUsed: Object.keys(all) }, 't.bin': buffer });
  assert.equal((await camtex(folder, 'validate t.gltf', NO_BROWSER)).stdout, 't.gltf: ok\n');
});
