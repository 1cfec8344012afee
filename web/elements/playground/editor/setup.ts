/** What the scene's editor and the GLSL's have in common: keys, gutters, line wrapping and the theme. */
import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import { countColumn, EditorState, type Extension, RangeSetBuilder, type Transaction } from '@codemirror/state';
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
import { editorTheme } from './theme.js';

/** How many characters further than its own indentation a wrapped line is indented. */
const EXTRA_HANG = 2;
/** Deeper indentation counts as this many characters, so that a wrapped line keeps some width. */
const MAX_FOLLOWED_INDENT = 20;

/** A line that wraps goes on under its own start, and not at the left edge, so that the nesting stays readable. */
function hangingIndents(view: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const { from } of view.viewportLineBlocks) {
    const indent = /^[ \t]*/.exec(view.state.doc.lineAt(from).text)?.[0] ?? '';
    const hang = Math.min(countColumn(indent, view.state.tabSize), MAX_FOLLOWED_INDENT) + EXTRA_HANG;
    const style = `padding-left: calc(${hang}ch + 4px); text-indent: -${hang}ch`;
    builder.add(from, from, Decoration.line({ attributes: { style } }));
  }
  return builder.finish();
}

const hangingIndentPlugin = ViewPlugin.define(
  (view) => ({
    decorations: hangingIndents(view),
    update(update) {
      if (update.docChanged || update.viewportChanged) this.decorations = hangingIndents(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

/**
 * When Chromium itself types over a selection, it wraps the new text in a `style` attribute with the old text's colour,
 * which a strict Content Security Policy reports as a violation. So the editor makes that change in the browser's
 * place. The input handlers are still asked first, so that typing a bracket surrounds the selection.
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

/**
 * `label` names the editor to screen readers. Tab accepts a completion when one is offered and otherwise moves the
 * focus on, so the editor is not a keyboard trap.
 */
export function commonExtensions(label: string): Extension {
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
    editorTheme,
    // Tab stops are measured from where a wrapped line goes on, so the hang must be a whole number of them.
    EditorState.tabSize.of(EXTRA_HANG),
    hangingIndentPlugin,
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
