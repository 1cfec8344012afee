// Part of UnityCG.cginc: the fog of Unity's lighting settings, which is off. In camtex, fog is an effect.

#define UNITY_FOG_COORDS(index)
#define UNITY_FOG_COORDS_PACKED(index, Type)
#define UNITY_TRANSFER_FOG(output, clipPosition)
#define UNITY_TRANSFER_FOG_COMBINED_WITH_TSPACE(output, clipPosition)
#define UNITY_TRANSFER_FOG_COMBINED_WITH_WORLD_POS(output, clipPosition)
#define UNITY_TRANSFER_FOG_COMBINED_WITH_EYE_VEC(output, clipPosition)
#define UNITY_EXTRACT_FOG(input)
#define UNITY_EXTRACT_FOG_FROM_TSPACE(input)
#define UNITY_EXTRACT_FOG_FROM_WORLD_POS(input)
#define UNITY_EXTRACT_FOG_FROM_EYE_VEC(input)
#define UNITY_APPLY_FOG(distance, color)
#define UNITY_APPLY_FOG_COLOR(distance, color, fogColor)

// Code that works out fog for itself chooses a mode with a keyword, and has unity_FogParams from a param. The factor is
// the share of the surface's own colour.
#if defined(FOG_LINEAR)
#define UNITY_CALC_FOG_FACTOR_RAW(distance) float unityFogFactor = unity_FogParams.w + unity_FogParams.z * (distance)
#elif defined(FOG_EXP)
#define UNITY_CALC_FOG_FACTOR_RAW(distance) float unityFogFactor = exp2(-unity_FogParams.y * (distance))
#elif defined(FOG_EXP2)
#define UNITY_CALC_FOG_FACTOR_RAW(distance) float unityFogFactor = exp2(-pow(abs(unity_FogParams.x * (distance)), 2))
#else
#define UNITY_CALC_FOG_FACTOR_RAW(distance) float unityFogFactor = 0
#endif
#define UNITY_CALC_FOG_FACTOR(clipZ) UNITY_CALC_FOG_FACTOR_RAW(UNITY_Z_0_FAR_FROM_CLIPSPACE(clipZ))
#define UNITY_FOG_LERP_COLOR(color, fogColor, factor) color.rgb = lerp((fogColor).rgb, (color).rgb, saturate(factor))
