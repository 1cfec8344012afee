// The uniforms of the camera, the clock and the object. docs/shaders.md gives their values.
#ifndef CAMTEX_CAMERA_VARIABLES_INCLUDED
#define CAMTEX_CAMERA_VARIABLES_INCLUDED

float4 _Time, _SinTime, _CosTime, unity_DeltaTime;
float3 _WorldSpaceCameraPos;
float4 _ProjectionParams, _ScreenParams, _ZBufferParams, unity_OrthoParams;
float4x4 unity_CameraProjection, unity_CameraInvProjection, unity_WorldToCamera, unity_CameraToWorld;
float4x4 unity_MatrixV, unity_MatrixInvV, unity_MatrixVP, glstate_matrix_projection;
float4x4 unity_ObjectToWorld, unity_WorldToObject;
float4 unity_WorldTransformParams; // w is -1 if the object is mirrored, or else 1

// There is one eye.
static const int unity_StereoEyeIndex = 0;

#endif
