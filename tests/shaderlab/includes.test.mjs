// The helpers of shaders/include, against figures that are worked out from their formulas.
import { readdirSync } from 'node:fs';
import { quad, stage } from '../effects/probe.mjs';
import { describeTiers, makeImage, pngDataUrl, TIERS } from '../support/index.mjs';
import { assertHlsl } from './hlsl-probe.mjs';

const UNITY_CG = '#include "UnityCG.cginc"';
const OWN_INCLUDES = readdirSync(new URL('../../shaders/include', import.meta.url)).filter((name) =>
  name.endsWith('.cginc'),
);
const POST_PROCESSING = 'Packages/com.unity.postprocessing/PostProcessing/Shaders';

/** A camera at (0, 0, -1) that looks along +Z. Its planes are at 0.5 and 50, and it projects (x, y) to (x / 2, y). */
const wide = (objects = [], rest = {}) =>
  stage({ position: [0, 0, -1], fieldOfView: 90 }, objects, { width: 96, height: 48, ...rest });

const LIGHT = { direction: [0, -0.6, 0.8], color: [1, 0.5, 0.25], ambient: [0.1, 0.2, 0.3] };

/** Four texels whose reds are 0 and 0.2 in the bottom row, and 0.4 and 1 in the top row. */
const FOUR_TEXELS = pngDataUrl(makeImage(2, 2, (x, y) => [[102, 255, 0, 51][2 * y + x], 0, 0, 255]));

const tiersNamed = (...names) => ({ tiers: TIERS.filter(({ name }) => names.includes(name)) });

