// The ShadowCaster pass of the standard particle shaders. A blended particle is cut at half alpha, and not dithered.
#ifndef UNITY_STANDARD_PARTICLE_SHADOW_INCLUDED
#define UNITY_STANDARD_PARTICLE_SHADOW_INCLUDED

#include "camtex/Particles.hlsl"

void vertParticleShadowCaster(appdata_particles v, out camtex_Particle particle, out float4 position : SV_POSITION) {
  particle = camtex_particleAt(v);
  position = UnityObjectToClipPos(v.vertex);
}

float4 fragParticleShadowCaster(camtex_Particle particle) : SV_Target {
#if defined(_ALPHATEST_ON)
  clip(camtex_particleTexel(_MainTex, particle).a * particle.color.a - _Cutoff);
#elif defined(_ALPHABLEND_ON) || defined(_ALPHAPREMULTIPLY_ON)
  clip(camtex_particleTexel(_MainTex, particle).a * particle.color.a - 0.5);
#endif
  return 0;
}

#endif
