// The least ShaderLab that draws something, for tests of what goes on around the compiler.

/** The line of `flatShader` that has `code`, and the line and column at which `color` starts. */
export const CODE_LINE = 7;
export const COLOR_PLACE = { line: 9, column: 38 };

/** A material of one colour, which is an HLSL expression. It has no ShadowCaster pass. `code` is one line. */
export const flatShader = (color, code = '') => `Shader "Tests/Flat" {
\tSubShader {
\t\tTags { "RenderType" = "Opaque" }
\t\tPass { CGPROGRAM
\t\t\t#pragma vertex vert
\t\t\t#pragma fragment frag
\t\t\t${code}
\t\t\tfloat4 vert(float4 v : POSITION) : SV_POSITION { return UnityObjectToClipPos(v); }
\t\t\tfloat4 frag() : SV_Target {return ${color}; }
\t\tENDCG }
\t}
\tCGINCLUDE
\t#include "UnityCG.cginc"
\tENDCG
}
`;

/** An include that defines `tint()`, whose value starts at line 2, column 9. */
export const tintInclude = (color) => `float4 tint() {\n\treturn ${color};\n}\n`;

/** A small scene whose view is filled by a wall with the shader that `shader` gives by its `src` or `source`. */
export const shadedWall = (shader) => ({
  width: 32,
  height: 18,
  cameras: [{ position: [0, 0, 0] }],
  shaders: { Flat: shader },
  objects: [{ name: 'wall', mesh: 'Quad', scale: 200, position: [0, 0, 5], material: { shader: 'Flat' } }],
});
