// Surface shaders, against lighting that is worked out by hand.
import assert from 'node:assert/strict';
import { assertNear, colorOf, pixel, stage } from '../effects/probe.mjs';
import { describeTiers, TIERS } from '../support/index.mjs';

// The middle pixel of the image sees the middle of a quad at (0, 0, 2), which faces the camera. The direction to the
// light is (0, 0.6, -0.8), so the cosines are: n·l = 0.8, n·v = 1, and n·h = l·h = √0.9.
const LIGHT = { direction: [0, -0.6, 0.8], color: [1, 0.5, 0.25], ambient: [0.1, 0.2, 0.3] };
const [N_L, N_H] = [0.8, Math.sqrt(0.9)];
const MIDDLE = 7;
const BACKGROUND = [0.2, 0.4, 0.6];

const shaderOf = (pragma, code, state = '') =>
  `Shader "S" { SubShader { ${state}\nCGPROGRAM\n#pragma surface surf ${pragma}\n${code}\nENDCG\n} }`;

const surf = (body, { input = 'float3 worldPos;', output = 'SurfaceOutput' } = {}) =>
  `struct Input { ${input} };\nvoid surf(Input IN, inout ${output} o) { ${body} }`;

function sceneOf(source, { material, ...object } = {}) {
  const quad = { mesh: 'Quad', position: [0, 0, 2], material: { shader: 'S', ...material }, ...object };
  const rest = { width: 2 * MIDDLE + 1, height: 2 * MIDDLE + 1, light: LIGHT, shaders: { S: { source } } };
  return stage({ backgroundColor: BACKGROUND }, [quad], rest);
}

/** `expected` is a colour, or a function of the light's, the ambient light's and the background's value in a channel. */
async function assertColor(renderer, source, expected, object) {
  const rgb = Array.isArray(expected)
    ? expected
    : BACKGROUND.map((behind, i) => expected(LIGHT.color[i], LIGHT.ambient[i], behind));
  const seen = pixel(await colorOf(renderer, sceneOf(source, object)), MIDDLE, MIDDLE).slice(0, rgb.length);
  assertNear(
    seen,
    rgb.map((value) => 255 * value),
    1.5,
    source,
  );
}

/** The Standard model at smoothness 0.5, where roughness is 0.25. */
function standard(diffuse, specular, occlusion = 1) {
  const distribution = 0.25 ** 2 / (0.9 * (0.25 ** 2 - 1) + 1) ** 2;
  const visibility = 0.5 / (N_L + (N_L * 0.75 + 0.25));
  const highlight = Math.sqrt(distribution * visibility) * specular; // Fresnel adds under a millionth
  const burley = 1 + 0.4 * 0.2 ** 5;
  return (light, ambient) =>
    (diffuse * burley + highlight) * N_L * light + occlusion * ambient * (diffuse + specular * (1 - 0.28 * 0.125));
}

