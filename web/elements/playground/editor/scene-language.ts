/** The scene's JSON, comments and trailing commas included: highlighting, folding, completion and hover help. */
import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippet,
  startCompletion,
} from '@codemirror/autocomplete';
import { foldGutter, foldKeymap, foldService, StreamLanguage, syntaxTree } from '@codemirror/language';
import { simpleMode } from '@codemirror/legacy-modes/mode/simple-mode';
import type { EditorState, Extension, Text } from '@codemirror/state';
import { hoverTooltip, keymap } from '@codemirror/view';
import { findNodeAtLocation, findNodeAtOffset, getLocation, getNodePath, type JSONPath, type Node } from 'jsonc-parser';
import { camerasOf, endOf, entriesOf, formatJson, memberOf, objectsOf, stringOf, treeOf } from '../json.js';
import { defaultOf, descriptionOf, keysOf, schemasAt, typesOf, valuesOf } from './schema.js';
import { helpBox } from './setup.js';

const texts = new WeakMap<Text, string>();

function textOf({ doc }: EditorState): string {
  const text = texts.get(doc) ?? doc.toString();
  texts.set(doc, text);
  return text;
}

const oneLine = (value: unknown): string => formatJson(value, ' ').replace(/\n */g, ' ');

/** Help with the key that ends `path`, if the schema has any. */
function helpFor(path: JSONPath): HTMLElement | null {
  const schemas = schemasAt(path);
  const description = descriptionOf(schemas);
  const fallback = defaultOf(schemas);
  const values = valuesOf(schemas).filter((value) => typeof value === 'string');
  if (!description) return null;
  return helpBox(
    String(path.at(-1)),
    description,
    values.length > 0 ? `Values: \`${values.join('`, `')}\`` : undefined,
    fallback === undefined ? undefined : `Default: \`${oneLine(fallback)}\``,
  );
}

/** The scene's own names that may stand at `path`. */
function namesFor(root: Node | undefined, path: JSONPath): string[] {
  const keys = (map: string): string[] => entriesOf(memberOf(root, map)).map(([name]) => name);
  const names = (nodes: Node[]): string[] => nodes.flatMap((node) => stringOf(memberOf(node, 'name')) ?? []);
  const key = path.at(-3) === 'replacement' ? 'shader' : String(path.at(-1)).toLowerCase();
  if (key === 'material') return keys('materials');
  if (key === 'mesh') return keys('meshes');
  if (key === 'shader' || key === 'fallback') return keys('shaders');
  if (key === 'rendercamera') return names(camerasOf(root));
  return key === 'parent' ? names([...objectsOf(root), ...camerasOf(root)]) : [];
}

