// What the ray caster leaves open about occlusion: edges, small gaps, updates, and its promise about warping.
import assert from 'node:assert/strict';
import { assertSameFrame, at, checkScene, HOLES, MOVING, sceneOf, stage, TEXTURES, wall } from './helpers.mjs';

const [IN_SIGHT, HIDDEN, OUT_OF_VIEW] = [0, 1, 2];
const NAMES = ['occlusion', 'partId'];
const ONE_SECOND = { time: 1, previousTime: 0 };
/** 64 × 36 pixels, each one unit wide. */
const FLAT = { orthographic: true, orthographicSize: 18 };
const card = (x, z, rest = {}) => ({ mesh: 'Quad', position: [x, 0, z], scale: [8, 8, 1], ...rest });
const BACKDROP = { mesh: 'Quad', position: [0, 0, 50], scale: 500 };

const count = ({ data }, state) => data.filter((value) => value === state).length;
/** The states that occur on a part. */
const statesOn = ({ occlusion, partId }, id) =>
  [...new Set(occlusion.data.filter((_, i) => partId.data[i] === id))].sort();
/** The middle row, as runs such as "24×0 6×1". */
const runs = ({ data, width }) =>
  data
    .slice(18 * width, 19 * width)
    .join('')
    .match(/(.)\1*/g)
    .map((run) => `${run.length}×${run[0]}`)
    .join(' ');

function stateTests(test) {
  test('a card uncovers a wall or the sky, and a camera brings in what was out of view', async ({ renderer }) => {
    const row = async (objects, camera) =>
      runs((await renderer.frame(sceneOf(objects, { ...FLAT, ...camera }), ONE_SECOND, NAMES)).occlusion);
    const sliding = card(0, 10, { velocity: [6, 0, 0] });
    assert.equal(await row([BACKDROP, sliding]), '28×0 6×1 30×0');
    assert.equal(await row([sliding]), '28×0 6×2 30×0');
    assert.equal(await row([BACKDROP], { velocity: [5, 0, 0] }), '59×0 5×2');
    assert.equal(await row([], { velocity: [-5, 0, 0] }), '5×2 59×0');
    assert.equal(await row([BACKDROP, card(-35, 10, { velocity: [20, 0, 0] })]), '1×1 12×0 7×2 44×0');
    // The gap is a tenth of a pixel's width.
    assert.equal(await row([BACKDROP, card(0, 49.9, { velocity: [8, 0, 0] })]), '28×0 8×1 28×0');
  });

  test('a point beyond a clip plane or behind the camera was out of view', async ({ renderer }) => {
    for (const camera of [{}, { orthographic: true }]) {
      for (const z of [-3, 0.9, 20.1]) {
        const objects = [{ mesh: 'Quad', position: [0, 0, z], velocity: [0, 0, 2 - z] }];
        const frame = await renderer.frame(
          sceneOf(objects, { nearClipPlane: 1, farClipPlane: 20, ...camera }),
          ONE_SECOND,
          NAMES,
        );
        assert.deepEqual(statesOn(frame, 1), [OUT_OF_VIEW], `from ${z}`);
      }
    }
  });

  test('a face that was turned away was hidden, unless it is drawn from both sides', async ({ renderer }) => {
    const shaders = { both: { shadowCaster: true, cull: 'Off' } };
    for (const [shader, state] of [
      ['Standard', HIDDEN],
      ['both', IN_SIGHT],
    ]) {
      const turning = card(0, 20, { rotation: [0, 160, 0], angularVelocity: [0, 180, 0], material: { shader } });
      const frame = await renderer.frame(sceneOf([turning], {}, { shaders }), ONE_SECOND, NAMES);
      assert.deepEqual(statesOn(frame, 1), [state], shader);
    }
  });

  test('a still scene is all 0, with any jitter and on the clip planes', async ({ renderer }) => {
    const objects = stage().objects.map((object) => ({ ...object, velocity: undefined, angularVelocity: undefined }));
    objects.push({ mesh: 'Quad', position: [0, 1, -1], material: { shader: 'Standard/Cutout', mainTexture: HOLES } });
    for (const camera of [
      { jitter: 'Halton' },
      { jitter: [2.5, -1.5] },
      { nearClipPlane: 4.5, farClipPlane: 6 },
      { orthographic: true },
    ]) {
      const scene = { ...stage({ velocity: undefined, ...camera }, { depthBits: 16 }), objects };
      assert.equal(
        count((await renderer.frame(scene, MOVING, NAMES)).occlusion, IN_SIGHT),
        64 * 36,
        JSON.stringify(camera),
      );
    }
    // The first frame has no previous one, whatever moves.
    assert.equal(count((await renderer.frame(stage(), { time: 1 }, NAMES)).occlusion, IN_SIGHT), 64 * 36);
  });

  test('nothing is hidden on a grazing floor, in a room, or on shapes that only slide', async ({ renderer }) => {
    const size = { width: 128, height: 72 };
    const inside = { shaders: { inside: { shadowCaster: true, cull: 'Front' } }, ...size };
    const walking = { position: [0, 0.05, 0], velocity: [0.13, 0.02, 0.3], angularVelocity: [2, 5, 7] };
    const sliding = { position: [0, 0, 20], rotation: [30, 40, 0], scale: 20, velocity: [1.37, 0.71, 3] };
    const scenes = {
      floor: sceneOf([{ mesh: 'Plane', scale: 500 }], walking, size),
      room: sceneOf([{ mesh: 'Cube', scale: [3, 2, 9], material: { shader: 'inside' } }], walking, inside),
      dome: sceneOf([{ mesh: 'Sphere', scale: 3, material: { shader: 'inside' } }], walking, inside),
      cube: sceneOf([{ mesh: 'Cube', ...sliding }], FLAT, size),
      ball: sceneOf([{ mesh: 'Sphere', ...sliding }], FLAT, size),
    };
    for (const [label, scene] of Object.entries(scenes)) {
      const { occlusion, partId } = await renderer.frame(scene, ONE_SECOND, NAMES);
      assert.ok(count(partId, 1) > 1000, label);
      assert.equal(count(occlusion, HIDDEN), 0, label);
    }
  });

  test('it follows the true motion, whatever the motion mode', async ({ renderer }) => {
    for (const motionVectors of ['Camera', 'ForceNoMotion']) {
      const scene = sceneOf([BACKDROP, card(0, 10, { velocity: [6, 0, 9], motionVectors })], FLAT);
      assert.equal(runs((await renderer.frame(scene, ONE_SECOND, NAMES)).occlusion), '28×0 6×1 30×0');
    }
  });
}

