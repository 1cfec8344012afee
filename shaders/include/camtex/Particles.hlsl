// What the colour and the ShadowCaster pass of the standard particle shaders share: a particle's vertex and its image.
#ifndef CAMTEX_PARTICLES_INCLUDED
#define CAMTEX_PARTICLES_INCLUDED

#include "UnityCG.cginc"

sampler2D _MainTex;
float4 _MainTex_ST;
float _Cutoff;

struct appdata_particles {
  float4 vertex : POSITION, tangent : TANGENT, color : COLOR;
  float3 normal : NORMAL;
  float4 texcoords : TEXCOORD0; // with _REQUIRE_UV2, of two frames of a flip book
  float texcoordBlend : TEXCOORD1;
};

struct camtex_Particle {
  float4 color : COLOR;
  float4 frames : TEXCOORD0; // two UVs
  float4 screen : TEXCOORD1; // as ComputeScreenPos gives it, with the eye depth in z
  float nextFrameShare : TEXCOORD2;
};

camtex_Particle camtex_particleAt(appdata_particles v) {
  camtex_Particle particle = {v.color, v.texcoords, ComputeScreenPos(UnityObjectToClipPos(v.vertex)), v.texcoordBlend};
  COMPUTE_EYEDEPTH(particle.screen.z);
#ifndef _REQUIRE_UV2
  particle.frames.xy = TRANSFORM_TEX(v.texcoords, _MainTex);
#endif
  return particle;
}

float4 camtex_particleTexel(sampler2D image, camtex_Particle particle) {
#ifdef _REQUIRE_UV2
  return lerp(tex2D(image, particle.frames.xy), tex2D(image, particle.frames.zw), particle.nextFrameShare);
#else
  return tex2D(image, particle.frames.xy);
#endif
}

#endif
