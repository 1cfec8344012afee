// The post-processing package's filters for halving and doubling an image.
#ifndef UNITY_POSTFX_SAMPLING
#define UNITY_POSTFX_SAMPLING

#include "StdLib.hlsl"

// The mean of the four samples at `reach` from `uv`, turned by each quarter turn. `reach` is in units of `spacing`.
float4 camtex_ring(Texture2D image, SamplerState state, float2 uv, float2 spacing, float2 reach) {
  float2 along = reach * spacing, across = float2(-reach.y, reach.x) * spacing;
  return (image.Sample(state, saturate(uv + along)) + image.Sample(state, saturate(uv - along)) +
          image.Sample(state, saturate(uv + across)) + image.Sample(state, saturate(uv - across))) / 4;
}

// Weights of 1, 2, 1 along each axis.
float4 camtex_tent(Texture2D image, SamplerState state, float2 uv, float2 spacing) {
  float4 corners = camtex_ring(image, state, uv, spacing, 1);
  float4 sides = camtex_ring(image, state, uv, spacing, float2(1, 0));
  return (image.Sample(state, saturate(uv)) + corners + 2 * sides) / 4;
}

float4 DownsampleBox4Tap(Texture2D image, SamplerState state, float2 uv, float2 texelSize) {
  return camtex_ring(image, state, uv, texelSize, 1);
}

// Jimenez's filter of five overlapping boxes. The middle one has half the weight, and the other four add up to a tent.
float4 DownsampleBox13Tap(Texture2D image, SamplerState state, float2 uv, float2 texelSize) {
  return (camtex_ring(image, state, uv, texelSize, 0.5) + camtex_tent(image, state, uv, texelSize)) / 2;
}

float4 UpsampleBox(Texture2D image, SamplerState state, float2 uv, float2 texelSize, float4 scale) {
  return camtex_ring(image, state, uv, texelSize * scale.xy, 0.5);
}

float4 UpsampleTent(Texture2D image, SamplerState state, float2 uv, float2 texelSize, float4 scale) {
  return camtex_tent(image, state, uv, texelSize * scale.xy);
}

#endif
