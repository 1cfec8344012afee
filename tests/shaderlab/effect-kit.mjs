// Short ways to write the ShaderLab that the tests of effects run.

/** `float4 report(float)`, as in tests/effects/probe.mjs, whose `reported` reads it back. */
const REPORT = `
float4 report(float value) {
  float exponent = floor(log2(max(abs(value), 1e-18))) + 2;
  float bits = floor(abs(value) * exp2(24 - exponent));
  float3 bytes = floor(bits / float3(65536, 256, 1));
  return float4(bytes - 256 * floor(bytes / 256), exponent + 64 + (value < 0 ? 128 : 0)) / 255;
}`;

/** A pass of an image effect. `fragment` is a body, which has `i.uv`, `i.ray`, `i.pos` and the float4 `i.value`. */
export const pass = (fragment, { state = '', before = '', varying = '0', vertex = '' } = {}) => `
    Pass {
      ${state}
      CGPROGRAM
      #pragma vertex vert
      #pragma fragment frag
      #include "UnityCG.cginc"
      sampler2D _MainTex;
      ${before}
      ${REPORT}
      struct appdata { float4 vertex : POSITION; float2 uv : TEXCOORD0; float3 ray : TEXCOORD1; };
      struct v2f { float4 pos : SV_POSITION; float2 uv : TEXCOORD0; float3 ray : TEXCOORD1; float4 value : TEXCOORD2; };
      v2f vert(appdata v) {
        ${vertex}
        v2f o;
        o.pos = UnityObjectToClipPos(v.vertex);
        o.uv = v.uv;
        o.ray = v.ray;
        o.value = ${varying};
        return o;
      }
      float4 frag(v2f i) : SV_Target { ${fragment} }
      ENDCG
    }`;

/** An entry of a camera's `effects`, named "lab". */
export const lab = (passes, { properties = '', ...keys } = {}) => ({
  name: 'lab',
  source: `Shader "Hidden/Test" { Properties { ${properties} } SubShader { ${[passes].flat().join('\n')} } }`,
  ...keys,
});

/** The body of a fragment function that reports one expression in each column of pixels, from the left. */
export const reportEach = (expressions) =>
  `${expressions.map((code, x) => `if (i.pos.x < ${x + 1}) return report(${code});`).join('\n')} return 0;`;
