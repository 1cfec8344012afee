Shader "Seeds/Material" {
  Properties {
    [Header(Look)] _Color ("Tint", Color) = (1, 0.5, 0, 1)
    _MainTex ("Picture", 2D) = "white" {}
    _Sky ("Sky", Cube) = "" {}
    [Toggle(WAVES)] _Waves ("Waves", Float) = 1
    [KeywordEnum(None, Add)] _Overlay ("Overlay", Range(0, 1)) = 0
    [Enum(UnityEngine.Rendering.CullMode)] _Cull ("Cull", Int) = 2
  }
  CGINCLUDE
  #include "UnityCG.cginc"
  #define SWAY(p, ...) p.x += sin(_Time.y + __VA_ARGS__)
  #define ST(name) name##_ST
  struct v2f { float4 pos : SV_POSITION; float2 uv[2] : TEXCOORD0; nointerpolation half3x3 basis : TEXCOORD2; };
  sampler2D _MainTex; samplerCUBE _Sky;
  CBUFFER_START(Own) float4 ST(_MainTex); fixed4 _Color; float3x4 _Bones[2]; CBUFFER_END
  v2f vert(appdata_full v, uint id : SV_VertexID) {
    v2f o = (v2f)0;
  #if defined(WAVES) && SHADER_TARGET >= 25
    SWAY(v.vertex, v.vertex.y);
  #elif _OVERLAY_ADD
    v.vertex.xyz = mul(_Bones[1], v.vertex);
  #endif
    o.pos = UnityObjectToClipPos(v.vertex);
    o.uv[0] = TRANSFORM_TEX(v.texcoord, _MainTex);
    o.basis = half3x3(v.tangent.xyz, cross(v.normal, v.tangent), v.normal);
    return o;
  }
  ENDCG
  Category {
    Tags { "Queue" = "AlphaTest+1" "RenderType" = "TransparentCutout" }
    Fog { Mode Off }
    SubShader {
      LOD 100
      GrabPass { "_Behind" }
      Pass {
        Name "MAIN"
        Tags { "LightMode" = "ForwardBase" }
        Cull [_Cull] ZWrite On ZTest LEqual Offset -1, -1 ColorMask RGB
        Blend SrcAlpha OneMinusSrcAlpha, One One
        BlendOp Max
        Stencil { Ref 2 Comp Equal Pass Replace }
        CGPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        #pragma multi_compile_fwdbase
        #pragma shader_feature WAVES
        #pragma multi_compile _OVERLAY_ADD _OVERLAY_NONE
        Texture2D<float4> _Behind; SamplerState sampler_point_clamp;
        fixed4 frag(v2f i, fixed side : VFACE, out float depth : SV_Depth) : SV_Target {
          fixed4 c = tex2D(_MainTex, i.uv[0]) * _Color + texCUBE(_Sky, i.basis[2]);
          clip(c.a - 0.5);
          depth = i.pos.z + fwidth(side);
          return c + _Behind.Sample(sampler_point_clamp, i.uv[1]) * i.basis._m01_m22.xyxy;
        }
        ENDCG
      }
      Pass { ColorMask 0 }
      UsePass "Legacy Shaders/VertexLit/SHADOWCASTER"
    }
  }
  Fallback "Diffuse"
}
