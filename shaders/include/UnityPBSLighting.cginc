// The Standard and StandardSpecular lighting of surface shaders.
#ifndef UNITY_PBS_LIGHTING_INCLUDED
#define UNITY_PBS_LIGHTING_INCLUDED

#include "UnityGBuffer.cginc"
#include "UnityGlobalIllumination.cginc"
#include "UnityStandardBRDF.cginc"
#include "UnityStandardUtils.cginc"

#ifndef UNITY_BRDF_PBS
#define UNITY_BRDF_PBS BRDF1_Unity_PBS
#endif

struct SurfaceOutputStandard {
  fixed3 Albedo;
  float3 Normal;
  half3 Emission;
  half Metallic, Smoothness, Occlusion;
  fixed Alpha;
};

struct SurfaceOutputStandardSpecular {
  fixed3 Albedo, Specular;
  float3 Normal;
  half3 Emission;
  half Smoothness, Occlusion;
  fixed Alpha;
};

float4 camtex_shadeStandard(float3 diffuse, float3 specular, float scattered, float smoothness, float3 normal,
                            float alpha, float3 toCamera, UnityGI gi) {
  float4 color;
  diffuse = PreMultiplyAlpha(diffuse, alpha, scattered, color.a);
  color.rgb =
      BRDF1_Unity_PBS(diffuse, specular, scattered, smoothness, normalize(normal), toCamera, gi.light, gi.indirect).rgb;
  return color;
}

float4 LightingStandard(SurfaceOutputStandard s, float3 toCamera, UnityGI gi) {
  float3 specular;
  float scattered;
  float3 diffuse = DiffuseAndSpecularFromMetallic(s.Albedo, s.Metallic, specular, scattered);
  return camtex_shadeStandard(diffuse, specular, scattered, s.Smoothness, s.Normal, s.Alpha, toCamera, gi);
}

float4 LightingStandardSpecular(SurfaceOutputStandardSpecular s, float3 toCamera, UnityGI gi) {
  float scattered;
  float3 diffuse = EnergyConservationBetweenDiffuseAndSpecular(s.Albedo, s.Specular, scattered);
  return camtex_shadeStandard(diffuse, s.Specular, scattered, s.Smoothness, s.Normal, s.Alpha, toCamera, gi);
}

void LightingStandard_GI(SurfaceOutputStandard s, UnityGIInput given, inout UnityGI gi) {
  gi = UnityGlobalIllumination(given, s.Occlusion, s.Smoothness, s.Normal);
}

void LightingStandardSpecular_GI(SurfaceOutputStandardSpecular s, UnityGIInput given, inout UnityGI gi) {
  gi = UnityGlobalIllumination(given, s.Occlusion, s.Smoothness, s.Normal);
}

#endif
