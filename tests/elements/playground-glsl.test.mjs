// Writing edited GLSL back into the scene's text, which needs no browser.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { parse } from 'jsonc-parser';
import { seededRandom } from '../support/index.mjs';

const [bundle] = buildSync({
  stdin: {
    contents: ['editor/glsl-parts', 'editor/write-glsl', 'json', 'text-edits']
      .map((name) => `export * from './${name}.ts';`)
      .join('\n'),
    resolveDir: fileURLToPath(new URL('../../web/elements/playground', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
const { applyEdits, partsOf, treeOf, writeGlsl } = await import(
  `data:text/javascript,${encodeURIComponent(bundle.text)}`
);

it('any edit gives valid JSON that holds the new GLSL and keeps every comment', () => {
  const random = seededRandom(5);
  const LINES = ['a;', 'b;', '', '// c, "d"', '\\', '/* , */'];
  const lines = (most) => Array.from({ length: random.int(1, most) }, () => random.pick(LINES));
  for (let round = 0; round < 3000; round++) {
    let comments = 0;
    const gap = () =>
      random.pick([() => '', () => '\n  ', () => ` /* #${comments++}, */`, () => ` // #${comments++}, \n`])();
    const items = lines(5).map(
      (line) => `${gap()}${JSON.stringify(random.chance(0.1) ? `${line}\nx;` : line)}${gap()}`,
    );
    const list = `[${items.join(',')}${random.pick(['', ','])}${gap()}]`;
    const text = `{ "Camera": { "effects": [{ "SOURCE": ${list}, "name": "e" }] } }`;
    const glsl = lines(5).join('\n');

    const result = applyEdits(text, writeGlsl(text, partsOf(treeOf(text))[0], glsl));
    const errors = [];
    const [effect] = parse(result, errors, { allowTrailingComma: true }).Camera.effects;
    assert.deepEqual([errors, effect.SOURCE.join('\n'), effect.name], [[], glsl, 'e'], `${text}\n→\n${result}`);
    assert.deepEqual(result.match(/#\d+,/g), text.match(/#\d+,/g));
  }
});

it('a new line is laid out like its neighbours, and nothing else moves', () => {
  const scene = (...lines) => `{ "shaders": { "s": { "vertex": [\n      ${lines.join('\n      ')}\n] } } }`;
  const text = scene('"a", // first', '"c"');
  const result = applyEdits(text, writeGlsl(text, partsOf(treeOf(text))[0], 'a\nb\nc'));
  assert.equal(result, scene('"a", // first', '"b",', '"c"'));
});

const STOCK = {
  beforeTransparent: true,
  targets: { _A: { scale: 0.5, filter: 'Point' }, _B: {} },
  steps: [{ pass: 'a', to: '_A', params: { x: 1, y: 2 } }, { pass: 'b' }],
};

/** The camera after its first effect has been copied. */
function copied(camera) {
  const text = `{ "camera": ${camera} }`;
  const result = applyEdits(text, writeGlsl(text, partsOf(treeOf(text))[0], 'x', STOCK));
  const errors = [];
  const scene = parse(result, errors, { allowTrailingComma: true });
  assert.deepEqual(errors, [], result);
  assert.deepEqual(result.match(/#\d/g), text.match(/#\d/g), 'the comments stay');
  return JSON.parse(JSON.stringify(scene.camera));
}

it("a stock effect is copied with its keys, under the scene's own", () => {
  const whole = { name: 'bokeh', source: ['x'], ...STOCK };
  for (const [keys, expected] of [
    ['"steps": null, "targets": null', {}],
    ['"beforeTransparent": false', { beforeTransparent: false }],
    ['"targets": { "_C": {}, /* #1 */ }', { targets: { ...STOCK.targets, _C: {} } }],
    [
      '"targets": { "_A": { "SCALE": 1 }, // #1\n "_B": null, "_C": {} }',
      { targets: { _A: { SCALE: 1, filter: 'Point' }, _C: {} } },
    ],
    ['"steps": [{ "pass": "b" }]', { steps: [{ pass: 'b' }] }],
    [
      '"steps": { /* #1 */ "0": { "to": null, "params": { "y": 3 } } // #2\n }',
      { steps: [{ pass: 'a', params: { x: 1, y: 3 } }, { pass: 'b' }] },
    ],
  ]) {
    assert.deepEqual(copied(`{ "effects": [{ ${keys}, "name": "bokeh" }] }`), { effects: [{ ...whole, ...expected }] });
  }
  assert.deepEqual(copied('{ "effects": ["bokeh"] }'), { effects: [whole] });
});

it('a copy of taa brings the jitter that the stock one gave the camera', () => {
  for (const [camera, jitter] of [
    ['{ "effects": ["TAA"] }', 'Halton'],
    ['{ "jitter": null, "effects": [{ "name": "taa" }] }', 'Halton'],
    ['{ "jitter": [0, 0], "effects": ["taa"] }', [0, 0]],
    ['{ "effects": [{ "name": "taa", "enabled": false }] }', undefined],
  ]) {
    assert.deepEqual(copied(camera).jitter, jitter, camera);
  }
});
