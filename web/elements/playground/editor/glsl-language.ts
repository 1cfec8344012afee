/** The scene's GLSL: highlighting, and help with the names that camtex provides. */
import { type Completion, completeAnyWord, completeFromList, ifNotIn } from '@codemirror/autocomplete';
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { helpBox } from './setup.js';

const KEYWORDS = 'break const continue discard else for if in inout out return struct uniform varying while';
const TYPES = `void bool int float half fixed sampler2D Fragment Vertex ${[2, 3, 4]
  .map((n) => `vec${n} ivec${n} bvec${n} mat${n} float${n} half${n} fixed${n} float${n}x${n}`)
  .join(' ')}`;
const FUNCTIONS = `abs acos all any asin atan ceil clamp cos cross degrees distance dot exp exp2 floor fract frac
  inversesqrt length lerp log log2 max min mix mod mul normalize pow radians reflect refract saturate sign sin
  smoothstep sqrt step tan tex2D texture texture2D`;

/** Declarations, and what each means. */
const PROVIDED: Record<string, string> = {
  'sampler2D _MainTex': 'In an effect, the image so far. In a material, its `mainTexture`.',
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

const help = new Map(
  Object.entries(PROVIDED).map(([declaration, meaning]) => [
    declaration.split(/[ (]/)[1],
    () => helpBox(declaration, meaning),
  ]),
);

const wordsOf = (list: string): string[] => list.split(/\s+/);
const setOf = (words: string[]): Record<string, true> => Object.fromEntries(words.map((word) => [word, true]));

const glsl = StreamLanguage.define(
  clike({
    name: 'glsl',
    keywords: setOf(wordsOf(KEYWORDS)),
    blockKeywords: setOf(wordsOf('else for if struct while')),
    types: setOf(wordsOf(TYPES)),
    builtin: setOf([...wordsOf(FUNCTIONS), ...help.keys()]),
    atoms: setOf(['true', 'false']),
    hooks: { '#': (stream: StringStream) => (stream.match(/\s*\w*/) ? 'meta' : false) },
  }),
);

const options: Completion[] = [
  ...wordsOf(`${KEYWORDS} ${TYPES} ${FUNCTIONS}`).map((label) => ({ label })),
  ...[...help].map(([label, info]) => ({ label, info, boost: 1 })),
];

export const glslLanguage: Extension = [
  glsl,
  glsl.data.of({ autocomplete: ifNotIn(['comment', 'number'], completeFromList(options)) }),
  glsl.data.of({ autocomplete: ifNotIn(['comment', 'number'], completeAnyWord) }),
  hoverTooltip(
    ({ state }, position) => {
      const word = state.wordAt(position);
      const box = word && help.get(state.sliceDoc(word.from, word.to));
      return word && box ? { pos: word.from, end: word.to, above: true, create: () => ({ dom: box() }) } : null;
    },
    { hideOnChange: true },
  ),
];
