// When a target's history goes on, and when it starts anew.
import assert from 'node:assert/strict';
import { assertSameFrame, stage as movingStage } from '../browser/helpers.mjs';
import { describeTiers } from '../support/index.mjs';
import { camera } from './probe.mjs';
import { copy, counter, EACH_WEBGL, firstPixel, fromBytes, kit, smallStage } from './step-kit.mjs';

const other = (name) => kit(name, [copy('$source', '_Work'), copy('_Work')], { targets: { _Work: {} } });
const SCENE = smallStage([other('before'), counter(), other('after')], {}, [{ name: 'box', mesh: 'Cube' }]);

/** Renders a frame, and returns how many the counter's history spans. */
async function count(renderer, options) {
  return (await renderer.frame(null, options, ['color'])).color.data[0];
}

/** The counts of some frames, each `[time, previousTime]`. */
async function counts(renderer, frames) {
  const found = [];
  for (const [time, previousTime] of frames) found.push(await count(renderer, { time, previousTime }));
  return found;
}

const patchEffects = (effects) => (renderer) => renderer.update('Main', { effects });
const patchCounter = (patch) => patchEffects({ counter: patch });
const inTurn =
  (...actions) =>
  async (renderer) => {
    for (const action of actions) await action(renderer);
  };
const renderAgain = (renderer) => renderer.render({ time: 1 });

/** What happens between two frames. They are applied one after another. */
const KEEPS = {
  'an update of an object': (renderer) => renderer.update('box', { position: [0, 0, 3] }),
  'an update of the camera': (renderer) => renderer.update('Main', { fieldOfView: 30, depthTextureMode: ['Depth'] }),
  'a change of antiAliasing': (renderer) => renderer.update('Main', { antiAliasing: 4 }),
  'a change of allowHDR': (renderer) => renderer.update('Main', { allowHDR: true }),
  'an update of params': patchCounter({ params: { times: [1, 0, 0, 0] } }),
  "an update of a step's params": patchCounter({ steps: { 1: { params: { times: [1, 0, 0, 0] } } } }),
  'a change of beforeTransparent': patchCounter({ beforeTransparent: true }),
  'disabling an earlier effect': patchEffects({ before: { enabled: false } }),
  'disabling a later effect': patchEffects({ after: { enabled: false } }),
  "an update of another effect's targets": patchEffects({ before: { targets: { _Work: { scale: 0.5 }, _More: {} } } }),
  'disabling it for no frame': inTurn(patchCounter({ enabled: false }), patchCounter({ enabled: true })),
  'a resize to the same size': (renderer) => renderer.resize(SCENE.width, SCENE.height),
  'a refused update': (renderer) => assert.rejects(patchCounter({ source: 'vec4 add(vec2 uv) { ? }' })(renderer)),
  'a refused load': (renderer) => assert.rejects(renderer.load({ width: -1 })),
  'reads and a pick': inTurn(
    (renderer) => renderer.read('color', { effect: 'counter' }),
    (renderer) => renderer.read('color', { effect: 'counter', target: '_Count' }),
    (renderer) => renderer.pick(1, 1),
  ),
};
const CLEARS = {
  'a load': (renderer) => renderer.load(SCENE),
  'a resize': (renderer) => renderer.resize(SCENE.height, SCENE.width),
  'a change of resolutionScale': (renderer) => renderer.update('Main', { resolutionScale: 0.5 }),
  'a frame with it disabled': inTurn(patchCounter({ enabled: false }), renderAgain, patchCounter({ enabled: true })),
  'a new list of effects': patchEffects(SCENE.cameras[0].effects),
  'an update of its GLSL': patchCounter({ source: `${counter().source}\n` }),
  'an update of its targets': patchCounter({ targets: { _Count: { filter: 'Point' } } }),
};

