// Ambient occlusion: `occlude` finds how much of the sky each point sees, at half size and with few
// samples. `blur` averages away the noise, and `combine` enlarges it. Both keep to one surface.

uniform float radius = 0.0; // world units; 0 takes a twelfth of the view's height at each point
uniform float intensity = 1.0;
uniform float bias = 0.1;   // the sine of the lowest angle that counts, which hides the facets of curves
uniform float only = 0.0;   // 1 shows the occlusion by itself
uniform vec2 axis;          // of a blur step

const int SLICES = 3;
const int TAPS = 6;               // on each side of a slice
const float SURFACE_MARGIN = 3.0; // how far off a plane a point of the same surface may be, in pixels

// A texel of _Visibility stands for the first pixel of its block.
vec2 blockSize() { return ceil(_ScreenParams.xy * _Visibility_TexelSize.xy - 0.001); }
float visibilityAt(vec2 texel) { return texture2D(_Visibility, (texel + 0.5) * _Visibility_TexelSize.xy).r; }

vec2 uvOf(vec2 pixel) { return (pixel + 0.5) / _ScreenParams.xy; }
bool isEmpty(vec2 pixel) { return SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uvOf(pixel)) == UNITY_RAW_FAR_CLIP_VALUE; }
bool hasSurface(vec2 pixel) { return uvOf(pixel) == saturate(uvOf(pixel)) && !isEmpty(pixel); }
vec3 positionAt(vec2 pixel) { return CameraViewPosition(uvOf(pixel), SampleEyeDepth(uvOf(pixel))); }
vec3 normalAt(vec2 pixel) { return DecodeViewNormalStereo(texture2D(_CameraDepthNormalsTexture, uvOf(pixel))); }
vec2 pixelSizeAt(vec3 point) {
  return (CameraViewPosition(vec2(1.0), -point.z) - CameraViewPosition(vec2(0.0), -point.z)).xy / _ScreenParams.xy;
}

// The cosine-weighted light in a slice between the view vector and a horizon. Angles are from the view vector.
float arc(float horizon, float tilt) { return cos(tilt) - cos(2.0 * horizon - tilt) + 2.0 * horizon * sin(tilt); }

// Ground-truth ambient occlusion (GTAO): finds the two horizons in each of a few slices through the view vector.
float visibility(vec2 pixel, vec2 noise) {
  vec3 center = positionAt(pixel), normal = normalAt(pixel);
  vec3 view = unity_OrthoParams.w == 0.0 ? normalize(-center) : vec3(0.0, 0.0, 1.0);
  vec3 right = normalize(vec3(view.z, 0.0, -view.x)), up = cross(view, right);
  vec2 pixelSize = pixelSizeAt(center);
  float reach = radius > 0.0 ? radius : pixelSize.y * _ScreenParams.y / 12.0;

  float seen = 0.0, whole = 0.0;
  for (int side = 0; side < 2 * SLICES; side++) {
    float turn = UNITY_PI * (float(side) + noise.x) / float(SLICES);
    vec3 along = right * cos(turn) + up * sin(turn);
    vec2 onScreen = (along.xy - view.xy * along.z / view.z) * reach / pixelSize;
    vec2 sliceNormal = vec2(dot(normal, along), max(dot(normal, view), 0.001));
    float tilt = atan(sliceNormal.x, sliceNormal.y);

    float lowest = tilt + 0.5 * UNITY_PI, horizon = lowest;
    for (int i = 0; i < TAPS; i++) {
      // Taps crowd toward the centre, and start at the next pixel.
      float share = (float(i) + noise.y) / float(TAPS);
      vec2 tap = pixel + round(normalize(onScreen) + onScreen * share * share);
      vec3 toTap = (positionAt(tap) - center) / reach;
      float range = length(toTap);
      if (!hasSurface(tap) || dot(normal, toTap) <= bias * range) continue;
      float angle = acos(clamp(dot(view, toTap) / range, -1.0, 1.0));
      horizon = min(horizon, mix(angle, lowest, smoothstep(0.5, 2.0, range)));
    }
    seen += length(sliceNormal) * arc(horizon, tilt);
    whole += length(sliceNormal) * arc(lowest, tilt);
  }
  return seen / whole;
}

// 1 if two pixels show the same surface, and 0 across a silhouette or a sharp crease. It measures
// from their tangent planes, since a difference in depth would also cut up a steep floor.
float likeness(vec2 pixel, vec2 other) {
  if (!hasSurface(other)) return 0.0;
  vec3 center = positionAt(pixel), normal = normalAt(pixel), otherNormal = normalAt(other);
  vec3 offset = (positionAt(other) - center) / pixelSizeAt(center).y;
  float apart = max(abs(dot(normal, offset)), abs(dot(otherNormal, offset)));
  return saturate(1.0 - apart / SURFACE_MARGIN) * saturate(2.0 * dot(normal, otherNormal) - 1.0);
}

vec4 occlude(vec2 uv) {
  vec2 texel = floor(gl_FragCoord.xy), pixel = texel * blockSize();
  if (!hasSurface(pixel)) return vec4(1.0);
  // Any 4 x 4 texels have sixteen different turns, and sixteen different starts.
  vec2 cell = mod(texel.xy + 2.0 * texel.yx, 4.0);
  return vec4(vec3(visibility(pixel, (4.0 * cell + cell.yx + 0.5) / 16.0)), 1.0);
}

// A tent of seven taps, which gives each of the four phases of the noise the same weight.
vec4 blur(vec2 uv) {
  vec2 texel = floor(gl_FragCoord.xy), pixel = texel * blockSize();
  if (!hasSurface(pixel)) return vec4(1.0);
  vec2 sum = vec2(0.0);
  for (int i = -3; i <= 3; i++) {
    vec2 tap = texel + axis * float(i);
    sum += vec2(visibilityAt(tap), 1.0) * likeness(pixel, tap * blockSize()) * (4.0 - abs(float(i)));
  }
  return vec4(vec3(sum.x / sum.y), 1.0);
}

// Bilinear interpolation between those of the four nearest texels that are on this pixel's surface.
vec4 combine(vec2 uv) {
  vec4 scene = mix(texture2D(_MainTex, uv), vec4(1.0), only);
  vec2 pixel = floor(gl_FragCoord.xy), place = pixel / blockSize();
  if (isEmpty(pixel)) return scene;
  vec2 sum = vec2(0.0);
  for (int i = 0; i < 4; i++) {
    vec2 tap = floor(place) + vec2(i - i / 2 * 2, i / 2), share = 1.0 - abs(tap - place);
    sum += vec2(visibilityAt(tap), 1.0) * likeness(pixel, tap * blockSize()) * share.x * share.y;
  }
  // Something so thin that it falls between the texels gets a search of its own.
  float light = sum.y > 0.001 ? sum.x / sum.y : visibility(pixel, vec2(0.5));
  return vec4(scene.rgb * pow(max(light, 0.001), intensity), scene.a);
}
