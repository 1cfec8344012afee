// Projections, camera placement and depth precision.
import assert from 'node:assert/strict';
import { assertNear, assertSameFrame, at, CENTRE, checkScene, MOVING, sceneOf, stage, wall } from './helpers.mjs';

export function camerasSuite(test, tier) {
  test('a 50 mm lens sees 22.89519°', async ({ renderer }) => {
    const { info } = await renderer.frame(sceneOf([], { focalLength: 50 }));
    assertNear((2 * Math.atan(1 / info.projection[5]) * 180) / Math.PI, 22.89519, 2e-5);
  });

  test('every gate fit, with lens shift, on wide and tall images', async (context) => {
    for (const gateFit of ['None', 'Vertical', 'Horizontal', 'Fill', 'Overscan']) {
      for (const [width, height] of [
        [64, 32],
        [40, 48],
      ]) {
        const lens = { focalLength: 28, sensorSize: [32, 24], lensShift: [0.15, -0.1], gateFit };
        await checkScene(context, stage(lens, { width, height }), { label: `${gateFit} ${width}×${height}` });
      }
    }
  });

  test('orthographic cameras, with and without reversed Z', async (context) => {
    for (const reversedZ of [false, true]) {
      const camera = { orthographic: true, orthographicSize: 2.5, angularVelocity: [2, 8, 5] };
      const { info } = await checkScene(context, stage(camera, { reversedZ }));
      assert.deepEqual([info.orthographic, info.reversedZ], [true, reversedZ]);
    }
  });

  test('jitter moves the image right and up by whole pixels', async (context) => {
    for (const orthographic of [false, true]) {
      const objects = [{ mesh: 'Quad', position: [0, 0, 9], scale: 3.1 }];
      const first = async (jitter) => {
        const { objectId } = await checkScene(context, sceneOf(objects, { orthographic, jitter }));
        return objectId.data.indexOf(1);
      };
      assert.equal((await first([3, 2])) - (await first([0, 0])), 3 - 2 * 64);
      await checkScene(context, stage({ orthographic, jitter: [0.45, -0.35], angularVelocity: [0, 9, 20] }));
    }
  });

  test('the matrices in info() take a world point to its pixel', async ({ renderer }) => {
    const scene = sceneOf([], { position: [1, 2, 3], rotation: [0, 90, 0], velocity: [0, 0, 1], jitter: [2, 2] });
    const { info } = await renderer.frame(scene, { time: 0, previousTime: -1 });
    const apply = (m, v) => [0, 1, 2, 3].map((row) => v.reduce((sum, value, i) => sum + m[i * 4 + row] * value, 0));
    const point = [11, 3, 1, 1];
    const inView = apply(info.view, point);
    assertNear(inView, [2, 1, -10, 1], 1e-5);
    const [p00, p11, z] = [(Math.sqrt(3) * 9) / 16, Math.sqrt(3), (2 * 0.97029109 - 1) * 10];
    assertNear(apply(info.projection, inView), [2 * p00, p11, z, 10], 1e-5);
    assertNear(apply(info.previousViewProjection, point), [p00, p11, z, 10], 1e-5);
  });

  test('a camera follows its parent, without its scale', async (context) => {
    const scene = stage({ parent: 'arm', position: [0, 1, -4] });
    const arm = { name: 'arm', rotation: [5, 0, 10], scale: [1, 1.5, 0.7] };
    scene.objects.push({ scale: [2, 1, 1.5], angularVelocity: [0, 25, 0], children: [arm] });
    await checkScene(context, scene, { label: 'under an object' });
    scene.cameras[0].lookAt = [0.5, 0, 0];
    await checkScene(context, scene, { label: 'with lookAt' });
    scene.cameras.push({ name: 'Rider', parent: 'Main', position: [0.5, 0.2, -1], rotation: [0, -6, 12] });
    await checkScene(context, scene, { label: 'under a camera' });
  });

  test('a camera can look straight down or up', async (context) => {
    for (const y of [6, -6]) {
      const scene = stage({ position: [0, y, 0], lookAt: [0, 0, 0], velocity: [0, 0.5, 0] });
      await checkScene(context, scene, { label: `from y = ${y}` });
    }
  });

  test('resolutionScale rounds the size, and sets the aspect by it', async (context) => {
    const { depth } = await checkScene(context, stage({ resolutionScale: 0.5 }, { width: 101, height: 63 }));
    assert.deepEqual([depth.width, depth.height], [51, 32]);
  });

  test('a scene with no camera has one at (0, 1, −10)', async ({ renderer }) => {
    const { eyeDepth } = await renderer.frame({ objects: [{ mesh: 'Cube', position: [0, 1, 0] }] }, {}, ['eyeDepth']);
    assert.deepEqual([eyeDepth.width, eyeDepth.height], [640, 360]);
    assertNear(at(eyeDepth, 320, 180), 9.5, 1e-3);
  });

  test('the near and far planes cut objects', async (context) => {
    await checkScene(context, stage({ nearClipPlane: 4.4, farClipPlane: 6.5 }));
  });

  test('depthBits is honoured and reported', async (context) => {
    for (const depthBits of [16, 24, 32]) {
      for (const renderingPath of ['Forward', 'Deferred']) {
        const { info, depth } = await checkScene(context, stage({ renderingPath }, { depthBits }), {
          label: `${depthBits} bits`,
        });
        assert.equal(info.depthBits, tier.webgl === 1 ? Math.min(depthBits, 24) : depthBits);
        const onGrid = depth.data.every((d) => Math.abs(d * 65535 - Math.round(d * 65535)) < 0.02);
        assert.equal(onGrid, depthBits === 16, `whether ${depthBits}-bit depths are multiples of 1/65535`);
      }
    }
  });

  test('reversed Z stores 1 − d and leaves the other textures alone', async (context) => {
    for (const renderingPath of ['Forward', 'Deferred']) {
      await checkScene(context, stage({ renderingPath, angularVelocity: [0, 5, 0] }, { reversedZ: true }));
    }
  });

  test('reversed Z with clip control tells distant surfaces apart', async ({ renderer, t }) => {
    const camera = { nearClipPlane: 0.01, farClipPlane: 1e5 };
    const scene = sceneOf([wall(5001), wall(5000), wall(5002)], camera, { reversedZ: true });
    const { info, objectId, eyeDepth } = await renderer.frame(scene, {}, ['objectId', 'eyeDepth']);
    const offered = await renderer.run(() => glSpy.contexts()[0].getSupportedExtensions().includes('EXT_clip_control'));
    assert.equal(info.clipControl, offered);
    if (!offered || info.depthBits < 32) return t.skip('needs EXT_clip_control and a float depth buffer');
    assert.deepEqual(new Set(objectId.data), new Set([2]));
    assertNear(at(eyeDepth, ...CENTRE), 5000, 0.01);
  });

  test('Deferred falls back for orthographic cameras and on WebGL1, and says so', async (context) => {
    for (const orthographic of [false, true]) {
      const { info } = await checkScene(context, stage({ renderingPath: 'Deferred', orthographic }));
      const fallsBack = orthographic || tier.webgl === 1;
      assert.equal(info.renderingPath, fallsBack ? 'Forward' : 'Deferred');
      assert.equal(/deferred/i.test(info.notices.join()), fallsBack);
    }
  });

  test('anti-aliasing leaves the three textures alone', async ({ renderer }) => {
    const plain = await renderer.frame(stage(), MOVING);
    assertSameFrame(await renderer.frame(stage({ antiAliasing: 4 }), MOVING), plain);
  });
}