/** What follows a new key, as a snippet: its default ready to be typed over, or a place for the cursor. */
function valueTemplate(root: Node | undefined, path: JSONPath): string {
  const schemas = schemasAt(path);
  const fallback = defaultOf(schemas);
  const [type] = typesOf(schemas);
  if (namesFor(root, path).length > 0) return '"#{}"';
  if (type === 'string' || (type !== 'array' && typeof valuesOf(schemas)[0] === 'string')) return '"#{}"';
  if (fallback !== undefined && !/[{}]|^\[\]$/.test(oneLine(fallback))) return `#{${oneLine(fallback)}}`;
  return { array: '[#{}]', object: '{ #{} }' }[type] ?? '#{}';
}

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  if (syntaxTree(state).resolveInner(pos, -1).name === 'comment') return null;
  const line = state.doc.lineAt(pos);
  // The string that the cursor is in, else the word before it.
  const before = line.text.slice(0, pos - line.from).replace(/"(\\.|[^"\\])*"/g, (done) => ','.repeat(done.length));
  const typed = /"[^"]*$|[\w$]*$/.exec(before)?.[0] ?? '';
  const quoted = typed.startsWith('"');
  if (!explicit && !/^["a-z$]/i.test(typed)) return null;

  const start = pos - typed.length;
  const text = textOf(state);
  const root = treeOf(text);
  const { path, isAtPropertyKey } = getLocation(text, start);
  const option = (label: string, template: (rest: string) => string): Completion => ({
    label,
    apply(view, completion, _from, to) {
      const after = view.state.sliceDoc(to, view.state.doc.lineAt(to).to);
      const tail = (quoted ? /^([\w$/ ]*")?/ : /^\w*/).exec(after)?.[0].length ?? 0;
      const inserted = template(after.slice(tail));
      // A snippet with no field would leave the cursor before the new text.
      snippet(inserted.includes('#{') ? inserted : `${inserted}#{}`)(view, completion, start, to + tail);
      if (inserted.includes('"#{}"')) startCompletion(view);
    },
  });

  let options: Completion[];
  if (isAtPropertyKey) {
    const owner = path.slice(0, -1);
    const comma = (quoted ? /^[\w$]*"\s*"/ : /^\w*\s*"/).test(text.slice(pos, pos + 200)) ? ',' : '';
    const present = entriesOf(root && findNodeAtLocation(root, owner))
      .filter(([, value]) => value.parent?.offset !== start)
      .map(([key]) => key.toLowerCase());
    options = keysOf(schemasAt(owner))
      .filter((key) => !present.includes(key.toLowerCase()))
      .map((key) => {
        const template = (rest: string): string =>
          /^\s*:/.test(rest) ? `"${key}"` : `"${key}": ${valueTemplate(root, [...owner, key])}${comma}`;
        return { ...option(key, template), info: () => helpFor([...owner, key]) };
      });
  } else {
    const values = new Set([...namesFor(root, path), ...valuesOf(schemasAt(path))]);
    options = [...values]
      .filter((value) => (quoted ? typeof value === 'string' : typeof value !== 'object'))
      .map((value) => option(String(value), () => JSON.stringify(value).replace(/[{}]/g, '\\$&')));
  }
  return { from: start + Number(quoted), options, validFor: /^[\w$/]*$/ };
}

const hover = hoverTooltip(
  ({ state }, position) => {
    const root = treeOf(textOf(state));
    const node = root && findNodeAtOffset(root, position);
    if (!node || node.children) return null;
    const path = getNodePath(node);
    const dom = helpFor(path.slice(0, path.findLastIndex((key) => typeof key === 'string') + 1));
    return dom && { pos: node.offset, end: endOf(node), above: true, create: () => ({ dom }) };
  },
  { hideOnChange: true },
);

/** Folds the object or list that opens at the end of a line. */
const folding = foldService.of((state, _lineStart, lineEnd) => {
  if (!/[[{]/.test(state.sliceDoc(lineEnd - 1, lineEnd))) return null;
  const root = treeOf(textOf(state));
  const node = root && findNodeAtOffset(root, lineEnd - 1);
  return node?.offset === lineEnd - 1 && endOf(node) - 1 > lineEnd ? { from: lineEnd, to: endOf(node) - 1 } : null;
});

/** Only a comment can reach past the end of a line, so a half-typed line never recolours the rest. */
const language = StreamLanguage.define(
  simpleMode({
    start: [
      { regex: /"(?:\\.|[^"\\])*"(?=\s*:)/, token: 'propertyName' },
      { regex: /"(?:\\.|[^"\\])*"?/, token: 'string' },
      { regex: /-?[\d.]+(?:e[+-]?\d+)?/i, token: 'number' },
      { regex: /(?:true|false|null)\b/, token: 'atom' },
      { regex: /\w+/, token: null },
      { regex: /\/\/.*/, token: 'comment' },
      { regex: /\/\*/, token: 'comment', next: 'comment' },
      { regex: /[[{]/, indent: true },
      { regex: /[\]}]/, dedent: true },
    ],
    comment: [
      { regex: /.*?\*\//, token: 'comment', next: 'start' },
      { regex: /.+/, token: 'comment' },
    ],
    languageData: {
      dontIndentStates: ['comment'],
      indentOnInput: /^\s*[\]}]$/,
      commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
      closeBrackets: { brackets: ['[', '{', '"'] },
    },
  }),
);

export const sceneLanguage: Extension = [
  language,
  language.data.of({ autocomplete: complete }),
  hover,
  folding,
  foldGutter({ openText: '▾', closedText: '▸' }),
  keymap.of(foldKeymap),
];
