// Odd but legal scenes give finite values, and right ones where there is a right one.
import assert from 'node:assert/strict';
import { assertNear, at, CENTRE, checkScene, HALF_STEP, MOVING, sceneOf, stage, TEXTURES, wall } from './helpers.mjs';

/** Every number that can be read, picked or reported is finite. */
async function assertFinite(renderer, scene, times, label) {
  const names = [...TEXTURES, 'eyeDepth', 'normals'];
  const frame = await renderer.frame(scene, times, names);
  for (const name of names) assert.ok(frame[name].data.every(Number.isFinite), `${label}: ${name}`);
  const { view, projection, previousViewProjection, width, height } = frame.info;
  const pick = await renderer.pick(width >> 1, height >> 1);
  const numbers = [
    view,
    projection,
    previousViewProjection,
    pick.eyeDepth,
    pick.worldPosition ?? [],
    pick.motionPixels,
  ];
  assert.ok(numbers.flat().every(Number.isFinite), `${label}: ${JSON.stringify(numbers)}`);
  return frame;
}

export function oddSuite(test) {
  test('an object of no size leaves no mark, and a flattened one is a sheet', async (context) => {
    const scene = stage();
    scene.objects.push(
      { mesh: 'Cube', scale: 0, velocity: [1, 0, 0] },
      { scale: [0, 0, 1], children: [{ mesh: 'Sphere' }] },
    );
    await checkScene(context, scene);
    for (const mesh of ['Quad', 'Cube', 'Sphere']) {
      const flat = sceneOf([{ mesh, position: [0, 0, 3], scale: [2, 2, 0], angularVelocity: [0, 0, 20] }]);
      const frame = await assertFinite(context.renderer, flat, MOVING, mesh);
      assertNear(
        [...at(frame.eyeDepth, 34, 17), ...at(frame.normals, 34, 17)],
        [3, 0, 0, 1],
        HALF_STEP,
        `a flat ${mesh}`,
      );
    }
  });

  test('an object that grows from nothing moves out from its centre', async (context) => {
    const scale = [0, 1].map((time) => ({ time, value: 2 * time }));
    const scene = sceneOf([
      { mesh: 'Cube', position: [0, 0, 4], rotation: [20, 30, 0], animation: { scale, wrap: 'clamp' } },
    ]);
    await checkScene(context, scene, { time: 1, previousTime: 0 });
  });

  test('degenerate triangles and empty meshes draw nothing', async (context) => {
    const meshes = {
      broken: { positions: [0, 0, 0, 1, 1, 0, 2, 2, 0, 0, 2, 0], indices: [0, 0, 0, 0, 1, 2, 1, 1, 3, 0, 3, 1] },
      nothing: { positions: [] },
    };
    const scene = stage({}, { meshes });
    scene.objects.push({ mesh: 'broken', position: [0, 0, -2] }, { mesh: 'nothing' });
    await checkScene(context, scene);
  });

  test('normals that are zero or point straight away keep the depth right', async ({ renderer }) => {
    for (const z of [0, 1]) {
      const mesh = { positions: [-9, -9, 5, 0, 9, 5, 9, -9, 5], normals: [0, 0, z, 0, 0, z, 0, 0, z] };
      const frame = await assertFinite(
        renderer,
        sceneOf([{ mesh: 'mesh' }], {}, { meshes: { mesh } }),
        MOVING,
        `z = ${z}`,
      );
      assert.deepEqual(at(frame.depthNormals, ...CENTRE).slice(2), [1, 70]);
    }
  });

  test('very small and very large worlds', async (context) => {
    for (const unit of [1e-6, 1e7]) {
      const objects = ['Cube', 'Sphere'].map((mesh, i) => ({
        mesh,
        position: [(2 * i - 1) * unit, 0, 3 * unit],
        scale: [1.5 * unit, unit, unit],
        angularVelocity: [20, 30, 0],
      }));
      const camera = { nearClipPlane: 0.3 * unit, farClipPlane: 30 * unit, velocity: [0.1 * unit, 0, 0] };
      await checkScene(context, sceneOf(objects, camera), { label: `unit ${unit}` });
    }
  });

  test('images of one pixel, one row and one column', async (context) => {
    for (const [width, height] of [
      [1, 1],
      [33, 1],
      [1, 33],
    ]) {
      const objects = [wall(5, { position: [0.3, -9, 5], scale: 900, velocity: [0.2, 0.1, 0] })];
      await checkScene(context, sceneOf(objects, {}, { width, height }), { label: `${width} × ${height}` });
    }
    const { depth } = await assertFinite(context.renderer, stage({ resolutionScale: 0.001 }), MOVING, 'tiny scale');
    assert.equal(depth.data.length, 1);
  });

  test('far/near of 1e7', async (context) => {
    for (const reversedZ of [false, true]) {
      const camera = { nearClipPlane: 0.01, farClipPlane: 1e5, angularVelocity: [3, 10, 0] };
      await checkScene(context, stage(camera, { reversedZ }), { label: `reversedZ ${reversedZ}` });
      await assertFinite(context.renderer, null, MOVING, 'far/near');
    }
  });

  test("corners in the camera's own plane, or a rounding away from it", async (context) => {
    const floor = (offset) => ({
      mesh: 'Quad',
      position: [0, -1, 5 + offset],
      rotation: [90, 0, 0],
      scale: [20, 10, 1],
    });
    for (const offset of [0, 1e-6, -1e-6, 1e-5]) {
      await checkScene(context, sceneOf([floor(offset)], {}, { width: 320, height: 180 }), { label: `${offset} off` });
    }
    // The other two corners of a triangle are then often equally deep.
    const slab = { mesh: 'Cube', position: [-2, -1.5, 10], scale: [20, 1, 20] };
    await checkScene(context, sceneOf([slab], { nearClipPlane: 0.1 }), { label: 'slab' });
    await checkScene(context, sceneOf([slab], { fieldOfView: 150 }), { label: 'slab through a wide lens' });
    const meshes = { floor: { positions: [-9, -1, 0, -9, -1, 12, 7, -1, 12, 7, -1, 0], indices: [0, 1, 2, 0, 2, 3] } };
    await checkScene(context, sceneOf([{ mesh: 'floor' }], {}, { meshes }), { label: 'inline mesh' });
    const plane = { mesh: 'Plane', scale: 4 };
    const side = { mesh: 'Cube', position: [2, 0, -6], scale: [1, 8, 8], velocity: [0.2, 0, 0] };
    for (const turn of [0, 90]) {
      const camera = { position: [0, 1, turn ? -8 : -10], rotation: [0, -turn, 0], velocity: [0, 0.1, 0] };
      await checkScene(context, sceneOf([plane, side], camera, { reversedZ: turn > 0 }), { label: `turned ${turn}°` });
    }
  });

  test('a surface that was behind the camera, or level with it, a frame ago', async (context) => {
    const arriving = (speed) => sceneOf([wall(2, { velocity: [0, 0, speed] })]);
    await checkScene(context, arriving(5), { time: 0, previousTime: -1 });
    const level = await assertFinite(context.renderer, arriving(2), { time: 0, previousTime: -1 }, 'level');
    assert.ok(level.motionVectors.data.every((value) => Math.abs(value) <= 65504));
    for (const turn of [90, 180]) {
      const scene = stage({ angularVelocity: [0, turn, 0] }, { width: 65, height: 37 });
      await assertFinite(context.renderer, scene, { time: 0, previousTime: -1 }, `a turn of ${turn}°`);
    }
    await checkScene(context, stage({ angularVelocity: [0, 180, 0] }), { time: 0, previousTime: -1 });
  });

  test('cameras at the extremes', async ({ renderer }) => {
    for (const camera of [
      { position: [1, 1, 1], lookAt: [1, 1, 1], velocity: null },
      { position: [0, 5, 0], rotation: [90, 0, 0] },
      { rotation: [0.5, -0.5, 0.5, 0.5], angularVelocity: [0, 10, 0] },
      { fieldOfView: 179 },
      { fieldOfView: 0.01 },
      { parent: 'speck' },
      { position: [1e9, 0, -1e9] },
    ]) {
      const scene = stage(camera);
      scene.objects.push({ name: 'speck', scale: 0 });
      await assertFinite(renderer, scene, MOVING, JSON.stringify(camera));
    }
    await assertFinite(renderer, stage(), { time: 1e12, previousTime: -1e12 }, 'the furthest times');
    await assert.rejects(renderer.render({ time: 1e30 }), { code: 'argument', message: /1e12/ });
  });

  test('a late time keeps the motion of one frame', async (context) => {
    const position = [0, 2].map((time) => ({ time, value: [time - 2, 0, 3] }));
    const objects = [
      { mesh: 'Cube', position: [1.2, 0, 3], angularVelocity: [0, 90, 0] },
      { mesh: 'Cube', animation: { position } },
    ];
    await checkScene(context, sceneOf(objects), { time: 86400.7, previousTime: 86400.7 - 1 / 60 });
  });
}
