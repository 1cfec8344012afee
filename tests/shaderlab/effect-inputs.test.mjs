// What a ShaderLab effect reads: its uniforms, the camera's matrices and textures, and the G-buffer.
import assert from 'node:assert/strict';
import { imageUrl } from '../browser/helpers.mjs';
import { assertNear, colorOf, everyPixel, PAINT, paint, pixel, quad, reported, stage } from '../effects/probe.mjs';
import { draw, EACH_WEBGL, firstPixel, fromBytes } from '../effects/step-kit.mjs';
import { apply, sub } from '../reference/math.mjs';
import { poseCamera } from '../reference/pose.mjs';
import { makeView } from '../reference/view.mjs';
import { describeTiers, TIERS } from '../support/index.mjs';
import { lab, pass, reportEach } from './effect-kit.mjs';

const POSE = { position: [1, 2, -3], rotation: [20, -35, 10], fieldOfView: 40 };
const MIDDLE = [32, 24];

function viewOf({ cameras: [camera], width, height }) {
  const pose = poseCamera({}, camera, [], 0);
  return { pose, view: makeView(camera, pose, width, height) };
}

/** Checks `[expression, number or numbers]` pairs. A number may be a function of the pixel that it is read from. */
async function assertValues(renderer, scene, cases, { before, time, ...keys } = {}) {
  const checks = cases.flatMap(([code, expected]) =>
    Array.isArray(expected) ? expected.map((value, i) => [`(${code}).${'xyzw'[i]}`, value]) : [[code, expected]],
  );
  assert.ok(checks.length <= scene.width);
  const effects = [lab(pass(reportEach(checks.map(([code]) => code)), { before }), keys)];
  const frame = await renderer.frame({ ...scene, cameras: [{ ...scene.cameras[0], effects }] }, { time }, ['color']);
  const { data } = reported(frame.color);
  for (const [x, [code, expected]] of checks.entries()) {
    assertNear(data[x], expected, 2e-5 * Math.max(1, Math.abs(expected)), code);
  }
  return frame.info;
}

