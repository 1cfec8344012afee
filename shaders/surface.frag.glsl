// The fragment stage of every pass that draws objects, and of the sky's motion. varyings.glsl lists the macros.

uniform float camtex_alphaCutoff;
uniform float camtex_backFaceSign; // multiplies a back face's normal: -1 to flip it, or 1 to keep it

#if defined(USER_FRAGMENT)
uniform vec2 camtex_pixelSize;
#elif defined(USER_HLSL)
// The camera's pixels in one of the target's, which may be supersampled; and clip w for a rasteriser's w of 1.
uniform vec2 camtex_toHlslPosition;
#else
uniform sampler2D _MainTex;
uniform vec4 _MainTex_TexelSize;
uniform bool camtex_lit;
uniform float camtex_minAlpha; // 1 for a shader that does not blend, whose pixels are opaque whatever their alpha
#endif

#if defined(HLSL_DEPTH)
// The code has moved the fragment along its ray, so what follows from its depth has to be found again.
#ifdef WEBGL2
#define camtex_writtenDepth gl_FragDepth
#else
#define camtex_writtenDepth gl_FragDepthEXT
#endif
uniform vec3 camtex_travelPerDepth; // the change of camtex_clipTravel / w with the stored depth, in which it is linear
#else
#define camtex_writtenDepth gl_FragCoord.z
#endif

#if defined(HLSL_DEPTH) || defined(HLSL_PLACES)
// The code's depth need not agree with its clip w. It draws DepthNormals only on the deferred path, so in perspective.
uniform vec2 camtex_toInverseDepth01; // the x and y of _ZBufferParams
#define camtex_depth01 (1.0 / dot(camtex_toInverseDepth01, vec2(camtex_writtenDepth, 1.0)))
#elif defined(EYE_DEPTH_FROM_W)
uniform float camtex_wToDepth01; // from the w that the rasteriser was given to eye depth / far
#define camtex_depth01 (camtex_wToDepth01 / gl_FragCoord.w)
#endif

#ifdef WRAPS
// WebGL1 can only clamp an image whose sides are not powers of two. So this wraps four texels, and filters them itself.
uniform vec2 camtex_imageWrap; // for u and v: 0 repeats, 1 clamps and 2 mirrors, as in ImageWrap
uniform bool camtex_nearestTexel;

float camtex_wrap(float coordinate, float mode) {
  if (mode == 0.0) return fract(coordinate);
  if (mode == 2.0) return 1.0 - abs(mod(coordinate, 2.0) - 1.0);
  return coordinate;
}

vec4 camtex_texel(vec2 texel) {
  vec2 uv = (texel + 0.5) * _MainTex_TexelSize.xy;
  return texture2D(_MainTex, vec2(camtex_wrap(uv.x, camtex_imageWrap.x), camtex_wrap(uv.y, camtex_imageWrap.y)));
}

vec4 camtex_image(vec2 uv) {
  vec2 inTexels = uv * _MainTex_TexelSize.zw - 0.5;
  vec2 corner = floor(inTexels);
  vec2 weight = camtex_nearestTexel ? step(0.5, inTexels - corner) : inTexels - corner;
  vec4 below = mix(camtex_texel(corner), camtex_texel(corner + vec2(1.0, 0.0)), weight.x);
  vec4 above = mix(camtex_texel(corner + vec2(0.0, 1.0)), camtex_texel(corner + 1.0), weight.x);
  return mix(below, above, weight.y);
}
#else
#define camtex_image(uv) texture2D(_MainTex, uv)
#endif

