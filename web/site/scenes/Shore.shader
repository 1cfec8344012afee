// Clear water. Depth says how much water lies over the ground, and that gives the tint, the caustics and the foam.
Shader "camtex/Shore"
{
    Properties
    {
        _Absorption ("Light lost in a metre", Vector) = (1.5, 0.3, 0.22, 0)
        _Deep ("Colour of deep water", Color) = (0.02, 0.3, 0.55, 1)
        _FoamDepth ("Depth at which foam ends", Range(0.05, 1)) = 0.4
        _Refraction ("Refraction", Range(0, 0.1)) = 0.012
    }
    SubShader
    {
        // A transparent queue keeps the water out of Depth, which then holds what lies beneath it.
        Tags { "Queue" = "Transparent" "RenderType" = "Transparent" }

        GrabPass { "_Seabed" }

        Pass
        {
            ZWrite Off

            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "UnityCG.cginc"

            sampler2D _Seabed;
            UNITY_DECLARE_DEPTH_TEXTURE(_CameraDepthTexture);
            float3 _Absorption, _Deep;
            float _FoamDepth, _Refraction;

            static const float turn = _Time.y * UNITY_TWO_PI / 12; // everything repeats after 12 seconds

            struct v2f
            {
                float4 pos : SV_POSITION;
                float4 screen : TEXCOORD0; // with the eye depth in z
                float3 world : TEXCOORD1;
            };

            v2f vert(appdata_base v)
            {
                v2f o;
                o.pos = UnityObjectToClipPos(v.vertex);
                o.screen = ComputeScreenPos(o.pos);
                COMPUTE_EYEDEPTH(o.screen.z);
                o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
                return o;
            }

            // Waves that bend each other, so that no pattern shows.
            float2 ripples(float2 p)
            {
                p += 0.6 * sin(p.yx * 0.9 + turn);
                p += 0.35 * sin(p.yx * 2.1 - 2 * turn);
                return sin(float2(p.x + 0.5 * p.y, p.y - 0.6 * p.x) * 1.7 + 3 * turn);
            }

            // The point of the ground that shows at `uv`, taken to lie along this pixel's ray.
            float3 ground(v2f i, float2 uv)
            {
                float eyeDepth = LinearEyeDepth(SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, uv));
                return lerp(_WorldSpaceCameraPos, i.world, eyeDepth / i.screen.z);
            }

            fixed4 frag(v2f i) : SV_Target
            {
                float2 uv = i.screen.xy / i.screen.w, wave = ripples(i.world.xz * 1.5);
                float depth = i.world.y - ground(i, uv).y;

                // Bend the view of the ground, unless that would pick up something above the water.
                float2 bent = uv + wave * _Refraction * saturate(depth) * 0.5;
                if (ground(i, bent).y < i.world.y) uv = bent;
                float3 bed = ground(i, uv);

                float2 net = abs(ripples(bed.xz * 2.2));
                float caustics = 0.22 * pow(saturate(1 - min(net.x, net.y)), 5) * saturate(2 * depth);
                float3 through = exp(-_Absorption * max(i.world.y - bed.y, 0) * float3(1.4, 1.9, 2.6));
                float3 color = lerp(_Deep, tex2D(_Seabed, uv).rgb + caustics, through);

                // A solid edge, and lines that roll in and thicken as the water gets shallow.
                float shore = (depth + 0.02 * (wave.x + wave.y)) / _FoamDepth;
                float crest = 0.5 + 0.5 * sin(shore * 15 + 4 * turn);
                float foam = smoothstep(0, 0.12, crest - 0.45 - 0.7 * shore) + smoothstep(-0.16, -0.13, -shore);
                foam *= depth > -0.05; // with anti-aliasing, water can show in a pixel whose Depth is dry land's
                return fixed4(lerp(color, 1, 0.92 * saturate(foam)), 1);
            }
            ENDCG
        }
    }
}
