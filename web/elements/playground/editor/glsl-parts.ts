/** The pieces of GLSL in a scene's text: finding them, and writing an edited one back. */
import type { Node } from 'jsonc-parser';
import { type Edit, effectsOf, endOf, entriesOf, indentAt, memberOf, sharedEnds, stringOf } from '../json.js';

export interface GlslPart {
  /** Stays the same while the text around it is edited. */
  id: string;
  label: string;
  kind: 'effect' | 'vertex' | 'fragment';
  /** The GLSL itself; or the effect's `src`; or the stock effect's name. */
  node: Node;
  held: 'inline' | 'file' | 'stock';
}

const isGlsl = (node: Node | undefined): node is Node =>
  node?.type === 'string' || (node?.type === 'array' && (node.children ?? []).every((line) => line.type === 'string'));

export function partsOf(root: Node | undefined): GlslPart[] {
  const parts: GlslPart[] = [];
  effectsOf(root).forEach((effect, index) => {
    const name = effect.type === 'string' ? effect : memberOf(effect, 'name');
    const part = { id: `effect ${index}`, label: stringOf(name) ?? `effect ${index + 1}`, kind: 'effect' } as const;
    const [source, src] = [memberOf(effect, 'source'), memberOf(effect, 'src')];
    if (isGlsl(source)) parts.push({ ...part, node: source, held: 'inline' });
    else if (src?.type === 'string') parts.push({ ...part, node: src, held: 'file' });
    else if (name?.type === 'string') parts.push({ ...part, node: name, held: 'stock' });
  });
  for (const [name, shader] of entriesOf(memberOf(root, 'shaders'))) {
    for (const kind of ['vertex', 'fragment'] as const) {
      const node = memberOf(shader, kind);
      const label = `${name}.${kind.slice(0, 4)}`;
      if (isGlsl(node)) parts.push({ id: `${kind} ${name}`, label, kind, node, held: 'inline' });
    }
  }
  return parts;
}

const itemsOf = (node: Node): Node[] => (node.type === 'array' ? (node.children ?? []) : [node]);

export function glslOf(node: Node): string {
  return itemsOf(node)
    .map((item) => item.value.replace(/\r\n?/g, '\n'))
    .join('\n');
}

/** The string that holds a line of the GLSL, counted from 1. */
export function itemOfLine(node: Node, line: number): Node {
  let seen = 0;
  for (const item of itemsOf(node)) {
    seen += item.value.split('\n').length;
    if (seen >= line) return item;
  }
  return itemsOf(node).at(-1) ?? node;
}

function listOf(lines: string[], indent: string): string {
  return `[\n${lines.map((line) => `${indent}  ${JSON.stringify(line)}`).join(',\n')}\n${indent}]`;
}

/** Changes only the strings that differ, so that the comments and the layout around them stay. */
function editList(text: string, items: Node[], lines: string[]): Edit[] {
  let [head, tail] = sharedEnds(
    items.map((item) => item.value),
    lines,
  );
  // Lines come and go after a string that stays, so there has to be one.
  if (head === 0 && tail === Math.min(items.length, lines.length)) tail--;
  const old = items.slice(head, items.length - tail);
  const now = lines.slice(head, lines.length - tail).map((line) => JSON.stringify(line));
  const kept = Math.min(old.length, now.length);
  const edits = old.slice(0, kept).map((item, at) => ({ from: item.offset, to: endOf(item), insert: now[at] }));
  head += kept;
  const last = items[head - 1];
  const gap = `,\n${indentAt(text, last.offset)}`;
  const added = now.slice(kept);
  if (added.length > 0 && tail > 0) {
    edits.push({ from: items[head].offset, to: items[head].offset, insert: added.join(gap) + gap });
  } else if (added.length > 0) {
    edits.push({ from: endOf(last), to: endOf(last), insert: gap + added.join(gap) });
  }
  old.slice(kept).forEach((item, at) => {
    const from = endOf(items[head + at - 1]);
    const between = text.slice(from, item.offset);
    const comments = between.replace(/\/\/.*|\/\*[\s\S]*?\*\/|,/g, (token) => (token === ',' ? '' : token));
    edits.push({ from, to: endOf(item), insert: comments.trim() ? comments : '' });
  });
  return edits;
}

/** The edits to `text` that make `glsl` the part's source. GLSL from elsewhere is copied into the scene. */
export function writeGlsl(text: string, { node, held }: GlslPart, glsl: string): Edit[] {
  const lines = glsl.split('\n');
  const indent = indentAt(text, node.offset);
  const whole = { from: node.offset, to: endOf(node) };
  const source = `"source": ${listOf(lines, indent)}`;
  if (held === 'file') return [{ ...whole, from: node.parent?.offset ?? 0, insert: source }];
  if (held === 'stock') {
    const named = `${JSON.stringify(node.value)},\n${indent}${source}`;
    return [{ ...whole, insert: node.parent?.type === 'array' ? `{ "name": ${named} }` : named }];
  }
  if (node.children?.length) return editList(text, node.children, lines);
  return [{ ...whole, insert: lines.length === 1 ? JSON.stringify(glsl) : listOf(lines, indent) }];
}
