// What effects and both stages of materials may use without declaring it. The translator in
// src/shader reads this file too, to learn the names and their types.

// ---- Textures and constants

uniform sampler2D _MainTex, _CameraDepthTexture, _CameraDepthNormalsTexture, _CameraMotionVectorsTexture, _LastCameraDepthTexture;
uniform vec4 _MainTex_TexelSize, _CameraDepthTexture_TexelSize, _CameraDepthNormalsTexture_TexelSize, _CameraMotionVectorsTexture_TexelSize, _LastCameraDepthTexture_TexelSize;
uniform vec4 _ZBufferParams, _ProjectionParams, _ScreenParams, unity_OrthoParams, _Time, unity_DeltaTime;
uniform vec4 _Color, _MainTex_ST, _WorldSpaceLightPos0, _LightColor0, unity_AmbientSky;
uniform vec3 _WorldSpaceCameraPos;
uniform float _Cutoff;
uniform mat4 UNITY_MATRIX_V, UNITY_MATRIX_I_V, UNITY_MATRIX_P, UNITY_MATRIX_I_P, UNITY_MATRIX_VP, UNITY_MATRIX_I_VP;
uniform mat4 unity_CameraProjection, unity_CameraInvProjection, unity_WorldToCamera, unity_CameraToWorld;

#define UNITY_PI 3.14159265
#define _SinTime sin(_Time.y * vec4(0.125, 0.25, 0.5, 1.0))
#define _CosTime cos(_Time.y * vec4(0.125, 0.25, 0.5, 1.0))

// ---- HLSL's spellings

#define half float
#define half2 vec2
#define half3 vec3
#define half4 vec4
#define half2x2 mat2
#define half3x3 mat3
#define half4x4 mat4
#define fixed float
#define fixed2 vec2
#define fixed3 vec3
#define fixed4 vec4
#define fixed2x2 mat2
#define fixed3x3 mat3
#define fixed4x4 mat4
#define float2 vec2
#define float3 vec3
#define float4 vec4
#define float2x2 mat2
#define float3x3 mat3
#define float4x4 mat4
#define int2 ivec2
#define int3 ivec3
#define int4 ivec4
#define sampler2D_half sampler2D
#define sampler2D_float sampler2D

#define lerp mix
#define frac fract
#define atan2 atan
#define rsqrt inversesqrt
#define ddx dFdx
#define ddy dFdy
#define saturate(x) clamp(x, 0.0, 1.0)
#define mul(a, b) ((a) * (b))
#define fmod(a, b) (sign(a) * mod(abs(a), abs(b)))
// min(x, 0.0) is all zeros unless some component is negative. It has its own `else`, so that it cannot take the one of an `if` around it.
#define clip(x) if (length(min(x, 0.0)) == 0.0) {} else discard
#define tex2D texture2D
#define tex2Dlod(s, p) texture2D(s, (p).xy)
#define tex2Dproj(s, p) texture2D(s, (p).xy / (p).w)

// Everyday names that GLSL reserves.
#define sample sample_
#define filter filter_
#define input input_
#define output output_

// Transposes, as macros so that they are constant expressions. The translator puts them around
// HLSL's matrix constructors, which take rows where GLSL's take columns.
#define camtex_rows2(m) mat2(m[0].x, m[1].x, m[0].y, m[1].y)
#define camtex_rows3(m) mat3(m[0].x, m[1].x, m[2].x, m[0].y, m[1].y, m[2].y, m[0].z, m[1].z, m[2].z)
#define camtex_rows4(m) mat4(m[0].x, m[1].x, m[2].x, m[3].x, m[0].y, m[1].y, m[2].y, m[3].y, m[0].z, m[1].z, m[2].z, m[3].z, m[0].w, m[1].w, m[2].w, m[3].w)

// ---- What WebGL1 lacks

#ifndef WEBGL2
#define texture texture2D
#define round(x) floor((x) + 0.5)
#define trunc(x) (sign(x) * floor(abs(x)))
mat2 transpose(mat2 m) { return camtex_rows2(m); }
mat3 transpose(mat3 m) { return camtex_rows3(m); }
mat4 transpose(mat4 m) { return camtex_rows4(m); }
#endif

// ---- Depth

// Helpers that sample are macros: a camera renders a texture for any shader that mentions its
// sampler in live code, and a driver need not drop a function that is never called.
#define SAMPLE_DEPTH_TEXTURE(s, uv) texture2D(s, uv).r
#define SAMPLE_DEPTH_TEXTURE_PROJ(s, p) tex2Dproj(s, p).r
#define UNITY_PROJ_COORD(p) (p)
#define UNITY_SAMPLE_DEPTH(texel) (texel).r
#define UNITY_TRANSFER_DEPTH(o)
#define UNITY_OUTPUT_DEPTH(i) return vec4(0.0)

// What an empty pixel of the depth texture holds.
#ifdef UNITY_REVERSED_Z
#define UNITY_RAW_FAR_CLIP_VALUE 0.0
#else
#define UNITY_RAW_FAR_CLIP_VALUE 1.0
#endif

// These three assume a perspective camera.
float Linear01Depth(float depth) { return 1.0 / (_ZBufferParams.x * depth + _ZBufferParams.y); }
float LinearEyeDepth(float depth) { return 1.0 / (_ZBufferParams.z * depth + _ZBufferParams.w); }
#define DECODE_EYEDEPTH LinearEyeDepth

// The rest are right for both projections.
float CameraEyeDepth(float depth) {
  if (unity_OrthoParams.w == 0.0) return LinearEyeDepth(depth);
  return mix(_ProjectionParams.z, _ProjectionParams.y, abs(depth - UNITY_RAW_FAR_CLIP_VALUE));
}

#define SampleEyeDepth(uv) CameraEyeDepth(texture2D(_CameraDepthTexture, uv).r)
#define SampleMotionVectors(uv) camtex_unpackMotion(texture2D(_CameraMotionVectorsTexture, uv))

// Undoes the projection for a known view z. Unlike the inverse matrix, it loses no precision far away.
uniform vec4 camtex_unproject; // from uv to view x and y at eye depth 1: a scale, then an offset
vec3 CameraViewPosition(vec2 uv, float eyeDepth) {
  return vec3((uv * camtex_unproject.xy + camtex_unproject.zw) * (unity_OrthoParams.w == 0.0 ? eyeDepth : 1.0), -eyeDepth);
}

// A macro, since a uniform in a function takes up room even if the function is never called.
#define CameraWorldPosition(uv, eyeDepth) (UNITY_MATRIX_I_V * vec4(CameraViewPosition(vec2(uv), float(eyeDepth)), 1.0)).xyz

float Luminance(vec3 color) { return dot(color, vec3(0.22, 0.707, 0.071)); }
