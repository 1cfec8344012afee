// The vertex functions of Tree Creator's trees, which stand still: see TerrainEngine.cginc.
#ifndef UNITY_BUILTIN_3X_TREE_LIBRARY_INCLUDED
#define UNITY_BUILTIN_3X_TREE_LIBRARY_INCLUDED

#include "Lighting.cginc"
#include "TerrainEngine.cginc"

float4 _Color;

// A vertex's alpha is its ambient occlusion.
void TreeVertBark(inout appdata_full v) { v.color.rgb = _TreeInstanceColor.rgb * _Color.rgb; }
void TreeVertLeaf(inout appdata_full v) { TreeVertBark(v); }

#endif
