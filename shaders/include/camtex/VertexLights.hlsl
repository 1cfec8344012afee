// Part of UnityCG.cginc: ambient light, and diffuse light that is worked out for each vertex.

// The ambient light is the same from every side.
float3 ShadeSH9(float4 normal) { return unity_AmbientSky.rgb; }
float3 ShadeSH12Order(float4 normal) { return unity_AmbientSky.rgb; }
float3 ShadeSH3Order(float4 normal) { return 0; }

// These two are linear.
float3 SHEvalLinearL0L1(float4 normal) { return float3(unity_SHAr.w, unity_SHAg.w, unity_SHAb.w); }
float3 SHEvalLinearL2(float4 normal) { return 0; }

// Takes a vertex and its normal in object space.
float3 ShadeVertexLights(float4 vertex, float3 normal) {
  float facing = dot(UnityObjectToWorldNormal(normal), _WorldSpaceLightPos0.xyz);
  return unity_AmbientSky.rgb + _LightColor0.rgb * max(facing, 0);
}

float3 ShadeVertexLightsFull(float4 vertex, float3 normal, int lightCount, bool spotLights) {
  return lightCount > 0 ? ShadeVertexLights(vertex, normal) : unity_AmbientSky.rgb;
}

// Each component of x, y, z and falloff belongs to one light, which fades as 1 / (1 + falloff * distance^2).
float3 Shade4PointLights(float4 x, float4 y, float4 z, float3 color0, float3 color1, float3 color2, float3 color3,
                         float4 falloff, float3 position, float3 normal) {
  x -= position.x;
  y -= position.y;
  z -= position.z;
  float4 squared = max(x * x + y * y + z * z, 1e-6);
  float4 light = max(x * normal.x + y * normal.y + z * normal.z, 0) * rsqrt(squared) / (1 + falloff * squared);
  return color0 * light.x + color1 * light.y + color2 * light.z + color3 * light.w;
}