describeTiers(
  'surface shaders',
  (test) => {
    test('Lambert and BlinnPhong', async ({ renderer }) => {
      const body = 'o.Albedo = 0.5; o.Emission = 0.1; o.Specular = 1.0 / 16; o.Gloss = 0.5;';
      const diffuse = (light, ambient) => 0.5 * (N_L * light + ambient) + 0.1;
      await assertColor(renderer, shaderOf('Lambert', surf(body)), diffuse);
      await assertColor(renderer, shaderOf('Lambert noambient', surf(body)), (light) => diffuse(light, 0));
      const shiny = (light, ambient) => diffuse(light, ambient) + 0.5 * N_H ** 8 * 0.6 * light;
      const material = { params: { _SpecColor: [0.6, 0.6, 0.6, 1] } };
      await assertColor(renderer, shaderOf('BlinnPhong', surf(body)), shiny, { material });
    });

    test('Standard and StandardSpecular', async ({ renderer }) => {
      const metal = surf('o.Albedo = 0.6; o.Metallic = 0.25; o.Smoothness = 0.5;', { output: 'SurfaceOutputStandard' });
      await assertColor(renderer, shaderOf('Standard', metal), standard(0.6 * 0.75 * 0.7791, 0.75 * 0.2209 + 0.15));
      const body = 'o.Albedo = 0.6; o.Specular = 0.3; o.Smoothness = 0.5; o.Occlusion = 0.5;';
      const specular = surf(body, { output: 'SurfaceOutputStandardSpecular' });
      await assertColor(renderer, shaderOf('StandardSpecular', specular), standard(0.42, 0.3, 0.5));
    });

    test("the user's lighting functions, in each form", async ({ renderer }) => {
      const gi = `void LightingOwn_GI(SurfaceOutput s, UnityGIInput data, inout UnityGI gi) {
        gi = UnityGlobalIllumination(data, 0.5, s.Normal); }`;
      const forms = [
        ['half3 l, half atten', 'l.y * atten', '', (_, ambient) => 0.6 + 0.5 * ambient],
        ['half3 l, half3 v, half atten', 'l.y + v.z / 4', '', (_, ambient) => 0.35 + 0.5 * ambient],
        ['UnityGI gi', 'gi.indirect.diffuse + gi.light.color / 2', gi, (light, ambient) => (ambient + light) / 2],
        ['half3 v, UnityGI gi', 'dot(v, gi.light.dir)', gi, () => N_L],
      ];
      for (const [parameters, value, more, expected] of forms) {
        const lighting = `half4 LightingOwn(SurfaceOutput s, ${parameters}) { return half4((half3)(${value}), 1); }`;
        await assertColor(renderer, shaderOf('Own', `${lighting}${more}${surf('o.Albedo = 0.5;')}`), expected);
      }
    });

    test('a Normal that is written, even by another function, is in tangent space', async ({ renderer }) => {
      // The quad's bitangent is +Y, so this normal points straight at the light.
      const code = `void tilt(out float3 n) { n = float3(0, 0.6, 0.8); }
        void bump(inout SurfaceOutput s) { if (s.Albedo.r > 0) tilt(s.Normal); }
        ${surf('o.Albedo = 0.5; bump(o);')}`;
      await assertColor(renderer, shaderOf('Lambert', code), (light, ambient) => 0.5 * (light + ambient));

      const input = 'float3 viewDir, worldNormal, worldRefl; INTERNAL_DATA';
      const body = `o.Normal = float3(0.6, 0, 0.8); o.Emission = float3(IN.viewDir.z / 2,
        WorldNormalVector(IN, o.Normal).x, WorldReflectionVector(IN, o.Normal).x);`;
      await assertColor(renderer, shaderOf('Lambert', surf(body, { input })), [0.5, 0.6, 0.96]);
    });

    test('Input is filled in', async ({ renderer }) => {
      const input = `float2 uv_MainTex, uv2_Other; float3 worldPos, worldNormal, worldRefl, viewDir; float4 screenPos;
        float4 tint : COLOR; float facing : VFACE;`;
      const emitting = (value) => shaderOf('Lambert', surf(`o.Emission = ${value};`, { input }), 'Cull Off');
      const material = { tiling: [0.4, 1], offset: [0.1, 0.3] };
      await assertColor(renderer, emitting('float3(IN.uv_MainTex, IN.uv2_Other.x)'), [0.3, 0.8, 0.5], { material });
      await assertColor(renderer, emitting('float3(IN.screenPos.xw, IN.worldPos.z) / 4 * IN.tint'), [0.25, 0.5, 0.5]);
      const turned = emitting('float3(-IN.worldNormal.x, -IN.worldRefl.x, (IN.facing - 2 * IN.viewDir.z) / 4)');
      await assertColor(renderer, turned, [0.5, Math.sqrt(0.75), 0.75], { rotation: [0, 30, 0] });
      await assertColor(renderer, turned, [0, 0, 0.25], { rotation: [0, 180, 0] });
    });

    test('vertex: gives fields of its own, and finalcolor: has the last word', async ({ renderer }) => {
      const code = `${surf('o.Emission = float3(IN.a1, IN.a2[1].x, IN.pair[1]);', { input: 'float a1; float2x2 a2; float pair[2];' })}
        void vert(inout appdata_full v, out Input o) {
          UNITY_INITIALIZE_OUTPUT(Input, o);
          o.a1 = v.texcoord.x; o.a2 = float2x2(0, 0, 0.2, 0); o.pair[1] = 0.8;
        }
        void color(Input IN, SurfaceOutput o, inout fixed4 c) { c.rgb = c.bgr; }`;
      await assertColor(renderer, shaderOf('Lambert vertex:vert finalcolor:color', code), [0.8, 0.2, 0.5]);
    });

    test('each form of alpha', async ({ renderer }) => {
      const glowing = surf('o.Emission = 0.8; o.Alpha = 0.25;');
      await assertColor(renderer, shaderOf('Lambert', glowing), [0.8, 0.8, 0.8, 1]);
      await assertColor(renderer, shaderOf('Lambert keepalpha', glowing), [0.8, 0.8, 0.8, 0.25]);
      await assertColor(renderer, shaderOf('Lambert alpha', glowing), (_, __, behind) => 0.2 + 0.75 * behind);

      const glass = surf('o.Albedo = 0.6; o.Smoothness = 0.5; o.Alpha = 0.25;', { output: 'SurfaceOutputStandard' });
      const faded = (light, ambient, behind) => 0.25 * standard(0.6 * 0.7791, 0.2209)(light, ambient) + 0.75 * behind;
      await assertColor(renderer, shaderOf('Standard alpha:fade', glass), faded);
      const clear = (light, ambient, behind) =>
        standard(0.15 * 0.7791, 0.2209)(light, ambient) + 0.75 * 0.7791 * behind;
      await assertColor(renderer, shaderOf('Standard alpha', glass), clear);
    });

    test('with addshadow, Depth has the moved vertices and the holes of alphatest:', async ({ renderer }) => {
      const code = `${surf('o.Alpha = IN.uv_MainTex.x;', { input: 'float2 uv_MainTex;' })}
        void vert(inout appdata_full v) { v.vertex.z += 1; }`;
      const source = shaderOf('Lambert vertex:vert alphatest:_Limit addshadow', code);
      const scene = sceneOf(source, { scale: [3, 3, 1], material: { params: { _Limit: 0.5 } } });
      scene.cameras[0].depthTextureMode = ['Depth'];
      const { eyeDepth } = await renderer.frame(scene, {}, ['eyeDepth']);
      assertNear(
        [MIDDLE - 2, MIDDLE + 2].flatMap((x) => pixel(eyeDepth, x, MIDDLE)),
        [50, 3],
        0.01,
      );
    });

    test('what the pragma asks for and cannot have is named, at its line', async ({ renderer }) => {
      const refusals = [
        ['', /needs a surface function and a lighting model/],
        ['Lambert tessellate:split', /Tessellation is not supported/],
        ['Velvet', /LightingVelvet\(/],
        ['Lambert vertex:bend', /bend\(inout appdata_full v\)/],
        ['Lambert alphatest', /alphatest:_Cutoff/],
      ];
      for (const [pragma, message] of refusals) {
        await assert.rejects(renderer.load(sceneOf(shaderOf(pragma, surf('')))), { code: 'shader', line: 3, message });
      }
    });
  },
  { tiers: TIERS.filter(({ name }) => name === 'webgl2' || name === 'webgl1') },
);
