// Every encoding of the camera textures. camtex's own fragment stages have this file, and the compiler offers it to the
// dialect.

// Unity's constant. It leaves room for normals that face a little away from the camera, as they can in perspective.
const float camtex_stereoScale = 1.7777;

// A value in [0, 1) as two bytes: a coarse one, and a fine one that is worth 1 / 255 of it.
vec2 EncodeFloatRG(float v) {
  vec2 enc = fract(vec2(1.0, 255.0) * v);
  enc.x -= enc.y / 255.0;
  return enc;
}

float DecodeFloatRG(vec2 enc) { return enc.x + enc.y / 255.0; }

// A stereographic projection. Its pole, where it would divide by 0, is the normal that points straight away from the
// camera.
vec2 EncodeViewNormalStereo(vec3 n) {
  return 0.5 + n.xy / (2.0 * camtex_stereoScale * max(1.0 + n.z, 1e-20));
}

vec3 DecodeViewNormalStereo(vec4 enc) {
  vec2 p = camtex_stereoScale * (2.0 * enc.xy - 1.0);
  float t = 2.0 / (1.0 + dot(p, p));
  return vec3(t * p, t - 1.0);
}

vec4 EncodeDepthNormal(float depth, vec3 normal) {
  // A depth of 1 would wrap to 0. This is one step below it: bytes 254, 254.
  return vec4(EncodeViewNormalStereo(normal), EncodeFloatRG(clamp(depth, 0.0, 0.9999846)));
}

void DecodeDepthNormal(vec4 enc, out float depth, out vec3 normal) {
  depth = DecodeFloatRG(enc.zw);
  normal = DecodeViewNormalStereo(enc);
}

// The bits of two half floats as four bytes, each low byte first. GLSL ES 1.00 has no bit operations, so this is done
// in arithmetic. A half has a sign bit, 5 bits of exponent with a bias of 15, and 10 bits of mantissa.
vec4 camtex_packHalves(vec2 v) {
  vec2 size = abs(v);
  // The scaled size includes the implicit 1, worth 1024, so the exponent's bias here is 14. Below 2^-14 (6.1e-5) a half
  // is subnormal and has no implicit 1, and the same sum gives its bits. A logarithm that is off by one at a power of
  // two does no harm, because the mantissa carries into the exponent.
  vec2 exponent = floor(log2(max(size, 6.2e-5)));
  vec2 bits = (exponent + 14.0) * 1024.0 + floor(size * exp2(10.0 - exponent) + 0.5);
  vec2 high = floor(bits / 256.0);
  vec2 low = bits - 256.0 * high;
  high += 128.0 * vec2(lessThan(v * bits, vec2(0.0))); // what rounds to 0 gets no sign
  return vec4(low.x, high.x, low.y, high.y) / 255.0;
}

// A texel of MotionVectors as two floats. On a device that cannot draw to half floats, this undoes camtex_packHalves.
vec2 camtex_unpackMotion(vec4 texel) {
#ifdef MOTION_PACKED
  vec4 bytes = floor(texel * 255.0 + 0.5);
  vec2 negative = step(128.0, bytes.yw);
  vec2 bits = bytes.xz + 256.0 * (bytes.yw - 128.0 * negative);
  vec2 exponent = max(floor(bits / 1024.0), 1.0);
  return (1.0 - 2.0 * negative) * (bits - (exponent - 1.0) * 1024.0) * exp2(exponent - 25.0);
#else
  return texel.xy;
#endif
}
