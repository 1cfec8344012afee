// Gets the values of HLSL expressions out of a ShaderLab effect or material.
import assert from 'node:assert/strict';
import { assertNear, colorOf, reported, withEffects } from '../effects/probe.mjs';

/** The HLSL form of REPORT in effects/probe.mjs. */
const REPORT = `
float4 report(float value) {
  float exponent = floor(log2(max(abs(value), 1e-18))) + 2;
  float bits = floor(abs(value) * exp2(24 - exponent));
  float3 shifted = floor(bits / float3(65536, 256, 1));
  return float4(shifted - 256 * float3(0, shifted.xy), exponent + 64 + (value < 0 ? 128 : 0)) / 255;
}`;

/** One `[expression, number]` for each component of `[expression, number or numbers]` pairs. */
const byComponent = (cases) =>
  cases.flatMap(([code, expected]) =>
    Array.isArray(expected) ? expected.map((value, i) => [`(${code})[${i}]`, value]) : [[code, expected]],
  );

/** A pass that covers the screen whatever its mesh is, provided that the mesh's UVs run from 0 to 1. */
function probeShader(checks, { before = '', setUp = '', language = 'CG' }) {
  return `Shader "Probe" { SubShader { Pass { Cull Off ZTest Always
    ${language}PROGRAM
    #pragma vertex probeVertex
    #pragma fragment probeFragment
    ${before}
    ${REPORT}
    float4 probeVertex(float2 uv : TEXCOORD0) : SV_POSITION { return float4(2 * uv - 1, 0.5, 1); }
    float4 probeFragment(float4 pixel : SV_POSITION) : SV_Target {
      ${setUp}
      float probed = 0;
      ${checks.map(([code], x) => `probed += floor(pixel.x) == ${x} ? (float)(${code}) : 0;`).join('\n')}
      return report(probed);
    }
    END${language}
  } } }`;
}

/**
 * Checks `[expression, expected number or numbers]` pairs on the GPU, one number to a column.
 * Options: `before` (global code), `setUp` (statements), `language` (CG or HLSL), `tolerance` (relative above 1), and
 * `keys` for the effect. With `object`, the code runs as the material of a Quad that has those keys.
 */
export async function assertHlsl(renderer, scene, cases, { object, keys, tolerance = 1e-4, ...options } = {}) {
  const checks = byComponent(cases);
  assert.ok(checks.length <= scene.width, `${checks.length} numbers fit in the image`);
  const source = probeShader(checks, options);
  const whole = object
    ? {
        ...scene,
        shaders: { Probe: { source } },
        objects: [{ mesh: 'Quad', material: { shader: 'Probe' }, ...object }],
      }
    : withEffects(scene, { name: 'probe', source, ...keys });
  const { data } = reported(await colorOf(renderer, whole));
  checks.forEach(([code, expected], x) => {
    assertNear(data[x], expected, tolerance * Math.max(1, Math.abs(expected)), code);
  });
}