describeTiers(
  "camtex's includes",
  (test) => {
    test('points and directions go from one space to another', async ({ renderer }) => {
      // The object takes (x, y, z) to (1 + z, 2 + y, 3 - 2x).
      const object = { position: [1, 2, 3], rotation: [0, 90, 0], scale: [2, 1, 1] };
      const setUp = `appdata_tan v = {1, 1, 1, 1,  1, 0, 0, -1,  0, 0.6, 0.8,  0.5, 0.25, 0, 0};
        float eyeDepth; COMPUTE_EYEDEPTH(eyeDepth); TANGENT_SPACE_ROTATION; float4 _Image_ST = float4(2, 4, 1, 3);`;
      const clip = [1, 3, (2 * 50.5 - 50) / 49.5, 2];
      const cases = [
        ['UnityObjectToViewPos(v.vertex)', [2, 3, -2]],
        ['UnityObjectToClipPos(v.vertex)', clip],
        ['mul(UNITY_MATRIX_MVP, v.vertex)', clip],
        ['UnityWorldToClipPos(float3(2, 3, 1))', clip],
        ['UnityViewToClipPos(mul(UNITY_MATRIX_MV, v.vertex))', clip],
        ['ComputeScreenPos(float4(1, 3, 7, 2))', [1.5, 2.5, 7, 2]],
        ['eyeDepth', 2],
        ['COMPUTE_DEPTH_01', 0.04],
        ['COMPUTE_VIEW_NORMAL', [0.8, 0.6, 0]],
        ['UnityObjectToWorldDir(float3(2, 3, 0))', [0, 0.6, -0.8]],
        ['UnityObjectToWorldNormal(float3(8, 3, 0))', [0, 0.6, -0.8]],
        ['UnityWorldToObjectDir(float3(0, 3, 8))', [-0.8, 0.6, 0]],
        ['WorldSpaceViewDir(v.vertex)', [-2, -3, -2]],
        ['ObjSpaceViewDir(v.vertex)', [1, -3, -2]],
        ['ObjSpaceLightDir(v.vertex)', [0.4, 0.6, 0]],
        ['mul(rotation, float3(1, 1, 0))', [1, -0.8, 0.6]],
        ['TRANSFORM_TEX(v.texcoord, _Image)', [2, 4]],
        ['TransformViewToProjection(float2(1, 1))', [0.5, 1]],
        ['UnityPixelSnap(float4(0.1, 0.2, 0, 2)).xy', [1 / 12, 1 / 6]],
        ['ShadeSH9(float4(0, 1, 0, 1))', LIGHT.ambient],
        ['UNITY_LIGHTMODEL_AMBIENT.rgb', LIGHT.ambient],
        ['ShadeVertexLights(v.vertex, v.normal)', [0.46, 0.38, 0.39]],
        ['unity_CameraWorldClipPlanes[0]', [1, 0, 2, 2].map((each) => each / Math.sqrt(5))],
        ['unity_CameraWorldClipPlanes[3]', [0, -1, 1, 1].map((each) => each / Math.sqrt(2))],
        ['unity_CameraWorldClipPlanes[4]', [0, 0, 1, 0.5]],
        ['unity_CameraWorldClipPlanes[5]', [0, 0, -1, 49]],
        ['unity_LightPosition[0]', [0, 0.6, 0.8, 0]],
      ];
      await assertHlsl(renderer, wide([], { light: LIGHT }), cases, { object, before: UNITY_CG, setUp });
    });

    test('depth is decoded, with and without reversed Z', async ({ renderer }) => {
      for (const reversedZ of [false, true]) {
        const atFive = reversedZ ? 1 / 11 : 10 / 11;
        const cases = [
          ['SAMPLE_DEPTH_TEXTURE_PROJ(_CameraDepthTexture, float4(1, 1, 0, 2))', atFive],
          [`LinearEyeDepth(${atFive})`, 5],
          [`DECODE_EYEDEPTH(${atFive})`, 5],
          [`Linear01Depth(${atFive})`, 0.1],
          ['UNITY_SAMPLE_DEPTH(tex2D(_LastCameraDepthTexture, 0.5))', atFive],
          ['outputDepth(float2(3, 4))', 0],
          ['CameraEyeDepth(UNITY_RAW_FAR_CLIP_VALUE)', 50],
          ['CameraWorldPosition(float2(0.75, 1), SampleEyeDepth(0.5))', [5, 5, 4]],
          ['UnityViewToClipPos(float3(0, 0, -0.5)).z / 0.5 - UNITY_NEAR_CLIP_VALUE', 0],
          ['depth', 0.1],
          ['n.z', 1],
        ];
        const before = `${UNITY_CG}
          sampler2D_float _CameraDepthTexture, _LastCameraDepthTexture, _CameraDepthNormalsTexture;
          float outputDepth(float2 depth) { UNITY_TRANSFER_DEPTH(depth); UNITY_OUTPUT_DEPTH(depth); }`;
        const setUp = 'float depth; float3 n; DecodeDepthNormal(tex2D(_CameraDepthNormalsTexture, 0.5), depth, n);';
        const scene = wide([quad([0, 0, 4], 4)], { reversedZ });
        await assertHlsl(renderer, scene, cases, { before, setUp, tolerance: 1e-3 });
      }
    });

    test('encodings, colours and the terms of the BRDF have their values', async ({ renderer }) => {
      const cases = [
        ['EncodeFloatRG(0.5)', [127 / 255, 0.5]],
        ['EncodeFloatRGBA(0.25).xy', [63 / 255, 191 / 255]],
        ['DecodeFloatRGBA(float4(0.2, 0.51, 650.25, 165813.75))', 0.222],
        ['EncodeViewNormalStereo(float3(0.6, 0, 0.8))', [0.5 + 1 / (6 * 1.7777), 0.5]],
        ['DecodeViewNormalStereo(float4(0.5, 0.5 + 0.25 / 1.7777, 0, 0))', [0, 0.8, 0.6]],
        ['UnpackNormal(float4(0.8, 0.5, 0.9, 0.5))', [0.6, 0, 0.8]],
        ['UnpackNormalDXT5nm(float4(0, 0.5, 0, 0.2))', [-0.6, 0, 0.8]],
        ['UnpackScaleNormal(float4(0.8, 0.5, 0.9, 1), 0.5)', [0.3, 0, 0.8]],
        ['BlendNormals(float3(1, 0, 2), float3(2, 0, 2))', [0.6, 0, 0.8]],
        ['ParallaxOffset(1, 0.122, float3(3, 0, 4))', [0.03, 0]],
        ['Luminance(float3(1, 10, 100))', 14.39],
        ['GammaToLinearSpaceExact(0.5)', 0.214041],
        ['LinearToGammaSpaceExact(0.001)', 0.01292],
        ['GammaToLinearSpace(0.5).r', 0.214967],
        ['LinearToGammaSpace(0.214041).r', 0.5],
        ['DecodeHDR(float4(1, 1, 1, 0.5), float4(6, 1, 0, 1)).r', 3],
        ['Shade4PointLights(3, 4, 0, 1, 0, 0, 0, 0.04, 0, float3(0, 1, 0)).r', 0.4],
        ['GGXTerm(1, 0.5)', 4 / Math.PI],
        ['GGXTerm(0.8, 0.5)', 0.25 / (Math.PI * 0.52 ** 2)],
        ['SmithJointGGXVisibilityTerm(0.5, 1, 0.2)', 0.5 / 1.1],
        ['DisneyDiffuse(0.5, 1, 1, 1)', 1 + 1.5 / 32],
        ['SmithGGXVisibilityTerm(0.5, 1, 0.4)', 1 / 0.54],
        ['SmithBeckmannVisibilityTerm(0.5, 1, 0.5)', 0.25 / 0.699471],
        ['UIGammaToLinear(float3(0.5, 0.02, 1))', [0.214041, 0.02 / 12.92, 1]],
        ['FresnelTerm(0.2, 0.5).r', 0.225],
        ['BoxProjectedCubemapDirection(float3(1, 1, 0.5), float3(1, 0, 0), float4(0, 0, 0, 1), -2, 2)', [2, 1, 0.5]],
        ['UnityGet2DClipping(float2(1, 3), float4(0, 2, 2, 4)) - UnityGet2DClipping(1, float4(0, 2, 2, 4))', 1],
        ['lit(0.5, 0.5, 3)', [1, 0.5, 0.125, 1]],
        ['lit(-0.5, 0.5, 3).yz', [0, 0]],
        ['dst(float4(2, 3, 5, 7), float4(11, 13, 17, 19))', [1, 39, 5, 19]],
        ['D3DCOLORtoUBYTE4(float4(1, 0.2, 0, 0.5))', [0, 51, 255, 127]],
        ['mantissa', [0.5, -0.75, 0, 0.8]],
        ['exponent', [4, 3, 0, -3]],
      ];
      const before = '#include "UnityPBSLighting.cginc"\n#include "UnityUI.cginc"';
      const setUp = 'float4 exponent, mantissa = frexp(float4(8, -6, 0, 0.1), exponent);';
      await assertHlsl(renderer, wide(), cases, { before, setUp });
    });

    test("the post-processing package's helpers have their values", async ({ renderer }) => {
      const image = 'TEXTURE2D_PARAM(_Image, sampler_Image)';
      const cases = [
        ['Linear01Depth(SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, sampler_CameraDepthTexture, 0.5))', 0.1],
        ['LinearEyeDepth(10.0 / 11)', 5],
        ['FastSign(float3(-2, 0, 2))', [-1, 1, 1]],
        ['PositivePow(-2.0, 3.0)', 8],
        ['SRGBToLinear(float4(0.5, 0.02, 1, 0.5))', [0.214041, 0.02 / 12.92, 1, 0.5]],
        ['LinearToSRGB(0.214041)', 0.5],
        ['RgbToHsv(float3(0.2, 0.8, 0.5))', [5 / 12, 0.75, 0.8]],
        ['RgbToHsv(float3(1, 0, 0.5))', [11 / 12, 1, 1]],
        ['RgbToHsv(0)', [0, 0, 0]],
        ['HsvToRgb(float3(5.0 / 12, 0.75, 0.8))', [0.2, 0.8, 0.5]],
        ['ComputeFog(ComputeFogDistance(0.1))', 0.75],
        // The taps fall on the texels' centres, or halfway between them. Those outside the image are clamped.
        [`DownsampleBox4Tap(${image}, 0.5, 0.25).r`, 0.4],
        [`UpsampleTent(${image}, 0.25, 0.5, 1).r`, (3 * 0.2 + 3 * 0.4 + 1) / 16],
      ];
      const before = `#define FOG_LINEAR 1
        ${['StdLib', 'Colors', 'Sampling', 'Builtins/Fog'].map((name) => `#include "${POST_PROCESSING}/${name}.hlsl"`).join('\n')}
        TEXTURE2D_SAMPLER2D(_CameraDepthTexture, sampler_CameraDepthTexture);
        TEXTURE2D_SAMPLER2D(_Image, sampler_Image);`;
      const keys = { params: { _FogParams: [0, 2, 12] }, textures: { _Image: { src: FOUR_TEXELS, wrap: 'Clamp' } } };
      await assertHlsl(renderer, wide([quad([0, 0, 4], 4)]), cases, { before, keys, language: 'HLSL' });
    });

    test('every include compiles, alone and twice', async ({ renderer }) => {
      for (const name of OWN_INCLUDES) {
        const before = `#include "${name}"\n#include "${name}"`;
        await assertHlsl(renderer, wide(), [['_ProjectionParams.z', 50]], { before });
      }
    });
  },
  tiersNamed('webgl2', 'webgl1'),
);

