// Every constant and helper of the prelude, on the GPU, against its formula.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { assertNear, assertOnGpu, everyPixel, field, pixel, quad, stage, VIEWS, viewXY } from './probe.mjs';

const [n, f] = [0.5, 50];
const TAN = Math.tan(Math.PI / 6);
const WALL = [quad([0, 0, 10], 100)];

describeTiers('names in shaders', (test, tier) => {
  for (const view of VIEWS) {
    const { lens, reversedZ, orthographic } = view;
    const stored = (e) => {
      const d = orthographic ? (e - n) / (f - n) : (f * (e - n)) / (e * (f - n));
      return reversedZ ? 1 - d : d;
    };

    test(`constants and depth helpers: ${view.title}`, async ({ renderer }) => {
      const depth = 'SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv)';
      const before = '#if UNITY_REVERSED_Z\nconst float reversed = 1.0;\n#else\nconst float reversed = 0.0;\n#endif';
      const cases = [
        ['_ZBufferParams', reversedZ ? [f / n - 1, 1, 1 / n - 1 / f, 1 / f] : [1 - f / n, f / n, 1 / f - 1 / n, 1 / n]],
        ['_ProjectionParams', [1, n, f, 1 / f]],
        ['_ScreenParams', [64, 48, 1 + 1 / 64, 1 + 1 / 48]],
        ['unity_OrthoParams', [(5 * TAN * 64) / 48, 5 * TAN, 0, Number(orthographic)]],
        ['_Time', [0.1, 2, 4, 6]],
        ['unity_DeltaTime.xy', [0.25, 4]],
        ['reversed', Number(reversedZ)],
        ['UNITY_RAW_FAR_CLIP_VALUE', Number(!reversedZ)],
        [depth, stored(10)],
        ['SAMPLE_DEPTH_TEXTURE_PROJ(_CameraDepthTexture, UNITY_PROJ_COORD(vec4(1, 1, 0, 2)))', stored(10)],
        [`CameraEyeDepth(${depth})`, 10],
        ['SampleEyeDepth(uv)', 10],
        ['CameraEyeDepth(UNITY_RAW_FAR_CLIP_VALUE)', f],
        ['CameraEyeDepth(1.0 - UNITY_RAW_FAR_CLIP_VALUE)', n],
      ];
      if (!orthographic) {
        cases.push(
          [`Linear01Depth(${depth})`, 10 / f],
          [`LinearEyeDepth(${depth})`, 10],
          [`DECODE_EYEDEPTH(${depth})`, 10],
        );
      }
      await assertOnGpu(renderer, stage(lens, WALL, { reversedZ }), cases, { before, time: 2, previousTime: 1.75 });
    });

    test(`matrices: ${view.title}`, async ({ renderer }) => {
      // Turned to look along +X, the camera has −Z on its right. The point is 10 ahead, 1 right and 2 up.
      const scene = stage({ ...lens, position: [1, 2, 3], rotation: [0, 90, 0] }, [], { reversedZ });
      const half = (orthographic ? 5 : 10) * TAN;
      const ndc = [1 / ((half * 64) / 48), 2 / half];
      const glZ = 2 * (reversedZ ? 1 - stored(10) : stored(10)) - 1;
      const z = reversedZ ? stored(10) : glZ;
      const before = `const vec4 world = vec4(11, 4, 2, 1), view = vec4(1, 2, -10, 1);
        vec3 divide(vec4 p) { return p.xyz / p.w; }`;
      await assertOnGpu(
        renderer,
        scene,
        [
          ['_WorldSpaceCameraPos', [1, 2, 3]],
          ['UNITY_MATRIX_V * world', [1, 2, -10, 1]],
          ['UNITY_MATRIX_I_V * view', [11, 4, 2, 1]],
          ['unity_WorldToCamera * world', [1, 2, 10, 1]],
          ['unity_CameraToWorld * vec4(1, 2, 10, 1)', [11, 4, 2, 1]],
          ['divide(UNITY_MATRIX_P * view)', [...ndc, z]],
          ['divide(UNITY_MATRIX_VP * world)', [...ndc, z]],
          ['divide(unity_CameraProjection * view)', [...ndc, glZ]],
          [`divide(UNITY_MATRIX_I_P * vec4(${ndc}, ${z}, 1))`, [1, 2, -10]],
          [`divide(UNITY_MATRIX_I_VP * vec4(${ndc}, ${z}, 1))`, [11, 4, 2]],
          [`divide(unity_CameraInvProjection * vec4(${ndc}, ${glZ}, 1))`, [1, 2, -10]],
          [`CameraViewPosition(vec2(${ndc}) * 0.5 + 0.5, 10.0)`, [1, 2, -10]],
          [`CameraWorldPosition(vec2(${ndc}) * 0.5 + 0.5, 10.0)`, [11, 4, 2]],
        ],
        { before, tolerance: 1e-4 },
      );
    });

    test(`positions from depth follow the jitter: ${view.title}`, async ({ renderer }) => {
      const scene = stage({ ...lens, jitter: [3, -2] }, WALL, { reversedZ });
      for (const axis of [0, 1]) {
        const image = await field(renderer, scene, `CameraWorldPosition(uv, SampleEyeDepth(uv))[${axis}]`);
        for (const [x, y] of everyPixel(image)) {
          assertNear(pixel(image, x, y), viewXY(view, image, x - 3, y - 2, 10)[axis], 1e-3, `pixel ${x}, ${y}`);
        }
      }
    });
  }

  test('a physical camera with lens shift sees a floor at its own height', async ({ renderer }) => {
    const lens = { position: [0, 2, 0], rotation: [50, 20, 10], focalLength: 50, lensShift: [0.2, -0.1] };
    const scene = stage(lens, [{ mesh: 'Plane', position: [0, 0.25, 0], scale: 3 }]);
    const { data } = await field(renderer, scene, 'CameraWorldPosition(uv, SampleEyeDepth(uv)).y');
    for (const height of data) assertNear(height, 0.25, 5e-3, 'height');
  });

  test('encodings give the worked values', async ({ renderer }) => {
    const before = `vec4 decoded(vec4 enc) { float d; vec3 n; DecodeDepthNormal(enc, d, n); return vec4(n, d); }`;
    await assertOnGpu(
      renderer,
      stage(),
      [
        ['EncodeFloatRG(0.01)', [2 / 255, 0.55]],
        ['DecodeFloatRG(vec2(2, 140) / 255.0)', 2 / 255 + 140 / 65025],
        ['EncodeViewNormalStereo(vec3(1, 0, 0))', [0.78126231, 0.5]],
        ['EncodeViewNormalStereo(vec3(0, -0.6, 0.8))', [0.5, 1 - 0.5937541]],
        ['DecodeViewNormalStereo(vec4(0.5937541, 0.5, 0, 0))', [0.6, 0, 0.8]],
        ['EncodeDepthNormal(0.01, vec3(0.6, 0, 0.8))', [0.5937541, 0.5, 2 / 255, 0.55]],
        ['decoded(vec4(0.78126231, 0.5, 0.25, 0.51))', [1, 0, 0, 0.252]],
        ['decoded(vec4(0.5, 0.5, 1, 1))', [0, 0, 1, 1 + 1 / 255]],
      ],
      { before },
    );
  });

  test('samplers hold the textures the right way up, with their texel sizes', async ({ renderer }) => {
    const top = quad([0, 50, 10], 100, { velocity: [1, -2, 0] });
    const scene = stage({}, [top]);
    const motion = [1 / (20 * TAN * (64 / 48)), -2 / (20 * TAN)];
    const names = ['_MainTex', '_CameraDepthTexture', '_CameraDepthNormalsTexture', '_CameraMotionVectorsTexture'];
    const [above, below] = ['vec2(0.5, 0.8)', 'vec2(0.5, 0.2)'];
    await assertOnGpu(
      renderer,
      scene,
      [
        ...[...names, '_LastCameraDepthTexture'].map((name) => [`${name}_TexelSize`, [1 / 64, 1 / 48, 64, 48]]),
        [`vec2(SampleEyeDepth(${above}), SampleEyeDepth(${below}))`, [10, f]],
        [`LinearEyeDepth(tex2D(_LastCameraDepthTexture, ${above}).r)`, 10],
        [`DecodeFloatRG(tex2D(_CameraDepthNormalsTexture, ${above}).zw)`, 10 / f],
        [`vec4(SampleMotionVectors(${above}), SampleMotionVectors(${below}))`, [...motion, 0, 0]],
        [`vec2(sign(tex2D(_MainTex, ${above}).g), tex2D(_MainTex, ${below}).g)`, [1, 0]],
        ...(tier.motion === 'RGBA8' ? [] : [[`tex2D(_CameraMotionVectorsTexture, ${above}).xy`, motion]]),
      ],
      { time: 0, previousTime: -1, tolerance: 2e-4 },
    );
  });

  test('_MainTex is filtered, the camera textures are not, and all are clamped', async ({ renderer }) => {
    const scene = stage({}, [
      quad([50, 0, 10], 100, { material: { shader: 'Unlit/Color', color: [1, 1, 1] } }),
      quad([50, 0, 11], 100),
    ]);
    const cases = [
      ['tex2D(_MainTex, vec2(31.75 / 64, 0.5)).r', 0.25],
      ['vec2(SampleEyeDepth(vec2(31.75 / 64, 0.5)), SampleEyeDepth(vec2(32.25 / 64, 0.5)))', [f, 11]],
      ['vec2(tex2D(_MainTex, vec2(1.2, 0.5)).r, SampleEyeDepth(vec2(-0.2, 0.5)))', [1, f]],
    ];
    await assertOnGpu(renderer, scene, cases, { tolerance: 0.01 });
  });

  test('the light', async ({ renderer }) => {
    const light = { direction: [0, -3, 4], color: [1, 0.5, 0.25], ambient: [0.1, 0.2, 0.3] };
    await assertOnGpu(renderer, stage({}, [], { light }), [
      ['_WorldSpaceLightPos0', [0, 0.6, -0.8, 0]],
      ['_LightColor0.rgb', light.color],
      ['unity_AmbientSky.rgb', light.ambient],
    ]);
    assert.deepEqual((await renderer.info()).depthTextureMode, []);
  });
});
