// Cameras that are given as matrices or intrinsics, and lenses that change over time.
import assert from 'node:assert/strict';
import { cameraEyeDepth, linearEyeDepth } from '../../dist/camtex.js';
import { columnByColumn, frustum, PROJECTIONS, withNearPlane, withRandomProjection } from './camera-matrices.mjs';
import {
  assertNear,
  assertSameFrame,
  at,
  CENTRE,
  checkScene,
  MOVING,
  sceneOf,
  stage,
  TEXTURES,
  wall,
} from './helpers.mjs';
import { largeScene } from './large-scene.mjs';
import { randomScene } from './random-scene.mjs';
import { checkSeeds, seedRange } from './seeded.mjs';

const TURNING = { angularVelocity: [2, 8, 5], farClipPlane: undefined };
const keys = (...values) => values.map((value, i) => ({ time: 2 * i, value }));

/** Calls `check` with the eye depth that the ray caster gives for some pixels on surfaces, and how far it may be off. */
function forSurfacePixels(truth, check) {
  let count = 0;
  for (let pixel = 0; pixel < truth.width * truth.height; pixel += 7) {
    const expected = truth.depth.at(pixel);
    if (!expected?.id) continue;
    const [x, y] = [pixel % truth.width, Math.floor(pixel / truth.width)];
    const [a, b] = [expected.low[0], expected.high[0]].map((d) =>
      truth.view.eyeDepthOf(truth.reversedZ ? 1 - d : d, [x + 0.5, y + 0.5]),
    );
    check({ x, y, pixel, eyeDepth: (a + b) / 2, tolerance: Math.abs(a - b) / 2 + 1e-3 });
    count++;
  }
  assert.ok(count > 30);
}

