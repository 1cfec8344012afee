// What effects allocate and compile, when they give it back, and the limit on their targets.
import assert from 'node:assert/strict';
import { describeTiers, makeImage, pngDataUrl } from '../support/index.mjs';
import { camera, quad } from './probe.mjs';
import { copy, counter, draw, EACH_WEBGL, fill, firstPixel, kit, smallStage } from './step-kit.mjs';

const [DARK, LIGHT] = [40, 200].map((byte) => pngDataUrl(makeImage(2, 2, () => [byte, byte, byte, 255])));

const RICH_EFFECT = {
  name: 'rich',
  source: `uniform mat4 matrix;
    vec4 pair(vec2 uv, out vec4 second) { second = matrix[0]; return tex2D(_MainTex, uv) + tex2D(_Noise, uv); }
    vec4 effect(vec2 uv) { return tex2D(_MainTex, uv) * tex2D(_Noise, uv); }`,
  params: { matrix: '$viewProjection' },
  textures: { _Noise: DARK },
  targets: { _A: { scale: 0.5, history: true }, _B: { scale: 0.5, format: 'RGHalf' } },
  steps: [
    { pass: 'pair', from: '_A', to: ['_A', '_B'] },
    { from: '_A', textures: { _Noise: LIGHT } },
  ],
};
const PANE = quad([0, 0, 5], 3, { name: 'pane', material: { shader: 'Pane', textures: { _Detail: DARK } } });
const SHADERS = {
  Pane: {
    queue: 'Transparent',
    fragment: 'sampler2D _Detail; vec4 frag(Fragment i) { return tex2D(_Detail, i.uv); }',
  },
};
const CAMERA = { allowHDR: true, antiAliasing: 4, jitter: 'Halton' };
const RICH = {
  ...smallStage([{ ...counter(), beforeTransparent: true }, RICH_EFFECT], CAMERA, [PANE]),
  shaders: SHADERS,
};

const onRich = (keys) => ['Main', { effects: { rich: keys } }];

/** Pairs of updates, of which the second undoes the first. These need no new program. */
const LIGHT_UPDATES = {
  params: [onRich({ params: { matrix: Array(16).fill(1) } }), onRich({ params: { matrix: '$viewProjection' } })],
  textures: [onRich({ textures: { _Noise: { src: LIGHT, wrap: 'Clamp' } } }), onRich({ textures: { _Noise: DARK } })],
  "a step's params": ['$projection', null].map((matrix) => onRich({ steps: { 0: { params: { matrix } } } })),
  "a step's textures": ['_B', LIGHT].map((_Noise) => onRich({ steps: { 1: { textures: { _Noise } } } })),
  "a material's textures": [LIGHT, DARK].map((_Detail) => ['pane', { material: { textures: { _Detail } } }]),
  enabled: [false, true].map((enabled) => onRich({ enabled })),
  beforeTransparent: [true, false].map((beforeTransparent) => onRich({ beforeTransparent })),
  jitter: [[0, 0], 'Halton'].map((jitter) => ['Main', { jitter }]),
};
const HEAVY_UPDATES = {
  targets: [
    onRich({ targets: { _C: {}, _B: { format: 'ARGB32' } } }),
    onRich({ targets: { _C: null, _B: { format: 'RGHalf' } } }),
  ],
  steps: [[{}], RICH_EFFECT.steps].map((steps) => onRich({ steps })),
  keywords: [['ONE'], null].map((keywords) => onRich({ keywords })),
  allowHDR: [false, true].map((allowHDR) => ['Main', { allowHDR }]),
  effects: [[], RICH.cameras[0].effects].map((effects) => ['Main', { effects }]),
};

/** In the page: applies each update and renders, `rounds` times over. Returns what is in use then. */
function applyUpdates(renderer, updates, rounds) {
  for (let round = 0; round < rounds; round++) {
    for (const update of updates) {
      renderer.update(...update);
      renderer.render();
    }
  }
  return { liveBytes: renderer.stats().liveBytes, glObjects: glSpy.liveObjects() };
}