#ifdef OUT_MOTION
// The change of UV since the previous frame. With the clip position p, its w, and their changes dp and dw:
//
//   p / w - (p - dp) / (w - dw)  =  (dp / w - (p / w) * (dw / w)) / (1 - dw / w)
//
// The left side subtracts two nearly equal numbers. The right side does not, and is exactly 0 when dp and dw are.
vec2 camtex_motion() {
#ifdef HAS_CLIP_W
  float inverseW = 1.0 / camtex_clipW;
#elif defined(SKY)
  const float inverseW = 1.0;
#else
  float inverseW = gl_FragCoord.w;
#endif
  vec2 ndc = camtex_clip * inverseW;
  vec3 halfChange = camtex_clipTravel * inverseW;
#ifdef HLSL_DEPTH
  halfChange += camtex_travelPerDepth * (camtex_writtenDepth - gl_FragCoord.z);
#endif
  float previousW = 1.0 - 2.0 * halfChange.z; // as a fraction of w

  // This is 1 / previousW, kept finite without a branch, which would be slow in software. A point that lay in the
  // camera's own plane had no place on the screen, and gets the largest half float.
  const float largestHalf = 65504.0;
  float inversePreviousW = (previousW + 1e-20) / max(previousW * previousW, 1e-37);
  return clamp((halfChange.xy - ndc * halfChange.z) * inversePreviousW, -largestHalf, largestHalf);
}

void camtex_writeMotion() {
#if defined(MOTION_PACKED)
  OUT_MOTION = camtex_packHalves(camtex_motion());
#elif defined(WEBGL2)
  OUT_MOTION = camtex_motion();
#else
  OUT_MOTION = vec4(camtex_motion(), 0.0, 0.0);
#endif
}
#endif

#if defined(HAS_COLOR) && !defined(USER_FRAGMENT)
void camtex_writeColor(vec4 albedo) {
  // A back face is lit as the side that is seen, whatever DepthNormals holds for it.
#ifdef GENERAL
  vec3 normal = gl_FrontFacing ? camtex_normal : -camtex_normal;
#else
  vec3 normal = camtex_normal;
#endif

#ifdef OUT_ALBEDO
  OUT_ALBEDO = vec4(albedo.rgb, 1.0);
  OUT_SHADING_NORMAL = vec4(normal * 0.5 + 0.5, 1.0);
#else
  OUT_COLOR = vec4(camtex_lit ? camtex_light(albedo.rgb, normal) : albedo.rgb, max(albedo.a, camtex_minAlpha));
#endif
}
#endif

vec4 camtex_redraw(float normalSign);

void main() {
#ifdef USER_HLSL
  vec4 hlslColor, target1, target2, target3;
  vec4 hlslPosition =
      vec4(gl_FragCoord.xy * camtex_toHlslPosition.x, gl_FragCoord.z, camtex_toHlslPosition.y / gl_FragCoord.w);
  camtex_fragment(hlslPosition, gl_FrontFacing, hlslColor, target1, target2, target3);
#ifdef OUT_COLOR
  OUT_COLOR = hlslColor;
#endif
#endif
#ifdef USER_FRAGMENT
  camtex_uv = vec2(camtex_inView.w, camtex_inWorld.w);
#endif
#if defined(HAS_TINT) && defined(GENERAL)
  vec4 texel = camtex_image(camtex_uv);
#else
  const vec4 texel = vec4(1.0);
#endif
#ifdef GENERAL
  float normalSign = gl_FrontFacing ? 1.0 : camtex_backFaceSign;
#else
  const float normalSign = 1.0;
#endif

#ifdef OUT_NORMALS
  OUT_NORMALS = EncodeDepthNormal(camtex_depth01, camtex_normal * normalSign);
#endif
#ifdef OUT_MOTION
  camtex_writeMotion();
#endif

#if defined(REDRAWS)
  OUT_READBACK = camtex_redraw(normalSign);
#elif defined(OUT_READBACK)
  OUT_READBACK = vec4(0.0); // the colour attachment that WebGL1 needs beside Depth
#endif

#ifdef USER_FRAGMENT
  OUT_COLOR = camtex_frag(Fragment(camtex_uv, gl_FragCoord.xy * camtex_pixelSize, camtex_tint, camtex_inWorld.xyz,
                                   normalize(camtex_worldNormal) * normalSign, camtex_inView.xyz,
                                   camtex_normal * normalSign, -camtex_inView.z, camtex_custom0, camtex_custom1));
#elif defined(HAS_COLOR)
  camtex_writeColor(camtex_tint * texel);
#endif

#ifdef CUTOUT
  // This comes last, since derivatives are undefined after a discard.
  if (texel.a * camtex_cutoutAlpha < camtex_alphaCutoff) discard;
#endif
}