function warpTests(test) {
  test('wherever it is 0, the motion leads to the same part and colour in the previous frame', async ({ renderer }) => {
    // Each point of a mesh keeps its colour. An image would not do that, since its mipmaps blur what is foreshortened.
    const vertex = 'void vert(Vertex v, inout Fragment o) { o.custom0 = v.vertex; }';
    const fragment = 'vec4 frag(Fragment i) { return vec4(0.5 + 0.5 * sin(2.0 * i.custom0.xyz), 1.0); }';
    const shaders = { flat: { lit: false, shadowCaster: true, vertex, fragment } };
    const scene = stage({ velocity: [2, 0.3, 1], position: [-2, 1.2, -6] }, { width: 240, height: 135, shaders });
    for (const object of scene.objects) object.material = { shader: 'flat' };
    Object.assign(scene.objects[1], { velocity: [3, 0, 0], position: [-4, 0, -1], angularVelocity: [20, 130, 0] });
    const before = await renderer.frame(scene, { time: MOVING.previousTime }, ['partId', 'color']);
    const now = await renderer.frame(null, MOVING, [...NAMES, 'color', 'motionVectors']);

    const wrong = [0, 0, 0];
    now.occlusion.data.forEach((state, pixel) => {
      const [x, y] = [pixel % 240, Math.floor(pixel / 240)];
      const [u, v] = at(now.motionVectors, x, y);
      const [fromX, fromY] = [x - 240 * u, y + 135 * v];
      // The point lay between four pixels, and one of them must show it.
      const around = [Math.floor, Math.ceil].flatMap((a) => [Math.floor, Math.ceil].map((b) => [a(fromX), b(fromY)]));
      const showsIt = ([column, row]) =>
        column >= 0 &&
        column < 240 &&
        at(before.partId, column, row)[0] === now.partId.data[pixel] &&
        at(before.color, column, row).every((value, i) => Math.abs(value - at(now.color, x, y)[i]) <= 40);
      if (!around.some(showsIt)) wrong[state]++;
    });
    assert.equal(wrong[IN_SIGHT], 0);
    assert.ok(count(now.occlusion, IN_SIGHT) > 0.8 * 240 * 135);
    for (const state of [HIDDEN, OUT_OF_VIEW])
      assert.ok(wrong[state] > Math.max(200, count(now.occlusion, state) / 2), `${wrong}`);
  });
}

