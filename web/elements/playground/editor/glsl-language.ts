/** Editing the scene's GLSL: highlighting, completion, and help with the names that camtex provides. */
import {
  type Completion,
  type CompletionSource,
  completeAnyWord,
  completeFromList,
  ifNotIn,
} from '@codemirror/autocomplete';
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import type { Extension } from '@codemirror/state';
import { helpBox, hoverOverWords } from './help-box.js';

function words(list: string): string[] {
  return list.split(/\s+/);
}

const KEYWORDS = words('break const continue discard else for if in inout out return struct uniform varying while');
const BLOCK_KEYWORDS = words('else for if struct while');

/** The types and functions include the HLSL spellings that the scene's GLSL accepts. */
const TYPES = words(`void bool int float half fixed sampler2D Fragment Vertex
  vec2 ivec2 bvec2 mat2 float2 half2 fixed2 float2x2
  vec3 ivec3 bvec3 mat3 float3 half3 fixed3 float3x3
  vec4 ivec4 bvec4 mat4 float4 half4 fixed4 float4x4`);
const FUNCTIONS = words(`abs acos all any asin atan ceil clamp cos cross degrees distance dot exp exp2 floor fract frac
  inversesqrt length lerp log log2 max min mix mod mul normalize pow radians reflect refract saturate sign sin
  smoothstep sqrt step tan tex2D texture texture2D`);

/** The declaration of each name that camtex provides, and what it means. A test compiles a use of every one. */
const PROVIDED: Record<string, string> = {
  'sampler2D _MainTex': 'In an effect, the image so far, or the `from` of a step. In a material, its `mainTexture`.',
  'sampler2D _CameraDepthTexture': 'Depth, in the red channel. Sampling it makes the camera render it.',
  'sampler2D _CameraDepthNormalsTexture': 'The view-space normal in RG, and eye depth over the far plane in BA.',
  'sampler2D _CameraMotionVectorsTexture': 'UV now minus UV a frame ago. `SampleMotionVectors` reads it on every tier.',
  'sampler2D _LastCameraDepthTexture': 'The latest Depth from any camera.',
  'vec4 _MainTex_TexelSize': '(1/W, 1/H, W, H). Every sampler has one.',
  'vec4 _ZBufferParams': '(1 − f/n, f/n, 1/f − 1/n, 1/n); with reversed Z, (f/n − 1, 1, 1/n − 1/f, 1/f).',
  'vec4 _ProjectionParams': '(1, near, far, 1/far).',
  'vec4 _ScreenParams': '(W, H, 1 + 1/W, 1 + 1/H).',
  'vec4 unity_OrthoParams': '(half width, half height, 0, 1 if orthographic).',
  'vec4 _Time': '(t/20, t, 2t, 3t), in seconds.',
  'vec3 _WorldSpaceCameraPos': 'Where the camera is.',
  'mat4 UNITY_MATRIX_V': 'World to view. `UNITY_MATRIX_I_V` is its inverse.',
  'mat4 UNITY_MATRIX_P': 'The projection. `UNITY_MATRIX_I_P` is its inverse.',
  'mat4 UNITY_MATRIX_VP': 'World to clip. `UNITY_MATRIX_I_VP` is its inverse.',
  'float UNITY_RAW_FAR_CLIP_VALUE': 'What an empty pixel of Depth holds: 1, or 0 with reversed Z.',
  'float SampleEyeDepth(vec2 uv)': 'Eye depth at `uv`, in world units.',
  'vec3 CameraViewPosition(vec2 uv, float eyeDepth)': 'The view-space point that a pixel shows.',
  'vec3 CameraWorldPosition(vec2 uv, float eyeDepth)': 'The world-space point that a pixel shows.',
  'float SAMPLE_DEPTH_TEXTURE(sampler2D texture, vec2 uv)': 'The stored depth at `uv`.',
  'float Linear01Depth(float depth)': 'Eye depth over the far plane, for a perspective camera.',
  'float LinearEyeDepth(float depth)': 'Eye depth in world units, for a perspective camera.',
  'float CameraEyeDepth(float depth)': 'Eye depth in world units, for either projection.',
  'vec2 SampleMotionVectors(vec2 uv)': 'The motion at `uv`, in UV units with +Y up.',
  'void DecodeDepthNormal(vec4 texel, out float depth, out vec3 normal)':
    'Unpacks DepthNormals: eye depth over the far plane, and the view-space normal.',
  'vec4 EncodeDepthNormal(float depth, vec3 normal)': 'Packs a texel of DepthNormals.',
  'vec3 DecodeViewNormalStereo(vec4 texel)': 'The view-space normal from RG.',
  'vec2 EncodeViewNormalStereo(vec3 normal)': 'A view-space normal as two channels.',
  'float DecodeFloatRG(vec2 packed)': 'A number in [0, 1) from two 8-bit channels.',
  'vec2 EncodeFloatRG(float value)': 'A number in [0, 1) as two 8-bit channels.',
};

