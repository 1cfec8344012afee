// Reflections of the surroundings.
#ifndef UNITY_IMAGE_BASED_LIGHTING_INCLUDED
#define UNITY_IMAGE_BASED_LIGHTING_INCLUDED

#include "UnityCG.cginc"
#include "UnityStandardBRDF.cginc"
#include "UnityStandardConfig.cginc"

struct Unity_GlossyEnvironmentData {
  half roughness; // perceptual
  half3 reflUVW;
};

Unity_GlossyEnvironmentData UnityGlossyEnvironmentSetup(float smoothness, float3 toCamera, float3 normal,
                                                        float3 specular) {
  Unity_GlossyEnvironmentData reflection = {1 - smoothness, reflect(-toCamera, normal)};
  return reflection;
}

float perceptualRoughnessToMipmapLevel(float roughness) { return UNITY_SPECCUBE_LOD_STEPS * roughness; }

// A cube map has one colour in camtex, so roughness has nothing to blur.
float3 Unity_GlossyEnvironment(UNITY_ARGS_TEXCUBE(cube), float4 decoding, Unity_GlossyEnvironmentData reflection) {
  return DecodeHDR(UNITY_SAMPLE_TEXCUBE_LOD(cube, reflection.reflUVW, 0), decoding);
}

#endif
