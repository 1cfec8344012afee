// The inspector's panels for the further outputs.
import assert from 'node:assert/strict';
import {
  eventually,
  inspectorTag,
  inspectorTests,
  POST,
  SCENE,
  SKY,
  shows,
  WALL,
  withCamera,
} from './inspector-support.mjs';

const test = inspectorTests();

const ALL = 'views="distance worldPosition viewNormals worldNormals partId occlusion"';
const EMPTY = [17, 19, 24];
/** The wall spans pixels 48.8 to 111.2, and has come 7.8 from the left. */
const UNCOVERED = [45, 30];

test('each has a legend, and its value under the probe', async ({ open }) => {
  const { hover, readout, panel, colorAt } = await open(inspectorTag(ALL), { viewport: { width: 1000, height: 1000 } });
  // The centre of pixel (33, 45) is 46.5 and 0.5 pixels off the axis, at a focal length of 77.94.
  await hover(POST, 'distance');
  await shows(readout('distance'), /^5\.822 units stored 5\.822/);
  await shows(readout('worldPosition'), /^−2\.98 −0\.03 \+5\.00 stored −2\.98\d+ −0\.03\d+ 5$/);
  await shows(readout('viewNormals'), /^\+0\.00 \+0\.00 \+1\.00/);
  await shows(readout('worldNormals'), /^\+0\.00 \+0\.00 −1\.00/);
  await shows(readout('partId'), /^post stored 2$/);
  await shows(readout('occlusion'), /^was in sight stored 0$/);

  await hover(SKY, 'distance');
  await shows(readout('distance'), /^empty stored Infinity$/);
  await shows(readout('worldPosition'), /^empty stored NaN NaN NaN$/);
  await shows(readout('worldNormals'), /^empty stored 0 0 0$/);
  await shows(readout('partId'), /^background stored 0$/);
  for (const name of ['distance', 'worldPosition', 'viewNormals', 'worldNormals', 'partId']) {
    assert.deepEqual(await colorAt(name, SKY), EMPTY, name);
    assert.notDeepEqual(await colorAt(name, WALL), EMPTY, name);
  }
  await shows(panel('worldNormals').locator('.legend'), /world space/);
  await shows(panel('worldPosition').locator('.legend'), /XYZ as RGB/);
});

test('what the wall has uncovered has the colour that the legend gives it', async ({ open }) => {
  const backdrop = { mesh: 'Quad', position: [0, 0, 20], scale: 99 };
  const scene = { ...SCENE, objects: [...SCENE.objects, backdrop] };
  const { hover, readout, panel, colorAt } = await open(inspectorTag('views="occlusion"', scene));
  await hover(UNCOVERED, 'occlusion');
  await shows(readout('occlusion'), /^was hidden stored 1$/);
  const swatch = panel('occlusion').locator('.key span', { hasText: 'was hidden' }).locator('.swatch');
  const color = await swatch.evaluate((node) => getComputedStyle(node).backgroundColor);
  assert.equal(`rgb(${(await colorAt('occlusion', UNCOVERED)).join(', ')})`, color);
  assert.deepEqual(await colorAt('occlusion', WALL), EMPTY);
});

test("a panel's menu shows another texture in its place, which is not read until then", async ({ open }) => {
  const { element, hover, readout, panel } = await open();
  const calls = await element.evaluateHandle(({ renderer }) => {
    const seen = new Set();
    const { read, pick } = renderer;
    renderer.read = (name, options) => seen.add(name) && read(name, options);
    renderer.pick = (x, y, options) => seen.add(options.quick ? 'quick pick' : 'pick') && pick(x, y, options);
    return seen;
  });
  const seen = () => calls.evaluate((set) => [...set].sort());
  await element.evaluate((node) => node.refresh());
  await hover(POST);
  await shows(readout('depth'), /^5\.000 units/);
  await eventually(async () =>
    assert.deepEqual(await seen(), ['color', 'depth', 'depthNormals', 'motionVectors', 'quick pick']),
  );

  const menu = panel('depth').getByLabel('Depth view');
  await menu.focus();
  await menu.selectOption({ label: 'World position' });
  await shows(readout('worldPosition'), /^−2\.98 −0\.03 \+5\.00/);
  assert.deepEqual((await seen()).slice(-3), ['pick', 'quick pick', 'worldPosition']);
  const chosen = () => element.locator('.mode select:focus').evaluate((node) => node.selectedOptions[0].text);
  assert.equal(await chosen(), 'XYZ');

  await element.locator('.mode select:focus').selectOption({ label: 'Depth' });
  await shows(readout('depth'), /^5\.000 units/);
  assert.equal(await chosen(), 'Eye');
});

test("a model's part is named with its object, as text", async ({ open }) => {
  const positions = Buffer.from(Float32Array.of(-3, -3, 0, 3, -3, 0, 0, 3, 0).buffer);
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0, name: '<b>wing' }],
    materials: [{ doubleSided: true }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [-3, -3, 0], max: [3, 3, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: `data:application/octet-stream;base64,${positions.toString('base64')}`, byteLength: 36 }],
  };
  const model = `data:model/gltf+json;base64,${btoa(JSON.stringify(gltf))}`;
  const scene = { ...SCENE, objects: [{ name: 'plane', model, position: [0, 0, 10] }] };
  const { readout } = await open(inspectorTag('views="partId"', scene), { csp: false });
  await shows(readout('partId'), /^<b>wing of plane stored \d+$/);
});

test('Depth is shown as eye depth under an oblique projection', async ({ open }) => {
  const projectionMatrix = [0.97428, 0, 0.1, 0, 0, Math.sqrt(3), -0.2, 0, 0, 0, -0.8, -1, 0, 0, -3, 0];
  const { hover, readout, range } = await open(inspectorTag('views="depth"', withCamera({ projectionMatrix })));
  await hover(POST);
  await shows(readout('depth'), /^(5\.00\d|4\.99\d) units/);
  const [nearest, farthest] = await range('depth');
  assert.ok(nearest >= 4.5 && nearest <= 5 && farthest >= 10 && farthest <= 10.5, `${nearest} to ${farthest}`);
  await hover(SKY);
  await shows(readout('depth'), /^empty stored 1$/);
});
