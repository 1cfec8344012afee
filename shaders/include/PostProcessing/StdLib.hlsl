// What the effects of Unity's post-processing package, version 2, are written against.
#ifndef UNITY_POSTFX_STDLIB
#define UNITY_POSTFX_STDLIB

#include "camtex/CameraVariables.hlsl"
#include "camtex/StereoNormals.hlsl"

// ---- Platform macros

#define UNITY_UV_STARTS_AT_TOP 0
#define UNITY_NEAR_CLIP_VALUE (-1.0)
#ifdef SHADER_API_GLES3
#define UNITY_CAN_READ_POSITION_IN_FRAGMENT_PROGRAM 1
#endif

#define CBUFFER_START(name)
#define CBUFFER_END
#define UNITY_BRANCH
#define UNITY_FLATTEN
#define UNITY_UNROLL
#define UNITY_LOOP
#define UNITY_FASTOPT

#define TEXTURE2D(name) Texture2D name
#define SAMPLER2D(state) SamplerState state
#define TEXTURE2D_SAMPLER2D(name, state) Texture2D name; SamplerState state
#define TEXTURE2D_ARGS(name, state) Texture2D name, SamplerState state
#define TEXTURE2D_PARAM(name, state) name, state
#define SAMPLE_TEXTURE2D(name, state, uv) name.Sample(state, uv)
#define SAMPLE_TEXTURE2D_LOD(name, state, uv, level) name.SampleLevel(state, uv, level)
#define LOAD_TEXTURE2D(name, size, texel) name.Load(int3(texel, 0))
#define LOAD_TEXTURE2D_LOD(name, size, texel) name.Load(texel)
#define GATHER_TEXTURE2D(name, state, uv) name.Gather(state, uv)
#define GATHER_RED_TEXTURE2D(name, state, uv) name.GatherRed(state, uv)
#define GATHER_GREEN_TEXTURE2D(name, state, uv) name.GatherGreen(state, uv)
#define GATHER_BLUE_TEXTURE2D(name, state, uv) name.GatherBlue(state, uv)

#define TEXTURE3D(name) Texture3D name
#define SAMPLER3D(state) SamplerState state
#define TEXTURE3D_SAMPLER3D(name, state) Texture3D name; SamplerState state
#define TEXTURE3D_ARGS(name, state) Texture3D name, SamplerState state
#define TEXTURE3D_PARAM(name, state) name, state
#define SAMPLE_TEXTURE3D(name, state, uvw) name.Sample(state, uvw)

// These take a sampler state, which those of HLSLSupport.cginc do not.
#undef SAMPLE_DEPTH_TEXTURE
#undef SAMPLE_DEPTH_TEXTURE_LOD
#define SAMPLE_DEPTH_TEXTURE(name, state, uv) name.Sample(state, uv).r
#define SAMPLE_DEPTH_TEXTURE_LOD(name, state, uv, level) name.SampleLevel(state, uv, level).r

// ---- Arithmetic

#define PI 3.14159265359
#define TWO_PI 6.28318530718
#define FOUR_PI 12.56637061436
#define HALF_PI 1.57079632679
#define INV_PI 0.31830988618
#define INV_TWO_PI 0.15915494309
#define INV_FOUR_PI 0.07957747155
#define INV_HALF_PI 0.63661977237
#define EPSILON 1e-4
#define HALF_MAX 65504.0
#define HALF_MAX_MINUS1 65472.0
#define FLT_EPSILON 1.192092896e-7
#define FLT_MIN 1.175494351e-38
#define FLT_MAX 3.402823466e38

#define CAMTEX_STDLIB_ARITHMETIC(T) \
  T Min3(T a, T b, T c) { return min(a, min(b, c)); } \
  T Max3(T a, T b, T c) { return max(a, max(b, c)); } \
  T PositivePow(T base, T power) { return pow(max(abs(base), FLT_EPSILON), power); } \
  T FastSign(T x) { return x < 0 ? -1 : 1; } \
  T SafeHDR(T color) { return min(color, HALF_MAX); } \
  bool AnyIsNan(T x) { return !all(x <= 0 || x > 0); }
CAMTEX_STDLIB_ARITHMETIC(float) CAMTEX_STDLIB_ARITHMETIC(float2)
CAMTEX_STDLIB_ARITHMETIC(float3) CAMTEX_STDLIB_ARITHMETIC(float4)

bool IsNan(float x) { return AnyIsNan(x); }

// Jimenez's interleaved gradient noise, with a value for each pixel.
float GradientNoise(float2 uv) {
  return frac(52.9829189 * frac(dot(floor(uv * _ScreenParams.xy), float2(0.06711056, 0.00583715))));
}

// ---- Depth

// Unlike UnityCG.cginc's, this one allows for an orthographic camera.
float Linear01Depth(float depth) {
  float scaled = depth * _ZBufferParams.x, isOrthographic = unity_OrthoParams.w;
  return (1 - isOrthographic * scaled) / ((1 - isOrthographic) * scaled + _ZBufferParams.y);
}

float LinearEyeDepth(float depth) { return 1 / (_ZBufferParams.z * depth + _ZBufferParams.w); }

// ---- One eye, and the whole of its image

static const float _RenderViewportScaleFactor = 1;
float2 TransformStereoScreenSpaceTex(float2 uv, float w) { return uv; }
float2 UnityStereoTransformScreenSpaceTex(float2 uv) { return saturate(uv); }
float4 UnityStereoTransformScreenSpaceTex(float4 uvs) { return saturate(uvs); }
float2 UnityStereoScreenSpaceUVAdjust(float2 uv, float4 scaleAndOffset) {
  return uv * scaleAndOffset.xy + scaleAndOffset.zw;
}
float2 UnityStereoClamp(float2 uv) { return saturate(uv); }
float4 UnityStereoAdjustedTexelSize(float4 size) { return size; }

// ---- The triangle that covers the screen. Its corners are given in clip space.

struct AttributesDefault {
  float3 vertex : POSITION;
};

struct VaryingsDefault {
  float4 vertex : SV_POSITION;
  float2 texcoord : TEXCOORD0, texcoordStereo : TEXCOORD1;
};

float2 TransformTriangleVertexToUV(float2 corner) { return (corner + 1) / 2; }

VaryingsDefault VertDefault(AttributesDefault corner) {
  float2 uv = TransformTriangleVertexToUV(corner.vertex.xy);
  VaryingsDefault result = {float4(corner.vertex.xy, 0, 1), uv, uv};
  return result;
}

float4 _UVTransform = float4(1, 1, 0, 0);

VaryingsDefault VertUVTransform(AttributesDefault corner) {
  VaryingsDefault result = VertDefault(corner);
  result.texcoord = result.texcoordStereo = result.texcoord * _UVTransform.xy + _UVTransform.zw;
  return result;
}

#define TRANSFORM_TEX(uv, name) (uv.xy * name##_ST.xy + name##_ST.zw)

#endif
