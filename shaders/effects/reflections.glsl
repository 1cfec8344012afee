// Screen-space reflections: `trace` follows each mirrored ray through Depth and stores where on the
// screen it ends. `combine` fetches the colours from there.

uniform float reflectance = 0.3;           // seen head on; it rises to 1 at a grazing angle
uniform float intensity = 1.0;
uniform vec3 facing = vec3(0.0, 1.0, 0.0); // surfaces reflect if their world normal is
uniform float maxAngle = 10.0;             // within this many degrees of `facing`
uniform float maxDistance = 0.0;           // world units; 0 follows a ray until it leaves the view
uniform float thickness = 0.0;             // of every object, in world units; 0 takes a twentieth of the view's height
uniform float edgeFade = 0.1;              // uv
uniform vec4 sky = vec4(0.0);              // what a ray that finds nothing reflects, by its alpha

const int STEPS = 64;
const int REFINEMENTS = 6;

vec2 centerOf(vec2 uv) { return (floor(uv * _ScreenParams.xy) + 0.5) / _ScreenParams.xy; }
bool isEmpty(vec2 uv) { return SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv) == UNITY_RAW_FAR_CLIP_VALUE; }
vec3 positionAt(vec2 uv) { return CameraViewPosition(uv, SampleEyeDepth(uv)); }
vec3 normalAt(vec2 uv) { return DecodeViewNormalStereo(texture2D(_CameraDepthNormalsTexture, uv)); }
vec3 sightLine(vec3 point) { return unity_OrthoParams.w == 0.0 ? normalize(point) : vec3(0.0, 0.0, -1.0); }
vec2 cornerAt(float depth) { return CameraViewPosition(vec2(0.0), depth).xy; }
vec2 viewSizeAt(float depth) { return CameraViewPosition(vec2(1.0), depth).xy - cornerAt(depth); }
vec2 project(vec3 point) { return (point.xy - cornerAt(-point.z)) / viewSizeAt(-point.z); }

// Eye depth to something that is linear across the screen along a ray, and back.
float linearOnScreen(float depth) { return unity_OrthoParams.w == 0.0 ? 1.0 / depth : depth; }

// 1 for a surface that reflects, falling to 0 over the 5 degrees past maxAngle.
float gloss(vec2 uv) {
  float cosine = dot(normalAt(uv), normalize((UNITY_MATRIX_V * vec4(facing, 0.0)).xyz));
  return isEmpty(uv) ? 0.0 : saturate(1.0 + (maxAngle - degrees(acos(clamp(cosine, -1.0, 1.0)))) / 5.0);
}

// A direction in the surface, from whichever of two opposite neighbours is more nearly on it.
vec3 tangentAt(vec2 uv, vec2 offset) {
  vec3 ahead = normalize(positionAt(uv + offset) - positionAt(uv));
  vec3 behind = normalize(positionAt(uv) - positionAt(uv - offset));
  return abs(dot(ahead, normalAt(uv))) < abs(dot(behind, normalAt(uv))) ? ahead : behind;
}

// An 8-bit normal can be a degree off, which visibly bends a mirror. Depth gives a plane's normal
// exactly, but a curve's only in facets. So take that one, as far as it rounds to the same bytes.
vec3 preciseNormalAt(vec2 uv) {
  vec2 offset = ceil(_ScreenParams.y / 100.0) / _ScreenParams.xy;
  vec3 flatNormal = normalize(cross(tangentAt(uv, vec2(offset.x, 0.0)), tangentAt(uv, vec2(0.0, offset.y))));
  vec2 stored = texture2D(_CameraDepthNormalsTexture, uv).xy;
  vec2 code = clamp(EncodeViewNormalStereo(flatNormal), stored - 0.5 / 255.0, stored + 0.5 / 255.0);
  return DecodeViewNormalStereo(vec4(code, 0.0, 0.0));
}

// A hit is 12 bits of u, 12 of v, and how far it is to be trusted.
vec4 packHit(vec2 uv, float confidence) {
  vec2 bits = floor(uv * 4096.0), high = floor(bits / 16.0);
  return vec4(vec3(high, dot(bits - 16.0 * high, vec2(16.0, 1.0))) / 255.0, confidence);
}

vec2 unpackHit(vec4 hit) {
  vec3 bytes = round(hit.xyz * 255.0);
  return (16.0 * bytes.xy + vec2(floor(bytes.z / 16.0), mod(bytes.z, 16.0)) + 0.5) / 4096.0;
}

