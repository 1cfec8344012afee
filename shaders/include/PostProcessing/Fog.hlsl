// The post-processing package's fog. A keyword chooses the mode, and params give the colour and the distances.
#ifndef UNITY_POSTFX_FOG
#define UNITY_POSTFX_FOG

#include "StdLib.hlsl"

float4 _FogColor;
float3 _FogParams;
#define FOG_DENSITY _FogParams.x
#define FOG_START _FogParams.y
#define FOG_END _FogParams.z

// From eye depth over the far plane's, to the distance from the near plane.
float ComputeFogDistance(float depth01) { return depth01 * _ProjectionParams.z - _ProjectionParams.y; }

// The share of the surface's own colour.
float ComputeFog(float travelled) {
#if FOG_LINEAR
  return saturate((FOG_END - travelled) / (FOG_END - FOG_START));
#elif FOG_EXP
  return saturate(exp2(-FOG_DENSITY * travelled));
#else
  float thickness = FOG_DENSITY * travelled;
  return exp2(-thickness * thickness);
#endif
}

#endif
