// From the properties of a physically based material to what its BRDF takes, and helpers for normal maps.
#ifndef UNITY_STANDARD_UTILS_INCLUDED
#define UNITY_STANDARD_UTILS_INCLUDED

#include "UnityCG.cginc"
#include "UnityStandardConfig.cginc"

// ---- Energy: light that is reflected at the surface cannot also be scattered. `scattered` is 1 - reflectivity.

float SpecularStrength(float3 specular) { return max(max(specular.r, specular.g), specular.b); }
float OneMinusReflectivityFromMetallic(float metallic) { return (1 - metallic) * unity_ColorSpaceDielectricSpec.a; }

// These three return the diffuse colour.
float3 EnergyConservationBetweenDiffuseAndSpecular(float3 albedo, float3 specular, out float scattered) {
  scattered = 1 - SpecularStrength(specular);
  return albedo * scattered;
}

float3 DiffuseAndSpecularFromMetallic(float3 albedo, float metallic, out float3 specular, out float scattered) {
  specular = lerp(unity_ColorSpaceDielectricSpec.rgb, albedo, metallic);
  scattered = OneMinusReflectivityFromMetallic(metallic);
  return albedo * scattered;
}

// Glass keeps its reflections however clear it is. Only the light that it does not reflect can pass through it.
float3 PreMultiplyAlpha(float3 diffuse, float alpha, float scattered, out float coverage) {
#ifdef _ALPHAPREMULTIPLY_ON
  coverage = 1 - scattered * (1 - alpha);
  return diffuse * alpha;
#else
  coverage = alpha;
  return diffuse;
#endif
}

float LerpOneTo(float value, float share) { return lerp(1, value, share); }
float3 LerpWhiteTo(float3 color, float share) { return lerp(1, color, share); }

// ---- Ambient light, all of which is added for each pixel

float3 ShadeSHPerVertex(float3 normal, float3 ambient) { return ambient; }
float3 ShadeSHPerPixel(float3 normal, float3 ambient, float3 worldPosition) {
  return ambient + ShadeSH9(float4(normal, 1));
}

// Aims a reflection from the probe's centre at where the ray leaves the probe's box, if centre.w says that it has one.
float3 BoxProjectedCubemapDirection(float3 direction, float3 position, float4 centre, float4 low, float4 high) {
  if (centre.w <= 0) return direction;
  direction = normalize(direction);
  float3 exits = ((direction > 0 ? high.xyz : low.xyz) - position) / direction;
  return position + direction * min(min(exits.x, exits.y), exits.z) - centre.xyz;
}

// ---- Normal maps

float3 UnpackScaleNormal(float4 texel, float scale) { return UnpackNormalWithScale(texel, scale); }
float3 UnpackScaleNormalRGorAG(float4 texel, float scale) { return UnpackNormalWithScale(texel, scale); }

// "Whiteout" blending.
float3 BlendNormals(float3 a, float3 b) { return normalize(float3(a.xy + b.xy, a.z * b.z)); }

float2 ParallaxOffset1Step(float height, float scale, float3 toCamera) {
  return ParallaxOffset(height, scale, toCamera);
}

// Its rows are the tangent, the bitangent and the normal.
float3x3 CreateTangentToWorldPerVertex(float3 normal, float3 tangent, float handedness) {
  return float3x3(tangent, handedness * unity_WorldTransformParams.w * cross(normal, tangent), normal);
}

#endif
