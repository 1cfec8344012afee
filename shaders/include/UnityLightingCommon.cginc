// The structs in which light reaches a lighting function.
#ifndef UNITY_LIGHTING_COMMON_INCLUDED
#define UNITY_LIGHTING_COMMON_INCLUDED

#include "UnityShaderVariables.cginc"

float4 _SpecColor;

struct UnityLight {
  half3 color;
  half3 dir; // to the light
  half ndotl;
};

struct UnityIndirect {
  half3 diffuse, specular;
};

struct UnityGI {
  UnityLight light;
  UnityIndirect indirect;
};

// What a LightingNAME_GI function makes a UnityGI from. Only the first five are ever set.
struct UnityGIInput {
  UnityLight light;
  float3 worldPos;
  half3 worldViewDir;
  half atten;
  half3 ambient;
  float4 lightmapUV, boxMin[2], boxMax[2], probePosition[2], probeHDR[2];
};

#endif
