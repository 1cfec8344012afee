// Part of UnityCG.cginc: numbers and normals in the bytes of a texel.

#include "camtex/StereoNormals.hlsl"

// ---- A value in [0, 1), where each byte is worth 1 / 255 of the one before

float2 EncodeFloatRG(float value) {
  float2 digits = frac(value * float2(1, 255));
  return digits - float2(digits.y, 0) / 255;
}

float4 EncodeFloatRGBA(float value) {
  float4 digits = frac(value * float4(1, 255, 255 * 255, 255 * 255 * 255));
  return digits - digits.yzww / 255;
}

float DecodeFloatRG(float2 bytes) { return bytes.x + bytes.y / 255; }
float DecodeFloatRGBA(float4 bytes) { return DecodeFloatRG(bytes.xy) + DecodeFloatRG(bytes.zw) / (255 * 255); }

// ---- DepthNormals

// A depth of 1 would wrap to 0, so it stops one step short, as in camtex's own texture.
float4 EncodeDepthNormal(float depth, float3 normal) {
  return float4(EncodeViewNormalStereo(normal), EncodeFloatRG(clamp(depth, 0, 0.9999846)));
}

void DecodeDepthNormal(float4 texel, out float depth, out float3 normal) {
  depth = DecodeFloatRG(texel.zw);
  normal = DecodeViewNormalStereo(texel);
}

// ---- Normal maps and height maps

float3 camtex_completeNormal(float2 xy) { return float3(xy, sqrt(saturate(1 - dot(xy, xy)))); }

float3 UnpackNormal(float4 texel) { return 2 * texel.rgb - 1; }
float3 UnpackNormalWithScale(float4 texel, float scale) { return UnpackNormal(texel) * float3(scale, scale, 1); }
float3 UnpackNormalDXT5nm(float4 texel) { return camtex_completeNormal(2 * texel.ag - 1); }
float3 UnpackNormalmapRGorAG(float4 texel) { return camtex_completeNormal(2 * float2(texel.r * texel.a, texel.g) - 1); }

float4 PackHeightmap(float height) { return height; }
float UnpackHeightmap(float4 texel) { return texel.r; }
