// How long camtex takes to translate a long ShaderLab file.

/** Twenty lines of the kind that an image effect has. */
const filter = (i) => `
// Blurs along one direction, and keeps the edges in depth.
float4 filter${i}(float2 uv, float2 direction)
{
    float centre = LinearEyeDepth(SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv));
    float4 sum = 0;
    float total = 1e-4;
    for (int tap = -2; tap <= 2; tap++)
    {
        float2 at = uv + direction * _MainTex_TexelSize.xy * tap * ${i + 1};
        float depth = LinearEyeDepth(SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, at));
        half weight = exp(-tap * tap / 2.0) * saturate(1 - abs(depth - centre) * _Sharpness);
        sum += tex2D(_MainTex, at) * weight;
        total += weight;
    }
    float3 tinted = mul((float3x3)_Grading, sum.rgb / total);
    if (centre > _ProjectionParams.z * 0.99) tinted = lerp(tinted, Luminance(tinted), 0.5);
    return float4(tinted, sum.a / total);
}
`;

/** A file of one pass with about that many lines, all of which its fragment function reaches. */
export function longShader(lines) {
  const filters = Array.from({ length: Math.round(lines / 21) }, (_, i) => i);
  return `Shader "Long" { SubShader { Pass { CGPROGRAM
#pragma vertex vert_img
#pragma fragment frag
#include "UnityCG.cginc"
sampler2D _MainTex, _CameraDepthTexture;
float4 _MainTex_TexelSize;
float4x4 _Grading;
float _Sharpness;
${filters.map(filter).join('')}
float4 frag(v2f_img i) : SV_Target {
    float4 sum = 0;
${filters.map((i) => `    sum += filter${i}(i.uv, float2(1, 0));`).join('\n')}
    return sum;
}
ENDCG } } }`;
}

/**
 * The milliseconds of CPU time that the page's thread takes for each of `count` loads. No object uses the shader, so it is
 * translated once, and the driver never sees it.
 */
export async function timeLoads(page, source, count) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  async function threadTime() {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime').value;
  }

  await page.evaluate(async (text) => {
    const { createRenderer } = await import('/dist/camtex.js');
    const renderer = await createRenderer({ canvas: new OffscreenCanvas(1, 1) });
    globalThis.load = async () => {
      await renderer.load({ width: 1, height: 1, shaders: { Long: { source: text } } });
    };
  }, source);

  const times = [];
  for (let i = 0; i < count; i++) {
    const start = await threadTime();
    await page.evaluate(() => globalThis.load());
    times.push((await threadTime()) - start);
  }
  return times;
}
