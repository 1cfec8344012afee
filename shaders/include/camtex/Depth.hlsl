// Part of UnityCG.cginc: depth in its various units. docs/textures.md has the formulas.

// ---- From a value of the Depth texture, for a perspective camera

float Linear01Depth(float depth) { return 1 / (_ZBufferParams.x * depth + _ZBufferParams.y); }
float LinearEyeDepth(float depth) { return 1 / (_ZBufferParams.z * depth + _ZBufferParams.w); }
#define DECODE_EYEDEPTH(depth) LinearEyeDepth(depth)

// ---- Of the vertex `v`

#define COMPUTE_EYEDEPTH(result) result = -UnityObjectToViewPos(v.vertex).z
#define COMPUTE_DEPTH_01 (-UnityObjectToViewPos(v.vertex).z * _ProjectionParams.w)

// Depth textures are native, so a shader that renders one has nothing to compute.
#define UNITY_TRANSFER_DEPTH(result)
#define UNITY_OUTPUT_DEPTH(depth) return 0

// From z in clip space to a distance that is about 0 at the near plane and the far plane's own at the far plane.
#ifdef UNITY_REVERSED_Z
#define UNITY_Z_0_FAR_FROM_CLIPSPACE(clipZ) max((1 - (clipZ) / _ProjectionParams.y) * _ProjectionParams.z, 0)
#else
#define UNITY_Z_0_FAR_FROM_CLIPSPACE(clipZ) (clipZ)
#endif

// ---- camtex's additions, which are right for any projection. shaders/user/prelude.glsl explains them

sampler2D _CameraDepthTexture, _CameraMotionVectorsTexture;
float4 camtex_unproject; // from a UV to view x and y at eye depth 1: a scale, then an offset
float4 camtex_depthDecoding;
float2 camtex_slant;

float CameraEyeDepth(float depth, float2 uv) {
  float linearPart = camtex_depthDecoding.x * depth + camtex_depthDecoding.y + dot(camtex_depthDecoding.zw, uv - 0.5);
  if (unity_OrthoParams.w != 0) return linearPart;
  return linearPart > 0 ? 1 / linearPart : _ProjectionParams.z;
}

float CameraEyeDepth(float depth) { return CameraEyeDepth(depth, float2(0.5, 0.5)); }
float SampleEyeDepth(float2 uv) { return CameraEyeDepth(tex2D(_CameraDepthTexture, uv).r, uv); }
float2 SampleMotionVectors(float2 uv) { return tex2D(_CameraMotionVectorsTexture, uv).xy; }

float3 CameraViewPosition(float2 uv, float eyeDepth) {
  float spread = unity_OrthoParams.w == 0 ? eyeDepth : 1;
  return float3((uv * camtex_unproject.xy + camtex_unproject.zw) * spread + camtex_slant * eyeDepth, -eyeDepth);
}

float3 CameraWorldPosition(float2 uv, float eyeDepth) {
  return mul(unity_MatrixInvV, float4(CameraViewPosition(uv, eyeDepth), 1)).xyz;
}
