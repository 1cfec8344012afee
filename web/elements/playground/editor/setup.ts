/** What the scene's editor and the GLSL's have in common: keys, gutters and looks. */
import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import { type Extension, RangeSetBuilder, type Transaction } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  ViewPlugin,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colors = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.propertyName, tags.typeName], color: 'light-dark(#3b37b3, #b4b8ff)' },
  { tag: tags.string, color: 'light-dark(#0d6b49, #7fd8ab)' },
  { tag: [tags.number, tags.atom], color: 'light-dark(#9a4400, #f5b97a)' },
  { tag: [tags.keyword, tags.meta], color: 'light-dark(#a3217c, #f29ad4)' },
  { tag: tags.standard(tags.variableName), color: 'light-dark(#066387, #74cfee)' },
]);

const looks = EditorView.theme({
  '&': { height: '100%', color: 'var(--text)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '12px / 1.6 var(--mono)' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--accent)' },
  '.cm-gutters': { border: 'none', color: 'var(--muted)', background: 'var(--surface)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '32px', fontSize: '11px', lineHeight: '19.2px' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
  '&.cm-focused :is(.cm-activeLine, .cm-activeLineGutter)': { background: 'var(--raised)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--hover)', outline: '1px solid var(--line)' },
  '.cm-foldGutter span': { opacity: '0' },
  '.cm-gutters:hover .cm-foldGutter span': { opacity: '1' },
  '.cm-foldPlaceholder': { padding: '0 5px', border: 'none', color: 'var(--text)', background: 'var(--hover)' },
  '.cm-lintRange-error': {
    background: 'color-mix(in srgb, var(--bad) 12%, transparent)',
    textDecoration: 'underline wavy var(--bad)',
    textDecorationSkipInk: 'none',
  },
  '.cm-lintPoint:after': { borderBottomColor: 'var(--bad)' },
  '.cm-diagnostic-error': { maxWidth: '320px', padding: '6px 10px', borderLeft: '3px solid var(--bad)' },
  '.cm-tooltip': {
    border: '1px solid var(--line)',
    borderRadius: '6px',
    background: 'var(--surface)',
    boxShadow: '0 6px 20px #0003',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { padding: '3px', font: '12px var(--mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 6px', borderRadius: '4px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    color: 'var(--text)',
    background: 'var(--accent-soft)',
  },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '700', textDecoration: 'none' },
  '.cm-completionDetail': { color: 'var(--muted)', fontStyle: 'normal' },
  '.cm-tooltip.cm-completionInfo': { padding: '0', whiteSpace: 'normal' },
  '.cm-help': { maxWidth: '300px', padding: '8px 10px' },
  '.cm-help > code': { display: 'block', color: 'var(--accent)', fontWeight: '700' },
  '.cm-help p': { margin: '4px 0 0' },
  '.cm-panels': { borderColor: 'var(--line)', color: 'inherit', background: 'var(--raised)' },
  '.cm-textfield, .cm-button, .cm-button:active': { border: '1px solid var(--line)', background: 'var(--surface)' },
  '.cm-searchMatch': { background: 'color-mix(in srgb, var(--warn) 25%, transparent)' },
});

/** A line that wraps goes on under its own start, so that the nesting stays readable. */
function hangingIndents(view: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const { from } of view.viewportLineBlocks) {
    const spaces = /^ */.exec(view.state.doc.lineAt(from).text)?.[0].length ?? 0;
    const hang = Math.min(spaces, 20) + 2;
    const style = `padding-left: calc(${hang}ch + 4px); text-indent: -${hang}ch`;
    builder.add(from, from, Decoration.line({ attributes: { style } }));
  }
  return builder.finish();
}

const hanging = ViewPlugin.define(
  (view) => ({
    marks: hangingIndents(view),
    update(update) {
      if (update.docChanged || update.viewportChanged) this.marks = hangingIndents(update.view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

/**
 * Left to type over a selection, Chromium wraps the new text in a `style` attribute for the old text's colour,
 * which a strict Content Security Policy reports as a violation.
 */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    const { from, to } = view.state.selection.main;
    if (from === to || inputType !== 'insertText' || data === null || !cancelable) return false;
    const insert = (): Transaction =>
      view.state.update(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    const handled = view.state.facet(EditorView.inputHandler).some((handler) => handler(view, from, to, data, insert));
    if (!handled) view.dispatch(insert());
    return true;
  },
});

/** Tab takes a completion when one is offered, and otherwise leaves the editor: it is no keyboard trap. */
export function basics(label: string): Extension {
  return [
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    autocompletion({ icons: false }),
    syntaxHighlighting(colors),
    looks,
    hanging,
    typingOverSelection,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
    ]),
  ];
}

/** A tooltip's content. Words between backticks are set as code. */
export function helpBox(title: string, ...paragraphs: (string | undefined)[]): HTMLElement {
  const element = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  const box = Object.assign(element('div', ''), { className: 'cm-help' });
  box.append(element('code', title));
  for (const paragraph of paragraphs) {
    const pieces = paragraph?.split('`').map((piece, index) => (index % 2 ? element('code', piece) : piece));
    if (pieces) box.appendChild(element('p', '')).append(...pieces);
  }
  return box;
}
