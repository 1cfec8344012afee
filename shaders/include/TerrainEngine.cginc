// Trees and grass. Unity's terrain bends, scales and fades them with values that it sets as it draws. camtex has no
// terrain and no wind, so they stand as they were modelled. Replacement shaders call these for each such RenderType.
#ifndef TERRAIN_ENGINE_INCLUDED
#define TERRAIN_ENGINE_INCLUDED

#include "UnityCG.cginc"

float4 _TreeInstanceColor = float4(1, 1, 1, 1), _TreeInstanceScale = float4(1, 1, 1, 1);

struct appdata_tree {
  float4 vertex : POSITION, tangent : TANGENT;
  float3 normal : NORMAL;
  float4 color : COLOR, texcoord : TEXCOORD0;
};

struct appdata_tree_billboard {
  float4 vertex : POSITION, color : COLOR, texcoord : TEXCOORD0;
  float2 texcoord1 : TEXCOORD1;
};

void TerrainAnimateTree(inout float4 position, float flexibility) {}
void TerrainBillboardTree(inout float4 position, float2 offset, float height) {}
void TerrainBillboardGrass(inout float4 position, float2 offset) {}
void WavingGrassVert(inout appdata_full blade) {}
void WavingGrassBillboardVert(inout appdata_full blade) {}
float4 AnimateVertex(float4 position, float3 normal, float4 flexibility) { return position; }
float4 Squash(float4 position) { return position; }

// Waves of period 1 between 0 and 1, which shaders borrow for wind of their own.
float4 TriangleWave(float4 x) { return abs(2 * frac(x + 0.5) - 1); }
float4 SmoothCurve(float4 x) { return (3 - 2 * x) * x * x; }
float4 SmoothTriangleWave(float4 x) { return SmoothCurve(TriangleWave(x)); }

#endif
