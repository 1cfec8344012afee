// Which ShadowCaster pass draws a ShaderLab object into Depth, and what `explain` and `pick` say of it.
import assert from 'node:assert/strict';
import { HALF_CLEAR } from '../browser/helpers.mjs';
import { assertNear, pixel, quad, stage } from '../effects/probe.mjs';
import { EACH_WEBGL } from '../effects/step-kit.mjs';
import { describeTiers } from '../support/index.mjs';
import { caster, columns, inColumn, LATE, lab, pass, using } from './object-kit.mjs';

const [IN, OUT, PUSHED] = [5, 50, 6]; // eye depths
const ALL = { depthTextureMode: 7 };
const PUSH = { vertex: 'v.vertex.z += 1;' };
const CUTOUT = '"RenderType"="TransparentCutout" "Queue"="AlphaTest"';
const named = (name, { source }) => ({ source: source.replace('"Test"', `"${name}"`) });
const fallingTo = (name, keys) =>
  lab(pass({ before: 'float4 _MainTex_ST;' }), { after: `Fallback "${name}"`, ...keys });

const surface = (options, after = '') => ({
  source: `Shader "Surface" {
  Properties { _Color ("", Color) = (1, 1, 1, 1) _Limit ("", Float) = 0.5 }
  SubShader { Tags { "RenderType"="Opaque" }
    CGPROGRAM
    #pragma surface surf Lambert ${options}
    float4 _Color;
    struct Input { float3 worldPos; };
    void push(inout appdata_full v) { v.vertex.z += 1; }
    void surf(Input IN, inout SurfaceOutput o) { o.Albedo = _Color.rgb; o.Alpha = _Color.a; }
    ENDCG }
  ${after} }`,
});

/** Each case is `[shader, material keys, eye depth in Depth, and if given, in DepthNormals]`, and gets a column. */
async function assertDepths(renderer, cases, others = {}) {
  const shaders = { ...others, ...Object.fromEntries(cases.map(([shader], i) => [`S${i}`, shader])) };
  const objects = cases.map(([, keys], i) => ({ ...inColumn(i, IN, `S${i}`, keys), name: `S${i}` }));
  const frame = await renderer.frame(columns(objects, shaders, ALL), { color: false }, ['eyeDepth', 'depthNormals']);
  for (const [i, [, , inDepth, inNormals]] of cases.entries()) {
    assertNear(pixel(frame.eyeDepth, 8 * i + 4, 24), inDepth, 1e-4, `Depth of case ${i}`);
    const [, , high, low] = pixel(frame.depthNormals, 8 * i + 4, 24);
    if (inNormals)
      assertNear(Math.min(high / 255 + low / 65025, 1) * OUT, inNormals, 2e-3, `DepthNormals of case ${i}`);
  }
}

