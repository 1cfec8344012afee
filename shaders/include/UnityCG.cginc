// The helpers that nearly every shader of the built-in pipeline includes.
#ifndef UNITY_CG_INCLUDED
#define UNITY_CG_INCLUDED

#define UNITY_PI 3.14159265359
#define UNITY_TWO_PI 6.28318530718
#define UNITY_FOUR_PI 12.56637061436
#define UNITY_HALF_PI 1.57079632679
#define UNITY_INV_PI 0.31830988618
#define UNITY_INV_TWO_PI 0.15915494309
#define UNITY_INV_FOUR_PI 0.07957747155
#define UNITY_INV_HALF_PI 0.63661977237
#define UNITY_HALF_MIN 6.103515625e-5

#include "UnityShaderVariables.cginc"
#include "UnityInstancing.cginc"

#include "camtex/Spaces.hlsl"
#include "camtex/Vertices.hlsl"
#include "camtex/Depth.hlsl"
#include "camtex/Packing.hlsl"
#include "camtex/Color.hlsl"
#include "camtex/VertexLights.hlsl"
#include "camtex/ShadowCaster.hlsl"
#include "camtex/NoFog.hlsl"

#endif
