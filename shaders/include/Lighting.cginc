// The Lambert and BlinnPhong lighting of surface shaders.
#ifndef LIGHTING_INCLUDED
#define LIGHTING_INCLUDED

#include "UnityGBuffer.cginc"
#include "UnityGlobalIllumination.cginc"
#include "UnityStandardBRDF.cginc"
#include "UnityStandardUtils.cginc"

struct SurfaceOutput {
  fixed3 Albedo, Normal, Emission;
  half Specular; // the highlight's exponent, over 128
  fixed Gloss;   // its strength
  fixed Alpha;
};

float4 UnityLambertLight(SurfaceOutput surface, UnityLight light) {
  return float4(surface.Albedo * light.color * max(dot(surface.Normal, light.dir), 0), surface.Alpha);
}

float4 UnityBlinnPhongLight(SurfaceOutput surface, float3 toCamera, UnityLight light) {
  // pow is not defined for a base of 0.
  float alignment = max(dot(surface.Normal, normalize(light.dir + toCamera)), 1e-20);
  float highlight = surface.Gloss * pow(alignment, 128 * surface.Specular);
  return UnityLambertLight(surface, light) + float4(highlight * _SpecColor.rgb * light.color, 0);
}

float4 LightingLambert(SurfaceOutput surface, UnityGI gi) {
  return UnityLambertLight(surface, gi.light) + float4(surface.Albedo * gi.indirect.diffuse, 0);
}

float4 LightingBlinnPhong(SurfaceOutput surface, float3 toCamera, UnityGI gi) {
  return UnityBlinnPhongLight(surface, toCamera, gi.light) + float4(surface.Albedo * gi.indirect.diffuse, 0);
}

void LightingLambert_GI(SurfaceOutput surface, UnityGIInput given, inout UnityGI gi) {
  gi = UnityGI_Base(given, 1, surface.Normal);
}

void LightingBlinnPhong_GI(SurfaceOutput surface, UnityGIInput given, inout UnityGI gi) {
  gi = UnityGI_Base(given, 1, surface.Normal);
}

#endif
