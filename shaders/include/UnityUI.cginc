// Helpers for the shaders of a user interface.
#ifndef UNITY_UI_INCLUDED
#define UNITY_UI_INCLUDED

// 1 inside the rectangle, whose xy and zw are its lowest and highest corners, and 0 outside.
float UnityGet2DClipping(float2 position, float4 rectangle) {
  return all(position >= rectangle.xy && position <= rectangle.zw);
}

float3 UIGammaToLinear(float3 color) { return color > 0.04045 ? pow((color + 0.055) / 1.055, 2.4) : color / 12.92; }

float4 UnityGetUIDiffuseColor(float2 uv, sampler2D colors, sampler2D alphas, float4 added) {
  return float4(tex2D(colors, uv).rgb, tex2D(alphas, uv).r) + added;
}

#endif
