/** Splits ShaderLab, and the HLSL inside it or in an include, into tokens to colour. */
import { StreamLanguage, type StringStream } from '@codemirror/language';
import {
  COMMANDS,
  INTRINSICS,
  KEYWORDS,
  PROPERTY_TYPES,
  SEMANTICS,
  STENCIL_PASS_VALUES,
  TYPES,
  valuesOf,
} from './shader-words.js';

export type ShaderLanguage = 'ShaderLab' | 'HLSL';

interface State {
  language: ShaderLanguage;
  inComment: boolean;
}

export const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[\s\S]*?\*\/|"[^"\n]*"/g;
const PROGRAM_START = /^(CG|HLSL)(PROGRAM|INCLUDE)$/;
const PROGRAM_END = /^END(CG|HLSL)$/;
const NUMBER = /^(0x[\da-f]+|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)[fhul]?(?!\w)/i;
/** The names that Unity provides, as far as their spelling shows it. */
const PROVIDED_NAME = /^(UNITY_|unity_|Unity[A-Z]|_Camera[A-Z])/;

function styled(names: string[], style: string): [string, string][] {
  return names.map((name) => [name, style]);
}

/** ShaderLab takes its words in any letter case. */
const SHADERLAB_STYLES = new Map(
  [
    ...styled([...Object.values(COMMANDS).flatMap(valuesOf), ...STENCIL_PASS_VALUES], 'atom'),
    ...styled(PROPERTY_TYPES, 'typeName'),
    ...styled(Object.keys(COMMANDS), 'keyword'),
  ].map(([name, style]) => [name.toLowerCase(), style]),
);

const HLSL_STYLES = new Map([
  ...styled(KEYWORDS, 'keyword'),
  ...styled(TYPES, 'typeName'),
  ...styled(INTRINSICS, 'variableName.standard'),
  ...styled([...SEMANTICS, 'true', 'false'], 'atom'),
]);

function readComment(stream: StringStream, state: State): string {
  state.inComment = !stream.match(/^.*?\*\//);
  if (state.inComment) stream.skipToEnd();
  return 'comment';
}

function styleOfWord(word: string, state: State): string | null {
  if (PROGRAM_START.test(word) || PROGRAM_END.test(word)) {
    state.language = PROGRAM_START.test(word) ? 'HLSL' : 'ShaderLab';
    return 'keyword';
  }
  if (state.language === 'ShaderLab') return SHADERLAB_STYLES.get(word.toLowerCase()) ?? null;
  if (/^(TEXCOORD|COLOR|SV_Target)\d$/i.test(word)) return 'atom';
  return HLSL_STYLES.get(word) ?? (PROVIDED_NAME.test(word) ? 'variableName.standard' : null);
}

function readToken(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match('/*')) return readComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return 'comment';
  if (stream.match(/^"[^"]*"?/)) return 'string';
  if (stream.match(/^#\s*\w*/)) return 'meta';
  if (stream.match(NUMBER)) return 'number';
  if (stream.match(/^\w+/)) return styleOfWord(stream.current(), state);
  stream.next();
  return null;
}

/** It has no rule of indentation. Files come in every style, so a new line follows the one above. */
export function shaderTokenizer(startsIn: ShaderLanguage): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    name: 'shaderlab',
    startState: () => ({ language: startsIn, inComment: false }),
    token: readToken,
    languageData: { commentTokens: { line: '//', block: { open: '/*', close: '*/' } } },
  });
}

/** The language at the end of `text`. */
export function languageAfter(text: string, startsIn: ShaderLanguage): ShaderLanguage {
  const words = text.replace(COMMENTS_AND_STRINGS, ' ').match(/\w+(?=\W)/g) ?? [];
  const last = words.findLast((word) => PROGRAM_START.test(word) || PROGRAM_END.test(word));
  if (last === undefined) return startsIn;
  return PROGRAM_START.test(last) ? 'HLSL' : 'ShaderLab';
}