function updateTests(test) {
  const start = () => sceneOf([BACKDROP, card(0, 10, { name: 'card', layer: 3 })], { name: 'eye', ...FLAT });

  test('the previous frame is the last one rendered, as it was before any update', async ({ renderer }) => {
    const uncovered = '28×0 8×1 28×0';
    for (const [name, patch, expected] of [
      ['card', { position: [100, 0, 10] }, uncovered],
      ['card', { position: [3, 0, 10] }, '28×0 3×1 33×0'],
      ['card', { active: false }, uncovered],
      ['card', { material: { shader: 'Unlit/Color' } }, uncovered],
      ['card', { mesh: 'Plane' }, uncovered],
      ['eye', { cullingMask: [0] }, uncovered],
      ['eye', { orthographicSize: 36 }, '16×2 32×0 16×2'],
    ]) {
      await renderer.frame(start(), {}, []);
      await renderer.update(name, patch);
      const row = async (options) => runs((await renderer.frame(null, options, NAMES)).occlusion);
      assert.equal(await row({}), expected, JSON.stringify(patch));
      assert.equal(await row({}), '64×0', `the frame after ${JSON.stringify(patch)}`);
    }
  });

  test('an object that has just appeared was not in sight, but previousTime forgets updates', async ({ renderer }) => {
    for (const [options, expected] of [
      [{}, '28×0 8×1 28×0'],
      [ONE_SECOND, '64×0'],
    ]) {
      await renderer.frame(start(), {}, []);
      for (const active of [false, true]) {
        await renderer.update('card', { active });
        assert.equal(runs((await renderer.frame(null, options, NAMES)).occlusion), expected);
      }
    }
  });

  test('a read after an update, or after a lost context, still gives the last frame', async ({ renderer }) => {
    await renderer.frame(start(), {}, []);
    await renderer.update('card', { mesh: 'Plane' });
    await renderer.render({});
    await renderer.run(() => glSpy.lose());
    await renderer.run(() => glSpy.restore());
    await renderer.update('card', { mesh: 'Sphere', position: [20, 0, 5] });
    await renderer.update('eye', { resolutionScale: 0.5, cullingMask: [1], position: [9, 0, 0] });
    await renderer.resize(20, 20);
    assert.equal(runs(await renderer.read('occlusion')), '28×0 8×1 28×0');
  });

  test('an occluder that is now culled, among many others, still counts', async (context) => {
    const crowd = Array.from({ length: 80 }, (_, i) => ({
      mesh: 'Cube',
      position: [(i % 10) * 3 - 14, Math.floor(i / 10) * 2 - 7, 15],
      scale: 1.8,
    }));
    const objects = [wall(30), ...crowd, { mesh: 'Cube', position: [0, 0, 4], scale: [4, 3, 1], velocity: [40, 0, 0] }];
    const options = { ...ONE_SECOND, further: true, names: NAMES };
    const { occlusion } = await checkScene(context, sceneOf(objects, {}, { width: 128, height: 72 }), options);
    assert.ok(count(occlusion, HIDDEN) > 3000);
  });

  test('a read disturbs neither this frame, nor the motion and history of the next', async ({ renderer }) => {
    const names = [...TEXTURES, 'objectId', 'color'];
    const play = async (extra) => {
      await renderer.frame(stage({ effects: ['taa'] }), { time: 0 }, extra);
      await renderer.update('ball', { position: [1, 0, 0] });
      return [
        await renderer.frame(null, { time: 1 / 60 }, [...extra, ...names]),
        await renderer.frame(null, { time: 2 / 60 }, names),
      ];
    };
    const [plain, reading] = [await play([]), await play(['occlusion'])];
    for (const i of [0, 1]) assertSameFrame(reading[i], plain[i], `frame ${i}`);
    assert.deepEqual(reading[0].info, plain[0].info);
  });
}

export function occlusionSuite(test) {
  stateTests(test);
  warpTests(test);
  updateTests(test);
}
