// Gets the values of HLSL expressions out of a ShaderLab effect, one number to a pixel.
import { colorOf, reported, stage } from '../effects/probe.mjs';

/** `float valueAt(float pixel)`: the components of the float4 expressions, one after the other. */
export const valueAt = (expressions) => `
float valueAt(float pixel) {
  float4 value = 0;
${expressions.map((expression, i) => `  if (floor(pixel / 4) == ${i}) value = ${expression};`).join('\n')}
  float lane = floor(frac(pixel / 4) * 4);
  return lane == 0 ? value.x : lane == 1 ? value.y : lane == 2 ? value.z : value.w;
}`;

/** Its fragment function writes what `reported` reads. */
export const effectAround = (program, width) => `Shader "Numbers" { SubShader { Pass { CGPROGRAM
#pragma vertex vert
#pragma fragment frag
${program}
void vert(float4 vertex : POSITION, float2 uv : TEXCOORD0, out float4 position : SV_POSITION, out float2 at : TEXCOORD0) {
  position = mul(UNITY_MATRIX_VP, vertex);
  at = uv;
}
float4 frag(float4 position : SV_POSITION, float2 at : TEXCOORD0) : SV_Target {
  float value = valueAt(at.x * ${width});
  float exponent = floor(log2(max(abs(value), 1e-18))) + 2;
  float3 shifted = floor(floor(abs(value) * exp2(24 - exponent)) / float3(65536, 256, 1));
  return float4(shifted - 256 * floor(shifted / 256), exponent + (value < 0 ? 192 : 64)) / 255;
}
ENDCG } } }`;

export const inFours = (numbers) =>
  Array.from({ length: numbers.length / 4 }, (_, i) => [...numbers.slice(4 * i, 4 * i + 4)]);

/** The four numbers of each float4 expression. `before` is global code, and `keys` go on the effect. */
export async function valuesOf(renderer, expressions, before = '', keys = {}) {
  const width = 4 * expressions.length;
  const source = effectAround(before + valueAt(expressions), width);
  const scene = stage({ effects: [{ name: 'numbers', source, ...keys }] }, [], { width, height: 1 });
  try {
    return inFours(reported(await colorOf(renderer, scene)).data);
  } catch (error) {
    if (error.line) error.message += `\n${error.line}:${error.column}: ${source.split('\n')[error.line - 1]}`;
    throw error;
  }
}
