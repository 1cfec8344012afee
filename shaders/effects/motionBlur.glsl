// Motion blur: averages the image along each pixel's motion, and lets a moving object smear over
// what is behind it.

uniform float shutter = 1.0; // how long the shutter is open, in frames
uniform float maxBlur = 0.1; // the longest streak, as a fraction of the image's height

const int TAPS = 24;
const mat2 TURN = mat2(-0.73737, 0.67549, -0.67549, -0.73737); // by the golden angle

// Half of the streak that a pixel draws, in pixels.
vec2 streakAt(vec2 uv) {
  vec2 streak = SampleMotionVectors(uv) * _ScreenParams.xy * shutter;
  return 0.5 * streak * min(1.0, maxBlur * _ScreenParams.y / (length(streak) + 0.001));
}

vec4 effect(vec2 uv) {
  float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))); // the R2 low-discrepancy sequence
  vec2 own = streakAt(uv);

  // Find the longest streak that passes over this pixel.
  vec2 longest = own;
  vec2 direction = vec2(1.0, 0.0);
  for (int i = 0; i < TAPS; i++) {
    direction *= TURN;
    vec2 offset = direction * (float(i) + 1.0) / float(TAPS) * 0.5 * maxBlur * _ScreenParams.y;
    vec2 other = streakAt(uv + offset / _ScreenParams.xy);
    if (length(other) > length(longest)) longest = other;
  }
  vec4 here = texture2D(_MainTex, uv);
  if (length(longest) < 0.5) return here;

  float eyeDepth = SampleEyeDepth(uv);
  vec4 sum = vec4(0.0);
  for (int i = 0; i < TAPS; i++) {
    vec2 offset = longest * ((float(i) + noise) / float(TAPS) * 2.0 - 1.0);
    // Whole pixels, or filtering would bleed a sharp object's colour into the streaks beside it.
    vec2 tap = uv + round(offset) / _ScreenParams.xy;
    // Of the tap and this pixel, the nearer decides: it either arrives here or moves off.
    vec2 streak = SampleEyeDepth(tap) < eyeDepth ? streakAt(tap) : own;
    float reach = abs(dot(streak, normalize(longest)));
    sum += mix(here, texture2D(_MainTex, tap), saturate(reach - length(offset) + 1.0) * saturate(reach));
  }
  return sum / float(TAPS);
}
