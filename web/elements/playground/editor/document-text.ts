/** CodeMirror keeps a document as a tree of lines. Folding asks for it as one string for every line in view. */
import type { EditorState, Text } from '@codemirror/state';

const strings = new WeakMap<Text, string>();

/** The document as a string, which is made once for each version of the document. */
export function textOf({ doc }: EditorState): string {
  const text = strings.get(doc) ?? doc.toString();
  strings.set(doc, text);
  return text;
}
