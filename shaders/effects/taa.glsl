// Temporal anti-aliasing: the camera's jitter samples another place in the pixel on each frame, and this keeps the
// running mean of those samples, following each surface along its motion. taa.json has the targets and steps.

uniform float frames = 16.0;         // the most frames in the mean; after that, old ones fade
uniform float depthThreshold = 0.02; // the smallest step in depth that hides a surface, in heights of the view
uniform mat4 previousViewProjection;

uniform sampler2D _History; // the mean
uniform sampler2D _State;   // RG: a depth code. B: how many frames are in the mean. A: how many more it stays locked

const float JITTER_PERIOD = 8.0;
const float MOVING_FRAMES = 6.0; // each resampling blurs a little, so a moving pixel keeps fewer
const float MOVING = 0.25, SLIDING = 0.05; // pixels a frame: across the screen, and over another surface
const float DEPTH_STEP = 1.0 / 65025.0;
const mat4 TO_YCOCG = mat4(0.25, 0.5, -0.25, 0, 0.5, 0, 0.5, 0, 0.25, -0.5, -0.25, 0, 0, 0, 0, 1);
const mat4 TO_RGB = mat4(1, 1, 1, 0, 1, 0, -1, 0, -1, 1, -1, 0, 0, 0, 0, 1);

vec2 moved(vec2 uv, vec2 pixels) { return uv + pixels / _ScreenParams.xy; }

float depthAt(vec2 uv, vec2 pixels) { return min(SampleEyeDepth(moved(uv, pixels)), _ProjectionParams.z); }

// Eye depth in 0..1, spaced so that two bytes are enough.
float depthCode(float depth) {
  vec3 range = vec3(max(depth, _ProjectionParams.y), _ProjectionParams.yz);
  if (unity_OrthoParams.w == 0.0) range = log(range);
  return min((range.x - range.y) / (range.z - range.y), 1.0 - DEPTH_STEP);
}

// The eye depth that a point had on the last frame, if only the camera has moved.
float previousDepth(vec2 uv, float depth) {
  vec3 world = CameraWorldPosition(uv, depth);
  vec4 before = previousViewProjection * vec4(world, 1.0);
  if (unity_OrthoParams.w != 0.0) before.w = mix(_ProjectionParams.y, _ProjectionParams.z, 0.5 * before.z + 0.5);
  return before.w - 1e-6 * length(world); // less what rounding may have added, far from the origin
}

// The least depth code of the last frame, among the texels that a filter at uv mostly reads: one, or up to four.
float nearestCodeAt(vec2 uv) {
  float code = 1.0;
  for (int y = -1; y <= 1; y += 2)
    for (int x = -1; x <= 1; x += 2)
      code = min(code, DecodeFloatRG(texture2D(_State, moved(uv, 0.45 * vec2(x, y))).rg));
  return code;
}

// Whether the surface is one pixel wide along an axis: the depths on both sides step the same way.
bool isThin(vec2 uv, vec2 axis, float gap) {
  vec2 steps = vec2(depthAt(uv, axis), depthAt(uv, -axis)) - depthAt(uv, vec2(0.0));
  return min(steps.x, steps.y) > gap || max(steps.x, steps.y) < -gap;
}

// A Catmull-Rom filter of 4 x 4 texels, sharper than a bilinear one. On each axis, one tap reads the middle two.
vec4 historyAt(vec2 uv) {
  vec2 t = fract(uv * _ScreenParams.xy - 0.5), s = 1.0 - t;
  vec2 weights[3], offsets[3];
  weights[0] = -0.5 * t * s * s;
  weights[2] = -0.5 * t * t * s;
  weights[1] = 1.0 - weights[0] - weights[2];
  offsets[0] = -1.0 - t;
  offsets[1] = t * (0.5 + t * (2.0 - 1.5 * t)) / weights[1] - t;
  offsets[2] = 2.0 - t;
  vec4 sum = vec4(0.0);
  for (int y = 0; y < 3; y++)
    for (int x = 0; x < 3; x++)
      sum += texture2D(_History, moved(uv, vec2(offsets[x].x, offsets[y].y))) * weights[x].x * weights[y].y;
  return sum;
}

vec4 accumulate(vec2 uv, out vec4 state) {
  // Among the 3 x 3 pixels around, find the range of colours and the nearest surface.
  vec4 current = texture2D(_MainTex, uv);
  vec4 low = TO_YCOCG * current, high = low;
  float own = depthAt(uv, vec2(0.0)), nearest = own;
  vec2 toNearest = vec2(0.0);
  for (int y = -1; y <= 1; y++)
    for (int x = -1; x <= 1; x++) {
      vec4 color = TO_YCOCG * texture2D(_MainTex, moved(uv, vec2(x, y)));
      low = min(low, color);
      high = max(high, color);
      float depth = depthAt(uv, vec2(x, y));
      if (depth < nearest) toNearest = vec2(x, y);
      nearest = min(nearest, depth);
    }

  // A silhouette's soft edge belongs to the nearer surface, and moves with it.
  vec2 motion = SampleMotionVectors(moved(uv, toNearest)) * _ScreenParams.xy;
  vec2 before = moved(uv, -motion);
  vec4 last = round(texture2D(_State, before) * 255.0);
  float count = last.b, lock = last.a, lastCode = nearestCodeAt(before);

  // Jitter misses a thin surface on some frames. While it keeps still, lock its history against the two tests below.
  float gap = depthThreshold * (CameraViewPosition(uv + 1.0, nearest) - CameraViewPosition(uv, nearest)).y;
  if (isThin(uv, vec2(1.0, 0.0), gap) || isThin(uv, vec2(0.0, 1.0), gap)) lock = JITTER_PERIOD;
  if (motion != vec2(0.0)) lock = 0.0;

  // Start anew where the surface was off the screen, or behind something nearer than its own slope explains.
  float slope = clamp(depthAt(uv, -toNearest) - own, 0.0, own - nearest);
  bool wasHidden = lastCode + DEPTH_STEP < depthCode(previousDepth(uv, nearest) - gap - 2.0 * slope);
  if (before != saturate(before) || (wasHidden && lock == 0.0)) count = 0.0;

  // Hold the history to the colours around, for changes that neither motion nor depth shows.
  vec4 history = historyAt(before);
  if (lock == 0.0) history = TO_RGB * clamp(TO_YCOCG * history, low, high);

  // Store the nearest depth whose colour is in the mean: that of an edge that slides past, or that jitter has met.
  bool slides = distance(motion, SampleMotionVectors(uv) * _ScreenParams.xy) > SLIDING;
  float code = depthCode(slides ? nearest : own);
  if (count > 0.0 && motion == vec2(0.0)) code = min(code, lastCode);

  count = clamp(mix(frames, min(frames, MOVING_FRAMES), saturate(length(motion) / MOVING)), 1.0, count + 1.0);
  state = vec4(EncodeFloatRG(code), count / 255.0, max(lock - 1.0, 0.0) / 255.0);
  return count > 1.0 ? mix(history, current, 1.0 / count) : current;
}

vec4 show(vec2 uv) { return texture2D(_MainTex, uv); }
