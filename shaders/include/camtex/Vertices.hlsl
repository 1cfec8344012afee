// Part of UnityCG.cginc: the usual inputs of a vertex function, and the one that image effects share.

struct appdata_base {
  float4 vertex : POSITION;
  float3 normal : NORMAL;
  float4 texcoord : TEXCOORD0;
};

struct appdata_tan {
  float4 vertex : POSITION;
  float4 tangent : TANGENT;
  float3 normal : NORMAL;
  float4 texcoord : TEXCOORD0;
};

struct appdata_full {
  float4 vertex : POSITION;
  float4 tangent : TANGENT;
  float3 normal : NORMAL;
  float4 texcoord : TEXCOORD0, texcoord1 : TEXCOORD1, texcoord2 : TEXCOORD2, texcoord3 : TEXCOORD3;
  fixed4 color : COLOR;
};

struct appdata_img {
  float4 vertex : POSITION;
  half2 texcoord : TEXCOORD0;
};

struct v2f_img {
  float4 pos : SV_POSITION;
  half2 uv : TEXCOORD0;
};

v2f_img vert_img(appdata_img corner) {
  v2f_img result = {UnityObjectToClipPos(corner.vertex.xyz), corner.texcoord};
  return result;
}

#define SCALED_NORMAL v.normal