/** By name, a function that makes its tooltip. In a declaration, the name is the word after the type. */
const helpByName = new Map(
  Object.entries(PROVIDED).map(([declaration, meaning]) => {
    const [, name] = declaration.split(/[ (]/);
    return [name, () => helpBox(declaration, [meaning])];
  }),
);

/** What a name means that ShaderLab has too; `undefined` for any other. */
export function meaningOf(name: string): string | undefined {
  return Object.entries(PROVIDED).find(([declaration]) => declaration.split(/[ (]/)[1] === name)?.[1];
}

/** CodeMirror's C-like tokenizer takes a set of words as an object. */
function wordSet(list: string[]): Record<string, true> {
  return Object.fromEntries(list.map((word) => [word, true]));
}

/** Called after a `#`. It colours the name of the directive, and leaves the rest of the line to the tokenizer. */
function readDirective(stream: StringStream): string {
  stream.match(/\s*\w*/);
  return 'meta';
}

const mode = clike({
  name: 'glsl',
  keywords: wordSet(KEYWORDS),
  blockKeywords: wordSet(BLOCK_KEYWORDS),
  types: wordSet(TYPES),
  builtin: wordSet([...FUNCTIONS, ...helpByName.keys()]),
  atoms: wordSet(['true', 'false']),
  hooks: { '#': readDirective },
});

/** The mode would suggest its words itself, beside the same ones with help. */
const language = StreamLanguage.define({ ...mode, languageData: { ...mode.languageData, autocomplete: [] } });

/** The boost lists camtex's own names first, since they are the ones that a user will not know. */
const knownWords: Completion[] = [
  ...[...KEYWORDS, ...TYPES, ...FUNCTIONS, 'true', 'false'].map((label) => ({ label })),
  ...[...helpByName].map(([label, info]) => ({ label, info, boost: 1 })),
];

function samplerWords(name: string): Completion[] {
  const size = `${name}_TexelSize`;
  return [
    {
      label: name,
      info: () => helpBox(`sampler2D ${name}`, ["One of the effect's `targets` or `textures`."]),
      boost: 1,
    },
    { label: size, info: () => helpBox(`vec4 ${size}`, [`(1/W, 1/H, W, H) of \`${name}\`.`]), boost: 1 },
  ];
}

/** `samplers` gives the names of the samplers that the scene's text adds to camtex's own. */
export function glslLanguage(samplers: () => string[]): Extension {
  // The words of the text are offered too, but not a second time.
  const complete: CompletionSource = async (context) => {
    const provided = [...knownWords, ...samplers().flatMap(samplerWords)];
    const labels = new Set(provided.map(({ label }) => label));
    const inText = (await completeAnyWord(context))?.options ?? [];
    return completeFromList([...provided, ...inText.filter(({ label }) => !labels.has(label))])(context);
  };
  const help = hoverOverWords((word) => helpByName.get(word)?.());
  return [language, language.data.of({ autocomplete: ifNotIn(['comment', 'number'], complete) }), help];
}
