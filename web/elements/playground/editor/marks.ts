/** Turns the place of an error into the range to underline, in the scene's text or in a tab's code. */
import type { Text } from '@codemirror/state';
import { findNodeAtOffset } from 'jsonc-parser';
import type { CamtexError } from '../../../index.js';
import { endOf, nodeAt, treeOf } from '../json.js';
import { type GlslPart, stringAtLine } from './glsl-parts.js';

export interface Mark {
  from: number;
  to: number;
  message: string;
}

/** The most of a word that is underlined. */
const MAX_WORD_LENGTH = 80;

/** The part that a shader error is about. The error's path names either the GLSL itself or the effect that holds it. */
export function partOfError(text: string, parts: GlslPart[], { code, path, file }: CamtexError): GlslPart | undefined {
  if (code !== 'shader' || !path) return undefined;
  const node = nodeAt(treeOf(text), path);
  // A value's parent is its property, and the property's parent is the object.
  const part = node && parts.find((candidate) => candidate.node === node || candidate.node.parent?.parent === node);
  // Code in the scene has no `file`, so such an error is in one of its includes.
  return file && part?.storage === 'inline' ? undefined : part;
}

/** The string offset of a line and column, both counted from 1. Columns count code points, not UTF-16 units. */
function offsetOf(text: string, line: number, column: number): number {
  let offset = 0;
  for (let atLine = 1; atLine < line; atLine++) {
    const lineEnd = text.indexOf('\n', offset);
    offset = lineEnd < 0 ? text.length : lineEnd + 1;
  }
  for (let atColumn = 1; atColumn < column && offset < text.length && text[offset] !== '\n'; atColumn++) {
    const isSurrogatePair = (text.codePointAt(offset) ?? 0) > 0xffff;
    offset += isSurrogatePair ? 2 : 1;
  }
  return offset;
}

/** The `line` of a shader error counts lines of the code. That of any other error counts lines of the scene. */
function errorOffset(text: string, error: CamtexError, part: GlslPart | undefined): number | undefined {
  const { code, path, file, line, column = 1 } = error;
  if (line && part) return stringAtLine(part.node, line).offset;
  if (line && code !== 'shader' && !file) return offsetOf(text, line, column);
  return path ? nodeAt(treeOf(text), path)?.offset : undefined;
}

/** The text to underline: the first line of the value that starts at `offset`, or else the word or character there. */
function tokenAt(text: string, offset: number): string {
  const root = treeOf(text);
  const node = root && findNodeAtOffset(root, offset);
  if (node?.offset === offset) return /.*/.exec(text.slice(offset, endOf(node)))?.[0] ?? '';
  return /[\w.+-]+|.?/u.exec(text.slice(offset, offset + MAX_WORD_LENGTH))?.[0] ?? '';
}

/** `part` is the GLSL that the error is about, if any. Gives `undefined` for an error that has no place. */
export function markInScene(text: string, error: CamtexError, part?: GlslPart): Mark | undefined {
  const from = errorOffset(text, error, part);
  if (from === undefined) return undefined;
  return { from, to: from + tokenAt(text, from).length, message: error.reason };
}

/** A name, a number, a directive or a string; or else a run of operators, or one character. */
const CODE_TOKEN = /^(#\s*\w+|\w+|\.\w+|"[^"]*"?|[-+*/%=!<>&|^]+|.)/u;

/** Marks the token at the error's column. A driver's log gives none, and then it is the line without its indentation. */
export function markInCode(code: Text, { line = 1, column, reason }: CamtexError): Mark {
  const { from, to, text } = code.line(Math.min(line, code.lines));
  if (!column) return { from: from + Math.max(0, text.search(/\S/)), to, message: reason };
  const start = offsetOf(text, 1, column);
  const length = CODE_TOKEN.exec(text.slice(start))?.[0].length ?? 0;
  return { from: from + start, to: from + start + length, message: reason };
}
