// The vertex and fragment functions of an unlit sprite, whose result has premultiplied alpha.
#ifndef UNITY_SPRITES_INCLUDED
#define UNITY_SPRITES_INCLUDED

#include "UnityCG.cginc"

sampler2D _MainTex, _AlphaTex;
float4 _Color, _RendererColor = float4(1, 1, 1, 1);
float2 _Flip = float2(1, 1);
float _EnableExternalAlpha;

struct appdata_t {
  float4 vertex : POSITION, color : COLOR;
  float2 texcoord : TEXCOORD0;
};

struct v2f {
  float4 vertex : SV_POSITION, color : COLOR;
  float2 texcoord : TEXCOORD0;
};

float4 UnityFlipSprite(float3 position, float2 flip) { return float4(position * float3(flip, 1), 1); }

float4 SampleSpriteTexture(float2 uv) {
  float4 texel = tex2D(_MainTex, uv);
#if ETC1_EXTERNAL_ALPHA
  texel.a = lerp(texel.a, tex2D(_AlphaTex, uv).r, _EnableExternalAlpha);
#endif
  return texel;
}

v2f SpriteVert(appdata_t corner) {
  float4 position = UnityObjectToClipPos(UnityFlipSprite(corner.vertex.xyz, _Flip).xyz);
#ifdef PIXELSNAP_ON
  position = UnityPixelSnap(position);
#endif
  v2f result = {position, corner.color * _Color * _RendererColor, corner.texcoord};
  return result;
}

float4 SpriteFrag(v2f pixel) : SV_Target {
  float4 color = pixel.color * SampleSpriteTexture(pixel.texcoord);
  return float4(color.rgb * color.a, color.a);
}

#endif
