// An image effect: a ring of light sweeps over the world. Depth gives each pixel's place, and DepthNormals its slope.
Shader "camtex/Scanner"
{
    Properties
    {
        _MainTex ("Image", 2D) = "white" {}
        _Origin ("Centre", Vector) = (0, 0, 0, 0)
        _Range ("Range", Float) = 16
        _Period ("Seconds for a sweep", Float) = 4
        _Trail ("Length of the trail", Float) = 5
        _Front ("Colour of the front", Color) = (0.75, 1, 0.9, 1)
        _Wake ("Colour of the trail", Color) = (0.05, 0.85, 0.75, 1)
    }
    SubShader
    {
        Cull Off ZWrite Off ZTest Always

        Pass
        {
            CGPROGRAM
            #pragma vertex vert_img
            #pragma fragment frag
            #include "UnityCG.cginc"

            sampler2D _MainTex, _CameraDepthNormalsTexture;
            UNITY_DECLARE_DEPTH_TEXTURE(_CameraDepthTexture);
            float3 _Origin, _Front, _Wake;
            float _Range, _Period, _Trail;

            fixed4 frag(v2f_img i) : SV_Target
            {
                fixed4 image = tex2D(_MainTex, i.uv);
                float eyeDepth = LinearEyeDepth(SAMPLE_DEPTH_TEXTURE(_CameraDepthTexture, i.uv));
                float3 view = float3((2 * i.uv - 1) / unity_CameraProjection._m00_m11, 1) * eyeDepth;
                float3 world = mul(unity_CameraToWorld, float4(view, 1)).xyz;

                float progress = frac(_Time.y / _Period);
                float passed = progress * _Range - distance(world, _Origin);
                float strength = smoothstep(0, 0.06, passed) * saturate(4 - 4 * progress);

                // Lines at every half metre, except along an axis that the surface faces, where one would cover it all.
                float3 normal = DecodeViewNormalStereo(tex2D(_CameraDepthNormalsTexture, i.uv));
                normal = mul((float3x3)unity_CameraToWorld, normal * float3(1, 1, -1));
                float3 fromLine = abs(frac(2 * world + 0.5) - 0.5) / eyeDepth;
                float3 lines = saturate(1.3 - fromLine * 260) * (abs(normal) < 0.9);

                float trail = pow(saturate(1 - passed / _Trail), 2), front = exp(-4 * max(passed, 0));
                float3 light = _Wake * trail * (0.28 + 0.8 * max(lines.x, max(lines.y, lines.z))) + _Front * front;
                return fixed4(image.rgb + light * strength, image.a);
            }
            ENDCG
        }
    }
}
