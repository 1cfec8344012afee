// The table of readable textures in TypeScript agrees with the CamtexTexture enum of the C header.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { build } from 'esbuild';
import { inRoot } from '../../tools/lib/project.mjs';

const read = (file) => fs.readFileSync(inRoot(file), 'utf8');

async function importSource(file) {
  const { outputFiles } = await build({ entryPoints: [inRoot(file)], bundle: true, format: 'esm', write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const { TEXTURES } = await importSource('web/core/textures.ts');
const namesInEnumOrder = Object.keys((await importSource('web/core/readable.ts')).ARRAY_TYPES);

const ARRAY_TYPES = { float: Float32Array, uint8_t: Uint8Array, uint32_t: Uint32Array };

/** The enumerators in order, from lines such as `CAMTEX_EYE_DEPTH, // float x 1`. */
function texturesOfHeader() {
  const [, body] = /typedef enum CamtexTexture \{(.*?)\} CamtexTexture;/s.exec(read('src/camtex.h'));
  const lines = body.split('\n').filter((line) => line.trim().startsWith('CAMTEX_'));
  return lines.map((line, enumValue) => {
    const match = /CAMTEX_(\w+), +\/\/ (\w+) x (\d)/.exec(line);
    assert.ok(match, `This enumerator does not give its type and channels: ${line}`);
    const [, constant, cType, channels] = match;
    const name = constant.toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    return { name, enumValue, type: ARRAY_TYPES[cType], channels: Number(channels) };
  });
}

test('each row has the value, type and channels of its enumerator, and each enumerator has a row', () => {
  const rows = Object.entries(TEXTURES)
    .map(([name, { type, channels }]) => ({ name, enumValue: namesInEnumOrder.indexOf(name), type, channels }))
    .sort((a, b) => a.enumValue - b.enumValue);
  assert.deepEqual(rows, texturesOfHeader());
});

test('each row names all of its channels for frame.json', () => {
  for (const [name, { channels, meaning }] of Object.entries(TEXTURES)) {
    assert.equal(meaning.channels.length, channels, name);
  }
});

test('camtex.js carries no description that only exports and views need', async () => {
  const { metafile } = await build({
    absWorkingDir: inRoot('.'),
    entryPoints: ['web/index.ts'],
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
    packages: 'external',
    external: ['#wasm', '../decoders/*'],
  });
  assert.ok('web/core/readable.ts' in metafile.inputs);
  assert.ok(!('web/core/textures.ts' in metafile.inputs));
});
