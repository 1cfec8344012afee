// Ways of writing ShaderLab that public shaders rely on.
import assert from 'node:assert/strict';
import { assertNear, colorOf, PAINT, paint, pixel, quad, stage, withEffects } from '../effects/probe.mjs';
import { describeTiers, TIERS } from '../support/index.mjs';
import { lab as effect, pass as effectPass } from './effect-kit.mjs';
import { lab, pass, using } from './object-kit.mjs';

const MIDDLE = [32, 24];
const BEHIND = [0, 0, 1, 1];

/** The colour, from 0 to 1, of a quad at eye depth 2 that is half a unit before a blue wall. */
async function drawn(renderer, shader, material) {
  const objects = [quad([0, 0, 2], 1, using('S', material)), quad([0, 0, 2.5], 9, { material: paint(BEHIND) })];
  const image = await colorOf(renderer, stage({}, objects, { shaders: { ...PAINT, S: shader } }));
  return pixel(image, ...MIDDLE)
    .slice(0, 3)
    .map((byte) => byte / 255);
}

const assertDrawn = async (renderer, shader, expected, material) =>
  assertNear(await drawn(renderer, shader, material), expected, 0.01, JSON.stringify(material));

describeTiers(
  'idioms of public shaders',
  (test) => {
    test('a CGINCLUDE holds for the whole file', async ({ renderer }) => {
      const after = `SubShader { CGINCLUDE\nstatic const float green = 0.4;\nENDCG ${pass()} }`;
      await assertDrawn(renderer, lab(pass({ fragment: 'return float4(0, green, 0, 1);' }), { after }), [0, 0.4, 0]);
    });

    test('ZTest On is LEqual', async ({ renderer }) => {
      const tags = '"Queue"="Transparent"';
      await assertDrawn(renderer, lab(pass({ state: 'ZTest On' }), { tags }), [1, 1, 1]);
      await assertDrawn(renderer, lab(pass({ state: 'ZTest On', vertex: 'v.vertex.z += 1;' }), { tags }), [0, 0, 1]);
    });

    test('a pass may share its code with one that has further stages', async ({ renderer }) => {
      const before = `[maxvertexcount(3)]
        void geom(triangle v2f_img points[3], inout TriangleStream<v2f_img> stream) { { stream.Append(points[0]); } }
        [domain("tri")] float4 domain(const OutputPatch<v2f_img, 3> patch) : SV_POSITION { return patch[0].pos; }`;
      await assertDrawn(renderer, lab(pass({ before })), [1, 1, 1]);
    });

    test("the fragment function's struct may have more than it reads", async ({ renderer }) => {
      const reading = (field) =>
        lab(`Pass { CGPROGRAM\n#pragma vertex vert_img\n#pragma fragment frag\n#include "UnityCG.cginc"
          struct Wider { float4 pos : SV_POSITION; float2 uv : TEXCOORD0, more : TEXCOORD1; };
          float4 frag(Wider i) : SV_Target { return float4(i.${field} > 0.4, 0, 1); }\nENDCG }`);
      await assertDrawn(renderer, reading('uv'), [1, 1, 0]);
      await assert.rejects(drawn(renderer, reading('more')), { code: 'shader', message: /writes no TEXCOORD1/ });
    });

    test('a ForwardBase pass has the macros of one directional light and no light map', async ({ renderer }) => {
      const before = '#pragma multi_compile_fwdbase';
      const fragment = `
        #if defined(USING_DIRECTIONAL_LIGHT) && defined(LIGHTMAP_OFF) && UNITY_SHOULD_SAMPLE_SH
        return 1;
        #endif
        return 0;`;
      const state = 'Tags { "LightMode"="ForwardBase" }';
      await assertDrawn(renderer, lab(pass({ state, before, fragment })), [1, 1, 1]);
      await assertDrawn(renderer, lab(pass({ fragment })), [0, 0, 0]);
    });

    test("an effect that resets its vertex's z finds the corner's number there", async ({ renderer }) => {
      const redsAtCorners = async (vertex) => {
        const source = effect(effectPass('return i.value / 3;', { vertex, varying: 'index' }));
        const image = await colorOf(renderer, withEffects(stage({}), source));
        return [pixel(image, 0, 0), pixel(image, 63, 0), pixel(image, 63, 47), pixel(image, 0, 47)].map(([red]) => red);
      };
      assertNear(await redsAtCorners('float index = v.vertex.z; v.vertex.z = 0.1;'), [0, 85, 170, 255], 5);
      assert.deepEqual(await redsAtCorners('float index = v.vertex.z;'), [0, 0, 0, 0]);
    });

    test('the standard particle shaders tint, fade and cut', async ({ renderer }) => {
      const particles = (program) => ({
        source: `Shader "P" {
          Properties { _MainTex ("", 2D) = "white" {} _EmissionMap ("", 2D) = "white" {} _Color ("", Color) = (1,1,1,1)
            _SoftParticleFadeParams ("", Vector) = (0, 0, 0, 0) }
          SubShader { Tags { "Queue"="Transparent" } Blend SrcAlpha OneMinusSrcAlpha
          ${program(`#pragma multi_compile _ SOFTPARTICLES_ON
            #pragma shader_feature _ _ALPHATEST_ON _ALPHABLEND_ON _ALPHAMODULATE_ON
            #pragma shader_feature _ _COLOROVERLAY_ON _COLORCOLOR_ON _COLORADDSUBDIFF_ON
            #pragma shader_feature _FADING_ON
            #pragma shader_feature _EMISSION
            #include "UnityStandardParticles.cginc"`)} } }`,
      });
      const unlit = particles(
        (code) =>
          `Pass { CGPROGRAM\n#pragma vertex vertParticleUnlit\n#pragma fragment fragParticleUnlit\n${code}\nENDCG }`,
      );
      const color = [0.8, 0.2, 0, 0.5];
      const fades = { _SoftParticleFadeParams: [0.1, 2, 0, 0], _CameraFadeParams: [1, 0.5, 0, 0] };
      const cases = [
        [[], {}, [0.8, 0.2, 0]],
        [['_ALPHABLEND_ON'], {}, [0.4, 0.1, 0.5]],
        [['_ALPHABLEND_ON', '_FADING_ON'], fades, [0.2, 0.05, 0.75]],
        [['_ALPHABLEND_ON', '_FADING_ON', 'SOFTPARTICLES_ON'], fades, [0.16, 0.04, 0.8]],
        [['_ALPHAMODULATE_ON'], {}, [0.9, 0.6, 0.5]],
        [['_ALPHATEST_ON'], { _Cutoff: 0.6 }, [0, 0, 1]],
        [['_COLOROVERLAY_ON'], {}, [1, 0.4, 0]],
        [['_COLORCOLOR_ON'], {}, [0.8, 0.8, 0.8]],
        [['_COLORADDSUBDIFF_ON'], { _ColorAddSubDiff: [-1, 1, 0, 0] }, [0.2, 0.8, 1]],
        [['_EMISSION'], { _EmissionColor: [0, 0, 0.6, 1] }, [0.8, 0.2, 0.6]],
      ];
      for (const [keywords, params, expected] of cases) {
        await assertDrawn(renderer, unlit, expected, { color, keywords, params });
      }

      const lit = particles((code) => `CGPROGRAM\n#pragma surface surf Standard keepalpha vertex:vert\n${code}\nENDCG`);
      const glowing = { keywords: ['_ALPHABLEND_ON', '_EMISSION'], params: { _EmissionColor: [0.8, 0, 0, 1] } };
      const dark = await drawn(renderer, lit, { color: [0, 0, 0, 0.5], keywords: ['_ALPHABLEND_ON'] });
      await assertDrawn(renderer, lit, [dark[0] + 0.4, dark[1], dark[2]], { color: [0, 0, 0, 0.5], ...glowing });
    });
  },
  { tiers: TIERS.filter(({ name }) => name === 'webgl2' || name === 'webgl1') },
);
