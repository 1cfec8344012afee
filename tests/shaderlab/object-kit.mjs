// Short ways to write the ShaderLab that the tests of objects draw with.

/** A pass. `vertex` changes `v` before it is projected, `varying` is the float4 `i.value`, and `fragment` is a body. */
export const pass = ({ state = '', before = '', vertex = '', varying = '0', fragment = 'return _Color;' } = {}) => `
    Pass {
      ${state}
      CGPROGRAM
      #pragma vertex vert
      #pragma fragment frag
      #include "UnityCG.cginc"
      float4 _Color;
      ${before}
      struct v2f { float4 pos : SV_POSITION; float4 value : TEXCOORD0; };
      v2f vert(appdata_full v) {
        v2f o;
        ${vertex}
        o.pos = UnityObjectToClipPos(v.vertex);
        o.value = ${varying};
        return o;
      }
      float4 frag(v2f i) : SV_Target { ${fragment} }
      ENDCG
    }`;

export const caster = ({ state = '', ...code } = {}) =>
  pass({ fragment: 'return 0;', ...code, state: `Tags { "LightMode"="ShadowCaster" } ${state}` });

/** An entry of a scene's `shaders`. */
export const lab = (passes, { tags = '"RenderType"="Opaque"', properties = '', after = '' } = {}) => ({
  source: `Shader "Test" {
  Properties { _Color ("Colour", Color) = (1, 1, 1, 1) ${properties} }
  SubShader { Tags { ${tags} } ${[passes].flat().join('\n')} }
  ${after}
}`,
});

export const using = (shader, keys = {}) => ({ material: { shader, ...keys } });
