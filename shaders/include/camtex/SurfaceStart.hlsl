// What goes before the code of a surface shader. SurfaceEnd.hlsl goes after it.

#include "UnityCG.cginc"
#include "Lighting.cginc"
#include "UnityPBSLighting.cginc"
#include "AutoLight.cginc"

// The rows are the axes, in world space, of the space that the surface's Normal is in.
static float3x3 camtex_normalSpace;
static float3 camtex_toCamera;

// The two variables above hold all that these need, so Input has no hidden fields.
#define INTERNAL_DATA
#define WorldNormalVector(input, normal) mul((float3)(normal), camtex_normalSpace)
#define WorldReflectionVector(input, normal) reflect(-camtex_toCamera, WorldNormalVector(input, normal))
