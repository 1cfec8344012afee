// Far from the origin, late in time, and with distant far planes: all that a float would round away.
import assert from 'node:assert/strict';
import { seededRandom } from '../support/index.mjs';
import { assertNear, assertStill, checkScene, sceneOf, stage, wall } from './helpers.mjs';

const ONE_FRAME = { time: 0, previousTime: -1 / 60 };
const SMALL = { width: 160, height: 120 };
const UNIX = 1_300_000_000;
/** An easting, a height and a northing. */
const MAP = [512_345.678, 211.3, 4_567_890.123];
const plus = (a, b = [0, 0, 0]) => a.map((value, i) => value + b[i]);

export function farSuite(test) {
  test('worked values far away, at a Unix time and with the largest far plane', async ({ renderer }) => {
    const pick = async (scene, times, ...pixel) => {
      await renderer.frame(scene, times, ['depth']);
      const { eyeDepth, motionPixels } = await renderer.pick(...pixel);
      return [eyeDepth, motionPixels[0]];
    };
    const quad = (position, scale) => [{ mesh: 'Quad', position, scale }];
    const away = { position: [1e5, 0, 1e5], velocity: [1, 0, 0] };
    const far = sceneOf(quad([1e5, 0, 1e5 + 2], 8), away, { width: 640, height: 360 });
    assertNear(await pick(far, ONE_FRAME, 176, 337), [2, -2.598], 3e-3, 'far from the origin');

    const position = [0, 1].map((k) => ({ time: UNIX + 10 * k, value: [0, 0, 4 * k] }));
    const late = sceneOf(quad([0, 0, 6], 20), { animation: { wrap: 'clamp', position } }, SMALL);
    assertNear(await pick(late, { time: UNIX + 5, previousTime: UNIX + 4 }, 140, 60), [4, 5.5], 5e-3, 'late');

    const lens = { nearClipPlane: 0.1, farClipPlane: 3.4e38, angularVelocity: [0, 10, 0] };
    const deep = sceneOf(quad([0, 0, 50], 10), lens, { ...SMALL, reversedZ: true });
    assertNear(await pick(deep, { time: 0, previousTime: -0.1 }, 80, 60), [50, -1.814], 5e-3, 'deep');
  });

  test('a scene in map coordinates, with reports to match', async (context) => {
    const scene = stage();
    for (const node of [...scene.objects, ...scene.cameras]) node.position = plus(MAP, node.position);
    scene.cameras[0].lookAt = plus(MAP, [0.013, 0.027, 0]);
    const { info } = await checkScene(context, scene);
    assert.deepEqual((await context.renderer.describe()).cameras[0].lookAt, scene.cameras[0].lookAt);
    const { worldPosition, eyeDepth, object } = await context.renderer.pick(32, 30);
    assert.equal(object, 'floor');
    assertNear(worldPosition[1], MAP[1] - 1, 5e-3, "the floor's height");
    const viewZ = [...worldPosition, 1].reduce((sum, value, i) => sum + value * info.view[4 * i + 2], 0);
    assertNear(-viewZ, eyeDepth, 1e-5, 'that point through the view matrix');
  });

  test("a mesh's own vertices in map coordinates", async (context) => {
    const corners = [-1.31, -1.07, 4.13, 0.11, 1.49, 5.27, 1.73, -0.93, 3.61];
    const shaders = {
      height: {
        renderType: 'Opaque',
        shadowCaster: true,
        vertex: 'void vert(Vertex v, inout Fragment o) { o.color = vec4(v.vertex.xyz / 5e6, 1.0); }',
        fragment: 'vec4 frag(Fragment i) { return i.color; }',
      },
    };
    // The second is exact as floats, as a model's would be.
    for (const round of [(value) => value, Math.fround]) {
      const meshes = { roof: { positions: corners.map((value, i) => round(value + MAP[i % 3])) } };
      const objects = [{ mesh: 'roof', velocity: [0.1, 0, 0], material: { shader: 'height' } }];
      await checkScene(context, sceneOf(objects, { position: MAP, velocity: [0, 0.2, 0] }, { meshes, shaders }));
      assertNear((await context.renderer.pick(33, 19)).color, [26, 0, 233, 255], 1, 'v.vertex');
    }
  });

  test('children of a far, turning, scaled parent', async (context) => {
    const ground = [0.3, 6_371_000 / 1.1, 0.7];
    const children = stage().objects.map((node) => ({ ...node, position: plus(ground, node.position) }));
    for (const rotation of [
      [23.4, 51.7, 8.9],
      [0.1, 0.2, 0.3, 0.9],
    ]) {
      const earth = { name: 'earth', position: [1.5e9, 0, 0], rotation, scale: 1.1, children };
      const moving = { ...earth, velocity: [0, 0, 29_780], angularVelocity: [0.004, 0, 0] };
      const camera = { parent: 'earth', position: plus(ground, [0, 1.5, -5]), rotation: [15, 0, 0] };
      await checkScene(context, sceneOf([moving], camera), { time: 1000, previousTime: 1000 - 1 / 60 });
      const resting = { ...earth, children: children.filter(({ velocity }) => !velocity) };
      assertStill((await checkScene(context, sceneOf([resting], camera))).motionVectors);
    }
  });

  test('a long journey keeps the motion of one frame', async (context) => {
    const velocity = [33.3, 0, 7660.1];
    const objects = stage().objects.map((node) => ({ ...node, velocity: plus(velocity, node.velocity) }));
    const camera = { position: [0, 1.5, -5], rotation: [15, 0, 0], velocity };
    for (const object of objects) object.position[0] -= (object.velocity[0] - velocity[0]) * 3600;
    await checkScene(context, sceneOf(objects, camera), { time: 3600, previousTime: 3600 - 1 / 60 });
  });

  test('keys in Unix time and map coordinates, and the times that info() reports', async (context) => {
    const keys = (value) => [0, 1, 2].map((k) => ({ time: UNIX + 0.123 + 0.25 * k, value: value(k) }));
    const animation = (offset) => ({
      wrap: 'clamp',
      position: keys((k) => plus(MAP, plus(offset, [0.1 * k * k, 0, 0.3 * k]))),
      rotation: keys((k) => [0, 4 * k, 3 * k]),
    });
    const objects = [
      { mesh: 'Cube', animation: animation([0.3, 0, 2.5]) },
      wall(9, { position: plus(MAP, [0, 0, 9]) }),
    ];
    const times = { time: UNIX + 0.39, previousTime: UNIX + 0.36 };
    const { info } = await checkScene(context, sceneOf(objects, { animation: animation([0, 0, 0]) }), times);
    assert.deepEqual({ time: info.time, previousTime: info.previousTime }, times);
    assert.equal((await context.renderer.describe()).duration, UNIX + 0.123 + 0.5);
  });

  test('culling and occlusion drop nothing in map coordinates', async (context) => {
    const random = seededRandom(3);
    const objects = Array.from({ length: 300 }, (_, i) => ({
      mesh: 'Cube',
      position: plus(MAP, [...random.vector(-0.4, 0.4, 2), i < 10 ? random.range(0.1, 0.2) : random.range(-0.2, 0.6)]),
      rotation: random.vector(-60, 60),
      scale: i < 10 ? 0.12 : 0.03,
    }));
    const camera = { position: MAP, nearClipPlane: 0.01, farClipPlane: 1, velocity: [0.01, 0, 0] };
    const { info } = await checkScene(context, sceneOf(objects, camera, SMALL), { color: false });
    assert.ok(info.objects.culled > 50 && info.objects.occluded > 0, JSON.stringify(info.objects));
  });

  test('any far plane in perspective', async (context) => {
    for (const farClipPlane of [1e10, 1e20, 1e30, 1e37, 3.4e38]) {
      for (const reversedZ of [false, true]) {
        const scene = stage({ farClipPlane, angularVelocity: [3, 10, 0] }, { reversedZ });
        const { info } = await checkScene(context, scene, { label: `${farClipPlane}, reversedZ ${reversedZ}` });
        assert.ok([...info.projection, ...info.previousViewProjection].every(Number.isFinite));
      }
    }
  });

  test('an orthographic far plane that leaves Depth too coarse gives a notice, then a refusal', async (context) => {
    const scene = (farClipPlane) => sceneOf([wall(5)], { orthographic: true, farClipPlane, velocity: [1, 0, 0] });
    const { info } = await checkScene(context, scene(1e5));
    assert.deepEqual(info.notices, []);
    const coarse = await context.renderer.frame(scene(1e7), {}, ['depth']);
    assert.match(coarse.info.notices.join(), /steps of 0\.596.*farClipPlane/);
    await assert.rejects(context.renderer.frame(scene(3e38)), { code: 'limit', message: /"Main".*farClipPlane/ });
  });
}
