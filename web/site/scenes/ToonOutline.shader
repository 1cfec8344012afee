// Cel shading with an ink line. The line is the object drawn again, inside out and a little larger.
Shader "camtex/Toon Outline"
{
    Properties
    {
        _Color ("Colour", Color) = (1, 1, 1, 1)
        _Shade ("Tint of the shaded side", Color) = (0.66, 0.6, 0.82, 1)
        _Ink ("Ink", Color) = (0.16, 0.12, 0.24, 1)
        _Width ("Line width, in image heights", Range(0, 0.02)) = 0.007
    }
    SubShader
    {
        Tags { "RenderType" = "Opaque" }

        // The surface, with a lighting function of its own.
        CGPROGRAM
        #pragma surface surf Toon noambient

        fixed4 _Color, _Shade;

        struct Input { float3 viewDir; };

        void surf(Input IN, inout SurfaceOutput o) { o.Albedo = _Color.rgb; }

        half edge(half at, half value) { return smoothstep(at - 0.015, at + 0.015, value); }

        half4 LightingToon(SurfaceOutput s, half3 lightDir, half3 viewDir, half atten)
        {
            half daylight = edge(0.2, dot(s.Normal, lightDir)) * atten;
            half glint = edge(0.5, pow(saturate(dot(s.Normal, normalize(lightDir + viewDir))), 60));
            return half4(lerp(s.Albedo * lerp(_Shade.rgb, _LightColor0.rgb, daylight), 1, 0.55 * glint), 1);
        }
        ENDCG

        Pass
        {
            Name "Ink"
            Cull Front

            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "UnityCG.cginc"

            fixed4 _Ink;
            float _Width;

            // Moving by w undoes the perspective, so the line is equally wide at every distance.
            float4 vert(appdata_base v) : SV_POSITION
            {
                float4 position = UnityObjectToClipPos(v.vertex);
                float2 outward = normalize(COMPUTE_VIEW_NORMAL.xy + 1e-5);
                position.xy += outward * float2(_ScreenParams.y / _ScreenParams.x, 1) * 2 * _Width * position.w;
                return position;
            }

            fixed4 frag() : SV_Target { return _Ink; }
            ENDCG
        }
    }

    // This brings a ShadowCaster pass. Without one, the object would be missing from Depth.
    Fallback "Diffuse"
}