export function projectionsSuite(test, tier) {
  test('a projection matrix may be off-centre, oblique, slanted or endless', async (context) => {
    for (const [name, projectionMatrix] of Object.entries(PROJECTIONS)) {
      for (const reversedZ of [false, true]) {
        const label = `${name}, reversedZ ${reversedZ}`;
        const scene = stage(
          { ...TURNING, projectionMatrix, jitter: reversedZ ? [1.4, -0.7] : undefined },
          { reversedZ },
        );
        const names = [...TEXTURES, 'objectId', 'eyeDepth'];
        const { info, truth, depth, eyeDepth } = await checkScene(context, scene, { label, names, minSurface: 0.1 });
        assertNear(info.projection, columnByColumn(projectionMatrix), 1e-6, label);
        assert.equal(info.depthNeedsProjection, /endless|oblique/.test(name), label);

        forSurfacePixels(truth, ({ x, y, pixel, eyeDepth: expected, tolerance }) => {
          const uv = [(x + 0.5) / info.width, 1 - (y + 0.5) / info.height];
          assertNear(eyeDepth.data[pixel], expected, tolerance, `${label}: eyeDepth`);
          assertNear(cameraEyeDepth(depth.data[pixel], info, uv), expected, tolerance, `${label}: cameraEyeDepth`);
        });
        const empty = depth.data.indexOf(reversedZ ? 0 : 1);
        assert.equal(eyeDepth.data[empty], info.depthNeedsProjection ? Infinity : info.farClipPlane, label);
        if (/oblique/.test(name)) assert.throws(() => linearEyeDepth(0.5, info), /oblique.*uv/);
      }
    }
  });

  const range = seedRange('1:16');
  test(`random projections ${range.join(' to ')}, of small and large scenes`, { timeout: Infinity }, (context) => {
    const make = (seed) => ({
      ...withRandomProjection(seed, seed % 2 ? largeScene(seed) : randomScene(seed)),
      minSurface: 0,
      minCompared: 0,
      label: `seed ${seed}`,
    });
    return checkSeeds(context, range, make, { texture: 'depth', onSurfaces: 0.2, moving: 0.3 });
  });

  test("effects' helpers find the point that each pixel shows, in the dialect and in HLSL", async (context) => {
    const body = 'float4((CameraViewPosition(uv, SampleEyeDepth(uv)) * float3(1, 1, -1) + 8.0) / 32.0, 1)';
    const sources = [
      `vec4 effect(vec2 uv) { return ${body}; }`,
      `Shader "a" { SubShader { Pass { ZTest Always CGPROGRAM\n#pragma vertex vert_img\n#pragma fragment frag
      #include "UnityCG.cginc"\nfloat4 frag(v2f_img i) : SV_Target { float2 uv = i.uv; return ${body}; }\nENDCG } } }`,
    ];
    for (const [name, projectionMatrix] of Object.entries(PROJECTIONS)) {
      for (const [index, source] of sources.entries()) {
        const scene = stage({ projectionMatrix, jitter: [1, 2], effects: [{ source }] }, { reversedZ: index === 1 });
        const { truth, color } = await checkScene(context, scene, { names: ['depth', 'color'], label: name });
        forSurfacePixels(truth, ({ x, y, eyeDepth, tolerance }) => {
          const found = at(color, x, y).map((byte) => (byte / 255) * 32 - 8);
          const expected = truth.view.toEye(truth.view.worldAt(x + 0.5, y + 0.5, eyeDepth));
          assertNear(found.slice(0, 3), expected, 0.07 + tolerance, `${name} at ${[x, y]}`);
        });
      }
    }
  });

  test("with no far plane, what is beyond farClipPlane is drawn, and DepthNormals' depth stops there", async (context) => {
    const camera = { projectionMatrix: PROJECTIONS.endless, farClipPlane: 50, velocity: [3, 0, 0] };
    const objects = [wall(4000, { position: [-14000, 0, 4000] }), { mesh: 'Cube', position: [0, 0, 26], scale: 2 }];
    const names = [...TEXTURES, 'objectId', 'eyeDepth'];
    const frame = await checkScene(context, sceneOf(objects, camera), { names });
    assertNear(at(frame.eyeDepth, 5, 18), 4000, 8);
    assert.deepEqual(at(frame.depthNormals, 5, 18).slice(2), [254, 254]);
    assertNear(at(frame.motionVectors, 63, 0), [0, 0], 1e-7, 'the sky is at infinity');
    assertNear(linearEyeDepth(at(frame.depth, 5, 18)[0], frame.info), 4000, 8);
  });

  test("farClipPlane scales DepthNormals, and does not move a matrix's far plane", async (context) => {
    for (const projectionMatrix of [PROJECTIONS.offCentre, PROJECTIONS.orthographic]) {
      const { info } = await checkScene(context, stage({ ...TURNING, projectionMatrix, farClipPlane: 5.5 }));
      assert.deepEqual([info.farClipPlane, info.depthNeedsProjection], [5.5, true]);
    }
  });

  test("a mirror's camera, under a large floor, sees only what is above it", async (context) => {
    const water = [0, 1, 0, -1.5]; // along the view's axis, so half of the rays never meet it
    const projectionMatrix = withNearPlane(frustum(-0.5, 0.5, -0.3, 0.3, 0.5, 100), water, 3);
    const towers = Array.from({ length: 70 }, (_, i) => ({
      mesh: 'Cube',
      position: [(i % 10) * 3 - 14, 0, 4 + 3 * Math.floor(i / 10)],
      scale: [2, 2 + i / 5, 2],
    }));
    const ceiling = { mesh: 'Plane', position: [0, 9, 0], rotation: [180, 0, 0], scale: 300 };
    const camera = { projectionMatrix, renderingPath: 'Deferred', velocity: [0.5, 0, 0.3] };
    const scene = sceneOf([wall(1.5), ceiling, ...towers], camera);
    const { info, objectId } = await checkScene(context, scene, { webgl: 1, minSurface: 0.15 });
    assert.deepEqual(new Set(objectId.data.subarray(18 * 64)), new Set([0]));
    assert.equal(info.renderingPath, 'Forward');
    assert.match(info.notices.join(), tier.webgl === 2 ? /deferred path for oblique/ : /deferred path on WebGL1/);
  });

  test('intrinsics, with either pixel centre, are for the size in the scene', async (context) => {
    for (const pixelCenter of [undefined, 0]) {
      const intrinsics = { fx: 40, fy: 33, cx: 28.3, cy: 20.1, pixelCenter };
      await checkScene(context, stage({ intrinsics }));
      await checkScene(context, stage({ intrinsics, resolutionScale: 1.5, renderingPath: 'Deferred' }));
    }
    const { renderer } = context;
    const before = (await renderer.frame(null)).info.projection;
    await renderer.resize(128, 72);
    assert.deepEqual((await renderer.frame(null)).info.projection, before);
  });

  test('a zoom shows as motion', async (context) => {
    for (const camera of [
      { animation: { fieldOfView: keys(70, 40) } },
      { animation: { focalLength: keys(20, 35, 20), interpolation: 'smooth' }, lensShift: [0.1, 0] },
      { animation: { orthographicSize: keys(4, 2), wrap: 'pingPong' }, orthographic: true },
    ]) {
      const { counts } = await checkScene(context, stage({ ...camera, velocity: undefined }));
      assert.equal(counts.motionVectors.moving, counts.motionVectors.compared);
    }

    // From 90° to twice as large: what is now at the image's right edge was half way there.
    const fieldOfView = keys(90, (2 * Math.atan(0.5) * 180) / Math.PI);
    const scene = sceneOf([wall(5)], { animation: { fieldOfView, wrap: 'clamp' } });
    const { motionVectors } = await context.renderer.frame(scene, { time: 2, previousTime: 0 });
    assertNear(at(motionVectors, 63, CENTRE[1]), [31.5 / 64 / 2, -0.5 / 36 / 2], 2e-4);
  });

  test("a frame's own camera, fed back in, gives the same textures", async ({ renderer }) => {
    const lenses = [
      { fieldOfView: 47, nearClipPlane: 0.01, farClipPlane: 3000 },
      { focalLength: 28, lensShift: [0.15, -0.1], jitter: [0.3, -0.2] },
      { orthographic: true, orthographicSize: 2.5, nearClipPlane: -2 },
      { projectionMatrix: PROJECTIONS.oblique },
    ];
    for (const lens of lenses) {
      const scene = stage({ ...lens, angularVelocity: [2, 8, 5] });
      const before = (await renderer.frame(scene, { time: MOVING.previousTime })).info;
      const { info, ...textures } = await renderer.frame(null, MOVING);

      const viewMatrix = [before, info].map(({ time, view }) => ({ time, value: view }));
      const camera = {
        animation: { viewMatrix, wrap: 'clamp' },
        projectionMatrix: info.projection,
        jitter: info.jitter,
      };
      if (info.depthNeedsProjection) camera.farClipPlane = info.farClipPlane;
      assertSameFrame(await renderer.frame({ ...scene, cameras: [camera] }, MOVING), textures, JSON.stringify(lens));
    }
  });
}