const liveObjects = (renderer) => renderer.run(() => glSpy.liveObjects());
const links = (renderer) => renderer.run(() => glSpy.links());

function allocationTests(test) {
  test('a frame allocates nothing, whether history goes on or starts anew', async ({ renderer }) => {
    await renderer.load(RICH);
    const [before, after] = await renderer.run((real) => {
      function frames() {
        for (const previousTime of [1, 1, 1, 0, 1]) real.render({ time: 1, previousTime });
        real.render({ color: false });
        real.render();
        return { wasm: real.stats().allocations, gl: glSpy.allocations() };
      }
      return [frames(), frames()];
    });
    assert.ok(before.gl > 0);
    assert.deepEqual(after, before);
  });

  test('updates of values compile nothing', async ({ renderer }) => {
    await draw(renderer, RICH);
    // The first round may need one of camtex's own programs, which are made on demand and then kept.
    await renderer.run(applyUpdates, Object.values(LIGHT_UPDATES).flat(), 1);
    const expected = await links(renderer);
    for (const [name, updates] of Object.entries(LIGHT_UPDATES)) {
      await renderer.run(applyUpdates, updates, 1);
      assert.equal(await links(renderer), expected, name);
    }
  });

  test('steps with one pass and the same keywords share a program', async ({ renderer }) => {
    await renderer.load(smallStage([]));
    const before = await links(renderer);
    const steps = [copy('$source', '_Work'), copy('_Work', '_Work'), { ...copy('_Work'), keywords: ['OTHER'] }];
    await renderer.update('Main', { effects: [kit('it', steps, { targets: { _Work: {} } })] });
    assert.equal((await links(renderer)) - before, 2);
  });

  test('nothing grows over many updates of each key', async ({ renderer }) => {
    await draw(renderer, RICH);
    for (const [name, updates] of Object.entries({ ...LIGHT_UPDATES, ...HEAVY_UPDATES })) {
      const settled = await renderer.run(applyUpdates, updates, 2);
      assert.deepEqual(await renderer.run(applyUpdates, updates, name in LIGHT_UPDATES ? 8 : 2), settled, name);
    }
  });

  test('targets are freed with their effect', async ({ renderer }) => {
    const names = Array.from({ length: 8 }, (_, i) => `_T${i}`);
    const lean = kit('it', [fill([1, 1, 1, 1])]);
    const heavy = kit('it', [...names.map((to) => fill([1, 1, 1, 1], { to })), ...lean.steps], {
      targets: Object.fromEntries(names.map((name) => [name, { history: true }])),
    });
    const patch = (keys) => () => renderer.update('Main', keys);
    await draw(renderer, smallStage([lean]));
    const withoutTargets = await liveObjects(renderer);
    for (const [name, action] of Object.entries({
      'a new list': patch({ effects: [lean] }),
      'no effects': patch({ effects: null }),
      disabled: patch({ effects: { it: { enabled: false } } }),
      'its camera disabled': patch({ enabled: false }),
      'no targets': patch({ effects: { it: { targets: null, steps: lean.steps } } }),
      'a load': () => renderer.load(smallStage([lean])),
    })) {
      await draw(renderer, smallStage([heavy]));
      assert.ok((await liveObjects(renderer)) >= withoutTargets + names.length);
      await action();
      await renderer.render();
      assert.ok((await liveObjects(renderer)) <= withoutTargets, name);
    }
    await draw(renderer, RICH);
    await renderer.read('color', { effect: 'rich', target: '_B' });
    await renderer.dispose();
    assert.equal(await liveObjects(renderer), 0);
  });
}

