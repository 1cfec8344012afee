// Fog that thickens with the distance along each ray, and may lie low over the ground.

uniform vec3 color = vec3(0.78, 0.83, 0.9);
uniform float density = -1.0;  // per world unit, at baseHeight; below 0 it is chosen to suit the clip planes
uniform float start = 0.0;     // the distance that stays clear
uniform float falloff = 0.0;   // the density drops by a factor of e for each 1 / falloff of height
uniform float baseHeight = 0.0;
uniform float sky = 1.0;       // how much of the fog empty pixels take

vec4 effect(vec2 uv) {
  vec4 scene = texture2D(_MainTex, uv);
  float depth = SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv);

  // At eye depth 0 is the eye or, for an orthographic camera, this pixel's own point on its plane.
  vec3 eye = CameraWorldPosition(uv, 0.0);
  vec3 ray = CameraWorldPosition(uv, CameraEyeDepth(depth, uv)) - eye;
  float foggy = max(length(ray) - start, 0.0);

  // The mean of exp(-falloff * height) over the foggy part of the ray. The bounds keep exp finite.
  float end = (eye.y + ray.y - baseHeight) * falloff;
  float rise = normalize(ray).y * foggy * falloff;
  float span = max(abs(rise), 0.001);
  float mean = exp(min(-min(end, end - rise), 40.0)) * (abs(rise) < 0.001 ? 1.0 : (1.0 - exp(-span)) / span);

  float near = _ProjectionParams.y, far = _ProjectionParams.z;
  float thickness = density >= 0.0 ? density : 1.0 / clamp(80.0 * near, far / 50.0, far);
  float amount = 1.0 - exp(-thickness * foggy * mean);
  if (depth == UNITY_RAW_FAR_CLIP_VALUE) amount *= sky;
  return vec4(mix(scene.rgb, color, amount), scene.a);
}
