// The outputs that are drawn only when they are read, each as four bytes. src/plan/readable.c decodes them. Four zeros
// are an empty pixel.

#ifdef HAS_CODES_POSITION
uniform mat4 camtex_clipToView;

// Where ShaderLab code has put the fragment, in view space.
vec3 camtex_codesPoint() {
  vec4 clip = camtex_codesPosition;
#if defined(HLSL_DEPTH) && defined(HLSL_REVERSED_Z)
  clip.z = camtex_writtenDepth * clip.w;
#elif defined(HLSL_DEPTH)
  clip.z = (2.0 * camtex_writtenDepth - 1.0) * clip.w;
#endif
  vec4 point = camtex_clipToView * clip;

  // point.w is 1 if clip z agrees with clip w. In perspective z is by far the coarser of the two, so it is believed
  // only where it differs by more than its rounding.
  const float rounding = 5e-7;
  bool agrees = abs(point.w - 1.0) < rounding * abs(camtex_clipToView[2].w * clip.w);
  return point.xyz / (agrees ? 1.0 : point.w);
}
#define camtex_eyeDepth (-camtex_codesPoint().z)
#endif

#if defined(PART_ID)
vec4 camtex_redraw(float normalSign) { return vec4(camtex_id, 0.0); }

#elif defined(EYE_DEPTH)
// The bits of a float, low byte first, worked out in arithmetic for the sake of WebGL1. The least normal float stands
// for 0, which an orthographic camera can see.
vec4 camtex_redraw(float normalSign) {
  float eyeDepth = camtex_eyeDepth;
  float size = abs(eyeDepth);
  if (size < 1e-37) return vec4(0.0, 0.0, 128.0 / 255.0, 0.0);

  // Near a power of two the logarithm may be off by one, either way.
  float exponent = min(floor(log2(size)), 126.0);
  float mantissa = size * exp2(-exponent);
  float error = step(2.0, mantissa) + step(1.0, mantissa) - 1.0;
  mantissa = mantissa * exp2(-error) - 1.0;
  exponent += error + 127.0;

  vec3 shifted = floor(mantissa * vec3(8388608.0, 32768.0, 128.0));
  vec4 bytes = vec4(shifted - 256.0 * vec3(shifted.yz, 0.0), floor(exponent / 2.0));
  bytes.zw += 128.0 * vec2(mod(exponent, 2.0), eyeDepth < 0.0);
  return bytes / 255.0;
}

#elif defined(NORMAL)
// The direction as a point of an octahedron, whose far half is folded out to the corners of a square. Each coordinate
// has 16 bits, from 1 to 65535. A normal of no length faces the camera.
vec4 camtex_redraw(float normalSign) {
  vec3 normal = camtex_normal * normalSign;
  vec2 point = normal.xy / max(dot(abs(normal), vec3(1.0)), 1e-37);
  if (normal.z < 0.0) point = (1.0 - abs(point.yx)) * (2.0 * step(0.0, point) - 1.0);
  vec2 code = floor(point * 32767.0 + 32768.5);
  vec2 high = floor(code / 256.0);
  return vec4(code - 256.0 * high, high).xzyw / 255.0;
}
#endif
