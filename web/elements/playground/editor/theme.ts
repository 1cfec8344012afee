/** How the editor looks. Its colours are the playground's tokens, so it follows the light and dark themes. */
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const syntaxColors = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.propertyName, tags.typeName], color: 'light-dark(#3b37b3, #b4b8ff)' },
  { tag: tags.string, color: 'light-dark(#0d6b49, #7fd8ab)' },
  { tag: [tags.number, tags.atom], color: 'light-dark(#9a4400, #f5b97a)' },
  { tag: [tags.keyword, tags.meta], color: 'light-dark(#a3217c, #f29ad4)' },
  { tag: tags.standard(tags.variableName), color: 'light-dark(#066387, #74cfee)' },
]);

const viewStyles = EditorView.theme({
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

export const editorTheme: Extension = [syntaxHighlighting(syntaxColors), viewStyles];