function uniformTests(test, tier) {
  test('a uniform takes its param, its Property, a built-in value or its initialiser', async ({ renderer }) => {
    const properties = `_Given ("", Float) = 1  _Default ("", Range(0, 9)) = 2.5  _Tint ("", Color) = (0.1, 0.2, 0.3, 0.4)
      _Count ("", Int) = 7`;
    const before = `float _Given, _Default, _Initial = 6, _Unset, lowerCase; float3 _Tint; int _Count;
      float4 _LightColor0, _Color, _MainTex_ST, _MainTex_TexelSize; float2 _List[3];`;
    const params = { _Given: 4, lowerCase: 8, _LightColor0: [5, 6, 7, 8], _List: [1, 2, 3, 4] };
    const cases = [
      ['float4(_Given, _Default, _Initial, _Unset)', [4, 2.5, 6, 0]],
      ['float2(lowerCase, _Count / 2)', [8, 3]],
      ['_Tint', [0.1, 0.2, 0.3]],
      ['_LightColor0', [5, 6, 7, 8]],
      ['_Color', [0, 0, 0, 0]],
      ['_MainTex_ST', [1, 1, 0, 0]],
      ['_MainTex_TexelSize', [1 / 64, 1 / 48, 64, 48]],
      ['float4(_List[1], _List[2])', [3, 4, 0, 0]],
      ['_SinTime', [1 / 4, 1 / 2, 1, 2].map(Math.sin)],
      ['_CosTime', [1 / 4, 1 / 2, 1, 2].map(Math.cos)],
      ['UNITY_LIGHTMODEL_AMBIENT.rgb + unity_AmbientGround.rgb', [0.2, 0.4, 0.6]],
    ];
    const scene = stage({}, [], { light: { ambient: [0.1, 0.2, 0.3] } });
    await assertValues(renderer, scene, cases, { properties, before, params, time: 2 });
  });

  test('a sampler reads its image, or else the default of its Property', async ({ renderer }) => {
    const defaults = {
      white: [255, 255, 255, 255],
      black: [0, 0, 0, 0],
      bump: [128, 128, 255, 128],
      red: [255, 0, 0, 0],
    };
    const names = [...Object.keys(defaults), 'gray', 'image'];
    const properties = `${names.map((name) => `_${name} ("", 2D) = "${name === 'image' ? 'red' : name}" {}`).join('\n')}
      _Sky ("", Cube) = "white" {}`;
    const before = `sampler2D ${names.map((name) => `_${name}`)}; samplerCUBE _Sky;
      float4 _image_TexelSize, _image_ST, _red_TexelSize;`;
    const cases = [
      ...Object.entries(defaults).map(([name, color]) => [`tex2D(_${name}, i.uv)`, fromBytes(...color)]),
      ['tex2D(_gray, i.uv)', fromBytes(128, 128, 128, 128)],
      ['tex2D(_image, i.uv)', fromBytes(10, 20, 30, 255)],
      ['texCUBE(_Sky, i.ray)', [1, 1, 1, 1]],
      ['float4(_image_TexelSize.zw, _red_TexelSize.zw)', [4, 2, 1, 1]],
      ['_image_ST', [1, 1, 0, 0]],
    ];
    const textures = { _image: imageUrl(4, 2, () => [10, 20, 30, 255]) };
    const { notices } = await assertValues(renderer, stage({}), cases, { properties, before, textures });
    assert.deepEqual(notices, []);
  });

  test('a matrix param is column by column, whatever its shape', async ({ renderer }) => {
    const count = (length) => Array.from({ length }, (_, i) => i + 1);
    const before = 'float4x4 _Square; float2x2 _Pairs[2];';
    const params = { _Square: count(16), _Pairs: count(8) };
    const cases = [
      ['_Square[1]', [2, 6, 10, 14]],
      ['mul(_Square, float4(0, 0, 1, 0))', [9, 10, 11, 12]],
      ['float4(_Pairs[1][0], _Pairs[1][1])', [5, 7, 6, 8]],
    ];
    await assertValues(renderer, stage({}), cases, { before, params });
    if (tier.webgl === 1) return;

    const others = [
      ['_Wide[1]', [2, 5, 8, 11]],
      ['_Tall[2]', [3, 7]],
      ['_Bits >> 1', [3, 2e9]],
    ];
    await assertValues(renderer, stage({}), others, {
      before: 'float3x4 _Wide; float4x2 _Tall; uint2 _Bits;',
      params: { _Wide: count(12), _Tall: count(8), _Bits: [7, 4e9] },
    });
  });
}

function cameraTests(test) {
  test("the matrices that draw are Blit's, and the others are the camera's", async ({ renderer }) => {
    for (const reversedZ of [false, true]) {
      const scene = stage(POSE, [], { reversedZ });
      const { pose, view } = viewOf(scene);
      const world = view.worldAt(48, 12, 7); // at (0.5, 0.5) in NDC
      const [x, y, eyeDepth] = view.toEye(world);
      const clip = [3.5, 3.5, (2 * view.depthOf(7) - 1) * 7, 7];
      const cases = [
        ['mul(UNITY_MATRIX_VP, float4(0.25, 1, 0, 1))', [-0.5, 1, reversedZ ? 100 / 101 : -99 / 101, 1]],
        ['mul(UNITY_MATRIX_MV, float4(1, 2, 3, 1))', [1, 2, 3, 1]],
        [`mul(unity_CameraToWorld, float4(${x}, ${y}, ${eyeDepth}, 1))`, [...world, 1]],
        [`mul(unity_CameraProjection, float4(${x}, ${y}, -7, 1))`, clip],
        [`mul(_ToClip, float4(${world}, 1))`, clip],
        [`mul(_ToWorld, float4(${x}, ${y}, -7, 1))`, [...world, 1]],
        ['_Corners[1].xyz', sub(view.worldAt(0, 0, 50), pose.shift)], // the top left
        ['_WorldSpaceCameraPos', POSE.position],
      ];
      const params = { _ToClip: '$viewProjection', _ToWorld: '$cameraToWorld', _Corners: '$frustumCorners' };
      await assertValues(renderer, scene, cases, { before: 'float4x4 _ToClip, _ToWorld, _Corners;', params });
    }
  });

  test('the ray in TEXCOORD1, times Linear01Depth, leads to the surface', async ({ renderer }) => {
    const effects = [
      lab(
        pass('return report(_WorldSpaceCameraPos.x + i.ray.x * Linear01Depth(tex2D(_CameraDepthTexture, i.uv).r));', {
          before: 'sampler2D_float _CameraDepthTexture;',
        }),
      ),
    ];
    for (const reversedZ of [false, true]) {
      const scene = stage({ ...POSE, effects }, [quad([0, 0, 4], 200)], { reversedZ });
      const { pose, view } = viewOf(scene);
      const values = reported(await colorOf(renderer, scene));
      for (const [x, y] of everyPixel(values)) {
        const ray = sub(view.worldAt(x + 0.5, y + 0.5, 1), pose.shift);
        assertNear(pixel(values, x, y), pose.shift[0] + (ray[0] * (4 - pose.shift[2])) / ray[2], 5e-3, `${x}, ${y}`);
      }
    }
  });
}

