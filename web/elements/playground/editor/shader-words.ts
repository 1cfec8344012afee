/** The words of ShaderLab and of HLSL. The names that camtex's includes define are read from those. */

function words(list: string): string[] {
  return list.split(/\s+/);
}

const COMPARISONS = 'Less LEqual Equal GEqual Greater NotEqual Always Never';
const STENCIL_OPERATIONS = 'Keep Zero Replace IncrSat DecrSat Invert IncrWrap DecrWrap';

export interface Command {
  help: string;
  /** The words that may follow it. */
  values?: string;
}

export const COMMANDS: Record<string, Command> = {
  Shader: { help: 'Starts the file, and gives the shader its name.' },
  Properties: { help: "The material's settings and their defaults. `params` and `textures` in the scene change them." },
  Category: { help: 'Shares tags and render state among the subshaders inside it.' },
  SubShader: { help: 'A list of passes. Its tags decide which camera textures the object is in.' },
  Pass: { help: 'Draws the object once. Depth draws the pass whose `LightMode` is `ShadowCaster`.' },
  Name: { help: "Names a pass, for `UsePass` and for an effect's `pass`." },
  Tags: { help: "A subshader's `Queue` and `RenderType`, or a pass's `LightMode`." },
  LOD: { help: 'The level of detail of a subshader.' },
  UsePass: { help: 'Takes in a pass of another shader, such as `"VertexLit/SHADOWCASTER"`.' },
  GrabPass: { help: 'Copies the image so far into `_GrabTexture`, or into the texture that it names.' },
  Fallback: {
    help: 'The shader whose ShadowCaster pass puts the object in Depth, if this one has none.',
    values: 'Off',
  },
  Cull: { help: 'Which faces are not drawn.', values: 'Back Front Off' },
  ZWrite: { help: 'Whether the pass writes the depth buffer.', values: 'On Off' },
  ZTest: { help: 'The depth test that a fragment must pass.', values: `${COMPARISONS} Off` },
  Blend: {
    help: 'The factors of the new colour and of the one that is there. After a comma come those for alpha.',
    values: `Off One Zero SrcColor SrcAlpha DstColor DstAlpha SrcAlphaSaturate
      OneMinusSrcColor OneMinusSrcAlpha OneMinusDstColor OneMinusDstAlpha`,
  },
  BlendOp: { help: 'How the two terms of `Blend` are combined.', values: 'Add Sub RevSub Min Max' },
  ColorMask: { help: 'The channels that are written, or 0 for none.', values: 'RGBA RGB' },
  Offset: { help: "Moves the pass's depth, by a factor of its slope and by units of the depth buffer." },
  Stencil: { help: 'The stencil test, and what is written after it.' },
  Ref: { help: 'The value that the stencil test compares with, from 0 to 255.' },
  ReadMask: { help: 'The bits of the stencil buffer that are compared.' },
  WriteMask: { help: 'The bits of the stencil buffer that are written.' },
  Comp: { help: 'The stencil test.', values: COMPARISONS },
  Fail: { help: 'What is written if the stencil test fails.', values: STENCIL_OPERATIONS },
  ZFail: { help: 'What is written if only the depth test fails.', values: STENCIL_OPERATIONS },
  CGPROGRAM: { help: "Starts a pass's HLSL, with the built-in variables declared. `ENDCG` ends it." },
  CGINCLUDE: { help: 'Starts HLSL that goes before each program in its scope. `ENDCG` ends it.' },
  ENDCG: { help: 'Ends `CGPROGRAM` or `CGINCLUDE`.' },
  HLSLPROGRAM: { help: "Starts a pass's HLSL, with nothing included. `ENDHLSL` ends it." },
  HLSLINCLUDE: { help: 'Starts HLSL that goes before each program in its scope. `ENDHLSL` ends it.' },
  ENDHLSL: { help: 'Ends `HLSLPROGRAM` or `HLSLINCLUDE`.' },
};

/** Inside `Stencil`, `Pass` takes these. */
export const STENCIL_PASS_VALUES: string[] = words(STENCIL_OPERATIONS);

export function valuesOf({ values }: Command): string[] {
  return values ? words(values) : [];
}

export const PROPERTY_TYPES: string[] = words('Float Int Range Color Vector 2D 3D Cube');

/** What may stand between quotes in `Tags`, by the tag's name. */
export const TAG_VALUES: Record<string, string[]> = {
  Queue: words('Background Geometry AlphaTest Transparent Overlay'),
  RenderType: words('Opaque TransparentCutout Transparent Background Overlay'),
  LightMode: words('Always ForwardBase ShadowCaster'),
};

export const KEYWORDS: string[] =
  words(`break case cbuffer const continue default discard do else for if in inline inout
  nointerpolation out return static struct switch typedef uniform while`);

function withShapes(scalar: string): string[] {
  return ['', '2', '3', '4', '2x2', '3x3', '4x4', '3x4', '4x3'].map((shape) => scalar + shape);
}

export const TYPES: string[] = [
  ...words('float half fixed int uint bool').flatMap(withShapes),
  ...words('void sampler2D sampler2D_float sampler2D_half sampler3D samplerCUBE Texture2D SamplerState'),
];

export const INTRINSICS: string[] =
  words(`abs acos all any asin atan atan2 ceil clamp clip cos cosh cross ddx ddy degrees
  determinant distance dot exp exp2 faceforward floor fmod frac fwidth isinf isnan ldexp length lerp log log10 log2 mad max
  min modf mul normalize pow radians rcp reflect refract round rsqrt saturate sign sin sincos sinh smoothstep sqrt step tan
  tanh tex2D tex2Dbias tex2Dgrad tex2Dlod tex2Dproj tex3D texCUBE transpose trunc`);

export const SEMANTICS: string[] =
  words(`POSITION NORMAL TANGENT COLOR TEXCOORD0 TEXCOORD1 TEXCOORD2 TEXCOORD3 VPOS VFACE
  SV_POSITION SV_Target SV_Depth SV_VertexID SV_IsFrontFace`);

export const DIRECTIVES: string[] = words('include define undef if ifdef ifndef elif else endif pragma error');

export const PRAGMAS: string[] =
  words(`vertex fragment surface target multi_compile shader_feature multi_compile_fwdbase
  multi_compile_shadowcaster`);
