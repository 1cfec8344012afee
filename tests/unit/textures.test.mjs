// The table of readable textures in TypeScript agrees with the CamtexTexture enum of the C header.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { transform } from 'esbuild';
import { inRoot } from '../../tools/lib/project.mjs';

const read = (file) => fs.readFileSync(inRoot(file), 'utf8');

const { code } = await transform(read('web/core/textures.ts'), { loader: 'ts' });
const { TEXTURES } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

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
    .map(([name, { enumValue, type, channels }]) => ({ name, enumValue, type, channels }))
    .sort((a, b) => a.enumValue - b.enumValue);
  assert.deepEqual(rows, texturesOfHeader());
});

test('each row names all of its channels for frame.json', () => {
  for (const [name, { channels, meaning }] of Object.entries(TEXTURES)) {
    assert.equal(meaning.channels.length, channels, name);
  }
});