function casterTests(test) {
  test('Depth needs a caster and an opaque queue, and DepthNormals a RenderType', ({ renderer }) =>
    assertDepths(renderer, [
      [lab(pass()), {}, OUT, IN],
      [lab([pass(), caster()], { tags: '' }), {}, IN, OUT],
      [lab([pass(), caster()], LATE), {}, OUT, OUT],
      [lab([pass(), caster()], LATE), { renderQueue: 2500 }, IN, OUT],
      [lab([pass(), caster({ state: 'ZWrite Off' })]), {}, OUT, IN],
      [lab(pass(PUSH), { after: 'Fallback "Legacy Shaders/VertexLit"' }), {}, IN, IN],
      [fallingTo('Unlit/Texture'), {}, OUT, IN],
      [lab(pass(), { after: 'Fallback Off' }), {}, OUT, IN],
    ]));

  test("a caster may come from a chain of fallbacks or from UsePass, and reads the material's values", ({
    renderer,
  }) => {
    const pushing = caster({ state: 'Name "Cast"', before: 'float _Push;', vertex: 'v.vertex.z += _Push;' });
    const others = {
      End: named('Mine/End', lab([pass(), pushing], { properties: '_Push ("", Float) = 1' })),
      Middle: named('Mine/Middle', fallingTo('Mine/End')),
      Plain: named('Mine/Plain', fallingTo('Mobile/Diffuse')),
    };
    const properties = '_Push ("", Float) = 2';
    const cases = [
      [fallingTo('Mine/Plain'), {}, IN],
      [fallingTo('Mine/Middle'), {}, PUSHED, IN],
      [fallingTo('Mine/Middle', { properties }), {}, 7],
      [fallingTo('Mine/Middle', { properties }), { params: { _Push: 3 } }, 8],
      [lab([pass(), 'UsePass "Mine/End/CAST"'], { properties }), {}, 7, IN],
      [lab([pass(), 'UsePass "Legacy Shaders/VertexLit/SHADOWCASTER"']), {}, IN],
      [lab([pass(), caster()], { after: 'Fallback "Mine/End"' }), {}, IN],
    ];
    return assertDepths(renderer, cases, others);
  });

  test('a cut-out fallback takes its values from Properties, or from the material', async ({ renderer }) => {
    const cutting = (alpha, cutoff, image = 'white') => {
      const properties = `_Cutoff ("", Float) = ${cutoff} _MainTex ("", 2D) = "${image}" {}`;
      const { source } = fallingTo('Transparent/Cutout/VertexLit', { tags: CUTOUT, properties });
      return { source: source.replace('(1, 1, 1, 1)', `(1, 1, 1, ${alpha})`) };
    };
    await assertDepths(renderer, [
      [cutting(0.3, 0.2), {}, IN, IN],
      [cutting(0.6, 0.7), {}, OUT, OUT],
      [cutting(0.6, 0.7), { params: { _Cutoff: 0.4 } }, IN, IN],
      [cutting(0.6, 0.7), { cutoff: 0.4 }, IN, IN],
      [cutting(0.6, 0.7), { params: { _Color: [1, 1, 1, 0.8] } }, IN, IN],
      [cutting(1, 0.9), { color: [1, 1, 1, 0.8] }, OUT, OUT],
    ]);
    await assertDepths(renderer, [
      [cutting(1, 0.5), { mainTexture: HALF_CLEAR, tiling: [0, 0], offset: [0.75, 0] }, IN, IN],
      [cutting(1, 0.5), { mainTexture: HALF_CLEAR, params: { _MainTex_ST: [0, 0, 0.25, 0] } }, OUT, OUT],
      [cutting(1, 0.5, 'black'), {}, OUT, OUT],
    ]);
  });

  test('addshadow gives a caster that has vertex: and alphatest:, and a fallback one that has neither', ({
    renderer,
  }) => {
    const faint = { color: [1, 1, 1, 0.4] };
    return assertDepths(renderer, [
      [surface(''), {}, OUT, IN],
      [surface('addshadow'), {}, IN, IN],
      [surface('addshadow vertex:push'), {}, PUSHED, IN],
      [surface('vertex:push', 'Fallback "Diffuse"'), {}, IN, IN],
      [surface('addshadow alphatest:_Limit'), faint, OUT, IN],
      [surface('addshadow alphatest:_Limit'), { ...faint, params: { _Limit: 0.3 } }, IN],
      [surface('alphatest:_Limit', 'Fallback "Diffuse"'), faint, IN],
    ]);
  });

  test("the includes' caster leaves the mesh where it is, and keywords choose a caster's variant", async ({
    renderer,
  }) => {
    const usual = `Pass { Tags { "LightMode"="ShadowCaster" }
      CGPROGRAM
      #pragma vertex vert
      #pragma fragment frag
      #pragma multi_compile_shadowcaster
      #pragma shader_feature GONE
      #include "UnityCG.cginc"
      struct v2f { V2F_SHADOW_CASTER; };
      v2f vert(appdata_base v) { v2f o; TRANSFER_SHADOW_CASTER_NORMALOFFSET(o) return o; }
      float4 frag(v2f i) : SV_Target {
        #ifdef GONE
        discard;
        #endif
        SHADOW_CASTER_FRAGMENT(i)
      }
      ENDCG }`;
    const cutting = fallingTo('Standard');
    const faint = { color: [1, 1, 1, 0.2] };
    await assertDepths(renderer, [
      [lab([pass(), usual]), {}, IN],
      [cutting, faint, IN],
      [cutting, { ...faint, keywords: ['_ALPHATEST_ON'] }, OUT],
    ]);
    await assertDepths(renderer, [[lab([pass(), usual]), {}, IN]]);
    assert.match((await renderer.info()).passes[0], /^Depth \+ DepthNormals/, 'its code need not run');
    await renderer.update('S0', { material: { keywords: ['GONE'] } });
    assertNear(pixel((await renderer.frame(null, {}, ['eyeDepth'])).eyeDepth, 4, 24), OUT, 1e-4);
  });
}

