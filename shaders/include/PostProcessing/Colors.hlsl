// The colour conversions of the post-processing package. Its tone mapping and colour grading are not here.
#ifndef UNITY_POSTFX_COLOR
#define UNITY_POSTFX_COLOR

#include "StdLib.hlsl"

// Of linear Rec. 709 primaries.
float Luminance(float3 color) { return dot(color, float3(0.2126729, 0.7151522, 0.072175)); }

// ---- sRGB. Alpha is left as it is.

float SRGBToLinear(float c) { return c > 0.04045 ? PositivePow((c + 0.055) / 1.055, 2.4) : c / 12.92; }
float3 SRGBToLinear(float3 c) { return float3(SRGBToLinear(c.r), SRGBToLinear(c.g), SRGBToLinear(c.b)); }
float4 SRGBToLinear(float4 c) { return float4(SRGBToLinear(c.rgb), c.a); }

float LinearToSRGB(float c) { return c > 0.0031308 ? 1.055 * PositivePow(c, 1 / 2.4) - 0.055 : 12.92 * c; }
float3 LinearToSRGB(float3 c) { return float3(LinearToSRGB(c.r), LinearToSRGB(c.g), LinearToSRGB(c.b)); }
float4 LinearToSRGB(float4 c) { return float4(LinearToSRGB(c.rgb), c.a); }

// ---- Hue, saturation and value, each from 0 to 1

float3 RgbToHsv(float3 c) {
  float value = Max3(c.r, c.g, c.b), chroma = value - Min3(c.r, c.g, c.b);
  float3 sixths = float3(0, 2, 4) + (c.gbr - c.brg) / max(chroma, FLT_MIN);
  float hue = value == c.r ? sixths.r : value == c.g ? sixths.g : sixths.b;
  return float3(frac(hue / 6), chroma / max(value, FLT_MIN), value);
}

float3 HsvToRgb(float3 hsv) {
  float3 fromOpposite = abs(frac(hsv.x - float3(0, 1, 2) / 3) - 0.5);
  return hsv.z * lerp(1, saturate(6 * fromOpposite - 1), hsv.y);
}

float RotateHue(float hue, float low, float high) { return hue + high * ((hue < low) - (hue > high)); }

// ---- Adjustments

float3 Saturation(float3 color, float saturation) { return lerp(Luminance(color), color, saturation); }
float3 Contrast(float3 color, float midpoint, float contrast) { return lerp(midpoint, color, contrast); }

// A reversible curve that brings any colour below 1.
float3 FastTonemap(float3 c) { return c / (1 + Max3(c.r, c.g, c.b)); }
float4 FastTonemap(float4 c) { return float4(FastTonemap(c.rgb), c.a); }
float3 FastTonemapInvert(float3 c) { return c / (1 - Max3(c.r, c.g, c.b)); }
float4 FastTonemapInvert(float4 c) { return float4(FastTonemapInvert(c.rgb), c.a); }

// Keeps the light above `threshold`, with a soft knee. `curve` is (threshold - knee, 2 knee, 1 / (4 knee)).
float4 QuadraticThreshold(float4 color, float threshold, float3 curve) {
  float brightness = Max3(color.r, color.g, color.b), inKnee = clamp(brightness - curve.x, 0, curve.y);
  return color * max(curve.z * inKnee * inKnee, brightness - threshold) / max(brightness, EPSILON);
}

#endif
