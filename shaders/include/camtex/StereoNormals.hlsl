// The stereographic projection in which DepthNormals holds a normal, as in shaders/encoding.glsl.
#ifndef CAMTEX_STEREO_NORMALS_INCLUDED
#define CAMTEX_STEREO_NORMALS_INCLUDED

static const float camtex_normalRange = 1.7777;

float2 EncodeViewNormalStereo(float3 normal) {
  return 0.5 + normal.xy / (2 * camtex_normalRange * max(1 + normal.z, 1e-20));
}

float3 DecodeViewNormalStereo(float4 texel) {
  float2 onPlane = camtex_normalRange * (2 * texel.xy - 1);
  float scale = 2 / (1 + dot(onPlane, onPlane));
  return float3(scale * onPlane, scale - 1);
}

#endif
