// How much of the light reaches a point. The light is directional and casts no shadows, so all of it does.
#ifndef AUTOLIGHT_INCLUDED
#define AUTOLIGHT_INCLUDED

#include "HLSLSupport.cginc"
#include "UnityShadowLibrary.cginc"

#define SHADOW_COORDS(index)
#define TRANSFER_SHADOW(output)
#define SHADOW_ATTENUATION(input) 1.0

#define LIGHTING_COORDS(lightIndex, shadowIndex)
#define DECLARE_LIGHT_COORDS(index)
#define COMPUTE_LIGHT_COORDS(output)
#define TRANSFER_VERTEX_TO_FRAGMENT(output)
#define LIGHT_ATTENUATION(input) 1.0

#define UNITY_SHADOW_COORDS(index)
#define UNITY_LIGHTING_COORDS(lightIndex, shadowIndex)
#define UNITY_TRANSFER_SHADOW(output, lightmapUv)
#define UNITY_TRANSFER_LIGHTING(output, lightmapUv)
#define UNITY_SHADOW_ATTENUATION(input, worldPosition) 1.0
#define UNITY_LIGHT_ATTENUATION(name, input, worldPosition) float name = 1;

#endif
