/** Writes edited GLSL back into the scene's text. */
import type { Node } from 'jsonc-parser';
import { endOf } from '../json.js';
import { commonEnds, type Edit, indentAt } from '../text-edits.js';
import type { GlslPart } from './glsl-parts.js';
import { copyStockEffect, type StockKeys } from './stock-copy.js';

const COMMENT_OR_COMMA = /\/\/.*|\/\*[\s\S]*?\*\/|,/g;

function replaceNode(node: Node, insert: string): Edit {
  return { from: node.offset, to: endOf(node), insert };
}

/** A JSON array with one line of GLSL to a row. `indent` is that of the row on which it opens. */
function arrayOfLines(lines: string[], indent: string): string {
  const rows = lines.map((line) => `${indent}  ${JSON.stringify(line)}`);
  return `[\n${rows.join(',\n')}\n${indent}]`;
}

/** Inserts lines between two items of an array. `next` is `undefined` at its end. */
function insertLines(text: string, previous: Node, next: Node | undefined, lines: string[]): Edit {
  const separator = `,\n${indentAt(text, previous.offset)}`;
  const strings = lines.map((line) => JSON.stringify(line)).join(separator);
  // Inserting right before the next item leaves a comment that follows `previous` on the row of `previous`.
  if (next) return { from: next.offset, to: next.offset, insert: strings + separator };
  return { from: endOf(previous), to: endOf(previous), insert: separator + strings };
}

/** Removes an item of an array and the comma before it. Comments between it and the previous item stay. */
function removeItem(text: string, previous: Node, item: Node): Edit {
  const between = text.slice(endOf(previous), item.offset);
  const comments = between.replace(COMMENT_OR_COMMA, (token) => (token === ',' ? '' : token));
  return { from: endOf(previous), to: endOf(item), insert: comments.trim() ? comments : '' };
}

/**
 * Turns an array of strings into `lines`, and changes only the strings that differ, so that the author's comments and
 * layout survive. The items that are equal at the start and at the end are left alone. In the middle, items are
 * overwritten for as long as there are both old and new ones; what is left over is inserted or removed.
 */
function editArray(text: string, items: Node[], lines: string[]): Edit[] {
  const oldLines: string[] = items.map((item) => item.value);
  const shorter = Math.min(oldLines.length, lines.length);
  const ends = commonEnds(oldLines, lines);
  // Lines are inserted and removed after an item that stays, so the first item never counts as part of the suffix.
  const suffix = Math.min(ends.suffix, shorter - 1);
  const overwriteEnd = shorter - suffix;

  const edits: Edit[] = [];
  for (let index = ends.prefix; index < overwriteEnd; index++) {
    edits.push(replaceNode(items[index], JSON.stringify(lines[index])));
  }

  const added = lines.slice(overwriteEnd, lines.length - suffix);
  if (added.length > 0) edits.push(insertLines(text, items[overwriteEnd - 1], items.at(overwriteEnd), added));

  for (let index = overwriteEnd; index < items.length - suffix; index++) {
    edits.push(removeItem(text, items[index - 1], items[index]));
  }
  return edits;
}

/**
 * The edits to `text` that make `glsl` the part's source. GLSL from a file or a stock effect is copied into the scene,
 * a stock effect's together with its `stockKeys`.
 */
export function writeGlsl(text: string, { node, storage }: GlslPart, glsl: string, stockKeys: StockKeys = {}): Edit[] {
  const lines = glsl.split('\n');
  const indent = indentAt(text, node.offset);
  const sourceProperty = `"source": ${arrayOfLines(lines, indent)}`;

  switch (storage) {
    case 'file':
      // The node's parent is the whole `"src": "…"` property.
      return [{ from: node.parent?.offset ?? 0, to: endOf(node), insert: sourceProperty }];
    case 'stock':
      return copyStockEffect(text, node, sourceProperty, stockKeys);
    case 'inline':
      if (node.children?.length) return editArray(text, node.children, lines);
      return [replaceNode(node, lines.length === 1 ? JSON.stringify(glsl) : arrayOfLines(lines, indent))];
  }
}
