// The reflectance of the Standard lighting model: Burley's diffuse term, and microfacets with the GGX distribution,
// Smith's shadowing and Schlick's Fresnel term. n is the normal, l and v point to the light and the camera, and h is
// halfway between them. Each name of two such letters is the cosine between the two.
#ifndef UNITY_STANDARD_BRDF_INCLUDED
#define UNITY_STANDARD_BRDF_INCLUDED

#include "UnityCG.cginc"
#include "UnityLightingCommon.cginc"
#include "UnityStandardConfig.cginc"

// ---- Arithmetic

#define CAMTEX_POWERS(T) \
  T Pow4(T x) { T square = x * x; return square * square; } \
  T Pow5(T x) { return Pow4(x) * x; }
CAMTEX_POWERS(float) CAMTEX_POWERS(float2) CAMTEX_POWERS(float3) CAMTEX_POWERS(float4)

float DotClamped(float3 a, float3 b) { return saturate(dot(a, b)); }
float LambertTerm(float3 normal, float3 toLight) { return DotClamped(normal, toLight); }
float BlinnTerm(float3 normal, float3 halfway) { return DotClamped(normal, halfway); }
float3 Unity_SafeNormalize(float3 v) { return v * rsqrt(max(dot(v, v), 0.001)); }

// ---- Roughness is the square of perceptual roughness, which is 1 - smoothness.

float SmoothnessToPerceptualRoughness(float smoothness) { return 1 - smoothness; }
float PerceptualRoughnessToRoughness(float perceptual) { return perceptual * perceptual; }
float RoughnessToPerceptualRoughness(float roughness) { return sqrt(roughness); }
float SmoothnessToRoughness(float smoothness) { return PerceptualRoughnessToRoughness(1 - smoothness); }

// The Blinn-Phong exponent that gives about the same highlight.
float PerceptualRoughnessToSpecPower(float perceptual) { return max(2 / max(Pow4(perceptual), 1e-4) - 2, 1e-4); }
#define RoughnessToSpecPower PerceptualRoughnessToSpecPower

// ---- The terms

float3 FresnelLerp(float3 headOn, float3 grazing, float cosine) { return lerp(headOn, grazing, Pow5(1 - cosine)); }
float3 FresnelLerpFast(float3 headOn, float3 grazing, float cosine) { return lerp(headOn, grazing, Pow4(1 - cosine)); }
float3 FresnelTerm(float3 headOn, float cosine) { return FresnelLerp(headOn, 1, cosine); }

// Not divided by pi, since a light's colour is what it makes of a white surface.
float DisneyDiffuse(float nv, float nl, float lh, float perceptualRoughness) {
  float2 ways = lerp(1, 0.5 + 2 * perceptualRoughness * lh * lh, Pow5(1 - float2(nl, nv)));
  return ways.x * ways.y;
}

float GGXTerm(float nh, float roughness) {
  float squared = roughness * roughness, spread = lerp(1, squared, nh * nh);
  return squared / (UNITY_PI * (spread * spread + 1e-7));
}

float NDFBlinnPhongNormalizedTerm(float nh, float power) { return pow(nh, power) * (power + 2) / UNITY_TWO_PI; }

// Visibility is the shadowing term over 4 nl nv. The joint form is height-correlated, with linear square roots.
float SmithJointGGXVisibilityTerm(float nl, float nv, float roughness) {
  return 0.5 / (lerp(2 * nl * nv, nl + nv, roughness) + 1e-5);
}

float SmithVisibilityTerm(float nl, float nv, float k) { return 1 / (lerp(nl, 1, k) * lerp(nv, 1, k) + 1e-5); }

float SmithGGXVisibilityTerm(float nl, float nv, float perceptual) {
  return SmithVisibilityTerm(nl, nv, perceptual * perceptual / 2);
}

float SmithBeckmannVisibilityTerm(float nl, float nv, float roughness) {
  return SmithVisibilityTerm(nl, nv, roughness * sqrt(2 / UNITY_PI)) / 4;
}

// ---- The whole

float4 BRDF1_Unity_PBS(float3 diffuse, float3 specular, float scattered, float smoothness, float3 normal,
                       float3 toCamera, UnityLight light, UnityIndirect indirect) {
  float3 halfway = Unity_SafeNormalize(light.dir + toCamera);
  float nv = abs(dot(normal, toCamera)), nl = DotClamped(normal, light.dir);
  float nh = DotClamped(normal, halfway), lh = DotClamped(light.dir, halfway);
  float perceptual = 1 - smoothness, roughness = max(perceptual * perceptual, 0.002);

  // The square root stands in for a conversion to the gamma colour space. A black specular colour has no highlight.
  float microfacets = UNITY_PI * GGXTerm(nh, roughness) * SmithJointGGXVisibilityTerm(nl, nv, roughness);
  float3 highlight = any(specular) * sqrt(max(microfacets, 1e-4)) * FresnelTerm(specular, lh);
  float3 direct = (diffuse * DisneyDiffuse(nv, nl, lh, perceptual) + highlight) * nl * light.color;

  // A rough surface reflects less of its surroundings. The cubic fits 1 / (1 + roughness^2) in the gamma colour space.
  float3 mirrored =
      FresnelLerp(specular, saturate(smoothness + 1 - scattered), nv) * (1 - 0.28 * roughness * perceptual);
  return float4(direct + diffuse * indirect.diffuse + mirrored * indirect.specular, 1);
}

// Unity's cheaper approximations of it.
#define BRDF2_Unity_PBS BRDF1_Unity_PBS
#define BRDF3_Unity_PBS BRDF1_Unity_PBS

#endif
