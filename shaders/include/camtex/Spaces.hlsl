// Part of UnityCG.cginc: points and directions from one space to another.

// ---- Points

float3 UnityWorldToViewPos(float3 position) { return mul(unity_MatrixV, float4(position, 1)).xyz; }
float4 UnityWorldToClipPos(float3 position) { return mul(unity_MatrixVP, float4(position, 1)); }
float4 UnityViewToClipPos(float3 position) { return mul(glstate_matrix_projection, float4(position, 1)); }

float3 UnityObjectToViewPos(float3 position) {
  return mul(unity_MatrixV, mul(unity_ObjectToWorld, float4(position, 1))).xyz;
}

// ---- Directions, of length 1

float3 UnityObjectToWorldDir(float3 direction) { return normalize(mul((float3x3)unity_ObjectToWorld, direction)); }
float3 UnityWorldToObjectDir(float3 direction) { return normalize(mul((float3x3)unity_WorldToObject, direction)); }

// By the inverse transpose, which keeps it at right angles to a surface that is scaled unevenly.
float3 UnityObjectToWorldNormal(float3 normal) { return normalize(mul(normal, (float3x3)unity_WorldToObject)); }

#define COMPUTE_VIEW_NORMAL normalize(mul((float3x3)UNITY_MATRIX_IT_MV, v.normal))

// Declares `rotation`, which takes a direction from object space to the tangent space of the vertex `v`.
#define TANGENT_SPACE_ROTATION \
  float3 binormal = v.tangent.w * cross(normalize(v.normal), normalize(v.tangent.xyz)); \
  float3x3 rotation = float3x3(v.tangent.xyz, binormal, v.normal)

// ---- From a point to the camera or the light, not normalised

float3 UnityWorldSpaceViewDir(float3 worldPosition) { return _WorldSpaceCameraPos - worldPosition; }
float3 WorldSpaceViewDir(float4 vertex) { return _WorldSpaceCameraPos - mul(unity_ObjectToWorld, vertex).xyz; }
float3 ObjSpaceViewDir(float4 vertex) {
  return (mul(unity_WorldToObject, float4(_WorldSpaceCameraPos, 1)) - vertex).xyz;
}

// The light is directional, so the point does not matter.
float3 UnityWorldSpaceLightDir(float3 worldPosition) { return _WorldSpaceLightPos0.xyz; }
float3 WorldSpaceLightDir(float4 vertex) { return _WorldSpaceLightPos0.xyz; }
float3 ObjSpaceLightDir(float4 vertex) { return mul(unity_WorldToObject, _WorldSpaceLightPos0).xyz; }

// ---- The screen

// Once it is interpolated and divided by its w, its xy is the pixel's UV. Every image has its first row at the bottom,
// so a GrabPass needs no form of its own.
float4 ComputeScreenPos(float4 clipPosition) { return float4((clipPosition.xy + clipPosition.w) / 2, clipPosition.zw); }
float4 ComputeNonStereoScreenPos(float4 clipPosition) { return ComputeScreenPos(clipPosition); }
float4 ComputeGrabScreenPos(float4 clipPosition) { return ComputeScreenPos(clipPosition); }

float2 TransformViewToProjection(float2 offset) { return mul((float2x2)glstate_matrix_projection, offset); }
float3 TransformViewToProjection(float3 offset) { return mul((float3x3)glstate_matrix_projection, offset); }

// Moves a point to the nearest whole number of pixels from the centre of the screen.
float4 UnityPixelSnap(float4 clipPosition) {
  float2 pixelsInUnit = _ScreenParams.xy / (2 * clipPosition.w);
  return float4(round(clipPosition.xy * pixelsInUnit) / pixelsInUnit, clipPosition.zw);
}

// ---- Texture coordinates

#define TRANSFORM_TEX(uv, name) (uv.xy * name##_ST.xy + name##_ST.zw)
#define TRANSFORM_UV(index) v.texcoord.xy

float2 MultiplyUV(float4x4 transform, float2 uv) { return mul(transform, float4(uv, 0, 0)).xy; }

// The 0.42 limits the offset at grazing angles. The direction is in tangent space.
float2 ParallaxOffset(float height, float scale, float3 toCamera) {
  float3 view = normalize(toCamera);
  return (height - 0.5) * scale * view.xy / (view.z + 0.42);
}

// With one eye, these leave a UV as it is.
#define TransformStereoScreenSpaceTex(uv, w) (uv)
#define UnityStereoTransformScreenSpaceTex(uv) (uv)
#define UnityStereoScreenSpaceUVAdjust(uv, scaleAndOffset) (uv)
#define UnityStereoClamp(uv, scaleAndOffset) (uv)