function textureTests(test) {
  test('the three textures are rendered on demand, and read right', async ({ renderer }) => {
    const before = `sampler2D_float _CameraDepthTexture; sampler2D _CameraDepthNormalsTexture;
      sampler2D_half _CameraMotionVectorsTexture;
      float2 motionAt(sampler2D image, float2 uv) { return tex2D(image, uv).xy; }`;
    const fragment = `float depth; float3 normal;
      DecodeDepthNormal(tex2D(_CameraDepthNormalsTexture, i.uv), depth, normal);
      ${reportEach([
        'LinearEyeDepth(SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, i.uv))',
        'depth * _ProjectionParams.z',
        'normal.z',
        'tex2D(_CameraMotionVectorsTexture, i.uv).x',
        'motionAt(_CameraMotionVectorsTexture, i.uv).y',
      ])}`;
    const wall = quad([0, 0, 5], 40, { velocity: [1, -2, 0] });
    const scene = stage({ effects: [lab(pass(fragment, { before }))] }, [wall]);
    const { color, info } = await renderer.frame(scene, { time: 0, previousTime: -0.25 }, ['color']);
    const viewHeight = 10 * Math.tan(Math.PI / 6);
    const [eyeDepth, packedDepth, normalZ, ...motion] = reported(color).data;
    assertNear([eyeDepth, packedDepth, normalZ], [5, 5, 1], 1e-3);
    assertNear(motion.slice(0, 2), [0.25 / ((viewHeight * 4) / 3), -0.5 / viewHeight], 1e-4, 'motion');
    assert.deepEqual(info.requestedBy, {
      Depth: ['effect lab', 'MotionVectors'],
      DepthNormals: ['effect lab'],
      MotionVectors: ['effect lab'],
    });
  });
}

// ---- The G-buffer

const SHOW_LAYER = lab(
  pass(
    `if (_Layer == 0) return tex2D(_CameraGBufferTexture0, i.uv);
     return _Layer == 1 ? tex2D(_CameraGBufferTexture1, i.uv) : tex2D(_CameraGBufferTexture2, i.uv);`,
    { before: 'sampler2D _CameraGBufferTexture0, _CameraGBufferTexture1, _CameraGBufferTexture2; float _Layer;' },
  ),
);
const TURNED = { position: [-3, 0, 0], rotation: [0, 30, 15] }; // so that view space is not the world's
const ROTATION = [25, -20, 0];
const card = (keys = {}) => quad([0, 0, 5], 3, { rotation: ROTATION, material: { color: [1, 0.5, 0.2, 1] }, ...keys });
const deferred = (objects, keys = {}, rest = {}) =>
  stage({ ...TURNED, renderingPath: 'Deferred', effects: [SHOW_LAYER], ...keys }, objects, rest);

/** The card's normal in the world, as the bytes of layer 2. */
function normalBytes() {
  const { linear } = poseCamera({}, { position: [0, 0, 0], rotation: ROTATION }, [], 0);
  return [...apply(linear, [0, 0, -1]).map((value) => 127.5 + 127.5 * value), 255];
}

