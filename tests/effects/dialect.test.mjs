// The dialect as a driver runs it: HLSL's meanings, params, and errors.
import assert from 'node:assert/strict';
import { describeTiers } from '../support/index.mjs';
import { loopsSuite } from './loops-suite.mjs';
import { assertNear, assertOnGpu, colorOf, effect, pixel, quad, stage } from './probe.mjs';

const UNITY_EFFECT = `
#include "UnityCG.cginc"
#pragma target 3.0

sampler2D _MainTex;
float4 _MainTex_TexelSize;
UNITY_DECLARE_DEPTH_TEXTURE(_CameraDepthTexture);
fixed4 _Color;
half _Start, _End;
static const int TAPS = 3;

// Dégradé by depth ✓
inline float Ramp(float eye) { return saturate((eye - _Start) / (_End - _Start)); };

fixed4 effect(float2 uv : TEXCOORD0) : SV_Target
{
#if UNITY_UV_STARTS_AT_TOP
    if (_MainTex_TexelSize.y < 0) uv.y = 1 - uv.y;
#endif
    float sum = 0;
    [unroll]
    for (int i = 0; i < TAPS; i++) {
        float sample = SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv + _MainTex_TexelSize.xy * i);
        sum += LinearEyeDepth(sample);
    }
    half3 output = lerp(0, _Color.rgb, Ramp(sum / TAPS));
    return fixed4(pow(output, 2), 1.0f);
}`;

