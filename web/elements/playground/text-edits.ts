/** Changes to parts of a text, which leave the author's comments and layout around them alone. */

/** Replaces the text from offset `from` up to `to`. CodeMirror takes this shape as a change. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** All offsets refer to the original text, and the edits must not overlap. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let copiedUpTo = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(copiedUpTo, from) + insert;
    copiedUpTo = to;
  }
  return result + text.slice(copiedUpTo);
}

/** The lengths of the common prefix of two sequences, and of the common suffix of what is left. */
export function commonEnds<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): { prefix: number; suffix: number } {
  const shorter = Math.min(a.length, b.length);
  let prefix = 0;
  while (prefix < shorter && a[prefix] === b[prefix]) prefix++;
  let suffix = 0;
  while (prefix + suffix < shorter && a[a.length - 1 - suffix] === b[b.length - 1 - suffix]) suffix++;
  return { prefix, suffix };
}

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  const lineStart = text.lastIndexOf('\n', offset) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, offset))?.[0] ?? '';
}
