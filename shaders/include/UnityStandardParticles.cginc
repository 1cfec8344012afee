// The functions of Particles/Standard Surface and Particles/Standard Unlit. Keywords choose their features.
#ifndef UNITY_STANDARD_PARTICLES_INCLUDED
#define UNITY_STANDARD_PARTICLES_INCLUDED

#include "UnityPBSLighting.cginc"
#include "camtex/Particles.hlsl"

sampler2D _BumpMap, _EmissionMap, _MetallicGlossMap, _GrabTexture;
float4 _Color, _EmissionColor, _ColorAddSubDiff;
float _BumpScale, _Metallic, _Glossiness, _DistortionStrengthScaled, _DistortionBlend;
float4 _SoftParticleFadeParams, _CameraFadeParams; // the distance at which a fade starts, and 1 / its length

// The image under the particle's own colour.
float3 camtex_tintParticle(float3 image, float3 tint) {
#if defined(_COLOROVERLAY_ON)
  return image <= 0.5 ? 2 * image * tint : 1 - 2 * (1 - image) * (1 - tint);
#elif defined(_COLORCOLOR_ON)
  // The tint's hue and saturation, at the image's value. Black has the hue and saturation of white.
  float tintValue = max(tint.r, max(tint.g, tint.b));
  return max(image.r, max(image.g, image.b)) * (tintValue > 0 ? tint / tintValue : 1);
#elif defined(_COLORADDSUBDIFF_ON)
  float3 sum = image + _ColorAddSubDiff.x * tint;
  return lerp(sum, abs(sum), _ColorAddSubDiff.y);
#else
  return image * tint;
#endif
}

// How much shows of a particle that is near the camera, or near what is behind it.
float camtex_particleFade(float4 screen) {
  float shown = 1;
#ifdef _FADING_ON
  shown = saturate((screen.z - _CameraFadeParams.x) * _CameraFadeParams.y);
#ifdef SOFTPARTICLES_ON
  float gap = LinearEyeDepth(SAMPLE_DEPTH_TEXTURE_PROJ(_CameraDepthTexture, screen)) - screen.z;
  if (any(_SoftParticleFadeParams.xy > 0))
    shown *= saturate((gap - _SoftParticleFadeParams.x) * _SoftParticleFadeParams.y);
#endif
#endif
  return shown;
}

// All but the terms of the lighting model. The normal is in tangent space.
SurfaceOutputStandard camtex_shadeParticle(camtex_Particle particle) {
  float4 image = camtex_particleTexel(_MainTex, particle) * _Color;
  float fade = camtex_particleFade(particle.screen), alpha = image.a * particle.color.a * fade;

  SurfaceOutputStandard shaded = (SurfaceOutputStandard)0;
  shaded.Albedo = camtex_tintParticle(image.rgb, particle.color.rgb);
  shaded.Alpha = 1;
#ifdef _NORMALMAP
  shaded.Normal = normalize(UnpackScaleNormal(camtex_particleTexel(_BumpMap, particle), _BumpScale));
#endif
#ifdef _EMISSION
  shaded.Emission = fade * _EmissionColor.rgb * camtex_particleTexel(_EmissionMap, particle).rgb;
#endif
#ifdef _ALPHAPREMULTIPLY_ON
  shaded.Albedo *= fade;
#endif
#ifdef EFFECT_BUMP
  float2 bent = (particle.screen.xy + alpha * _DistortionStrengthScaled * shaded.Normal.xy) / particle.screen.w;
  shaded.Albedo = lerp(tex2D(_GrabTexture, bent).rgb, shaded.Albedo, saturate(alpha - _DistortionBlend));
#endif

#if defined(_ALPHABLEND_ON) || defined(_ALPHAPREMULTIPLY_ON)
  shaded.Alpha = alpha;
#elif defined(_ALPHAMODULATE_ON)
  shaded.Albedo = lerp(1, shaded.Albedo, alpha);
#elif defined(_ALPHATEST_ON)
  clip(alpha + 1e-4 - _Cutoff);
#endif
  return shaded;
}

// ---- Unlit

void vertParticleUnlit(appdata_particles v, out camtex_Particle particle, out float4 position : SV_POSITION) {
  particle = camtex_particleAt(v);
  position = UnityObjectToClipPos(v.vertex);
}

float4 fragParticleUnlit(camtex_Particle particle) : SV_Target {
  SurfaceOutputStandard shaded = camtex_shadeParticle(particle);
  return float4(shaded.Albedo + shaded.Emission, shaded.Alpha);
}

// ---- Surface

struct Input {
  float4 color : COLOR;
  float4 frames, screen;
  float nextFrameShare;
};

void vert(inout appdata_particles v, out Input input) { input = (Input)camtex_particleAt(v); }

void surf(Input input, inout SurfaceOutputStandard surface) {
  camtex_Particle particle = {input.color, input.frames, input.screen, input.nextFrameShare};
  SurfaceOutputStandard shaded = camtex_shadeParticle(particle);
  surface.Albedo = shaded.Albedo;
  surface.Emission = shaded.Emission;
  surface.Alpha = shaded.Alpha;
#ifdef _NORMALMAP
  surface.Normal = shaded.Normal;
#endif
#ifdef _METALLICGLOSSMAP
  float4 finish = camtex_particleTexel(_MetallicGlossMap, particle);
#else
  float4 finish = float4(_Metallic, 0, 0, 1);
#endif
  surface.Metallic = finish.r;
  surface.Smoothness = finish.a * _Glossiness;
}

#endif
