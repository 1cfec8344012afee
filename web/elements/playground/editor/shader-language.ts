/** Editing ShaderLab and HLSL: highlighting, completion, and help with commands and with the includes' names. */
import { type Completion, type CompletionContext, type CompletionResult, ifNotIn } from '@codemirror/autocomplete';
import { indentUnit } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { meaningOf } from './glsl-language.js';
import { helpBox, hoverOverWords } from './help-box.js';
import { type IncludedName, loadIncludes } from './include-names.js';
import { COMMENTS_AND_STRINGS, languageAfter, type ShaderLanguage, shaderTokenizer } from './shader-tokens.js';
import {
  COMMANDS,
  DIRECTIVES,
  INTRINSICS,
  KEYWORDS,
  PRAGMAS,
  PROPERTY_TYPES,
  SEMANTICS,
  STENCIL_PASS_VALUES,
  TAG_VALUES,
  TYPES,
  valuesOf,
} from './shader-words.js';

/** How many overloads of a function its help lists. */
const MAX_OVERLOADS_SHOWN = 3;

/** The text before the word that is being typed: all of it, and the part on its line. */
interface Before {
  text: string;
  line: string;
}

function plain(labels: string[]): Completion[] {
  return labels.map((label) => ({ label }));
}

function commandHelp(name: string): HTMLElement | undefined {
  return Object.hasOwn(COMMANDS, name) ? helpBox(name, [COMMANDS[name].help]) : undefined;
}

function includedNameHelp(name: string, { declarations: [first, ...others], files }: IncludedName): HTMLElement {
  const overloads = others.slice(0, MAX_OVERLOADS_SHOWN - 1).map((declaration) => `\`${declaration}\``);
  const origin = files.length > 0 ? `From ${files.map((file) => `\`${file}\``).join(' or ')}.` : undefined;
  return helpBox(
    first,
    [...overloads, meaningOf(name), origin].filter((paragraph) => paragraph !== undefined),
  );
}

function namesIn(code: string): string[] {
  return code.replace(COMMENTS_AND_STRINGS, ' ').match(/\b[a-z_]\w+/gi) ?? [];
}

/** The values of the last command on the line, which come before any other suggestion. */
function commandValues({ text, line }: Before): string[] {
  const commands = Object.keys(COMMANDS);
  const onLine = namesIn(line).flatMap(
    (word) => commands.find((name) => name.toLowerCase() === word.toLowerCase()) ?? [],
  );
  const command = onLine.at(-1);
  if (command === 'Pass' && /stencil\s*\{[^}]*$/i.test(text)) return STENCIL_PASS_VALUES;
  return command ? valuesOf(COMMANDS[command]) : [];
}

function shaderLabOptions(before: Before, ownNames: string[]): Completion[] {
  if (isInString(before)) {
    const tag = /"(\w+)"\s*=\s*"$/.exec(before.line)?.[1];
    if (tag) return plain(Object.hasOwn(TAG_VALUES, tag) ? TAG_VALUES[tag] : []);
    return plain(/tags\s*\{[^}]*$/i.test(before.text) ? Object.keys(TAG_VALUES) : []);
  }
  if (/\(\s*"[^"]*"\s*,\s*$/.test(before.line)) return plain(PROPERTY_TYPES);
  return [
    ...commandValues(before).map((label) => ({ label, boost: 1 })),
    ...Object.keys(COMMANDS).map((label) => ({ label, info: () => commandHelp(label) ?? null })),
    ...plain(ownNames.filter((name) => name.startsWith('_'))),
  ];
}

function isInString({ line }: Before): boolean {
  return line.split('"').length % 2 === 0;
}

async function hlslOptions(before: Before, ownNames: string[]): Promise<Completion[]> {
  const { files, names } = await loadIncludes();
  const { line } = before;
  if (isInString(before)) return plain(/#\s*include\s*"$/.test(line) ? files : []);
  if (/^\s*#\s*$/.test(line)) return plain(DIRECTIVES);
  if (/^\s*#\s*pragma\s+$/.test(line)) return plain(PRAGMAS);
  // After a dot comes a member or a swizzle, and only the code itself can suggest those.
  if (line.endsWith('.')) return plain(ownNames);
  return [
    ...[...names].map(([label, name]) => ({ label, info: () => includedNameHelp(label, name) })),
    ...plain([...KEYWORDS, ...TYPES, ...INTRINSICS, ...SEMANTICS, 'true', 'false', 'ENDCG', 'ENDHLSL']),
    ...plain(ownNames),
  ];
}

function withoutRepeats(options: Completion[]): Completion[] {
  const labels = new Set<string>();
  return options.filter(({ label }) => !labels.has(label) && labels.add(label));
}

/** `otherCode` gives the scene's shader files, whose names are suggested along with those of the text itself. */
export function shaderLanguage(startsIn: ShaderLanguage, code: string, otherCode: () => string[]): Extension {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const { state, pos, explicit } = context;
    const from = context.matchBefore(/\w+/)?.from ?? pos;
    if (from === pos && !explicit) return null;
    const before = { text: state.sliceDoc(0, from), line: state.sliceDoc(state.doc.lineAt(from).from, from) };

    // The unfinished word is in the text too, and must not suggest itself.
    const unfinished = state.sliceDoc(from, state.wordAt(pos)?.to ?? pos);
    const ownNames = [state.doc.toString(), ...otherCode()].flatMap(namesIn).filter((name) => name !== unfinished);
    const isHlsl = languageAfter(before.text, startsIn) === 'HLSL';
    const options = isHlsl ? await hlslOptions(before, ownNames) : shaderLabOptions(before, ownNames);
    return { from, options: withoutRepeats(options), validFor: /^\w*$/ };
  }

  async function helpFor(word: string): Promise<HTMLElement | undefined> {
    const name = (await loadIncludes()).names.get(word);
    return name ? includedNameHelp(word, name) : commandHelp(word);
  }

  const language = shaderTokenizer(startsIn);
  return [
    language,
    language.data.of({ autocomplete: ifNotIn(['comment', 'number'], complete) }),
    indentUnit.of(/^\t/m.test(code) ? '\t' : '    '),
    hoverOverWords(helpFor),
  ];
}
