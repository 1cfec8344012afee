// ShaderLab effects: the quad, passes and steps, blending, keywords and updates.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { assertNear, colorOf, everyPixel, pixel } from '../effects/probe.mjs';
import { draw, EACH_WEBGL, firstPixel, fromBytes, smallStage, toBytes } from '../effects/step-kit.mjs';
import { describeTiers } from '../support/index.mjs';
import { lab, pass } from './effect-kit.mjs';

const SOURCE = [40, 80, 120, 160];
const stageWith = (...effects) => smallStage(effects, { backgroundColor: fromBytes(...SOURCE) });
const bytes = (...values) => `float4(${values}) / 255`;

/** A pass that returns `_Value`, with its blending and mask from properties. */
const BLENDER = lab(
  pass('return _Value;', { before: 'float4 _Value;', state: 'Blend [_From] [_To] BlendOp [_Op] ColorMask [_Mask]' }),
  { properties: '_From ("", Float) = 1 _To ("", Float) = 0 _Op ("", Float) = 0 _Mask ("", Float) = 15' },
);
// The numbers of UnityEngine.Rendering.BlendMode and BlendOp.
const [ZERO, ONE, DST_COLOR, SRC_ALPHA, ONE_MINUS_SRC_ALPHA] = [0, 1, 2, 5, 10];
const [SUBTRACT, REVERSE_SUBTRACT, MIN, MAX] = [1, 2, 3, 4];

const TRIANGLE = lab(`Pass { HLSLPROGRAM
  #pragma vertex VertDefault
  #pragma fragment frag
  #include "Packages/com.unity.postprocessing/PostProcessing/Shaders/StdLib.hlsl"
  float4 frag(VaryingsDefault i) : SV_Target { return float4(i.texcoord * float2(32, 16), 0, 255) / 255; }
  ENDHLSL }`);

const SPLIT = `Pass { CGPROGRAM
  #pragma vertex vert_img
  #pragma fragment frag
  #include "UnityCG.cginc"
  sampler2D _MainTex;
  struct Outputs { float4 second : SV_Target1; float4 first : SV_Target0; };
  Outputs frag(v2f_img i) { Outputs o; o.first = tex2D(_MainTex, i.uv).abgr; o.second = tex2D(_MainTex, i.uv) / 2; return o; }
  ENDCG }`;

function quadTests(test) {
  test("the quad and the post-processing stack's triangle give each pixel its uv", async ({ renderer }) => {
    // None of this state can stop an effect, which has no depth or stencil buffer and is not culled.
    const state = 'Cull Front ZTest Never Stencil { Ref 1 Comp Equal }';
    const quad = lab(pass('return float4(i.uv * float2(32, 16), 0, 255) / 255;', { state }));
    for (const reversedZ of [false, true]) {
      for (const effect of [quad, TRIANGLE]) {
        const color = await colorOf(renderer, { ...stageWith(effect), reversedZ });
        for (const [x, y] of everyPixel(color)) assert.deepEqual(pixel(color, x, y), [2 * x + 1, 15 - 2 * y, 0, 255]);
      }
    }
  });

  test('the vertex function sees four corners from 0 to 1, and may move them', async ({ renderer }) => {
    const corners = { varying: 'v.vertex.x == v.uv.x && v.vertex.y == v.uv.y && max(v.uv.x, v.uv.y) <= 1' };
    const lowerLeft = lab(pass('return i.value;', { ...corners, vertex: 'v.uv = v.vertex.xy /= 2;' }));
    const color = await colorOf(renderer, stageWith(lowerLeft));
    for (const [x, y] of everyPixel(color)) {
      assert.deepEqual(pixel(color, x, y), Array(4).fill(x < 8 && y >= 4 ? 255 : 0), `${x}, ${y}`);
    }
  });
}

