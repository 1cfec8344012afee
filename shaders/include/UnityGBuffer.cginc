// The layout of the G-buffer: diffuse colour and occlusion; specular colour and smoothness; the world normal.
#ifndef UNITY_GBUFFER_INCLUDED
#define UNITY_GBUFFER_INCLUDED

struct UnityStandardData {
  half3 diffuseColor;
  half occlusion;
  half3 specularColor;
  half smoothness;
  float3 normalWorld;
};

UnityStandardData UnityStandardDataFromGbuffer(float4 diffuse, float4 specular, float4 normal) {
  UnityStandardData data = {diffuse, specular, normalize(2 * normal.xyz - 1)};
  return data;
}

void UnityStandardDataToGbuffer(UnityStandardData data, out float4 diffuse, out float4 specular, out float4 normal) {
  diffuse = float4(data.diffuseColor, data.occlusion);
  specular = float4(data.specularColor, data.smoothness);
  normal = float4((data.normalWorld + 1) / 2, 1);
}

void UnityStandardDataApplyWeightToGbuffer(inout float4 diffuse, inout float4 specular, inout float4 normal,
                                           float weight) {
  diffuse.rgb *= weight;
  specular *= weight;
  normal.rgb *= weight;
}

#endif
