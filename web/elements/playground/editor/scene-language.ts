/**
 * Editing the scene's JSON, with its comments and trailing commas: highlighting, folding, completion and hover help.
 */
import { foldGutter, foldKeymap, foldService, StreamLanguage } from '@codemirror/language';
import { simpleMode } from '@codemirror/legacy-modes/mode/simple-mode';
import type { EditorState, Extension } from '@codemirror/state';
import { hoverTooltip, keymap } from '@codemirror/view';
import { findNodeAtOffset, getNodePath, type Node } from 'jsonc-parser';
import { endOf, treeOf } from '../json.js';
import { textOf } from './document-text.js';
import { completeScene } from './scene-completion.js';
import { helpForKey, helpForValue } from './scene-help.js';

function nodeAtOffset(state: EditorState, offset: number): Node | undefined {
  const root = treeOf(textOf(state));
  return root && findNodeAtOffset(root, offset);
}

/** Hovering over a key, or over any plain value under it, explains that key, unless the value has help of its own. */
const hoverHelp = hoverTooltip(
  ({ state }, position) => {
    const node = nodeAtOffset(state, position);
    if (!node || node.children) return null;
    const path = getNodePath(node);
    const lastKeyIndex = path.findLastIndex((step) => typeof step === 'string');
    const dom = helpForValue(path, node.value) ?? helpForKey(path.slice(0, lastKeyIndex + 1));
    return dom && { pos: node.offset, end: endOf(node), above: true, create: () => ({ dom }) };
  },
  { hideOnChange: true },
);

/** Folds the object or array that opens at the end of a line. */
const folding = foldService.of((state, _lineStart, lineEnd) => {
  const opening = lineEnd - 1;
  if (!/[[{]/.test(state.sliceDoc(opening, lineEnd))) return null;
  const node = nodeAtOffset(state, opening);
  if (node?.offset !== opening) return null;
  const closing = endOf(node) - 1;
  return closing > lineEnd ? { from: lineEnd, to: closing } : null;
});

/**
 * A tokenizer in which only a comment can reach past the end of a line, so a half-typed line never recolours the rest.
 */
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
  language.data.of({ autocomplete: completeScene }),
  hoverHelp,
  folding,
  foldGutter({ openText: '▾', closedText: '▸' }),
  keymap.of(foldKeymap),
];
