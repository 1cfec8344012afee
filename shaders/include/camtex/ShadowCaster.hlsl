// Part of UnityCG.cginc: the ShadowCaster pass. camtex draws it only into a camera's Depth, where there is no bias.

float4 UnityClipSpaceShadowCasterPos(float3 vertex, float3 normal) { return UnityObjectToClipPos(vertex); }
float4 UnityApplyLinearShadowBias(float4 clipPosition) { return clipPosition; }

#define V2F_SHADOW_CASTER float4 pos : SV_POSITION
#define TRANSFER_SHADOW_CASTER(output) output.pos = UnityObjectToClipPos(v.vertex.xyz);
#define TRANSFER_SHADOW_CASTER_NORMALOFFSET(output) TRANSFER_SHADOW_CASTER(output)
#define SHADOW_CASTER_FRAGMENT(input) return 0;

// For a pass that keeps its position outside the struct.
#define V2F_SHADOW_CASTER_NOPOS
#define V2F_SHADOW_CASTER_NOPOS_IS_EMPTY
#define TRANSFER_SHADOW_CASTER_NOPOS(output, position) position = UnityObjectToClipPos(v.vertex.xyz);
#define TRANSFER_SHADOW_CASTER_NOPOS_LEGACY(output, position) TRANSFER_SHADOW_CASTER_NOPOS(output, position)

// Nothing fades between levels of detail.
#define UNITY_APPLY_DITHER_CROSSFADE(pixel)
