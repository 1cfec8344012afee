// For a pass that lights the G-buffer with the scene's directional light.
#ifndef UNITY_DEFERRED_LIBRARY_INCLUDED
#define UNITY_DEFERRED_LIBRARY_INCLUDED

#include "UnityCG.cginc"
#include "UnityShadowLibrary.cginc"

static float4 _LightDir = -_WorldSpaceLightPos0, _LightColor = _LightColor0;

// For point lights, spot lights and light maps, of which camtex has none. Params can set these.
float4 _LightPos, unity_LightmapFade;
float4x4 unity_WorldToLight;
sampler2D _LightTextureB0;
float _LightAsQuad;

float UnityDeferredComputeShadow(float3 worldPosition, float fadeDistance, float2 uv) { return 1; }

struct unity_v2f_deferred {
  float4 pos : SV_POSITION;
  float4 uv : TEXCOORD0;  // as ComputeScreenPos gives it
  float3 ray : TEXCOORD1; // through the pixel, in view space but looking along +Z
};

unity_v2f_deferred vert_deferred(float4 vertex : POSITION) {
  unity_v2f_deferred result;
  result.pos = UnityObjectToClipPos(vertex.xyz);
  result.uv = ComputeScreenPos(result.pos);
  result.ray = CameraViewPosition(result.uv.xy / result.uv.w, 1) * float3(1, 1, -1) * result.uv.w;
  return result;
}

void UnityDeferredCalculateLightParams(unity_v2f_deferred pixel, out float3 worldPosition, out float2 uv,
                                       out float3 toLight, out float attenuation, out float fadeDistance) {
  uv = pixel.uv.xy / pixel.uv.w;
  float eyeDepth = SampleEyeDepth(uv);
  worldPosition = CameraWorldPosition(uv, eyeDepth);
  toLight = _WorldSpaceLightPos0.xyz;
  attenuation = 1;
  fadeDistance = UnityComputeShadowFadeDistance(worldPosition, eyeDepth);
}

#endif
