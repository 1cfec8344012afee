Shader "Seeds/Surface" {
  Properties { _MainTex ("Picture", 2D) = "bump" {} _Cutoff ("Cutoff", Range(0, 1)) = 0.5 }
  SubShader {
    Tags { "RenderType" = "Opaque" }
    CGPROGRAM
    #pragma surface surf Ramp vertex:bend finalcolor:finish alphatest:_Cutoff addshadow
    struct Input { float2 uv_MainTex; float3 worldPos, viewDir; float4 screenPos; float lift; };
    sampler2D _MainTex;
    half4 LightingRamp(SurfaceOutput s, half3 lightDir, half atten) { return half4(s.Albedo * dot(s.Normal, lightDir), s.Alpha); }
    void bend(inout appdata_full v, out Input o) { UNITY_INITIALIZE_OUTPUT(Input, o); o.lift = v.vertex.y *= 2; }
    void finish(Input i, SurfaceOutput o, inout fixed4 color) { color.rgb += i.lift; }
    void surf(Input i, inout SurfaceOutput o) {
      o.Albedo = frac(i.worldPos) * i.screenPos.w;
      o.Normal = UnpackNormal(tex2D(_MainTex, i.uv_MainTex));
      o.Alpha = i.viewDir.z;
    }
    ENDCG
  }
}
