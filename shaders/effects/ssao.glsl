// Ambient occlusion: darkens a point by how much nearby surface rises above its tangent plane.

uniform float radius = 0.0;    // world units; 0 takes a twelfth of the view's height at each point
uniform float intensity = 1.0;
uniform float bias = 0.1;      // the sine of the lowest angle that counts, which hides the facets of curves
uniform float only = 0.0;      // 1 shows the occlusion by itself

const int TAPS = 48;
const mat2 TURN = mat2(-0.73737, 0.67549, -0.67549, -0.73737); // by the golden angle

vec3 positionAt(vec2 uv) {
  // Depth is point sampled, so the position must be that of the texel's centre.
  uv = (floor(uv * _CameraDepthTexture_TexelSize.zw) + 0.5) * _CameraDepthTexture_TexelSize.xy;
  return CameraViewPosition(uv, SampleEyeDepth(uv));
}

vec4 effect(vec2 uv) {
  vec4 scene = mix(texture2D(_MainTex, uv), vec4(1.0), only);
  if (SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv) == UNITY_RAW_FAR_CLIP_VALUE) return scene;
  vec3 center = positionAt(uv);
  vec3 normal = DecodeViewNormalStereo(texture2D(_CameraDepthNormalsTexture, uv));
  vec2 viewSize = CameraViewPosition(uv + 1.0, -center.z).xy - center.xy;
  float reach = radius > 0.0 ? radius : viewSize.y / 12.0;

  // Taps follow a golden-angle spiral, turned a little at each pixel to trade banding for fine grain.
  float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))); // the R2 low-discrepancy sequence
  vec2 direction = vec2(cos(0.8 * noise), sin(0.8 * noise));
  float occlusion = 0.0;
  for (int i = 0; i < TAPS; i++) {
    direction *= TURN;
    vec2 tap = uv + direction * (float(i) + noise) / float(TAPS) * reach / viewSize;
    if (tap != saturate(tap)) continue;
    vec3 toTap = (positionAt(tap) - center) / reach;
    float range = length(toTap) + 0.001;
    occlusion += max(dot(normal, toTap) / range - bias, 0.0) * (1.0 - smoothstep(0.5, 2.0, range));
  }
  return vec4(scene.rgb * exp(-3.0 * intensity * occlusion / float(TAPS)), scene.a);
}
