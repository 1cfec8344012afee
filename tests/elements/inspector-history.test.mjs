// The inspector with an effect that has history. The effect's colour tells which frames it has had.
import assert from 'node:assert/strict';
import { counted, counter } from '../node/counter.mjs';
import { eventually, frames, inspectorTag, inspectorTests, SCENE, WALL, withCamera } from './inspector-support.mjs';

const test = inspectorTests();

const RATE = 10;
const PLAIN = { ...SCENE, frameRate: RATE, objects: [{ ...SCENE.objects[0], velocity: [1, 0, 0] }, SCENE.objects[1]] };
const COUNTING = withCamera({ effects: [counter(RATE)] }, PLAIN);

const historyOnScreen = async (inspector) => counted(await inspector.colorAt('color', WALL));

/** Waits until the picture is of this frame, after the 32 before it and no others. */
const converges = (inspector, frame) =>
  eventually(async () => {
    assert.deepEqual(await historyOnScreen(inspector), { frames: 33, first: frame - 32, last: frame });
    assert.equal(await inspector.element.locator('.toast').count(), 0);
  });

const setTime = ({ element }, time) => element.evaluate((node, time) => Object.assign(node, { time }).time, time);

/** Records the options of each `render` in `renders`, and calls `onRender` with their count. */
const spyOnRenders = ({ element }) =>
  element.evaluate(({ renderer }) => {
    const { render } = renderer;
    globalThis.renders = [];
    renderer.render = (options) => {
      render(options);
      globalThis.renders.push(options);
      globalThis.onRender?.(globalThis.renders.length);
    };
  });

const cameraTextures = ({ element }) =>
  element.evaluate(({ renderer }) =>
    Promise.all(['depth', 'depthNormals', 'motionVectors'].map(async (name) => [...(await renderer.read(name)).data])),
  );

for (const webgl of ['2', '1']) {
  test(`WebGL${webgl}: it converges when loaded, scrubbed, resized and given another camera`, async ({ open }) => {
    const { width, height, ...unsized } = COUNTING;
    const scene = {
      ...unsized,
      cameras: [...COUNTING.cameras, { ...COUNTING.cameras[0], name: 'Off', enabled: false }],
    };
    const inspector = await open(inspectorTag(`webgl="${webgl}" time="0.5"`, scene), {
      viewport: { width: 400, height: 900 },
    });
    assert.deepEqual(await historyOnScreen(inspector), { frames: 33, first: -27, last: 5 }, 'as soon as it is ready');

    await inspector.element.getByRole('slider', { name: 'Time' }).fill('12');
    await converges(inspector, 12);

    const before = await inspector.info();
    await inspector.page.setViewportSize({ width: 440, height: 900 });
    await eventually(async () => assert.notEqual((await inspector.info()).width, before.width));
    await converges(inspector, 12);

    await inspector.element.evaluate((node) => Object.assign(node, { camera: 'Off', time: 0.3 }).time);
    await converges(inspector, 3);
  });
}

test('a warm-up lets the page run, and the probe still reads the frame on screen', async ({ open }) => {
  const inspector = await open(inspectorTag('webgl="1"', COUNTING));
  await spyOnRenders(inspector);
  // A slow device: no two frames fit in one slice. The probe is moved from a timer, in the middle of the warm-up.
  const { pick, rendersAtTimer } = await inspector.element.evaluate(
    (node) =>
      new Promise((resolve) => {
        let rendersAtTimer;
        globalThis.onRender = (count) => {
          for (const end = performance.now() + 60; count <= 6 && performance.now() < end; );
          if (count !== 4) return;
          setTimeout(() => {
            rendersAtTimer = globalThis.renders.length;
            node.shadowRoot
              .querySelector('.stage')
              .dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft', bubbles: true }));
          });
        };
        node.addEventListener('pick', ({ detail }) => resolve({ pick: detail, rendersAtTimer }));
        node.time = 1;
      }),
  );
  assert.ok(rendersAtTimer < 34, 'the timer ran before the warm-up was over');
  assert.equal(counted(pick.color).last, 10);
  await converges(inspector, 10);
});

test('playback keeps its history over skipped frames and the end of the timeline', async ({ open }) => {
  // At this rate every tick skips frames, and the timeline is over in a few ticks.
  const scene = withCamera({ effects: [counter(500)] }, { ...PLAIN, frameRate: 500, duration: 0.202 });
  const inspector = await open(inspectorTag('', scene));
  await spyOnRenders(inspector);
  const { color, time, previousTime, count } = await inspector.element.evaluate(
    (node) =>
      new Promise((resolve) => {
        globalThis.onRender = (count) => {
          const times = globalThis.renders.map(({ time }) => time);
          if (count < 10 || !times.some((time, index) => time < times[index - 1])) return;
          globalThis.onRender = undefined;
          // By then the frame that is to be shown has been rendered.
          queueMicrotask(async () => {
            const facts = { ...node.renderer.info(), count: globalThis.renders.length };
            resolve({ ...facts, color: (await node.renderer.pick(0, 0)).color });
          });
        };
        node.play();
      }),
  );
  assert.deepEqual(counted(color), { frames: 33 + count, first: -32, last: Math.round(time * 500) });
  assert.ok(Math.abs(time - previousTime - 1 / 500) < 1e-9, 'motion is still that of one frame');

  const paused = await inspector.element.evaluate((node) => {
    node.pause();
    return node.time;
  });
  await converges(inspector, Math.round(paused * 500));
});

test('after an orbit it converges, with the camera textures of a scene without history', async ({ open }) => {
  const results = [];
  for (const scene of [PLAIN, COUNTING]) {
    const inspector = await open(inspectorTag('time="1"', scene));
    await inspector.button('Move the camera').click();
    await spyOnRenders(inspector);
    const textures = [];
    for (const key of ['ArrowLeft', 'Shift+ArrowUp']) {
      await inspector.page.evaluate(() => globalThis.renders.splice(0));
      await inspector.stage().press(key);
      await inspector.page.waitForFunction((count) => globalThis.renders.length >= count, scene === PLAIN ? 2 : 35);
      if (scene === COUNTING) await converges(inspector, 10);
      textures.push(await cameraTextures(inspector));
    }
    results.push(textures);
  }
  assert.ok(results[0].every(([, , motion]) => motion.some((value) => Math.abs(value) > 0.01)));
  assert.deepEqual(results[1], results[0]);
});

test('a scene without history renders each frame once', async ({ open }) => {
  const inspector = await open(
    inspectorTag('', withCamera({ effects: [{ ...counter(RATE), enabled: false }] }, PLAIN)),
  );
  await spyOnRenders(inspector);
  await setTime(inspector, 1);
  await inspector.page.waitForFunction(() => globalThis.renders.length > 0);
  await frames(inspector.page);
  assert.deepEqual(await inspector.page.evaluate(() => globalThis.renders), [{ time: 1, previousTime: 0.9 }]);
});
