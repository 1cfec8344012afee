// The passes that work on whole images.

varying vec2 camtex_uv;

#ifdef USER_FRAGMENT
vec4 effect(vec2 uv);
void main() { OUT_COLOR = effect(camtex_uv); }
#else
uniform sampler2D _MainTex, camtex_shadingNormals;
uniform vec4 camtex_background;

// A depth texture cannot be read back, so it is drawn as four bytes, low byte first.
vec4 camtex_packDepth(float depth) {
#ifdef WEBGL2
  return vec4(uvec4(floatBitsToUint(depth)) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
#else
  // In fixed point, which holds all that 24 bits can. Each step is exact.
  vec4 bytes;
  for (int i = 3; i >= 0; i--) {
    bytes[i] = min(floor(depth * 256.0), 255.0);
    depth = depth * 256.0 - bytes[i];
  }
  return bytes / 255.0;
#endif
}

void main() {
  vec4 texel = texture2D(_MainTex, camtex_uv);
#ifdef LIGHTING
  vec3 normal = texture2D(camtex_shadingNormals, camtex_uv).xyz * 2.0 - 1.0;
  texel = texel.a > 0.0 ? vec4(camtex_light(texel.rgb, normal), 1.0) : camtex_background;
#endif
#ifdef PACK_DEPTH
  texel = camtex_packDepth(texel.r);
#endif
#ifdef PACK_MOTION
  texel = camtex_packHalves(texel.xy);
#endif
  OUT_COLOR = texel;
}
#endif
