// The published JSON Schema: it is valid, takes our scenes, and has the keys of the reader and the manual.
// schema_test.c checks its defaults, named values and bounds against the running reader.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import Ajv from 'ajv/dist/2020.js';
import { parse } from 'jsonc-parser';
import { inRoot, listFiles } from '../../tools/lib/project.mjs';

const read = (file) => fs.readFileSync(inRoot(file), 'utf8');
const schema = JSON.parse(read('web/schema/scene.schema.json'));
const validate = new Ajv({ strict: true, allowUnionTypes: true }).compile(schema);
const { $defs } = schema;

const follow = (node, key) => node[key] ?? (node.$ref && follow($defs[node.$ref.split('/').at(-1)], key));

/** Each table of keys in the reader, with its part of the schema. */
const TABLES = {
  scene_keys: schema,
  light_keys: $defs.light,
  camera_keys: $defs.camera,
  replacement_keys: $defs.replacement,
  effect_keys: $defs.effect,
  step_keys: $defs.step,
  target_keys: $defs.target,
  texture_keys: $defs.image,
  object_keys: $defs.object,
  playback_keys: { properties: { clip: $defs.object.properties.clip, wrap: $defs.object.properties.wrap } },
  material_keys: $defs.material,
  shader_keys: $defs.shader,
  mesh_keys: $defs.mesh,
  intrinsics_keys: $defs.intrinsics,
  animation_keys: { properties: { ...$defs.animation.properties, ...$defs.cameraAnimation.properties } },
  keyframe_keys: $defs.positionTrack.items,
};

test('the schema has the keys and words of the reader, and no others', () => {
  const files = listFiles('src/scene', /\.[ch]$/).map(read);
  const source = files.join('\n');
  const transform = /#define TRANSFORM_KEYS.*?\n\n/s.exec(source)[0];
  const tables = files.flatMap((file) => [...file.matchAll(/const Key (\w+)\[\] = \{(.*?)\};/gs)]);
  assert.deepEqual(tables.map(([, name]) => name).sort(), Object.keys(TABLES).sort());
  for (const { 1: name, 2: body, input: file } of tables) {
    const { properties } = TABLES[name];
    const rows = [...body.replace('TRANSFORM_KEYS', () => transform).matchAll(/\{\.name = "(\w+)"([^}]*)\}/g)];
    assert.deepEqual(Object.keys(properties).sort(), rows.map(([, key]) => key).sort(), name);
    for (const [, key, rest] of rows.filter(([row]) => row.includes('KEY_WORD'))) {
      const [, list] = /\.words = (\w+)/.exec(rest);
      // Two files may each have a list of one name, so the table's own file is searched first.
      const [, items] = new RegExp(`\\b${list}\\[[^\\]]*\\] = \\s*\\{(.*?)\\};`, 's').exec(file + source);
      const words = [...items.matchAll(/"(.+?)"/g)].map(([, word]) => word);
      assert.deepEqual(follow(properties[key], 'enum'), words, key);
    }
  }
});

test('the schema names every stock effect', () => {
  const stock = listFiles('shaders/effects', /\.glsl$/).map((file) => /(\w+)\.glsl$/.exec(file)[1]);
  assert.deepEqual($defs.effect.properties.name.examples.toSorted(), stock.sort());
  assert.deepEqual($defs.camera.properties.effects.items.anyOf[1].enum.toSorted(), stock);
});

test('the schema has the params that follow the camera', () => {
  const source = listFiles('src', /\.c$/).map(read).join('\n');
  const [, list] = /camtex_param_source_names\[[^\]]*\] = \{(.*?)\};/s.exec(source);
  const names = [...list.matchAll(/"(\$\w+)"/g)].map(([, name]) => name);
  assert.deepEqual($defs.cameraParam.anyOf.map((value) => value.const).sort(), names.sort());
});

test('the keys of each stock effect are valid', () => {
  for (const file of listFiles('shaders/effects', /\.json$/)) {
    // The reader takes no others from the file.
    for (const key of Object.keys(JSON.parse(read(file))))
      assert.match(key, /^(targets|steps|beforeTransparent)$/, file);
    assert.ok(
      validate({ camera: { effects: [JSON.parse(read(file))] } }),
      `${file}: ${JSON.stringify(validate.errors)}`,
    );
  }
});

test('every key has help, and a place in the manual', () => {
  const manual = read('docs/scene-format.md');
  for (const [key, property] of Object.values(TABLES).flatMap(({ properties }) => Object.entries(properties))) {
    assert.ok(follow(property, 'description'), `${key} has no description`);
    assert.ok(manual.includes(`\`${key}\``), `${key} is not in the manual`);
  }
});

test('the gallery and the examples of the manual are valid', () => {
  const blocks = [...read('docs/scene-format.md').matchAll(/```json\n(.*?)```/gs)].map(([, text]) => text);
  const files = ['web/site/scenes', 'tests/fuzz/seeds'].flatMap((folder) => listFiles(folder, /\.json$/));
  assert.ok(blocks.length > 0 && files.length > 0);
  for (const [name, text] of [...files.map((file) => [file, read(file)]), ...blocks.map((text) => [text, text])]) {
    assert.ok(validate(parse(text)), `${name}: ${JSON.stringify(validate.errors)}`);
  }
});

test('the schema finds mistakes', () => {
  for (const scene of [
    { object: [] },
    { camera: { scale: 2 } },
    { camera: { depthTextureMode: 'Depth | Motion' } },
    { objects: [{ position: [1, 2] }] },
    { objects: [{ children: [{ material: { color: [255, 0, 0] } }] }] },
    { shaders: { a: { queue: 'Geometry*2' } } },
    { camera: { jitter: 'Sobol' } },
    ...[
      { targets: { _A: { format: 'RGB' } } },
      { targets: { 'a-b': {} } },
      { steps: [] },
      { steps: [{ from: '$destination' }] },
      { steps: [{ to: '$source' }] },
      { steps: [{ to: ['a', 'b', 'c', 'd', 'e'] }] },
      { textures: { _A: { wrap: 'Clamp' } } },
      { params: { m: '$view' } },
    ].map((effect) => ({ camera: { effects: [effect] } })),
  ]) {
    assert.equal(validate(scene), false, JSON.stringify(scene));
  }
  assert.ok(
    validate({ $schema: '', _note: 1, camera: { position: { x: 1 }, depthTextureMode: 'Depth | DepthNormals' } }),
  );
});
