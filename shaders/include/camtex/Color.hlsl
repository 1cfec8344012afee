// Part of UnityCG.cginc: colour, for a project in the gamma colour space.

#define unity_ColorSpaceGrey float4(0.5, 0.5, 0.5, 0.5)
#define unity_ColorSpaceDouble float4(2, 2, 2, 2)
#define unity_ColorSpaceLuminance float4(0.22, 0.707, 0.071, 0)
// A dielectric reflects 4% of the light, here as sRGB. The alpha is the rest.
#define unity_ColorSpaceDielectricSpec float4(0.220916301, 0.220916301, 0.220916301, 0.779083699)

#define UNITY_OPAQUE_ALPHA(alpha) alpha = 1

bool IsGammaSpace() { return true; }

float Luminance(float3 color) { return dot(color, unity_ColorSpaceLuminance.rgb); }
float LinearRgbToLuminance(float3 color) { return dot(color, float3(0.2126729, 0.7151522, 0.072175)); }

// ---- sRGB. From 1 up, the exact forms go on as a plain power.

float GammaToLinearSpaceExact(float value) {
  if (value >= 1) return pow(value, 2.2);
  return value > 0.04045 ? pow((value + 0.055) / 1.055, 2.4) : value / 12.92;
}

float LinearToGammaSpaceExact(float value) {
  if (value >= 1) return pow(value, 1 / 2.2);
  return value > 0.0031308 ? 1.055 * pow(value, 1 / 2.4) - 0.055 : 12.92 * max(value, 0);
}

// The quick forms are a cubic fit, and the curve without its linear toe.
float3 GammaToLinearSpace(float3 color) { return ((0.305306011 * color + 0.682171111) * color + 0.012522878) * color; }
float3 LinearToGammaSpace(float3 color) { return max(1.055 * pow(max(color, 0), 1 / 2.4) - 0.055, 0); }

// ---- Colours above 1

// `decoding` is a texture's NAME_HDR: x is a scale, and w says whether alpha is a further one.
float3 DecodeHDR(float4 texel, float4 decoding) { return texel.rgb * decoding.x * lerp(1, texel.a, decoding.w); }

// Light maps are taken to be double LDR.
float3 DecodeLightmap(float4 texel) { return 2 * texel.rgb; }
float3 DecodeLightmapDoubleLDR(float4 texel, float4 decoding) { return decoding.x * texel.rgb; }
float3 DecodeLightmapRGBM(float4 texel, float4 decoding) { return decoding.x * texel.a * texel.rgb; }

float4 UnityEncodeRGBM(float3 color, float range) {
  float brightest = max(max(color.r, color.g), color.b) / range;
  float multiplier = ceil(255 * max(brightest, 0.02)) / 255;
  return float4(color / (range * multiplier), multiplier);
}