describeTiers(
  'intrinsics that need WebGL2',
  (test) => {
    test('bits are counted, found and reversed', async ({ renderer }) => {
      const cases = [
        ['countbits(uint4(0, 1, 0xf0f3, 0xffffffff) + _Zero)', [0, 1, 10, 32]],
        ['reversebits(0x80b00000u + _Zero)', 0xd01],
        ['(int3)firstbitlow(uint3(0, 40, 0x80000000) + _Zero)', [-1, 3, 31]],
        ['(int3)firstbithigh(uint3(0, 40, 0xffffffff) + _Zero)', [-1, 5, 31]],
        ['firstbithigh(int3(-1, -8, 8) + (int)_Zero)', [-1, 2, 3]],
        ['f32tof16(float2(1, -2.5) + _Zero)', [0x3c00, 0xc100]],
        ['f16tof32(0x1234c100u + _Zero)', -2.5],
      ];
      await assertHlsl(renderer, wide(), cases, { before: 'uint _Zero;', tolerance: 1e-6 });
    });

    test("an inline sampler state overrides the texture's own", async ({ renderer }) => {
      const states = [
        'point_clamp',
        'PointRepeat',
        'linear_clamp',
        'linear_repeat',
        'point_mirror',
        'point_mirroronce',
      ];
      const red = (state, u, v = 0.25) => `_Image.Sample(s_${state}, float2(${u}, ${v})).r`;
      const cases = [
        [red('point_clamp', 0.55), 0.2],
        [red('point_clamp', 1.3), 0.2],
        [red('PointRepeat', 1.3), 0],
        [red('point_mirror', 1.3), 0.2],
        [red('point_mirror', 1.7), 0],
        [red('point_mirroronce', -0.7), 0.2],
        [red('point_mirroronce', -1.7), 0.2],
        [red('linear_clamp', 0.375, 0.625), 0.25 * 0.05 + 0.75 * 0.55],
        [red('linear_clamp', 1), 0.2],
        [red('linear_repeat', 1), 0.1],
        ['_Image.SampleLevel(s_linear_repeat, float2(0.75, 0), 0).r', 0.6],
        ['_Image.Gather(sampler_Image, 0.5)', [0.4, 1, 0.2, 0]],
        ['_Image.GatherRed(s_point_clamp, 0.5, int2(1, 0))', [1, 1, 0.2, 0.2]],
        ['_Image.GatherAlpha(sampler_Image, 0.5).x', 1],
        ['size', [96, 48]],
      ];
      const before = `Texture2D _Image, _MainTex; SamplerState sampler_Image, ${states.map((name) => `s_${name}`)};`;
      const setUp = 'uint2 size; _MainTex.GetDimensions(size.x, size.y);';
      for (const filter of ['Point', 'Bilinear']) {
        const keys = { textures: { _Image: { src: FOUR_TEXELS, filter } } };
        await assertHlsl(renderer, wide(), cases, { before, setUp, keys, tolerance: 1e-3 });
      }
    });
  },
  tiersNamed('webgl2'),
);