function reportTests(test) {
  const pickIn = async (renderer, Mine, keys, x = 32) => {
    const objects = [
      quad([0, 0, 5], 2, { name: 'it', ...using('Mine'), ...keys }),
      quad([0, 0, 9], 30, { name: 'wall' }),
    ];
    await renderer.frame(stage(ALL, objects, { shaders: { Mine } }), {}, []);
    return renderer.pick(x, 24);
  };
  const moving = (vertex) => lab([pass({ vertex }), caster({ vertex })]);

  test('pick finds an object where its caster puts it, and sees through its holes', async ({ renderer }) => {
    const there = await pickIn(renderer, moving('v.vertex.xz += float2(1, 0.5);'), {}, 46);
    assert.deepEqual([there.object, there.missing], ['it', []]);
    assertNear([there.eyeDepth, there.worldPosition[2]], [6, 6], 1e-4);
    assert.equal((await renderer.pick(28, 24)).object, 'wall');
    const { depth, depthNormals } = await renderer.explain('it');
    assert.doesNotMatch(depth.reason, /unmoved/);
    assert.match(depthNormals.reason, /moves vertices.*unmoved mesh/);

    const clipping = { varying: 'v.vertex', fragment: 'clip(i.value.x); return 1;' };
    assert.equal((await pickIn(renderer, lab([pass(clipping), caster(clipping)]), {}, 28)).object, 'wall');
    assert.equal((await renderer.pick(36, 24)).object, 'it');
    assert.match((await renderer.explain('it')).depthNormals.reason, /discards pixels.*no such holes/);
  });

  test('a mesh that code turns round is missing only from the textures that have it unmoved', async ({ renderer }) => {
    const { object, missing } = await pickIn(renderer, moving('v.vertex.x *= -1;'), { rotation: [0, 180, 0] });
    assert.equal(object, 'it');
    assert.deepEqual([missing[0].depth.included, missing[0].depthNormals.included], [true, false]);
    assert.match(missing[0].depthNormals.reason, /only its back/);
  });

  test("an object is culled by its mesh's bounds, wherever code would move it", async ({ renderer }) => {
    const { object } = await pickIn(renderer, moving('v.vertex.x -= 10;'), { position: [20, 0, 5] });
    assert.equal(object, 'wall');
    assert.match((await renderer.explain('it')).depth.reason, /outside the camera's view.*unmoved mesh/);
  });

  test('a missing object names the line to change', async ({ renderer }) => {
    const { missing } = await pickIn(renderer, lab(pass(), { tags: '', after: 'Fallback "Unlit/Color"' }));
    assert.deepEqual(
      missing.map(({ name }) => name),
      ['it'],
    );
    assert.match(missing[0].depth.fix, /Fallback at line 23 to "Diffuse"/);
    assert.match(missing[0].depthNormals.fix, /SubShader at line 3 the tag "RenderType"="Opaque"/);
    const late = await pickIn(renderer, lab([pass(), caster()], LATE));
    assert.match(late.missing[0].depth.fix, /line 3 to "Queue"="Geometry"/);
  });
}

describeTiers('the caster of a ShaderLab object', casterTests, EACH_WEBGL);
describeTiers('reports of a ShaderLab object', reportTests, EACH_WEBGL);
