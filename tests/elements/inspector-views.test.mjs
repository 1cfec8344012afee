// The pictures of textures, from made-up texels. No browser is needed.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { seededRandom } from '../support/index.mjs';

const entry = fileURLToPath(new URL('../../web/views/index.ts', import.meta.url));
const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: 'esm', write: false });
const { describeLegend, formatRange, viewTexture } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const CAMERA = { nearClipPlane: 0.3, farClipPlane: 1000 };
const row = (Type, channels, values) => ({
  width: values.length / channels,
  height: 1,
  channels,
  data: Type.from(values),
});
const eyeView = (depths, options) => viewTexture('eyeDepth', row(Float32Array, 1, depths), CAMERA, options);
const colorsOf = ({ data, width }) => Array.from({ length: width }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);

/** CIE L*, which owes nothing to the Oklab that the scales are built in. */
function lightness(color) {
  const [r, g, b] = color.map((byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4);
  return 116 * Math.cbrt(0.2126 * r + 0.7152 * g + 0.0722 * b) - 16;
}

it('the depth scale darkens in even steps', () => {
  const levels = colorsOf(eyeView([1, 2, 3, 4, 5, 6, 7, 8, 9], { range: [1, 9] })).map(lightness);
  const steps = levels.slice(1).map((level, i) => levels[i] - level);
  assert.ok(
    steps.every((step) => step > 8 && step < 12),
    String(steps),
  );
});

it('an automatic range holds the values and wastes little', () => {
  const random = seededRandom(5);
  for (let i = 0; i < 300; i++) {
    const min = 10 ** random.range(-3, 2);
    const max = min * (1 + 10 ** random.range(-4, 0.9));
    const { range } = eyeView([min, (min + max) / 2, max]).legend;
    const slack = (max - min) / 100;
    assert.ok(range[0] <= min + slack && range[1] >= max - slack, `${range} for ${min}, ${max}`);
    assert.ok(range[1] - range[0] < 1.21 * (max - min), `${range} for ${min}, ${max}`);
    assert.notEqual(...formatRange(range));
  }
});

it('a thin horizon does not take the scale, and empty pixels are not counted', () => {
  const near = Array.from({ length: 990 }, (_, i) => 2 + i / 124);
  const { legend } = eyeView([...near, ...Array(10).fill(900), ...Array(500).fill(1000)]);
  assert.deepEqual(
    [legend.range, legend.extent],
    [
      [2, 10],
      [2, 900],
    ],
  );
  assert.equal(
    legend.histogram.reduce((sum, count) => sum + count),
    1000,
  );
  assert.equal(describeLegend(legend), 'eye depth, world units: 2 to 10');
});

it('one value, or none, still gives a scale', () => {
  const [min, max] = eyeView([10, 10]).legend.range;
  assert.ok(min <= 10 && max >= 10 && min < max);
  assert.equal(describeLegend(eyeView([1000]).legend), 'eye depth, world units: empty');
});

it('a sequence keeps its range while the values fit it', () => {
  assert.deepEqual(eyeView([3, 8], { previousRange: [2, 10] }).legend.range, [2, 10]);
  assert.deepEqual(eyeView([3, 12], { previousRange: [2, 10] }).legend.range, [2, 12]);
  assert.deepEqual(eyeView([3, 4], { previousRange: [2, 10] }).legend.range, [3, 4]);
});

it('normals take the usual colours, and alpha 0 hides nothing', () => {
  // R = 0.78126 is +X.
  const texture = row(Uint8Array, 4, [199, 128, 2, 0, 128, 199, 2, 0]);
  const [right, up] = colorsOf(viewTexture('depthNormals', texture, CAMERA));
  assert.deepEqual(
    [right, up].map((color) => color.map((byte) => Math.round(byte / 127.5))),
    [
      [2, 1, 1, 2],
      [1, 2, 1, 2],
    ],
  );
  assert.deepEqual(colorsOf(viewTexture('depthNormals', texture, CAMERA, { mode: 'packed' }))[0], [199, 128, 2, 255]);
});

it('the wheel tells directions apart, measures in pixels, and holds the largest half float', () => {
  // Six pixels wide and one high, so these are each 3 pixels.
  const texture = row(Float32Array, 2, [0.5, 0, 0, 3, -0.5, 0, 0, -3, 0, 0, 65504, 0]);
  const colors = colorsOf(viewTexture('motionVectors', texture, CAMERA, { range: [0, 3] }));
  for (const [i, color] of colors.slice(0, 4).entries()) {
    assert.ok(Math.hypot(...color.map((byte, channel) => byte - colors[(i + 1) % 4][channel])) > 100);
    assert.ok(lightness(color) > lightness(colors[4]) + 55);
  }
  assert.deepEqual(colors[5], colors[0]);
});
