/** Looking into scene text that may be half typed. Keys match in any letter case, as they do for the reader. */
import { type Node, parseTree } from 'jsonc-parser';

export interface Edit {
  from: number;
  to: number;
  insert: string;
}

let lastText: string | undefined;
let lastTree: Node | undefined;

/** As much of the tree as the text holds. */
export function treeOf(text: string): Node | undefined {
  if (text !== lastText) {
    lastText = text;
    try {
      lastTree = parseTree(text, [], { allowTrailingComma: true });
    } catch {
      lastTree = undefined; // Nested too deeply for the stack, which the renderer will report.
    }
  }
  return lastTree;
}

export const endOf = (node: Node): number => node.offset + node.length;

/** An object's keys or a list's indices, each with its value. */
export function entriesOf(node: Node | undefined): [string, Node][] {
  const children = node?.children ?? [];
  if (node?.type === 'array') return children.map((child, index) => [String(index), child]);
  return children.flatMap(({ children: [key, value] = [] }): [string, Node][] => (value ? [[key.value, value]] : []));
}

export function memberOf(node: Node | undefined, key: string): Node | undefined {
  const entries = entriesOf(node);
  const lower = key.toLowerCase();
  return (entries.find(([name]) => name === key) ?? entries.find(([name]) => name.toLowerCase() === lower))?.[1];
}

export function stringOf(node: Node | undefined): string | undefined {
  return node?.type === 'string' ? node.value : undefined;
}

export function nodeAt(root: Node | undefined, pointer: string): Node | undefined {
  const keys = pointer.split('/').slice(1);
  return keys.reduce((node, key) => memberOf(node, key.replaceAll('~1', '/').replaceAll('~0', '~')), root);
}

/** The cameras, whether they stand in a list or alone. */
export function camerasOf(root: Node | undefined): Node[] {
  const node = memberOf(root, 'cameras') ?? memberOf(root, 'camera');
  return node?.type === 'object' ? [node] : (node?.children ?? []);
}

export function effectsOf(root: Node | undefined): Node[] {
  return camerasOf(root).flatMap((camera) => memberOf(camera, 'effects')?.children ?? []);
}

/** Every object, children included. */
export function objectsOf(parent: Node | undefined, key = 'objects'): Node[] {
  return (memberOf(parent, key)?.children ?? []).flatMap((node) => [node, ...objectsOf(node, 'children')]);
}

/** The strings that name a file: models, textures and effects' GLSL. */
export function urlsOf(root: Node | undefined): Node[] {
  const objects = objectsOf(root);
  const materials = [
    ...entriesOf(memberOf(root, 'materials')).map(([, node]) => node),
    ...objects.map((object) => memberOf(object, 'material')),
  ];
  return [
    ...objects.map((object) => memberOf(object, 'model')),
    ...materials.map((material) => memberOf(material, 'mainTexture')),
    ...effectsOf(root).map((effect) => memberOf(effect, 'src')),
  ].filter((node): node is Node => node?.type === 'string');
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: Edit[]): string {
  let done = 0;
  let result = '';
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(done, from) + insert;
    done = to;
  }
  return result + text.slice(done);
}

/** How many items two sequences share at their start, and then at their end. */
export function sharedEnds<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}

/** The spaces that start the line of `offset`. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))?.[0] ?? '';
}

/** JSON as a person would lay it out: what fits on a line stays on one. */
export function formatJson(value: unknown, indent = ''): string {
  // The reader refuses 1e999 and says where it stands, while null would pass for the default.
  if (typeof value === 'number' && !Number.isFinite(value)) return '1e999';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + formatJson(item, inner),
  );
  const line = isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
  const numbers = isList && value.every((item) => typeof item === 'number');
  if (numbers || (indent && inner.length + line.length <= 52)) return line;
  return `${isList ? '[' : '{'}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}