describeTiers('the dialect', (test, tier) => {
  loopsSuite(test);

  test('an effect written for Unity runs', async ({ renderer }) => {
    const params = { _Color: [1, 0.5, 0], _Start: 2, _End: 12 };
    const scene = stage({ effects: [{ name: 'ramp', source: UNITY_EFFECT, params }] }, [quad([0, 0, 10], 100)]);
    assertNear(pixel(await colorOf(renderer, scene), 30, 20), [0.64 * 255, 0.16 * 255, 0, 255], 1);
  });

  test('HLSL spellings have their HLSL meanings', async ({ renderer }) => {
    const before = `
      static const float2x2 ROWS = float2x2(1, 2, 3, 4);
      struct Pair { half2 a; int count; };
      float twice(float x) { return x * 2; }
      float3 splat(float x) { return x; }
      float2 cut(float3 v) { float first = v; float2 rest; rest = v.yzx; return float3(first, rest); }
      float scaled() { Pair p; p.a = 3; p.count = 2; return p.a.y * p.count + 1 / 2; }`;
    await assertOnGpu(
      renderer,
      stage(),
      [
        ['lerp(2, 4, 0.25)', 2.5],
        ['frac(half2(1.25, -1.25))', [0.25, 0.75]],
        ['saturate(fixed3(-1, 0.5, 2))', [0, 0.5, 1]],
        ['fmod(float2(5.5, -5.5), 2)', [1.5, -1.5]],
        ['rsqrt(4)', 0.5],
        ['mul(ROWS, float2(1, 10))', [21, 43]],
        ['mul(float2(1, 10), ROWS)', [31, 42]],
        ['mat2(1, 2, 3, 4) * vec2(1, 10)', [31, 42]],
        ['float2(ROWS._12, ROWS._m10)', [2, 3]],
        ['mul(float3x3(float3(1, 2, 3), float3(4, 5, 6), float3(7, 8, 9)), float3(1, 0, 0))', [1, 4, 7]],
        ['mul(float4x4(1, 0, 0, 5, 0, 1, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1), float4(1, 1, 1, 1))', [6, 7, 8, 1]],
        ['mul((float3x3)UNITY_MATRIX_V, float3(1, 2, 3))', [1, 2, -3]],
        ['transpose(mat3(1, 2, 3, 4, 5, 6, 7, 8, 9))[0]', [1, 4, 7]],
        ['vec4(round(1.6), round(-1.4), trunc(1.6), trunc(-1.6))', [2, -1, 1, -1]],
        ['twice(3) + (float)7 / 2', 9.5],
        ['splat(2) + max(0, float3(-1, 1, 2))', [2, 3, 4]],
        ['scaled()', 6],
        ['cut(float4(5, 6, 7, 8))', [5, 6]],
        ['texture(_MainTex, uv).a * 2', 2],
        ['Luminance(float3(1, 1, 0))', 0.927],
      ],
      { before },
    );
    await assertOnGpu(
      renderer,
      stage(),
      [
        ['atan2(1, -1)', 0.75 * Math.PI],
        ['_SinTime.w', Math.sin(1)],
      ],
      {
        before: 'float4 _SinTime;',
        time: 1,
        tolerance: 1e-3,
      },
    );
  });

  test('derivatives work, or are refused by name', async ({ renderer }) => {
    const checked = assertOnGpu(renderer, stage(), [['ddx(0.5) + ddy(1.5) + fwidth(2.0)', 0]]);
    if (tier.name === 'webgl1-bare')
      return assert.rejects(checked, { code: 'shader', message: /ddx without OES_standard_derivatives/ });
    await checked;
    const slopes = effect('slopes', 'return vec4(ddx(uv.x) * 64, ddy(uv.y) * 24, ddx(uv.y), 1);');
    assertNear(pixel(await colorOf(renderer, stage({ effects: [slopes] })), 9, 9), [255, 127.5, 0, 255], 0.5);
  });

  test('plain GLSL may define what the prelude also has', async ({ renderer }) => {
    const before = `precision highp float;
      uniform sampler2D _MainTex;
      float saturate(float x) { return x + 1.0; }
      float LinearEyeDepth(float d) { return 7.0; }
      float round(float x) { return -x; }
      float total;
      float add(float x) { total = x; return total + 1.0; }`;
    const cases = [['vec4(saturate(2.0), LinearEyeDepth(0.5), round(1.0), add(2.0))', [3, 7, -1, 3]]];
    await assertOnGpu(renderer, stage(), cases, { before });
  });

  test('params and defaults reach uniforms of every type', async ({ renderer }) => {
    const before = `uniform float given = 1.0, kept = 2.5, unset;
      uniform vec4 tint; uniform vec3 glow; uniform int count; uniform bool on; uniform ivec2 cell = ivec2(3, 4);
      uniform mat2 turn; uniform vec2 points[3] = { vec2(9), vec2(9), vec2(9) }; uniform float weights[2] = { 0.25, 0.75 };
      uniform float unused;`;
    const params = {
      given: -4,
      tint: '#ff8000',
      glow: [0.1, 0.2, 0.3, 0.4],
      count: 5,
      on: true,
      turn: [1, 2, 3, 4],
      points: [
        [1, 2],
        [3, 4],
      ],
      unused: 1,
    };
    const cases = [
      ['vec3(given, kept, unset)', [-4, 2.5, 0]],
      ['tint', [1, 128 / 255, 0, 1]],
      ['glow', [0.1, 0.2, 0.3]],
      ['vec4(count, on, cell)', [5, 1, 3, 4]],
      ['turn[1]', [3, 4]],
      ['vec4(points[1], points[2])', [3, 4, 0, 0]],
      ['weights[1]', 0.75],
    ];
    await assertOnGpu(renderer, stage(), cases, { before, params });
  });

  test('a compile error has the line in the source, and the last good scene stays', async ({ renderer }) => {
    const good = await colorOf(renderer, stage({ effects: [effect('red', 'return vec4(1, 0, 0, 1);')] }));
    const lines = (entry) => [
      '/* two',
      'lines */ uniform float a =',
      '1.0;',
      '#define A \\',
      '2',
      entry,
      '  missing;',
      '}',
    ];
    const material = (key, entry) =>
      stage({}, [quad([0, 0, 5], 1, { material: { shader: 'Mine' } })], { shaders: { Mine: { [key]: lines(entry) } } });
    const broken = { name: 'broken', source: lines('vec4 effect(vec2 uv) { return') };
    for (const [scene, path] of [
      [stage({ effects: [broken] }), '/cameras/0/effects/0/source'],
      [stage({ effects: [{ name: 'fog' }, { ...broken, enabled: false }] }), '/cameras/0/effects/1/source'],
      [material('fragment', 'vec4 frag(Fragment i) { return'), '/shaders/Mine/fragment'],
      [material('vertex', 'void vert(Vertex v, inout Fragment o) {'), '/shaders/Mine/vertex'],
    ]) {
      await assert.rejects(renderer.load(scene), { code: 'shader', line: 7, path, message: /missing/ });
      assert.deepEqual(await colorOf(renderer, null), good);
    }
    await assert.rejects(renderer.update('Main', { effects: [broken] }), { code: 'shader', line: 7 });
    assert.deepEqual(await colorOf(renderer, null), good);
  });

  test('other mistakes are named', async ({ renderer }) => {
    const fails = (given, expected) => assert.rejects(renderer.load(stage({ effects: [given] })), expected);
    await fails(
      { name: 'fog', params: { densty: 1 } },
      { code: 'scene', message: /"density"/, path: /params\/densty$/ },
    );
    await fails({ name: 'fog', params: { color: [1, 2] } }, { code: 'scene', message: /takes 3/ });
    await fails({ name: 'fogg' }, { code: 'scene', message: /fog/ });
    await fails({ name: 'a', source: 'void main() {}' }, { code: 'shader', message: /vec4 effect\(vec2 uv\)/ });
    await fails({ name: 'a', source: '\nsamplerCube _Depth;' }, { code: 'shader', line: 2, message: /_Depth/ });
    const sampling = (name) => `uniform float gain; vec4 effect(vec2 uv) { return gain * tex2D(${name}, uv); }`;
    await fails({ source: sampling('_Hlaf'), targets: { _Half: {} } }, { code: 'shader', message: /sampler _Half\?/ });
    await fails({ source: sampling('gain'), targets: { gain: {} } }, { code: 'shader', message: /target gain cannot/ });
    for (const source of ['vec4 effect(vec2 uv) {\nreturn vec4(1);', '\nfloat effect(float x) { return x; }']) {
      await fails({ name: 'a', source }, (error) => error.code === 'shader' && !(error.line > 2));
    }
  });

  test('uniforms and targets may have the everyday names that GLSL reserves', async ({ renderer }) => {
    const source = `uniform float sample = 0.2, filter; sampler2D output;
      vec4 fill(vec2 uv) { return vec4(0.6); }
      vec4 effect(vec2 uv) { return vec4(sample, filter, tex2D(input, uv).b, tex2D(output, uv).a); }`;
    const steps = [{ pass: 'fill', to: 'input' }, { pass: 'fill', to: 'output' }, {}];
    const effects = [{ source, params: { filter: 0.4 }, targets: { input: {}, output: {} }, steps }];
    assert.deepEqual(pixel(await colorOf(renderer, stage({ effects })), 0, 0), [51, 102, 153, 153]);
  });

  test('source may come from a file', async ({ renderer, server }) => {
    server.route('/green.glsl', '\ufeff// é\r\nvec4 effect(vec2 uv) {\r\n return vec4(0, 1, 0, 1); }');
    const scene = stage({ effects: [{ name: 'green', src: 'green.glsl' }] });
    assert.deepEqual(pixel(await colorOf(renderer, scene), 0, 0), [0, 255, 0, 255]);
  });
});
