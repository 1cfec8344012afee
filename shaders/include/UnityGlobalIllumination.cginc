// Indirect light. With no light maps or probes, the surroundings have the ambient colour on every side.
#ifndef UNITY_GLOBAL_ILLUMINATION_INCLUDED
#define UNITY_GLOBAL_ILLUMINATION_INCLUDED

#include "UnityImageBasedLighting.cginc"
#include "UnityLightingCommon.cginc"
#include "UnityShadowLibrary.cginc"
#include "UnityStandardUtils.cginc"

#define UNITY_LIGHT_FUNCTION_APPLY_INDIRECT

void ResetUnityLight(out UnityLight light) { light = (UnityLight)0; }
void ResetUnityGI(out UnityGI gi) { gi = (UnityGI)0; }

UnityGI UnityGI_Base(UnityGIInput given, float occlusion, float3 normal) {
  UnityGI gi = {given.light, (UnityIndirect)0};
  gi.light.color *= given.atten;
#ifndef CAMTEX_NO_AMBIENT
  gi.indirect.diffuse = occlusion * ShadeSH9(float4(normal, 1));
#endif
  return gi;
}

float3 UnityGI_IndirectSpecular(UnityGIInput given, float occlusion, Unity_GlossyEnvironmentData reflection) {
  return occlusion * unity_AmbientSky.rgb;
}

UnityGI UnityGlobalIllumination(UnityGIInput given, float occlusion, float3 normal) {
  return UnityGI_Base(given, occlusion, normal);
}

UnityGI UnityGlobalIllumination(UnityGIInput given, float occlusion, float3 normal,
                                Unity_GlossyEnvironmentData reflection) {
  UnityGI gi = UnityGI_Base(given, occlusion, normal);
  gi.indirect.specular = UnityGI_IndirectSpecular(given, occlusion, reflection);
  return gi;
}

// The form of Unity 5.
UnityGI UnityGlobalIllumination(UnityGIInput given, float occlusion, float smoothness, float3 normal,
                                bool reflects = true) {
  UnityGI gi = UnityGI_Base(given, occlusion, normal);
  if (reflects) gi.indirect.specular = occlusion * unity_AmbientSky.rgb;
  return gi;
}

#endif