function refusalTests(test) {
  const OVER_LIMIT = { code: 'limit', message: /1 GiB|1,?024 MiB/ };
  /** With a camera of 256 × 256, each of these is a quarter of the limit. No test renders them at that size. */
  const QUARTER = { scale: 16, format: 'ARGBFloat' };
  const quarters = (count, rest) => ({
    ...kit('large', [copy()]),
    targets: { ...Object.fromEntries(Array.from({ length: count }, (_, i) => [`_T${i}`, QUARTER])), ...rest },
  });
  const sceneOf = (side, ...effectLists) => ({
    width: side,
    height: side,
    cameras: effectLists.map((effects) => camera({ effects })),
  });

  test("all of a scene's targets count against the limit at a load, a resize and an update", async ({ renderer }) => {
    const speck = { _Speck: { scale: 0.001, format: 'RHalf' } };
    await renderer.load(sceneOf(256, [quarters(4)]));
    await assert.rejects(renderer.load(sceneOf(256, [quarters(4, speck)])), OVER_LIMIT);
    await assert.rejects(renderer.load(sceneOf(256, [quarters(2), quarters(1)], [quarters(2)])), OVER_LIMIT);
    await assert.rejects(renderer.resize(256, 257), OVER_LIMIT);
    await assert.rejects(renderer.update('Main', { resolutionScale: 1.01 }), OVER_LIMIT);
    await assert.rejects(renderer.update('Main', { effects: { large: { targets: speck } } }), OVER_LIMIT);
    await assert.rejects(renderer.update('Main', { effects: [quarters(5)] }), OVER_LIMIT);
    const { width, height, cameras } = await renderer.describe();
    assert.deepEqual([width, height, cameras[0].effects[0].targets.length], [256, 256, 4]);

    await renderer.update('Main', { effects: { large: { targets: { _T0: { format: 'ARGBHalf' }, ...speck } } } });
    await renderer.resize(2, 2);
    await renderer.render();
    assert.equal((await renderer.read('color', { effect: 0, target: '_T0' })).width, 32);
  });

  test('a refused update changes nothing, and keeps nothing', async ({ renderer }) => {
    await draw(renderer, RICH, { time: 1 });
    await renderer.update('Main', {}); // The first update of a scene allocates what all of them need.
    const state = async () => ({
      description: await renderer.describe(),
      target: await renderer.read('color', { effect: 'rich', target: '_A' }),
      color: await renderer.read('color'),
      used: await renderer.run(applyUpdates, [], 0),
    });
    const expected = await state();
    // Each patch starts with changes that are allowed.
    const allowed = { params: { matrix: '$projection' }, keywords: ['ONE'], beforeTransparent: true };
    for (const [keys, code] of [
      [{ targets: { _B: null } }, 'scene'],
      [{ targets: { _B: { scale: 1 } } }, 'scene'],
      [{ targets: { _B: { format: 'RGHalff' } } }, 'scene'],
      [{ steps: { 0: { to: '_A' } } }, 'scene'],
      [{ steps: { 0: { pass: 'piar' } } }, 'scene'],
      [{ steps: { 2: { from: '_B' } } }, 'scene'],
      [{ params: { matrix: '$jitter' } }, 'scene'],
      [{ textures: { _Noise: 'not-loaded.png' } }, 'scene'],
      [{ steps: Array(33).fill({}) }, 'limit'],
      [{ source: RICH_EFFECT.source.replace('* tex2D', '* missing') }, 'shader'],
    ]) {
      const effects = { counter: { targets: { _Count: { scale: 2 } } }, rich: { ...allowed, ...keys } };
      await assert.rejects(renderer.update('Main', { allowHDR: false, effects }), { code }, JSON.stringify(keys));
      assert.deepEqual(await state(), expected, JSON.stringify(keys));
    }
    await renderer.render({ time: 2 });
    assert.equal((await firstPixel(renderer, { effect: 'counter' }))[0], 2);
  });
}

describeTiers('what effects allocate', allocationTests, EACH_WEBGL);
describeTiers('refused changes to effects', refusalTests, EACH_WEBGL);
