// The variables that every CGPROGRAM has without declaring them.
#ifndef UNITY_SHADER_VARIABLES_INCLUDED
#define UNITY_SHADER_VARIABLES_INCLUDED

#include "HLSLSupport.cginc"
#include "camtex/CameraVariables.hlsl"

// ---- Matrices

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_V unity_MatrixV
#define UNITY_MATRIX_I_V unity_MatrixInvV
#define UNITY_MATRIX_P glstate_matrix_projection
#define UNITY_MATRIX_VP unity_MatrixVP
#define UNITY_MATRIX_MV mul(unity_MatrixV, unity_ObjectToWorld)
#define UNITY_MATRIX_MVP mul(unity_MatrixVP, unity_ObjectToWorld)
#define UNITY_MATRIX_T_MV transpose(UNITY_MATRIX_MV)
#define UNITY_MATRIX_IT_MV transpose(mul(unity_WorldToObject, unity_MatrixInvV))
#define unity_MatrixMVP UNITY_MATRIX_MVP
#define unity_MatrixMV UNITY_MATRIX_MV
#define unity_MatrixTMV UNITY_MATRIX_T_MV
#define unity_MatrixITMV UNITY_MATRIX_IT_MV
#define UNITY_MATRIX_TEXTURE0 float4x4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
#define UNITY_MATRIX_TEXTURE1 UNITY_MATRIX_TEXTURE0
#define UNITY_MATRIX_TEXTURE2 UNITY_MATRIX_TEXTURE0
#define UNITY_MATRIX_TEXTURE3 UNITY_MATRIX_TEXTURE0
float4x4 UNITY_MATRIX_I_P, UNITY_MATRIX_I_VP; // camtex's additions

// Names that Unity's editor replaces when it imports an old shader.
#define _Object2World unity_ObjectToWorld
#define _World2Object unity_WorldToObject
#define unity_World2Shadow unity_WorldToShadow
static const float4 unity_Scale = 1;

float4 UnityObjectToClipPos(float3 position) {
  return mul(unity_MatrixVP, mul(unity_ObjectToWorld, float4(position, 1)));
}

// The left, right, bottom, top, near and far side of the camera's view. Each is a unit normal that points inwards, in
// world space, and then the origin's distance along it. unity_WorldToCamera looks along +Z, and the projection along -Z.
float4 camtex_clipPlane(float4 side) {
  float4 plane = mul(mul(side, unity_CameraProjection) * float4(1, 1, -1, 1), unity_WorldToCamera);
  return plane / length(plane.xyz);
}
static float4 unity_CameraWorldClipPlanes[6] = {
    camtex_clipPlane(float4(1, 0, 0, 1)), camtex_clipPlane(float4(-1, 0, 0, 1)),
    camtex_clipPlane(float4(0, 1, 0, 1)), camtex_clipPlane(float4(0, -1, 0, 1)),
    camtex_clipPlane(float4(0, 0, 1, 1)), camtex_clipPlane(float4(0, 0, -1, 1))};

// ---- The scene's one directional light, and its ambient light

#if defined(DIRECTIONAL) || defined(DIRECTIONAL_COOKIE)
#define USING_DIRECTIONAL_LIGHT
#endif

// The ForwardBase pass is the one that adds the ambient light.
#ifdef UNITY_PASS_FORWARDBASE
#define LIGHTPROBE_SH 1
#define UNITY_SHOULD_SAMPLE_SH 1
#else
#define UNITY_SHOULD_SAMPLE_SH 0
#endif

float4 _WorldSpaceLightPos0, _LightColor0;
float4 unity_AmbientSky, unity_AmbientEquator, unity_AmbientGround, glstate_lightmodel_ambient;
#define UNITY_LIGHTMODEL_AMBIENT unity_AmbientSky

// The lights of a pass whose LightMode is Vertex, in view space.
#define CAMTEX_SEVEN_ZEROS (float4)0, (float4)0, (float4)0, (float4)0, (float4)0, (float4)0, (float4)0
static float4 unity_LightColor[8] = {_LightColor0, CAMTEX_SEVEN_ZEROS};
static float4 unity_LightPosition[8] = {mul(unity_MatrixV, _WorldSpaceLightPos0), CAMTEX_SEVEN_ZEROS};

// The ambient light as spherical harmonics, of which only the constant term is needed.
static float4 unity_SHAr = float4(0, 0, 0, pow(unity_AmbientSky.r, 2.2));
static float4 unity_SHAg = float4(0, 0, 0, pow(unity_AmbientSky.g, 2.2));
static float4 unity_SHAb = float4(0, 0, 0, pow(unity_AmbientSky.b, 2.2));

// ---- What camtex has none of: further lights, shadow maps, light maps, probes and fog. Params can set these.

float4 unity_SHBr, unity_SHBg, unity_SHBb, unity_SHC;
float4 unity_4LightPosX0, unity_4LightPosY0, unity_4LightPosZ0, unity_4LightAtten0;
float4 unity_LightAtten[8], unity_SpotDirection[8], _LightPositionRange;
float4 _LightShadowData, _LightSplitsNear, _LightSplitsFar, unity_LightShadowBias, unity_ShadowFadeCenterAndType;
float4 unity_ShadowSplitSpheres[4], unity_ShadowSplitSqRadii;
float4x4 unity_WorldToShadow[4];
float4 unity_FogColor, unity_FogParams, unity_LODFade, unity_IndirectSpecColor;
float4 unity_LightmapST, unity_DynamicLightmapST, unity_ShadowColor;
float4 unity_OcclusionMaskSelector, unity_ProbesOcclusion = 1, unity_Lightmap_HDR = float4(2, 1, 0, 0);
UNITY_DECLARE_TEX2D(unity_Lightmap);
UNITY_DECLARE_TEXCUBE(unity_SpecCube0);
UNITY_DECLARE_TEXCUBE_NOSAMPLER(unity_SpecCube1);
float4 unity_SpecCube0_HDR = float4(1, 1, 0, 0), unity_SpecCube1_HDR = float4(1, 1, 0, 0);
float4 unity_SpecCube0_BoxMin = float4(0, 0, 0, 1), unity_SpecCube0_BoxMax, unity_SpecCube0_ProbePosition;
float4 unity_SpecCube1_BoxMin, unity_SpecCube1_BoxMax, unity_SpecCube1_ProbePosition;

#endif
