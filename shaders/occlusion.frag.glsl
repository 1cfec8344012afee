// The occlusion output: whether the previous frame showed the fragment's point.
//
// That frame is known only at its pixels, and the point lay between them. A bias that covered every slope would miss
// what is close in front of a surface. So a pixel's surface is carried on to the point along its own slope, which is
// exact for a plane, and only its bend is allowed for. The point was in sight if it lies on the surface of the nearest
// pixel. Near an edge that pixel may show another face, or what is behind, so the three others around it are asked too.
#ifdef OCCLUSION

uniform sampler2D camtex_previousDepth; // eye depths, as redraw.frag.glsl packs them
uniform vec4 camtex_previousImage;      // width, height, a pixel's height at a clip w of 1, and 1 if it is orthographic
uniform vec4 camtex_previousNearness;   // the tilt, gain and offset of its DepthMapping (src/scene/lens.h)
#ifdef HAS_CODES_POSITION
uniform mat4 camtex_viewToPrevious;
#endif

const float CAMTEX_IN_SIGHT = 0.0, CAMTEX_HIDDEN = 1.0, CAMTEX_OUT_OF_VIEW = 2.0;
const float CAMTEX_EMPTY = -1e18; // the lead of a pixel with no surface

// How far a pixel's surface is in front of an eye depth, in pixels' heights. Across a plane it changes linearly.
float camtex_lead(vec2 pixel, float eyeDepth) {
  vec2 uv = (pixel + 0.5) / camtex_previousImage.xy;
  vec4 bytes = floor(texture2D(camtex_previousDepth, uv) * 255.0 + 0.5);
  if (bytes == vec4(0.0) || floor(uv) != vec2(0.0)) return CAMTEX_EMPTY;

  vec2 topBits = step(128.0, bytes.zw); // the exponent's lowest, and the sign
  bytes.zw -= 128.0 * topBits;
  float mantissa = 1.0 + dot(bytes.xyz, vec3(1.0, 256.0, 65536.0)) / 8388608.0;
  float shown = (1.0 - 2.0 * topBits.y) * mantissa * exp2(2.0 * bytes.w + topBits.x - 127.0);
  return (eyeDepth - shown) / (camtex_previousImage.w > 0.0 ? 1.0 : shown) / camtex_previousImage.z;
}

// `place` is in pixels, with their centres at whole numbers. `rounding` is that of a lead.
bool camtex_wasShown(vec2 place, float eyeDepth, float rounding) {
  const float snapping = 0.125; // how far a rasteriser may move a surface, in pixels
  const float maxBend = 4.0;    // a sharper one is taken for a step from one surface to another
  const vec2 right = vec2(1.0, 0.0), up = vec2(0.0, 1.0);

  vec2 nearest = floor(place + 0.5);
  vec2 towardsPlace = 2.0 * step(nearest, place) - 1.0;
  float covered = 0.0; // by how much the nearest pixel's surface is surely in front of the point
  for (int i = 0; i < 4; i++) {
    vec2 pixel = nearest + towardsPlace * vec2(i == 1 || i == 3, i >= 2);
    float lead = camtex_lead(pixel, eyeDepth);
    if (lead == CAMTEX_EMPTY) continue;

    // Of the differences to either side, the greater may be a step to another surface.
    vec2 after = vec2(camtex_lead(pixel + right, eyeDepth), camtex_lead(pixel + up, eyeDepth)) - lead;
    vec2 before = lead - vec2(camtex_lead(pixel - right, eyeDepth), camtex_lead(pixel - up, eyeDepth));
    vec2 takesAfter = step(abs(after), abs(before));
    vec2 slope = after * takesAfter + before * (1.0 - takesAfter);
    vec2 bend = min(abs(after - before), maxBend + abs(slope));

    float steepness = abs(slope.x) + abs(slope.y);
    float gap = lead + dot(slope, place - pixel);
    float tolerance = rounding + snapping * steepness + dot(bend, abs(place - pixel) + snapping);
    if (i == 0) covered = gap - tolerance;
    // A face that falls away from a ridge is behind the ridge's other face, but by no more than its own slope.
    if (abs(gap) <= tolerance && covered <= steepness) return true;
  }
  return false;
}

float camtex_occlusion() {
  vec4 previous = camtex_previous;
#ifdef HAS_CODES_POSITION
  previous += camtex_viewToPrevious * vec4(camtex_codesPoint(), 1.0);
#endif
  if (max(abs(previous.x), abs(previous.y)) >= previous.w) return CAMTEX_OUT_OF_VIEW;
  vec2 ndc = previous.xy / previous.w;
  vec2 place = (ndc * 0.5 + 0.5) * camtex_previousImage.xy - 0.5;

#ifdef SKY
  return camtex_lead(floor(place + 0.5), 0.0) == CAMTEX_EMPTY ? CAMTEX_IN_SIGHT : CAMTEX_OUT_OF_VIEW;
#else
  // A surface on a clip plane is drawn, though its nearness may round to the far side of 0 or 1.
  float depthTerm = camtex_previousImage.w > 0.0 ? previous.z : 1.0 / previous.z;
  float nearness = dot(camtex_previousNearness, vec4(ndc, depthTerm, 1.0));
  float pastPlanes = max(-nearness, nearness - 1.0);
  if (pastPlanes > 1e-6 * (1.0 + abs(camtex_previousNearness.w))) return CAMTEX_OUT_OF_VIEW;

  float rounding = 0.02 + 1e-5 * abs(previous.z) / previous.w / camtex_previousImage.z;
  if (camtex_wasShown(place, previous.z, rounding)) return CAMTEX_IN_SIGHT;
  return pastPlanes > 0.0 ? CAMTEX_OUT_OF_VIEW : CAMTEX_HIDDEN;
#endif
}

vec4 camtex_redraw(float normalSign) { return vec4(camtex_occlusion() / 255.0); }
#endif
