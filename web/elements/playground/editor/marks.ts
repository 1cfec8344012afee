/** Where an error stands, as a range of the scene's text or of its GLSL. */
import type { Text } from '@codemirror/state';
import { findNodeAtOffset } from 'jsonc-parser';
import type { CamtexError } from '../../../index.js';
import { endOf, nodeAt, treeOf } from '../json.js';
import { type GlslPart, itemOfLine } from './glsl-parts.js';

export interface Mark {
  from: number;
  to: number;
  message: string;
}

export function partOfError(text: string, parts: GlslPart[], { code, path }: CamtexError): GlslPart | undefined {
  const node = code === 'shader' && path ? nodeAt(treeOf(text), path) : undefined;
  return node && parts.find((part) => part.node === node || part.node.parent?.parent === node);
}

/** Columns count characters, so one outside the basic plane is two units of the string. */
function offsetOf(text: string, line: number, column: number): number {
  let offset = 0;
  for (let seen = 1; seen < line; seen++) offset = text.indexOf('\n', offset) + 1 || text.length;
  for (let seen = 1; seen < column && offset < text.length && text[offset] !== '\n'; seen++) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return offset;
}

export function markInScene(text: string, error: CamtexError, part?: GlslPart): Mark | undefined {
  const { code, path, line, column = 1, reason: message } = error;
  const root = treeOf(text);
  let from: number | undefined;
  if (part && line) from = itemOfLine(part.node, line).offset;
  else if (line && code !== 'shader') from = offsetOf(text, line, column);
  else if (path) from = nodeAt(root, path)?.offset;
  if (from === undefined) return undefined;

  // A whole value, as far as its first line goes; or, where no value starts, the next word.
  const node = root && findNodeAtOffset(root, from);
  const rest = text.slice(from, node?.offset === from ? endOf(node) : from + 80);
  const length = (node?.offset === from ? /.*/ : /[\w.+-]+|.?/u).exec(rest)?.[0].length ?? 0;
  return { from, to: from + length, message };
}

export function markInGlsl(doc: Text, { line = 1, reason: message }: CamtexError): Mark {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  return { from: from + Math.max(0, text.search(/\S/)), to, message };
}
