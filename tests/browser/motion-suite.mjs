// Motion vectors: the three modes, the sky, and what counts as the previous frame.
import assert from 'node:assert/strict';
import { halfStep } from '../reference/index.mjs';
import {
  assertNear,
  assertSameFrame,
  assertStill,
  at,
  CENTRE,
  checkScene,
  HALF_CLEAR,
  MOVING,
  sceneOf,
  stage,
  wall,
} from './helpers.mjs';

function stillStage(camera) {
  const scene = stage({ velocity: undefined, rotation: [15, 7, 3], ...camera });
  Object.assign(scene.objects[1], { velocity: undefined, angularVelocity: undefined, rotation: [11, 22, 33] });
  return scene;
}

export function motionSuite(test) {
  test('a still scene has exactly no motion', async ({ renderer }) => {
    const cameras = [
      {},
      { jitter: [0.37, -0.21] },
      { orthographic: true },
      { renderingPath: 'Deferred' },
      { lookAt: [0.1, 0.2, 0.3] },
    ];
    for (const camera of cameras) {
      const label = JSON.stringify(camera);
      assertStill((await renderer.frame(stillStage(camera), { time: 3 })).motionVectors, `first frame ${label}`);
      assertStill((await renderer.frame(null, { time: 4 })).motionVectors, `next frame ${label}`);
      assertStill((await renderer.frame(null, MOVING)).motionVectors, `two times ${label}`);
      await renderer.resize(50, 50);
      assertStill((await renderer.frame(null, { time: 5 })).motionVectors, `after resize ${label}`);
      await renderer.update('Main', { jitter: [-0.4, 0.1] });
      assertStill((await renderer.frame(null, { time: 6 })).motionVectors, `new jitter ${label}`);
    }
  });

  test('the first frame of a moving scene has no motion, also after another scene', async ({ renderer }) => {
    for (const time of [2, 3]) assertStill((await renderer.frame(stage(), { time })).motionVectors);
  });

  test('without previousTime, the previous frame is the last one rendered', async (context) => {
    const scene = stage();
    await context.renderer.frame(scene, { time: 0.5, previousTime: -7 });
    await checkScene(context, scene, { load: false, time: 0.8, previousTime: 0.5, render: { time: 0.8 } });
    await checkScene(context, scene, { load: false, time: 0.2, previousTime: 0.8, render: { time: 0.2 } });
    assertStill((await context.renderer.frame(null, { time: 0.2 })).motionVectors);
  });

  test('any two times give the same right answer, whatever came before', async (context) => {
    const scene = stage();
    await context.renderer.load(scene);
    const pairs = [
      [2, -3],
      [0.5, 1.5],
      [1, 1],
      [-2, -2.01],
      [1, 40],
    ];
    const frames = [];
    for (const [time, previousTime] of pairs) {
      frames.push(
        await checkScene(context, scene, { load: false, time, previousTime, label: `${previousTime} to ${time}` }),
      );
    }
    for (const i of [1, 1, 4, 0, 3, 2]) {
      const options = { time: pairs[i][0], previousTime: pairs[i][1] };
      assertSameFrame(
        await context.renderer.frame(null, options, ['depth', 'depthNormals', 'motionVectors', 'objectId']),
        frames[i],
      );
    }
  });

  test('an object that stops has no motion on its first frame at rest', async ({ renderer }) => {
    const position = [
      { time: 0, value: [-1, 0, 3] },
      { time: 1, value: [0.1, 0.1, 3] },
    ];
    await renderer.frame(sceneOf([{ mesh: 'Cube', animation: { position, wrap: 'clamp' } }]), { time: 0.9 });
    assert.ok(at((await renderer.frame(null, { time: 1 })).motionVectors, ...CENTRE)[0] > 0.01);
    assertStill((await renderer.frame(null, { time: 1.1 })).motionVectors);
  });

  test('the sky has the analytic motion', async (context) => {
    const size = { width: 65, height: 37 };
    const turning = await checkScene(context, sceneOf([], { angularVelocity: [0, 20, 0] }, size), { minSurface: 0 });
    const expected = (-Math.tan((5 * Math.PI) / 180) * Math.sqrt(3) * 37) / 65 / 2;
    assertNear(at(turning.motionVectors, 32, 18), [expected, 0], halfStep(expected));
    const sliding = await checkScene(context, sceneOf([], { velocity: [4, 0, 0] }), { minSurface: 0 });
    assertNear(at(sliding.motionVectors, ...CENTRE), [-0.04871393 / 100, 0], 1e-6);
    const all = { velocity: [3, -2, 9], angularVelocity: [30, -50, 80], farClipPlane: 20 };
    await checkScene(context, sceneOf([], all), { minSurface: 0 });
    await checkScene(context, sceneOf([], { ...all, orthographic: true }), { minSurface: 0 });
  });

  test('the three modes', async (context) => {
    const step = 0.04871393;
    for (const [motionVectors, expected] of [
      ['Object', 2 * step],
      ['Camera', -step],
      ['ForceNoMotion', 0],
    ]) {
      const scene = sceneOf([wall(10, { motionVectors, velocity: [3, 0, 0] })], { velocity: [1, 0, 0] });
      const frame = await checkScene(context, scene, { time: 1, previousTime: 0, label: motionVectors });
      assertNear(at(frame.motionVectors, ...CENTRE), [expected, 0], halfStep(expected) + 1e-6);
    }
  });

  test('objects that Depth lacks still hide and overwrite motion', async (context) => {
    const unlit = { shader: 'Unlit/Color' };
    const patch = (x, rest) => ({ mesh: 'Quad', position: [x, 0, 4], scale: [1.2, 3, 1], ...rest });
    const objects = [
      wall(9, { velocity: [0, 2, 0] }),
      patch(-3, { material: unlit, velocity: [0.3, 0, 0] }),
      patch(-1.2, { material: unlit }),
      patch(0.3, { material: unlit, motionVectors: 'ForceNoMotion' }),
      patch(1.5, { material: unlit, motionVectors: 'Camera', velocity: [0.3, 0, 0] }),
      patch(3, { material: { shader: 'Standard/Transparent' }, velocity: [0.3, 0, 0] }),
    ];
    for (const renderingPath of ['Forward', 'Deferred']) {
      for (const velocity of [
        [0, 0, 0],
        [0.3, -0.2, 0.1],
      ]) {
        await checkScene(context, sceneOf(objects, { velocity, renderingPath }), {
          label: `${renderingPath} ${velocity}`,
        });
      }
    }
  });

  test("a cutout's holes keep the motion of what is behind them", async (context) => {
    const material = { shader: 'Standard/Cutout', mainTexture: HALF_CLEAR };
    const objects = [wall(10, { velocity: [1, 0, 0] }), wall(5, { material, scale: 12, velocity: [0, 1, 0] })];
    const { motionVectors } = await checkScene(context, sceneOf(objects), { time: 1, previousTime: 0 });
    assertNear(at(motionVectors, 20, 18), [0.04871393, 0], 1e-4);
    assertNear(at(motionVectors, 44, 18), [0, Math.sqrt(3) / 10], 2e-4);
  });

  test('motion is divided per pixel, on a floor that passes under the camera', async (context) => {
    const floor = { mesh: 'Plane', position: [0, -1, 0], scale: 8, velocity: [1, 0, -2], angularVelocity: [0, 12, 0] };
    await checkScene(context, sceneOf([floor]));
  });

  test('a child has the motion of its parents', async (context) => {
    const child = { mesh: 'Cube', position: [1.2, 0, 0], scale: 1.5 };
    const parent = {
      position: [0, 0, 4],
      angularVelocity: [0, 20, 50],
      motionVectors: 'ForceNoMotion',
      children: [{ children: [child] }],
    };
    const { counts } = await checkScene(context, sceneOf([parent]));
    assert.ok(counts.motionVectors.moving > 50);
  });

  test('keyframes, in every interpolation and wrap', async (context) => {
    const keys = (times, values) => times.map((time, i) => ({ time, value: values[i] }));
    const tracks = [
      {
        position: keys(
          [0.25, 1, 2],
          [
            [-2, 0, 4],
            [-1, 1, 5],
            [-2, -1, 4],
          ],
        ),
        scale: keys([0, 1.5], [1, [2, 1, 1.5]]),
      },
      {
        position: keys([0], [[0.5, 0, 4]]),
        rotation: keys(
          [0, 2],
          [
            [0, 0, 0],
            [20, 360, 0],
          ],
        ),
      },
      {
        position: keys([0], [[2.5, 0, 4]]),
        rotation: keys(
          [0, 2],
          [
            [0, 0, 0, 1],
            [-0.3, -0.5, 0.1, -0.6],
          ],
        ),
      },
    ];
    for (const interpolation of ['linear', 'step', 'smooth']) {
      for (const wrap of ['loop', 'pingPong', 'clamp']) {
        const scene = sceneOf(tracks.map((track) => ({ mesh: 'Cube', animation: { ...track, interpolation, wrap } })));
        for (const [time, previousTime] of [
          [1.2, 0.1],
          [2, 1.7],
          [-0.6, 5.3],
        ]) {
          const label = `${interpolation} ${wrap} at ${time}`;
          await checkScene(context, scene, { time, previousTime, label, load: time === 1.2, color: false });
        }
      }
    }
  });

  test('an update shows as motion once, and not with previousTime', async (context) => {
    const previousScene = stillStage();
    const scene = structuredClone(previousScene);
    await context.renderer.frame(previousScene, { time: 0 });
    for (const [node, name, patch] of [
      [scene.objects[1], 'box', { position: [-1, 0.3, 0] }],
      [scene.cameras[0], 'Main', { position: [0.2, 1.4, -5], fieldOfView: 55 }],
    ]) {
      Object.assign(node, patch);
      await context.renderer.update(name, patch);
    }
    const times = { load: false, time: 0, previousTime: 0 };
    const { counts } = await checkScene(context, scene, { ...times, previousScene, render: {} });
    assert.ok(counts.motionVectors.moving > 1000);
    assertStill((await checkScene(context, scene, { ...times, render: {} })).motionVectors);
    await context.renderer.update('box', { position: [0, 0, 0] });
    assertStill((await context.renderer.frame(null, { time: 0, previousTime: 0 })).motionVectors);
  });

  test('a newly active object has no motion of its own', async (context) => {
    const scene = stage();
    scene.objects[1].children = [{ mesh: 'Cube', position: [0, 1, 0], scale: 0.5 }];
    const previousScene = structuredClone(scene);
    previousScene.objects[1].active = false;
    await context.renderer.frame(previousScene, { time: 0.5 });
    await context.renderer.update('box', { active: true });
    await checkScene(context, scene, { load: false, previousScene, time: 1, previousTime: 0.5, render: { time: 1 } });
    await checkScene(context, scene, { load: false, time: 1.5, previousTime: 1, render: { time: 1.5 } });
  });

  test('an object that comes into view brings its motion', async (context) => {
    const scene = sceneOf([{ mesh: 'Cube', position: [-30, 0, 3], velocity: [30, 0, 0] }]);
    await context.renderer.frame(scene, { time: 0 });
    await checkScene(context, scene, { load: false, time: 1, previousTime: 0, render: { time: 1 } });
  });

  test('tiny and huge motions keep their precision', async (context) => {
    for (const speed of [2e-3, -0.05, 300, -4e4]) {
      const scene = sceneOf([wall(10, { velocity: [speed, -speed / 3, 0] })]);
      await checkScene(context, scene, { time: 0, previousTime: -1, label: `speed ${speed}` });
    }
  });
}
