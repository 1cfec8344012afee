// The intrinsics and texture methods of HLSL that can be written in HLSL. Every program starts with this file, and the
// compiler drops whatever the program does not call. It turns a method call t.M(...) into camtex_M(t, ...).

// ---- Arithmetic

float4 lit(float normalDotLight, float normalDotHalf, float power) {
  float specular = normalDotLight < 0 || normalDotHalf < 0 ? 0 : pow(max(normalDotHalf, 0), power);
  return float4(1, max(normalDotLight, 0), specular, 1);
}

float4 dst(float4 a, float4 b) { return float4(1, a.y * b.y, a.z, b.w); }

int4 D3DCOLORtoUBYTE4(float4 color) { return (int4)(color.zyxw * 255.001953); }

// log2 may be off by one next to a power of two, which `excess` corrects.
#define CAMTEX_FREXP(T) \
  T frexp(T x, out T exponent) { \
    exponent = floor(log2(abs(x) + (x == 0))); \
    T size = abs(x) * exp2(-exponent); \
    T excess = (T)(size >= 1) + (T)(size >= 2); \
    exponent += excess; \
    return sign(x) * size * exp2(-excess); \
  }
CAMTEX_FREXP(float) CAMTEX_FREXP(float2) CAMTEX_FREXP(float3) CAMTEX_FREXP(float4)

// ---- Bits

// Adds neighbouring groups of 1, 2 and 4 bits. The product then sums the four bytes into the highest.
uint countbits(uint x) {
  x -= x >> 1 & 0x55555555u;
  x = (x & 0x33333333u) + (x >> 2 & 0x33333333u);
  return (x + (x >> 4) & 0x0f0f0f0fu) * 0x01010101u >> 24;
}

// Swaps neighbouring groups of 1, 2, 4, 8 and 16 bits.
uint reversebits(uint x) {
  x = (x & 0x55555555u) << 1 | x >> 1 & 0x55555555u;
  x = (x & 0x33333333u) << 2 | x >> 2 & 0x33333333u;
  x = (x & 0x0f0f0f0fu) << 4 | x >> 4 & 0x0f0f0f0fu;
  x = (x & 0x00ff00ffu) << 8 | x >> 8 & 0x00ff00ffu;
  return x << 16 | x >> 16;
}

// These give -1 if there is no such bit. Of a negative int, firstbithigh finds the highest bit that is clear.
uint firstbitlow(uint x) { return x == 0u ? 0xffffffffu : countbits(~x & x - 1u); }
uint firstbithigh(uint x) { return x == 0u ? 0xffffffffu : 31u - firstbitlow(reversebits(x)); }
int firstbithigh(int x) { return firstbithigh((uint)(x < 0 ? ~x : x)); }

float f16tof32(uint bits) { return camtex_unpackHalf2x16(bits).x; }
uint f32tof16(float x) { return camtex_packHalf2x16(float2(x, 0)); }

#define CAMTEX_FOR_VECTORS(Result, f, T) \
  Result##2 f(T##2 v) { return Result##2(f(v.x), f(v.y)); } \
  Result##3 f(T##3 v) { return Result##3(f(v.xy), f(v.z)); } \
  Result##4 f(T##4 v) { return Result##4(f(v.xy), f(v.zw)); }
CAMTEX_FOR_VECTORS(uint, countbits, uint)
CAMTEX_FOR_VECTORS(uint, reversebits, uint)
CAMTEX_FOR_VECTORS(uint, firstbitlow, uint)
CAMTEX_FOR_VECTORS(uint, firstbithigh, uint)
CAMTEX_FOR_VECTORS(int, firstbithigh, int)
CAMTEX_FOR_VECTORS(float, f16tof32, uint)
CAMTEX_FOR_VECTORS(uint, f32tof16, float)

// ---- Textures

void camtex_GetDimensions(Texture2D t, out float width, out float height) {
  float2 size = camtex_textureSize(t, 0);
  width = size.x;
  height = size.y;
}

// The texel with these whole coordinates, which may lie outside the texture. WebGL has one sampler state for each
// texture, so the wrap mode of an inline state is applied here, and the texture is then read at a texel's centre, where
// its own filter makes no difference. A state is the SamplerFlags of src/shader/front/tree.h.
float4 camtex_texel(Texture2D t, SamplerState state, float2 texel, float level) {
  const int clamps = 4, repeats = 8, mirrors = 16, mirrorsOnce = 32;
  int flags = (int)state;
  float2 size = camtex_textureSize(t, 0), uv = (texel + 0.5) / size;
  if (flags & repeats) uv = frac(uv);
  if (flags & mirrors) uv = 1 - abs(2 * frac(uv / 2) - 1);
  if (flags & mirrorsOnce) uv = abs(uv);
  if (flags & (clamps | mirrorsOnce)) uv = clamp(uv, 0.5 / size, 1 - 0.5 / size);
  return tex2Dlod(t, float4(uv, 0, level));
}

// The four texels that a bilinear filter blends, in the order in which Gather gives them.
float4x4 camtex_footprint(Texture2D t, SamplerState state, float2 uv, float2 offset, float level) {
  float2 first = floor(uv * camtex_textureSize(t, 0) - 0.5) + offset;
  return float4x4(camtex_texel(t, state, first + float2(0, 1), level), camtex_texel(t, state, first + 1, level),
                  camtex_texel(t, state, first + float2(1, 0), level), camtex_texel(t, state, first, level));
}

float4 camtex_SampleLevel(Texture2D t, SamplerState state, float2 uv, float level) {
  const int takesNearest = 1;
  if ((int)state == 0) return tex2Dlod(t, float4(uv, 0, level));
  float2 position = uv * camtex_textureSize(t, 0);
  if ((int)state & takesNearest) return camtex_texel(t, state, floor(position), level);
  float2 high = frac(position - 0.5), low = 1 - high;
  float4 weights = float4(low.x * high.y, high.x * high.y, high.x * low.y, low.x * low.y);
  return mul(weights, camtex_footprint(t, state, uv, 0, level));
}

float4 camtex_Sample(Texture2D t, SamplerState state, float2 uv) {
  if ((int)state == 0) return tex2D(t, uv);
  float2 position = uv * camtex_textureSize(t, 0);
  float texelsInPixel = max(length(ddx(position)), length(ddy(position)));
  return camtex_SampleLevel(t, state, uv, log2(max(texelsInPixel, 1)));
}

#define CAMTEX_GATHER(name, channel) \
  float4 name(Texture2D t, SamplerState state, float2 uv, int2 offset = 0) { \
    return transpose(camtex_footprint(t, state, uv, offset, 0))[channel]; \
  }
CAMTEX_GATHER(camtex_Gather, 0)
CAMTEX_GATHER(camtex_GatherRed, 0)
CAMTEX_GATHER(camtex_GatherGreen, 1)
CAMTEX_GATHER(camtex_GatherBlue, 2)
CAMTEX_GATHER(camtex_GatherAlpha, 3)
