// The passes that work on every pixel of an image. A pass's `variant` (src/plan/pass.h) picks a branch.

varying vec2 camtex_uv;

uniform sampler2D _MainTex;

#if defined(LIGHTING)
// The deferred path's lighting. _MainTex is the albedo, whose alpha is 0 where nothing was drawn.
uniform sampler2D camtex_shadingNormals;
uniform vec4 camtex_background;

void main() {
  vec4 albedo = texture2D(_MainTex, camtex_uv);
  vec3 normal = texture2D(camtex_shadingNormals, camtex_uv).xyz * 2.0 - 1.0;
  OUT_COLOR = albedo.a > 0.0 ? vec4(camtex_light(albedo.rgb, normal), 1.0) : camtex_background;
}

#elif defined(G_BUFFER_TEXTURES)
// The same two images in Unity's layout. Every surface is what the Standard shader starts as: no metal, and half
// smooth. What it reflects is taken from what it scatters.
uniform sampler2D camtex_shadingNormals;
uniform mat4 camtex_toView;

void main() {
  const float reflectance = 0.2209163; // 4 %, in gamma space
  vec4 albedo = texture2D(_MainTex, camtex_uv);
  vec3 viewNormal = texture2D(camtex_shadingNormals, camtex_uv).xyz * 2.0 - 1.0;
  vec3 worldNormal = normalize(viewNormal * mat3(camtex_toView));
  OUT_DIFFUSE = vec4(albedo.rgb * (1.0 - reflectance), 1.0) * albedo.a;
  OUT_SPECULAR = vec4(vec3(reflectance), 0.5) * albedo.a;
  OUT_WORLD_NORMAL = vec4(worldNormal * 0.5 + 0.5, 1.0) * albedo.a;
}

#elif defined(PACK_DEPTH)
// A depth texture cannot be read back, so it is drawn as four bytes, low byte first.
void main() {
  float depth = texture2D(_MainTex, camtex_uv).r;
#ifdef WEBGL2
  OUT_READBACK = vec4((uvec4(floatBitsToUint(depth)) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
#else
  // WebGL1 cannot get at a float's bits. Fixed point holds all that its 24-bit depth can, and each step here is exact.
  vec4 bytes;
  for (int i = 3; i >= 0; i--) {
    bytes[i] = min(floor(depth * 256.0), 255.0);
    depth = depth * 256.0 - bytes[i];
  }
  OUT_READBACK = bytes / 255.0;
#endif
}

#elif defined(PACK_MOTION)
// Nor does every WebGL read back half floats. Where it cannot draw to them either, they are stored as bytes already.
void main() {
  vec4 stored = texture2D(_MainTex, camtex_uv);
#ifdef MOTION_PACKED
  OUT_READBACK = stored;
#else
  OUT_READBACK = camtex_packHalves(stored.xy);
#endif
}

#elif defined(OUT_READBACK)
// An HDR image as bytes.
void main() { OUT_READBACK = texture2D(_MainTex, camtex_uv); }

#else
// A copy.
void main() { OUT_COLOR = texture2D(_MainTex, camtex_uv); }
#endif