// How far a point of a ray, as uv and linearOnScreen(depth), is behind the surface in Depth.
float gapAt(vec3 point) { return linearOnScreen(point.z) - SampleEyeDepth(point.xy); }
bool isInside(vec3 point, float limit) { return abs(gapAt(point) - 0.5 * limit) < 0.5 * limit; }

vec4 trace(vec2 uv) {
  uv = centerOf(uv);
  if (gloss(uv) == 0.0) return vec4(0.0);
  vec3 origin = positionAt(uv);
  vec3 ray = reflect(sightLine(origin), preciseNormalAt(uv));

  // Cut the ray at the clip plane that it heads for, project it, and cut it at the screen's edge.
  float reach = maxDistance > 0.0 ? maxDistance : 1000.0 * viewSizeAt(-origin.z).y;
  float room = abs(origin.z + (ray.z > 0.0 ? _ProjectionParams.y : _ProjectionParams.z));
  vec3 end = origin + ray * min(reach, room / max(abs(ray.z), 1e-6));
  vec3 start = vec3(uv, linearOnScreen(-origin.z));
  vec3 path = vec3(project(end), linearOnScreen(-end.z)) - start;
  vec2 toEdges = abs(step(0.0, path.xy) - uv) / max(abs(path.xy), 1e-6);
  vec3 stride = path * min(min(toEdges.x, toEdges.y), 1.0) / float(STEPS);

  // The pixels of each 2 x 2 block step out of phase, and `combine` averages them.
  vec2 cell = mod(floor(gl_FragCoord.xy), 2.0);
  float phase = (mod(2.0 * cell.x + 3.0 * cell.y, 4.0) + 0.5) / 4.0;
  vec3 after = start;
  for (int i = 0; i < STEPS; i++) {
    vec3 before = after;
    after = start + stride * (float(i) + phase);
    float depth = linearOnScreen(after.z), advance = depth - linearOnScreen(before.z);
    float solid = thickness > 0.0 ? thickness : viewSizeAt(depth).y / 20.0;
    float limit = solid + abs(advance); // or a long step would jump through what is solid

    // A step can cut an object's corner. If it passes the depth of the last surface seen, look just past there too.
    vec3 hit = after;
    float ahead = -gapAt(before);
    bool passes = ahead > 0.0 && ahead < advance;
    if (passes && !isInside(hit, limit)) hit = mix(before, after, min(ahead / advance + 0.1, 1.0));
    if (!isInside(hit, limit)) continue;

    // Find by bisection where the ray went in.
    for (int j = 0; j < REFINEMENTS; j++) {
      vec3 middle = 0.5 * (before + hit);
      if (isInside(middle, limit)) hit = middle;
      else before = middle;
    }
    // It may only have passed behind an object, or grazed the surface that it left.
    float gap = gapAt(hit);
    if (gap > solid || isEmpty(hit.xy) || dot(normalAt(hit.xy), ray) >= 0.0) continue;

    vec2 fade = smoothstep(0.0, max(edgeFade, 1e-6), min(hit.xy, 1.0 - hit.xy));
    float travelled = length((CameraViewPosition(hit.xy, linearOnScreen(hit.z)) - origin) / reach);
    float confidence = fade.x * fade.y * (1.0 - smoothstep(0.5, 1.0, travelled));
    return packHit(centerOf(hit.xy), confidence * (1.0 - smoothstep(0.5, 1.0, gap / solid)));
  }
  return vec4(0.0);
}

vec4 combine(vec2 uv) {
  vec4 scene = texture2D(_MainTex, uv);
  if (gloss(uv) == 0.0) return scene;
  vec4 background = vec4(sky.rgb * sky.a, sky.a), sum = vec4(0.0);
  float total = 0.0;
  for (int i = 0; i < 9; i++) {
    vec2 offset = vec2(i - i / 3 * 3, i / 3) - 1.0, tap = uv + offset * _Hits_TexelSize.xy;
    vec4 hit = texture2D(_Hits, tap);
    float weight = gloss(tap) * (2.0 - abs(offset.x)) * (2.0 - abs(offset.y));
    sum += weight * mix(background, vec4(texture2D(_MainTex, unpackHit(hit)).rgb, 1.0), hit.a);
    total += weight;
  }
  // Schlick's approximation of the Fresnel term.
  float grazing = saturate(1.0 + dot(sightLine(positionAt(uv)), normalAt(uv)));
  sum *= saturate(intensity * mix(reflectance, 1.0, pow(grazing, 5.0))) * gloss(uv) / total;
  return vec4(scene.rgb * (1.0 - sum.a) + sum.rgb, scene.a);
}
