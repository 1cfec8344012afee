// Receiving shadows, which is off: nothing is in shadow, baked or not.
#ifndef UNITY_BUILTIN_SHADOW_LIBRARY_INCLUDED
#define UNITY_BUILTIN_SHADOW_LIBRARY_INCLUDED

#include "UnityShaderVariables.cginc"

#define unityShadowCoord float
#define unityShadowCoord2 float2
#define unityShadowCoord3 float3
#define unityShadowCoord4 float4
#define unityShadowCoord4x4 float4x4

float UnitySampleShadowmap_PCF3x3(float4 position, float3 bias) { return 1; }
float UnitySampleShadowmap_PCF5x5(float4 position, float3 bias) { return 1; }
float UnitySampleShadowmap_PCF7x7(float4 position, float3 bias) { return 1; }
float3 UnityGetReceiverPlaneDepthBias(float3 position, float scale) { return 0; }
float UnitySampleBakedOcclusion(float2 lightmapUv, float3 worldPosition) { return 1; }

// Shadows fade with eye depth, or with the distance from a centre.
float UnityComputeShadowFadeDistance(float3 worldPosition, float eyeDepth) {
  return lerp(eyeDepth, distance(worldPosition, unity_ShadowFadeCenterAndType.xyz), unity_ShadowFadeCenterAndType.w);
}

float UnityComputeShadowFade(float fadeDistance) {
  return saturate(_LightShadowData.w + _LightShadowData.z * fadeDistance);
}

#endif
