// Every pass that draws objects, and the sky's motion.

// The cutoff; the factor for the normal of a back face; 1 if lit; the least alpha to store.
uniform vec4 camtex_surface;

#ifdef USER_FRAGMENT
uniform vec2 camtex_pixelSize;
vec4 frag(Fragment i);
#else
uniform sampler2D _MainTex;
uniform vec4 _MainTex_TexelSize;
#endif

#ifdef EYE_DEPTH_FROM_W
uniform float camtex_wToDepth01; // from the w that the rasteriser was given to eye depth / far
#define camtex_depth01 (camtex_wToDepth01 / gl_FragCoord.w)
#endif

#ifdef WRAPS
// WebGL1 can only clamp an image whose sides are not powers of two, so this filters it by hand.
uniform vec3 camtex_wrap; // for u and v, an ImageWrap; then 1 for the nearest texel

vec4 camtex_texel(vec2 texel) {
  vec2 uv = (texel + 0.5) * _MainTex_TexelSize.xy;
  vec2 repeated = mix(fract(uv), 1.0 - abs(mod(uv, 2.0) - 1.0), step(1.5, camtex_wrap.xy));
  return texture2D(_MainTex, mix(repeated, uv, vec2(equal(camtex_wrap.xy, vec2(1.0)))));
}

vec4 camtex_image(vec2 uv) {
  vec2 place = uv * _MainTex_TexelSize.zw - 0.5, corner = floor(place);
  vec2 t = camtex_wrap.z > 0.0 ? step(0.5, place - corner) : place - corner;
  return mix(mix(camtex_texel(corner), camtex_texel(corner + vec2(1.0, 0.0)), t.x),
             mix(camtex_texel(corner + vec2(0.0, 1.0)), camtex_texel(corner + 1.0), t.x), t.y);
}
#else
#define camtex_image(uv) texture2D(_MainTex, uv)
#endif

#ifdef OUT_MOTION
// Half of (now / w - before / w before), rearranged so that nothing cancels.
vec2 camtex_motion() {
#ifdef HAS_CLIP_W
  float nearness = 1.0 / camtex_clipW;
#elif defined(SKY)
  const float nearness = 1.0;
#else
  float nearness = gl_FragCoord.w;
#endif
  vec2 now = camtex_clip * nearness;
  vec3 travel = camtex_clipTravel * nearness;
  // This is 1 / before, but for a point that lay in the camera's plane: it has no place on the screen, and gets the
  // largest half float. A test for 0 would be slow in software.
  float before = 1.0 - 2.0 * travel.z;
  vec2 motion = (travel.xy - now * travel.z) * ((before + 1e-20) / max(before * before, 1e-37));
  return clamp(motion, -65504.0, 65504.0);
}
#endif

void main() {
#ifdef USER_FRAGMENT
  camtex_uv = vec2(camtex_inView.w, camtex_inWorld.w);
#endif
#ifdef HAS_TINT
  vec4 color = camtex_tint;
#ifdef GENERAL
  vec4 texel = camtex_image(camtex_uv);
  color *= texel;
#endif
#endif

#ifdef GENERAL
  float side = gl_FrontFacing ? 1.0 : camtex_surface.y;
#else
  const float side = 1.0;
#endif

#ifdef OUT_NORMALS
  OUT_NORMALS = EncodeDepthNormal(camtex_depth01, camtex_normal * side);
#endif
#if defined(OUT_MOTION) && defined(MOTION_PACKED)
  OUT_MOTION = camtex_packHalves(camtex_motion());
#elif defined(OUT_MOTION) && defined(WEBGL2)
  OUT_MOTION = camtex_motion();
#elif defined(OUT_MOTION)
  OUT_MOTION = vec4(camtex_motion(), 0.0, 0.0);
#endif
#ifdef OUT_ID
  OUT_ID = vec4(camtex_id, 0.0);
#endif

#ifdef USER_FRAGMENT
  OUT_COLOR = frag(Fragment(camtex_uv, gl_FragCoord.xy * camtex_pixelSize, camtex_tint, camtex_inWorld.xyz,
                            normalize(camtex_worldNormal) * side, camtex_inView.xyz, camtex_normal * side, -camtex_inView.z,
                            camtex_custom0, camtex_custom1));
#elif defined(HAS_COLOR)
  // A back face is lit as the side that is seen, whatever DepthNormals holds for it.
#ifdef GENERAL
  vec3 seenNormal = gl_FrontFacing ? camtex_normal : -camtex_normal;
#else
  vec3 seenNormal = camtex_normal;
#endif
#ifdef OUT_ALBEDO
  OUT_ALBEDO = vec4(color.rgb, 1.0);
  OUT_SHADING_NORMAL = vec4(seenNormal * 0.5 + 0.5, 1.0);
#else
  OUT_COLOR = vec4(camtex_surface.z > 0.0 ? camtex_light(color.rgb, seenNormal) : color.rgb, max(color.a, camtex_surface.w));
#endif
#endif

#ifdef CUTOUT
  // Last, since derivatives are undefined after it.
  if (texel.a * camtex_cutoutAlpha < camtex_surface.x) discard;
#endif
}
