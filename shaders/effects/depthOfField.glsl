// Depth of field: each pixel gathers the neighbours whose circles of confusion reach it.

uniform float focusDistance = 0.0;    // eye depth; 0 focuses on what is at focusPoint
uniform vec2 focusPoint = vec2(0.5);  // uv
uniform float aperture = 0.015;       // the blur's radius at infinity, as a fraction of the image's height
uniform float maxBlur = 0.02;         // its greatest radius, in the same unit

const int TAPS = 64;
const mat2 TURN = mat2(-0.73737, 0.67549, -0.67549, -0.73737); // by the golden angle

// A thin lens. Negative in front of the focus.
float confusion(vec2 uv, float focus) {
  return clamp(aperture * (1.0 - focus / SampleEyeDepth(uv)), -maxBlur, maxBlur);
}

vec4 effect(vec2 uv) {
  float focus = focusDistance > 0.0 ? focusDistance : SampleEyeDepth(focusPoint);
  float own = confusion(uv, focus);
  vec2 aspect = vec2(_ScreenParams.y / _ScreenParams.x, 1.0);
  vec2 direction = vec2(1.0, 0.0);
  vec4 sum = texture2D(_MainTex, uv);
  for (int i = 1; i < TAPS; i++) {
    // A golden-angle spiral covers the disc evenly, from the middle outward.
    direction *= TURN;
    float count = float(i);
    float range = maxBlur * sqrt(count / float(TAPS));
    vec2 tap = uv + direction * range * aspect;

    // What lies behind may not spread over something sharper.
    float other = confusion(tap, focus);
    float reach = other > own ? min(abs(other), abs(own)) : abs(other);

    // A tap that falls short adds the mean so far, so that those that reach keep their true share.
    float weight = saturate((reach - range) * _ScreenParams.y + 0.5);
    sum += mix(sum / count, texture2D(_MainTex, tap), weight * saturate(reach * _ScreenParams.y));
  }
  return sum / float(TAPS);
}
