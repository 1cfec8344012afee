// Motion blur that spreads past silhouettes. A pixel cannot tell from its own motion what sweeps over it, so the
// longest streak is found for each tile, and then among the tiles in reach (McGuire et al. 2012).
// tileMotionBlur.json has the targets and steps.

uniform float shutter = 1.0; // how long the shutter is open, in frames
uniform float maxBlur = 0.1; // the longest streak, as a fraction of the image's height

uniform sampler2D _Streaks, _Neighbors;

const int TAPS = 24;            // along each of two lines
const float MAX_RADIUS = 256.0; // pixels
const int MAX_TEXELS = 8;       // across what one texel of a reduction covers: 4, but more where sizes were rounded
const int MAX_TILES = 35;       // across the tiles within MAX_RADIUS of one

// A streak runs both ways from its pixel. Targets hold one half of it in 64ths of a pixel, as two bytes for each axis.
vec4 packStreak(vec2 streak) {
  vec2 steps = round(streak * 64.0) + 32768.0, high = floor(steps / 256.0);
  return vec4(high, steps - 256.0 * high) / 255.0;
}

vec2 unpackStreak(vec4 texel) {
  vec4 bytes = round(texel * 255.0);
  return (256.0 * bytes.xy + bytes.zw - 32768.0) / 64.0;
}

float maxRadius() { return clamp(0.5 * maxBlur * _ScreenParams.y, 0.0, MAX_RADIUS); }

vec2 streakInTexel(vec2 texel) { return unpackStreak(texture2D(_MainTex, (texel + 0.5) * _MainTex_TexelSize.xy)); }

vec2 longer(vec2 a, vec2 b) { return dot(b, b) > dot(a, a) ? b : a; }

vec4 streaks(vec2 uv) {
  vec2 streak = 0.5 * shutter * SampleMotionVectors(uv) * _ScreenParams.xy;
  return packStreak(streak * min(1.0, maxRadius() / max(length(streak), 0.001)));
}

// The longest streak in all the texels of _MainTex that this texel overlaps. The sizes need not divide evenly.
vec4 reduceTo(vec2 tiles) {
  vec2 tile = floor(gl_FragCoord.xy);
  vec2 first = floor((tile * _MainTex_TexelSize.zw + 0.5) / tiles);
  vec2 last = floor(((tile + 1.0) * _MainTex_TexelSize.zw - 0.5) / tiles);
  vec2 longest = vec2(0.0);
  for (int y = 0; y < MAX_TEXELS; y++) {
    if (first.y + float(y) > last.y) break;
    for (int x = 0; x < MAX_TEXELS; x++) {
      if (first.x + float(x) > last.x) break;
      longest = longer(longest, streakInTexel(first + vec2(x, y)));
    }
  }
  return packStreak(longest);
}

vec4 quarterMax(vec2 uv) { return reduceTo(_Quarter_TexelSize.zw); }
vec4 tileMax(vec2 uv) { return reduceTo(_Tiles_TexelSize.zw); }

// The longest streak of any tile that is near enough for it to reach this one.
vec4 neighborMax(vec2 uv) {
  vec2 tile = floor(gl_FragCoord.xy), tileSize = _ScreenParams.xy * _MainTex_TexelSize.xy;
  vec2 reach = ceil(maxRadius() / tileSize);
  vec2 first = max(tile - reach, 0.0), last = min(tile + reach, _MainTex_TexelSize.zw - 1.0);
  vec2 longest = vec2(0.0);
  for (int y = 0; y < MAX_TILES; y++) {
    if (first.y + float(y) > last.y) break;
    for (int x = 0; x < MAX_TILES; x++) {
      if (first.x + float(x) > last.x) break;
      vec2 other = first + vec2(x, y), streak = streakInTexel(other);
      if (length(streak) > length(max(abs(other - tile) - 1.0, 0.0) * tileSize)) longest = longer(longest, streak);
    }
  }
  return packStreak(longest);
}

// 1 if a tap is on another surface that passes in front of this pixel's: it is nearer, and moves differently.
float inFront(vec2 tap, vec2 streak, float ownDepth, vec2 own) {
  return SampleEyeDepth(tap) < ownDepth ? smoothstep(0.0, 0.5 * length(own) + 0.5, distance(streak, own)) : 0.0;
}

// Blurs the pixel's own surface along its own streak, then lays over it what sweeps past in front.
vec4 gather(vec2 uv) {
  vec4 here = texture2D(_MainTex, uv);
  vec2 longest = unpackStreak(texture2D(_Neighbors, uv));
  float radius = length(longest);
  if (radius < 0.5) return here;

  vec2 own = unpackStreak(texture2D(_Streaks, uv));
  float ownDepth = SampleEyeDepth(uv);
  float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))); // the R2 low-discrepancy sequence
  float ownWeight = 0.001, cover = 0.0;
  vec4 ownSum = here * ownWeight, frontSum = vec4(0.0);
  for (int i = 0; i < TAPS; i++) {
    // Taps are whole pixels, or filtering would bleed a sharp object's colour into the streaks beside it.
    float along = (float(i) + noise) / float(TAPS) * 2.0 - 1.0;
    vec2 tap = uv + round(own * along) / _ScreenParams.xy;
    float weight = 1.0 - inFront(tap, unpackStreak(texture2D(_Streaks, tap)), ownDepth, own);
    ownSum += texture2D(_MainTex, tap) * weight;
    ownWeight += weight;

    // A tap stands for radius / TAPS of a surface, and spreads it evenly as far as its own streak reaches.
    tap = uv + round(longest * along) / _ScreenParams.xy;
    vec2 streak = unpackStreak(texture2D(_Streaks, tap));
    float reach = abs(dot(streak, longest)) / radius;
    weight = reach > abs(along) * radius ? inFront(tap, streak, ownDepth, own) * radius / float(TAPS) / reach : 0.0;
    frontSum += texture2D(_MainTex, tap) * weight;
    cover += weight;
  }
  return frontSum / max(cover, 1.0) + ownSum / ownWeight * saturate(1.0 - cover);
}
