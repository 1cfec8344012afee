// A shell of light. It glows at its rim, and wherever Depth says that it cuts through something.
Shader "camtex/Force Field"
{
    Properties
    {
        _Color ("Colour", Color) = (0.15, 0.6, 1, 1)
        _Contact ("Width of the glow at a contact", Range(0.01, 2)) = 0.45
        _Cells ("Cells around the equator", Float) = 36
    }
    SubShader
    {
        Tags { "Queue" = "Transparent" "RenderType" = "Transparent" }

        Pass
        {
            // Light adds up in any order, so both sides are drawn at once.
            Blend One One
            Cull Off
            ZWrite Off

            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "UnityCG.cginc"

            UNITY_DECLARE_DEPTH_TEXTURE(_CameraDepthTexture);
            fixed4 _Color;
            float _Contact, _Cells;

            struct v2f
            {
                float4 pos : SV_POSITION;
                float4 screen : TEXCOORD0; // with the eye depth in z
                float3 normal : TEXCOORD1;
                float3 toCamera : TEXCOORD2;
            };

            v2f vert(appdata_base v)
            {
                v2f o;
                o.pos = UnityObjectToClipPos(v.vertex);
                o.screen = ComputeScreenPos(o.pos);
                COMPUTE_EYEDEPTH(o.screen.z);
                o.normal = UnityObjectToWorldNormal(v.normal);
                o.toCamera = WorldSpaceViewDir(v.vertex);
                return o;
            }

            // 0 in the middle of a hexagon, and 1 on its sides. Their centres form two rectangular grids.
            float honeycomb(float2 p)
            {
                const float2 period = float2(1, sqrt(3));
                float2 a = abs(frac(p / period) - 0.5) * period, b = period / 2 - a;
                float2 offset = dot(a, a) < dot(b, b) ? a : b;
                return max(2 * offset.x, dot(offset, period));
            }

            fixed4 frag(v2f i, fixed facing : VFACE) : SV_Target
            {
                float behind = LinearEyeDepth(SAMPLE_DEPTH_TEXTURE_PROJ(_CameraDepthTexture, i.screen));
                float gap = behind - i.screen.z;
                clip(gap + 0.1); // with anti-aliasing, part of a pixel can show where Depth has something nearer
                float contact = pow(saturate(1 - gap / _Contact), 3);

                float3 n = normalize(i.normal);
                float rim = pow(saturate(1 - abs(dot(n, normalize(i.toCamera)))), 3);

                // Mercator's projection keeps the hexagons regular. They fade out before they crowd at the pole.
                float2 map = float2(atan2(n.z, n.x), 0.5 * log((1.001 + n.y) / (1.001 - n.y)));
                float mesh = smoothstep(0.82, 1, honeycomb(map * _Cells / UNITY_TWO_PI)) * saturate(6 - 6.2 * abs(n.y));
                float pulse = pow(frac(n.y * 0.8 - _Time.y / 3), 5);

                float side = facing > 0 ? 1 : 0.3;
                float glow = side * (0.07 + 0.9 * rim + mesh * (0.14 + 0.9 * pulse)) + 1.2 * contact;
                return fixed4(_Color.rgb * glow + 0.5 * contact * contact, 0);
            }
            ENDCG
        }
    }
}