function passTests(test) {
  const passes = [
    pass('return tex2D(_MainTex, i.uv) / 2;', { state: 'Name "Halve"' }),
    pass(`return tex2D(_MainTex, i.uv) / 4 + ${bytes(1, 2, 3, 4)};`, { state: 'Blend One One' }),
  ];
  const effectPasses = ({ passes: names }) => names.filter((name) => name.startsWith('Effect'));

  test('every pass runs from the same image, unless one is chosen by its index or Name', async ({ renderer }) => {
    const info = await draw(renderer, stageWith(lab(passes)));
    assert.deepEqual(await firstPixel(renderer), [31, 62, 93, 124]);
    assert.deepEqual(effectPasses(info), ['Effect lab: Halve', 'Effect lab: 1']);
    assert.deepEqual(info.notices, []);

    // A first pass that blends finds the source in the result.
    for (const [choice, expected] of [
      ['Halve', [20, 40, 60, 80]],
      [1, [51, 102, 153, 204]],
    ]) {
      await renderer.update('Main', { effects: { lab: { pass: choice } } });
      assert.deepEqual(effectPasses(await draw(renderer, null)), ['Effect lab']);
      assert.deepEqual(await firstPixel(renderer), expected, `pass ${choice}`);
    }
  });

  test('steps draw to targets, which start as zeros and may be read as they are written', async ({ renderer }) => {
    const steps = [
      { pass: 1, to: '_Half' }, // 11, 22, 33, 44
      { pass: 1, to: '_Half', from: '$source' }, // 22, 44, 66, 88
      { pass: 'Halve', from: '_Half', to: '_Half' },
      { pass: 2 },
    ];
    const show = pass('return tex2D(_Half, i.uv) + float4(_Half_TexelSize.zw, 0, 0) / 255;', {
      before: 'sampler2D _Half; float4 _Half_TexelSize;',
    });
    await draw(renderer, stageWith(lab([...passes, show], { targets: { _Half: { scale: 0.5 } }, steps })));
    await draw(renderer, null); // the target is not kept from the first frame
    assert.deepEqual(await firstPixel(renderer), [11 + 8, 22 + 4, 33, 44]);
  });

  test('each SV_Target goes to its own output', async ({ renderer }) => {
    const steps = [{ pass: 0, to: ['_Turned', '$destination'] }];
    await draw(renderer, stageWith(lab(SPLIT, { targets: { _Turned: {} }, steps })));
    assert.deepEqual(await firstPixel(renderer), [20, 40, 60, 80]);
    assert.deepEqual(toBytes(await firstPixel(renderer, { effect: 'lab', target: '_Turned' })), [160, 120, 80, 40]);
  });

  test('keywords choose the variant, and so the textures that are rendered', async ({ renderer }) => {
    const before = '#pragma multi_compile LOW HIGH\n#pragma shader_feature DEEP\nsampler2D_float _CameraDepthTexture;';
    const fragment = `float4 color = 0;
      #if LOW
        color.r = 1;
      #elif HIGH
        color.g = 1;
      #endif
      #ifdef DEEP
        color.b = tex2D(_CameraDepthTexture, i.uv).r;
      #endif
      return color;`;
    const info = await draw(renderer, stageWith(lab(pass(fragment, { before }))));
    assert.deepEqual([await firstPixel(renderer), info.requestedBy.Depth], [[255, 0, 0, 0], []]);
    await renderer.update('Main', { effects: { lab: { keywords: ['HIGH', 'DEEP'] } } });
    const { requestedBy } = await draw(renderer, null);
    assert.deepEqual([await firstPixel(renderer), requestedBy.Depth], [[0, 255, 255, 0], ['effect lab']]);
  });
}

