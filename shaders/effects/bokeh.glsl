// Depth of field in two layers, blurred at half size. The far field goes behind what is sharp, and
// the near field goes over everything, as opaque as the share of the lens that it covers.

uniform float focusDistance = 0.0;   // eye depth; 0 focuses on what is at focusPoint
uniform vec2 focusPoint = vec2(0.5); // uv
uniform float aperture = 0.015;      // the blur's radius at infinity, as a fraction of the image's height
uniform float maxBlur = 0.02;        // its greatest radius, in the same unit
uniform vec2 axis;                   // of a spread step

const int TAPS = 96;
const int SPREAD_TAPS = 12; // on each side
const int SOFTEN_TAPS = 16;
const float GOLDEN_ANGLE = 2.39996;

// Radii are in the camera's pixels, and negative in front of the focus.
float maxRadius() { return max(maxBlur * _ScreenParams.y, 0.001); }

// A thin lens.
float radiusAt(vec2 uv) {
  float focus = focusDistance > 0.0 ? focusDistance : SampleEyeDepth(focusPoint);
  return clamp(aperture * (1.0 - focus / max(SampleEyeDepth(uv), 1e-20)), -maxBlur, maxBlur) * _ScreenParams.y;
}

// Half size is itself a blur of radius 2, so anything smaller is a blend with the sharp image.
float blurriness(float radius) { return smoothstep(0.5, 2.0, radius); }

// The targets have 8 bits. A colour keeps the top quarter of them for the highlights of HDR, from 1 to 64.
vec3 packColor(vec3 color) { return 0.75 * min(color, 1.0) + log2(max(color, 1.0)) / 24.0; }
vec3 unpackColor(vec3 code) { return min(code / 0.75, 1.0) * exp2(24.0 * max(code - 0.75, 0.0)); }
float packRadius(float radius) { return (128.0 + 127.0 * radius / maxRadius()) / 255.0; }
float unpackRadius(float code) { return (255.0 * code - 128.0) / 127.0 * maxRadius(); }

// Pixel i of the 2 x 2 block around `uv`.
vec2 inBlock(vec2 uv, int i) {
  return (floor(uv * _ScreenParams.xy - 0.5) + 0.5 + vec2(i - i / 2 * 2, i / 2)) / _ScreenParams.xy;
}

// Each block takes the radius of its nearest pixel. If that is sharp, what lies behind it is left out of the colour.
vec4 shrink(vec2 uv) {
  float nearest = maxRadius();
  for (int i = 0; i < 4; i++) nearest = min(nearest, radiusAt(inBlock(uv, i)));
  vec4 sum = vec4(0.0);
  for (int i = 0; i < 4; i++) {
    float weight = max(saturate(2.0 + nearest - radiusAt(inBlock(uv, i))), blurriness(abs(nearest)));
    sum += vec4(texture2D(_MainTex, inBlock(uv, i)).rgb, 1.0) * weight;
  }
  return vec4(packColor(sum.rgb / sum.a), packRadius(nearest));
}

// Finds the largest circle of the near field that reaches each texel, which is how far blurNear must look.
vec4 spread(vec2 uv) {
  float largest = 0.0;
  for (int i = -SPREAD_TAPS; i <= SPREAD_TAPS; i++) {
    float offset = maxRadius() * float(i) / float(SPREAD_TAPS);
    float radius = -unpackRadius(texture2D(_MainTex, uv + axis * offset / _ScreenParams.xy).a);
    if (radius + 1.0 > abs(offset)) largest = max(largest, radius);
  }
  return vec4(packRadius(-largest));
}

// Point i of `count` that cover the unit disc evenly.
vec2 spiral(int i, int count) {
  return sqrt((float(i) + 0.5) / float(count)) * vec2(cos(GOLDEN_ANGLE * float(i)), sin(GOLDEN_ANGLE * float(i)));
}

// 1 for a circle of the near field that is about as large as `disc`, and 0 for one that is well behind that.
float inFront(float radius, float disc) { return smoothstep(0.5, 0.8, radius / disc); }

// How much of a tap's light arrives at `range`: it is spread evenly over its circle. The result is
// relative to a circle as large as the `disc` that the taps cover, so it averages 1 on an even surface.
float share(float radius, float range, float disc) {
  float edge = saturate((radius - range) / (0.1 * disc) + 0.5);
  return edge * disc * disc / max(radius * radius, disc * disc / float(TAPS));
}

// Everything but the near field. Where that hides the scene, this is a guess from what is behind it nearby.
vec4 blurFar(vec2 uv) {
  vec4 here = texture2D(_Half, uv);
  float own = unpackRadius(here.a), disc = abs(own);
  if (blurriness(disc) == 0.0) return vec4(0.0);
  vec4 sum = 0.001 * vec4(unpackColor(here.rgb), 1.0);
  for (int i = 0; i < TAPS; i++) {
    vec2 offset = disc * spiral(i, TAPS);
    vec4 tap = texture2D(_Half, uv + offset / _ScreenParams.xy);
    float other = unpackRadius(tap.a);
    // What lies behind spreads no further than this texel's own circle, so it stays off sharper things.
    float weight = share(min(other, own), length(offset), disc) * blurriness(other);
    if (own < 0.0) weight = 1.001 - inFront(-other, disc);
    sum += vec4(unpackColor(tap.rgb), 1.0) * weight;
  }
  return vec4(packColor(sum.rgb / sum.a), 1.0);
}

// The near field, premultiplied by its coverage. What is furthest in front has the first claim on the lens.
vec4 blurNear(vec2 uv) {
  float disc = -unpackRadius(texture2D(_Reach, uv).a);
  if (blurriness(disc) == 0.0) return vec4(0.0);
  vec4 front = vec4(0.0), back = vec4(0.0);
  for (int i = 0; i < TAPS; i++) {
    vec2 offset = disc * spiral(i, TAPS);
    vec4 tap = texture2D(_Half, uv + offset / _ScreenParams.xy);
    float radius = -unpackRadius(tap.a);
    float weight = share(radius, length(offset), disc) * blurriness(radius) / float(TAPS);
    vec4 light = vec4(unpackColor(tap.rgb), 1.0) * weight;
    front += light * inFront(radius, disc);
    back += light * (1.0 - inFront(radius, disc));
  }
  front /= max(front.a, 1.0);
  vec4 sum = front + back * saturate((1.0 - front.a) / max(back.a, 0.001));
  return vec4(packColor(sum.rgb), sum.a);
}

// A small blur closes the gaps between the taps. _Discs is the target that said how far those were spread.
uniform sampler2D _Discs;
vec4 soften(vec2 uv) {
  vec2 gap = abs(unpackRadius(texture2D(_Discs, uv).a)) * sqrt(UNITY_PI / float(TAPS)) / _ScreenParams.xy;
  vec4 sum = vec4(0.0);
  for (int i = 0; i < SOFTEN_TAPS; i++) sum += texture2D(_MainTex, uv + gap * spiral(i, SOFTEN_TAPS));
  return sum / float(SOFTEN_TAPS);
}

vec4 combine(vec2 uv) {
  vec4 scene = texture2D(_MainTex, uv), far = texture2D(_Far, uv), near = texture2D(_Near, uv);
  // _Far is 0 at sharp texels. Dividing by its alpha leaves them out, so that a sharp object has no halo.
  if (far.a > 0.02) scene.rgb = mix(scene.rgb, unpackColor(far.rgb / far.a), blurriness(abs(radiusAt(uv))));
  return vec4(scene.rgb * (1.0 - near.a) + unpackColor(near.rgb), scene.a);
}
