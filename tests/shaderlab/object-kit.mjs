// Short ways to write the ShaderLab that the tests of objects draw with, and the scenes that show it.
import { checkScene } from '../browser/helpers.mjs';
import { assertNear, pixel, quad, stage } from '../effects/probe.mjs';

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

// ---- For the colour image

export const bytes = (color) => color.map((value) => 255 * value);
export const [BLACK, RED, GREEN, BLUE] = [0, 1, 2, 3].map((n) => [0, 0, 0, 1].map((v, i) => (i === n - 1 ? 1 : v)));
export const LATE = { tags: '"Queue"="Transparent"' };

/** Eight columns of 8 pixels, each one unit wide. */
export const columns = (objects, shaders, camera = {}, rest = {}) =>
  stage({ orthographic: true, orthographicSize: 3, ...camera }, objects, { shaders, ...rest });
export const inColumn = (column, z, shader, keys) => quad([column - 3.5, 0, z], [1, 4, 1], using(shader, keys));
export const backdrop = (z, color) => quad([0, 0, z], [20, 20, 1], using('Unlit/Color', { color }));

export function assertColumns(image, colors, label) {
  colors.forEach((color, i) => {
    assertNear(pixel(image, 8 * i + 4, 24), bytes(color), 1.5, `${label}, column ${i}`);
  });
}

// ---- For the camera textures. The ray caster reads no ShaderLab, so each scene has a twin that describes the same
// surfaces with the scene format's own keys.

export const SOLID = { renderType: 'Opaque', lit: false, shadowCaster: true };

export const checkTwin = (context, drawn, twin, options) => checkScene(context, twin, { ...options, drawn });
