// What the textures hold, against figures worked by hand and the reference.
import assert from 'node:assert/strict';
import { halfStep } from '../reference/index.mjs';
import { assertNear, at, CENTRE, checkScene, MOVING, sceneOf, stage, TEXTURES, wall } from './helpers.mjs';

const packedDepth = ([, , b, a]) => (b + a / 255) / 255;

export function valuesSuite(test, tier) {
  test('the tier is chosen by itself', async ({ renderer }) => {
    const { info } = await renderer.frame(stage());
    assert.deepEqual([info.webgl, info.motionFormat], [tier.webgl, tier.motion]);
    assert.ok(info.depthBits >= 24 && info.gpu.length > 0);
  });

  test('depth has the worked values', async ({ renderer }) => {
    for (const [e, camera, d, bytes] of [
      [1, {}, 0.70021006, [0, 65]],
      [10, {}, 0.97029109, [2, 140]],
      [10, { orthographic: true }, 0.00970291, [2, 140]],
    ]) {
      for (const reversedZ of [false, true]) {
        const frame = await renderer.frame(sceneOf([wall(e)], camera, { reversedZ }), {}, [...TEXTURES, 'eyeDepth']);
        assertNear(at(frame.depth, ...CENTRE), reversedZ ? 1 - d : d, 3e-7, `depth at ${e}`);
        assertNear(at(frame.eyeDepth, 1, 1), e, 2e-4, 'eye depth in a corner');
        assert.deepEqual(at(frame.depthNormals, ...CENTRE).slice(2), bytes);
      }
    }
  });

  test('normals have the worked values', async ({ renderer }) => {
    for (const [normal, red, green] of [
      [[1, 0, 0], 0.78126231, 0.5],
      [[0.6, 0, 0.8], 0.5937541, 0.5],
      [[0, -0.6, 0.8], 0.5, 1 - 0.5937541],
    ]) {
      const world = [normal[0], normal[1], -normal[2]];
      const mesh = { positions: [-9, -9, 5, 0, 9, 5, 9, -9, 5], normals: [...world, ...world, ...world] };
      const scene = sceneOf([{ mesh: 'mesh' }], {}, { meshes: { mesh } });
      const frame = await renderer.frame(scene, {}, ['depthNormals', 'normals']);
      assertNear(at(frame.depthNormals, ...CENTRE).slice(0, 2), [red * 255, green * 255], 0.501, `bytes of ${normal}`);
      assertNear(at(frame.normals, ...CENTRE), normal, 0.015, 'decoded normal');
    }
  });

  test('motion has the worked values', async ({ renderer }) => {
    const right = { velocity: [1, 0, 0] };
    for (const [object, camera, motion] of [
      [right, {}, [0.04871393, 0]],
      [{}, right, [-0.04871393, 0]],
      [{ velocity: [0, 1, 0] }, {}, [0, Math.sqrt(3) / 20]],
    ]) {
      const frame = await renderer.frame(sceneOf([wall(10, object)], camera), { time: 1, previousTime: 0 });
      assertNear(at(frame.motionVectors, ...CENTRE), motion, halfStep(Math.hypot(...motion)));
    }
  });

  test('an empty pixel holds the stated values', async ({ renderer }) => {
    for (const reversedZ of [false, true]) {
      const frame = await renderer.frame(sceneOf([], {}, { reversedZ }), {}, [...TEXTURES, 'eyeDepth', 'objectId']);
      assert.deepEqual(new Set(frame.depth.data), new Set([reversedZ ? 0 : 1]));
      assert.deepEqual(new Set(frame.objectId.data), new Set([0]));
      assertNear(at(frame.depthNormals, 3, 3), [127.5, 127.5, 255, 255], 0.5);
      assertNear(packedDepth(at(frame.depthNormals, 3, 3)), 1.0039, 5e-5);
      assertNear(at(frame.eyeDepth, 3, 3), 1000, 1e-3);
    }
  });

  test('rows start at the top, and +X is right', async ({ renderer }) => {
    const scene = sceneOf([{ mesh: 'Quad', position: [4, 2, 5], scale: 2 }]);
    const frame = await renderer.frame(scene, {}, ['objectId', 'depth']);
    const corners = [at(frame.objectId, 57, 5), at(frame.objectId, 57, 30), at(frame.objectId, 6, 5)];
    assert.deepEqual(corners.flat(), [1, 0, 0]);
    assert.ok(at(frame.depth, 57, 5)[0] < 1);
  });

  test('surfaces on the near and far planes do not wrap', async ({ renderer }) => {
    for (const orthographic of [false, true]) {
      for (const reversedZ of [false, true]) {
        // With these planes every step to clip space is exact, so nothing is clipped by rounding.
        const camera = { orthographic, orthographicSize: 1, nearClipPlane: 1, farClipPlane: 2 };
        for (const e of [1, 1.000001, 1.999999, 2]) {
          const frame = await renderer.frame(sceneOf([wall(e)], camera, { reversedZ }));
          const label = JSON.stringify({ e, orthographic, reversedZ });
          const v = packedDepth(at(frame.depthNormals, ...CENTRE));
          assertNear(at(frame.depth, ...CENTRE), reversedZ ? 2 - e : e - 1, 4e-6, `depth ${label}`);
          assertNear(v, e / 2, 2 / 255 ** 2, `packed depth ${label}`);
          assert.ok(v < 1, label);
        }
      }
    }
  });

  test('packed depth rises steadily across carries of its low byte', async (context) => {
    const slope = { mesh: 'Quad', position: [0, 0, 10], rotation: [0, -20, 0], scale: 40 };
    const camera = { orthographic: true, orthographicSize: 0.003, farClipPlane: 100 };
    const { depthNormals } = await checkScene(context, sceneOf([slope], camera, { width: 2048, height: 2 }));
    const row = Array.from({ length: 2048 }, (_, x) => at(depthNormals, x, 0));
    assert.ok(new Set(row.map((pixel) => pixel[2])).size > 5);
    assert.ok(row.slice(1).every((pixel, x) => packedDepth(pixel) > packedDepth(row[x]) - 1e-12));
  });

  test('each primitive has its stated shape', async (context) => {
    for (const mesh of ['Cube', 'Sphere', 'Capsule', 'Cylinder', 'Plane', 'Quad']) {
      for (const rotation of [
        [-35, 25, 10],
        [-140, 100, 170],
      ]) {
        const object = { mesh, position: [0, 0, 2.2], rotation, scale: mesh === 'Plane' ? 0.2 : 1.2 };
        const minSurface = rotation[0] === -35 ? 0.02 : 0;
        await checkScene(context, sceneOf([object], {}, { width: 96, height: 72 }), { label: mesh, minSurface });
      }
    }
  });

  test('uneven and mirrored scales give true, outward normals, also through a parent', async (context) => {
    for (const [outer, inner] of [
      [
        [1, 1, 1],
        [2, 0.7, 1],
      ],
      [
        [1, 1, 1],
        [-2, 1, 1],
      ],
      [
        [-1.5, 1, 0.6],
        [1, 1, 1],
      ],
      [
        [1, -1.4, 1],
        [1, 1, -1.5],
      ],
      [
        [-1, -1, -1],
        [1, 1.6, 1],
      ],
    ]) {
      const children = ['Cube', 'Sphere', 'Cylinder'].map((mesh, i) => ({
        mesh,
        position: [1.6 * (i - 1), 0, 0],
        rotation: [30, 40, 20],
        scale: inner,
      }));
      const scene = sceneOf([{ position: [0, 0, 4], rotation: [10, 10, 0], scale: outer, children }]);
      await checkScene(context, scene, { label: `${outer} over ${inner}` });
    }
  });

  test('normals are not normalised again after interpolation', async (context) => {
    const mesh = { positions: [-5, -3, 5, 0, 3, 5, 5, -3, 5], normals: [-3, 0, -0.3, 0, 0.5, -0.05, 3, 3, -0.3] };
    await checkScene(context, sceneOf([{ mesh: 'mesh' }], {}, { meshes: { mesh } }));
  });

  test('the flags work in every combination', async (context) => {
    const flags = ['Depth', 'DepthNormals', 'MotionVectors'];
    for (const renderingPath of ['Forward', 'Deferred']) {
      for (let mode = 0; mode < 8; mode++) {
        const rendered = (_, bit) => (mode | (mode >> 2)) & (1 << bit);
        const listed = flags.filter((_, bit) => mode & (1 << bit));
        const scene = stage({ renderingPath, depthTextureMode: mode % 2 ? mode : listed });
        // An unlit object makes the three textures differ.
        if (mode > 3) scene.objects[2].material = { shader: 'Unlit/Color' };
        const names = TEXTURES.filter(rendered);
        const options = { names, label: `${renderingPath} ${mode}`, color: mode % 3 === 0 };
        const { info } = await (mode ? checkScene(context, scene, options) : context.renderer.frame(scene, MOVING, []));
        if (info.renderingPath === 'Deferred') continue;
        assert.deepEqual(info.depthTextureMode, flags.filter(rendered));
        for (const name of TEXTURES.filter((texture) => !names.includes(texture))) {
          await assert.rejects(context.renderer.read(name), { name: 'CamtexError', code: 'not-rendered' });
        }
      }
    }
  });
}