async function layerAt(renderer, _Layer, place) {
  await renderer.update('Main', { effects: { lab: { params: { _Layer } } } });
  return pixel(await colorOf(renderer, null), ...place);
}

function gBufferTests(test) {
  const REFLECTANCE = 0.2209 * 255;
  const DIFFUSE = [...[1, 0.5, 0.2].map((albedo) => albedo * (255 - REFLECTANCE)), 255];

  test("the layers hold the Standard shader's values, and not what an unlit object hides", async ({ renderer }) => {
    const unlit = quad([-1.5, 0, 2.5], 0.5, { material: paint([1, 1, 1, 1]) });
    const info = await draw(renderer, deferred([card(), unlit], { depthTextureMode: ['Depth'] }, { shaders: PAINT }));
    assert.ok(info.passes.includes('G-buffer textures'));
    assert.deepEqual(info.notices, []);
    assert.equal((await renderer.pick(...MIDDLE)).objectId, 2);
    for (const [layer, expected] of [DIFFUSE, [...Array(3).fill(REFLECTANCE), 127.5], normalBytes()].entries()) {
      assertNear(await layerAt(renderer, layer, MIDDLE), expected, 1.1, `layer ${layer}`);
      assert.deepEqual(await firstPixel(renderer), [0, 0, 0, 0]);
    }

    await renderer.update('Main', { effects: { lab: { enabled: false } } });
    assert.ok(!(await draw(renderer, null)).passes.includes('G-buffer textures'));
  });

  test('a surface shader is not in them, and a notice says so', async ({ renderer }) => {
    const source = `Shader "Lit" { SubShader { CGPROGRAM
      #pragma surface surf Lambert
      struct Input { float3 worldPos; };
      void surf(Input IN, inout SurfaceOutput o) { o.Albedo = 1; }
      ENDCG } }`;
    const { notices } = await draw(
      renderer,
      deferred([card({ material: { shader: 'Lit' } })], {}, { shaders: { Lit: { source } } }),
    );
    assert.match(notices.join(), /"Lit" are drawn forward, so _CameraGBufferTexture2 holds what is behind/);
    assert.deepEqual(await layerAt(renderer, 2, MIDDLE), [0, 0, 0, 0]);
  });

  test('a transparent material can sample them', async ({ renderer }) => {
    const fragment = `sampler2D _CameraGBufferTexture2;
      vec4 frag(Fragment i) { return texture2D(_CameraGBufferTexture2, i.screenUV); }`;
    const shaders = { Decal: { queue: 'Transparent', zWrite: false, fragment } };
    const decal = quad([-1.5, 0, 2.5], 0.5, { material: { shader: 'Decal' } });
    const color = await colorOf(renderer, deferred([card(), decal], { effects: [] }, { shaders }));
    assertNear(pixel(color, ...MIDDLE), normalBytes(), 1.1);
  });
}

function noGBufferTests(test, tier) {
  test('with no G-buffer they read grey, and a notice says how to get one', async ({ renderer }) => {
    const noticesOf = async (scene) => (await draw(renderer, scene)).notices.join('\n');
    assert.match(await noticesOf(deferred([card()], { renderingPath: 'Forward' })), /no G-buffer.*"renderingPath"/);
    assert.deepEqual(await layerAt(renderer, 2, MIDDLE), [128, 128, 128, 128]);
    const lens = { orthographic: tier.webgl === 2 };
    assert.match(await noticesOf(deferred([card()], lens)), /no G-buffer.*WebGL2 and a perspective camera/);
  });
}

describeTiers('the uniforms of a ShaderLab effect', uniformTests, EACH_WEBGL);
describeTiers('the camera in a ShaderLab effect', cameraTests, EACH_WEBGL);
describeTiers("the camera's textures in a ShaderLab effect", textureTests);
describeTiers('the G-buffer textures', gBufferTests, { tiers: TIERS.filter(({ webgl }) => webgl === 2) });
describeTiers('the G-buffer textures on the forward path', noGBufferTests, EACH_WEBGL);