function blendTests(test, tier) {
  const _Value = fromBytes(102, 51, 204, 51);
  const withState = async (renderer, params) => {
    await renderer.update('Main', { effects: { lab: { params: { _Op: 0, _Mask: 15, ...params } } } });
    await draw(renderer, null);
    return firstPixel(renderer);
  };

  test('Blend, BlendOp and ColorMask apply, and leave the next effect alone', async ({ renderer }) => {
    const copy = { name: 'copy', source: 'vec4 effect(vec2 uv) { return texture2D(_MainTex, uv); }' };
    await renderer.load(stageWith({ ...BLENDER, params: { _Value } }, copy));
    for (const [params, expected] of [
      [{ _From: ONE, _To: ZERO }, [102, 51, 204, 51]],
      [{ _From: SRC_ALPHA, _To: ONE_MINUS_SRC_ALPHA }, [52.4, 74.2, 136.8, 138.2]],
      [{ _From: DST_COLOR, _To: ZERO }, [16, 16, 96, 32]],
      [{ _From: ONE, _To: ONE, _Op: SUBTRACT }, [62, 0, 84, 0]],
      [{ _From: ONE, _To: ONE, _Op: REVERSE_SUBTRACT }, [0, 29, 0, 109]],
      [{ _From: ONE, _To: ZERO, _Mask: 8 + 1 }, [102, 80, 120, 51]], // red and alpha
    ]) {
      assertNear(await withState(renderer, params), expected, 0.9, JSON.stringify(params));
    }

    // As in Unity, One Zero turns blending off, whatever BlendOp says.
    assert.deepEqual(await withState(renderer, { _From: ONE, _To: ZERO, _Op: MIN }), [102, 51, 204, 51]);
    const withOp = (_Op) => withState(renderer, { _From: ONE, _To: ONE, _Op });
    if (tier.only) {
      await assert.rejects(withOp(MIN), { code: 'shader', message: /EXT_blend_minmax/, line: 2 });
    } else {
      assert.deepEqual(await withOp(MIN), [40, 51, 120, 51]);
      assert.deepEqual(await withOp(MAX), [102, 80, 204, 160]);
    }
  });
}

function limitTests(test) {
  test("a driver's refusal is explained, and placed at the pass", async ({ renderer }) => {
    const names = Array.from({ length: 40 }, (_, i) => `_Image${i}`);
    const sum = names.map((name) => `tex2D(${name}, i.uv)`).join(' + ');
    await assert.rejects(renderer.load(stageWith(lab(pass(`return ${sum};`, { before: `sampler2D ${names};` })))), {
      code: 'shader',
      message: /^The shader samples more textures than this device allows\. Its driver says: ./,
      path: '/cameras/0/effects/0/source',
      line: 2,
    });
  });
}

function manualTests(test) {
  test("the manual's mist thins with height", async ({ renderer }) => {
    const page = readFileSync(new URL('../../docs/effects.md', import.meta.url), 'utf8');
    const [, source, json] = /```hlsl\n(.*?)```\s*```json\n(.*?)```/s.exec(page);
    const { camera, objects } = JSON.parse(json);
    const withEffects = (...effects) => ({ width: 64, height: 48, camera: { ...camera, effects }, objects });
    const plain = await colorOf(renderer, withEffects());
    const misty = await colorOf(renderer, withEffects({ ...camera.effects[0], src: null, source }));
    for (const y of [14, 24, 34]) {
      const height = 1 + ((23.5 - y) / 24) * 3 * Math.tan(Math.PI / 6); // on the cube's face, 3 units away
      const expected = pixel(plain, 32, y).map((byte) => 255 + ((byte - 255) * height) / 2);
      assertNear(pixel(misty, 32, y), expected, 1, `row ${y}`);
    }
  });
}

describeTiers('the quad of a ShaderLab effect', quadTests, EACH_WEBGL);
describeTiers('the passes of a ShaderLab effect', passTests, EACH_WEBGL);
describeTiers('blending in a ShaderLab effect', blendTests);
describeTiers('the ShaderLab effect of the manual', manualTests, EACH_WEBGL);
describeTiers('the limits of a ShaderLab effect', limitTests, EACH_WEBGL);