function historyTests(test) {
  test('it goes on when the previous time is the time of the last frame', async ({ renderer }) => {
    await renderer.load(SCENE);
    // biome-ignore format: a row for each case
    const cases = {
      'forward': [[[1, 0], [2, 1], [3, 2]], [1, 2, 3]],
      'a frame skipped': [[[5, 4], [6, 5]], [1, 2]],
      'a frame drawn again': [[[6, 5], [6, 5]], [1, 1]],
      'standing still': [[[6, 6], [6, 6]], [2, 3]],
      'backward, past 0': [[[0, 6], [-1, 0]], [4, 5]],
      'no previous time': [[[40], [7], [7]], [6, 7, 8]],
      'within a microsecond': [[[8, 7 + 9e-7], [9, 8 - 9e-7]], [9, 10]],
      'beyond a microsecond': [[[10, 9 + 2e-6], [11, 10 - 2e-6]], [1, 1]],
      'late in the day': [[[86400, 0], [86400.002, 86400.001]], [1, 1]],
    };
    for (const [name, [frames, expected]] of Object.entries(cases)) {
      assert.deepEqual(await counts(renderer, frames), expected, name);
    }
  });

  test('it goes on through the rounding of time − 1/60', async ({ renderer }) => {
    await renderer.load(SCENE);
    for (const start of [0, 1e6]) {
      const frames = Array.from({ length: 8 }, (_, i) => [start + i / 60, start + i / 60 - 1 / 60]);
      assert.ok(frames.some(([, previousTime], i) => i > 0 && previousTime !== frames[i - 1][0]));
      assert.equal((await counts(renderer, frames)).at(-1), 8);
    }
  });

  test('a frame without colour neither adds to it nor counts as its last frame', async ({ renderer }) => {
    await renderer.load(SCENE);
    await counts(renderer, [[1], [2]]);
    await renderer.render({ time: 3, previousTime: 2, color: false });
    assert.equal(await count(renderer, { time: 3, previousTime: 2 }), 3);
    await renderer.render({ time: 4, previousTime: 3, color: false });
    assert.equal(await count(renderer, { time: 5, previousTime: 4 }), 1);
  });

  test('it outlasts what leaves its meaning alone, and nothing else', async ({ renderer }) => {
    await renderer.load(SCENE);
    let last = await count(renderer, { time: 1 });
    for (const [name, action] of Object.entries({ ...KEEPS, ...CLEARS })) {
      await action(renderer);
      const first = name in KEEPS ? last + 1 : 1;
      last = first + 1;
      assert.deepEqual(await counts(renderer, [[1], [1]]), [first, last], name);
    }
  });

  test('it starts anew with the frame that a restored context draws', async ({ renderer }) => {
    await renderer.load(SCENE);
    assert.deepEqual(await counts(renderer, [[1], [2], [3]]), [1, 2, 3]);
    await renderer.run(() => glSpy.lose());
    await assert.rejects(renderer.read('color', { effect: 'counter', target: '_Count' }), { code: 'context-lost' });
    await renderer.run(() => glSpy.restore());
    assert.equal((await firstPixel(renderer))[0], 1);
    assert.deepEqual(await counts(renderer, [[4], [5]]), [2, 3]);
  });

  test('each effect, camera and renderer has its own', async ({ createRenderer }) => {
    const byTens = { ...counter('tens'), params: { value: fromBytes(10, 0, 0, 0) } };
    const cameras = [
      camera({ name: 'Side', effects: [counter()] }),
      camera({ name: 'Main', effects: [byTens, counter()] }),
    ];
    const [renderer, neighbour] = [await createRenderer({ shared: true }), await createRenderer({ shared: true })];
    for (const each of [renderer, neighbour]) await each.load({ ...SCENE, cameras });
    for (const time of [1, 2, 3, 4]) {
      await renderer.update('Side', { enabled: time !== 2 });
      await renderer.render({ time });
      await neighbour.render({ time, previousTime: 0 });
    }
    const red = async (from, options) => (await firstPixel(from, options))[0];
    assert.deepEqual(
      [await red(renderer), await red(renderer, { effect: 'tens' }), await red(renderer, { camera: 'Side' })],
      [4, 40, 2],
    );
    assert.equal(await red(neighbour), 1);
  });

  test('the camera textures do not depend on it', async ({ renderer }) => {
    const times = { time: 3, previousTime: 2 };
    const expected = await renderer.frame(movingStage({ jitter: 'Halton' }), times);
    await renderer.load(movingStage({ jitter: 'Halton', effects: [counter()] }));
    await counts(renderer, [[1], [2]]);
    assertSameFrame(await renderer.frame(null, times), expected);
    assert.equal((await firstPixel(renderer))[0], 3);
  });

  test('a scene with history or Halton jitter is animated', async ({ renderer }) => {
    const isAnimated = (scene) => renderer.load(scene).then(async () => (await renderer.describe()).animated);
    assert.equal(await isAnimated(smallStage([other('it')], { jitter: [0.5, 0] })), false);
    assert.equal(await isAnimated(smallStage([counter()])), true);
    assert.equal(await isAnimated(smallStage([], { jitter: 'Halton' })), true);
  });
}

describeTiers('history', historyTests, EACH_WEBGL);
