/**
 * Finds things in the syntax tree of scene text that may be half typed. Every function takes `undefined` for a node
 * that is missing, so that look-ups can be chained. Keys match in any letter case, as they do for the renderer.
 */
import { type Node, parseTree } from 'jsonc-parser';

/** One keystroke asks for the same text's tree several times, so the last tree is kept. */
let lastText: string | undefined;
let lastTree: Node | undefined;

/** The syntax tree of as much of the text as can be parsed. The same text gives the same nodes. */
export function treeOf(text: string): Node | undefined {
  if (text !== lastText) {
    lastText = text;
    try {
      lastTree = parseTree(text, [], { allowTrailingComma: true });
    } catch {
      // The text is nested too deeply for the stack. The renderer will report that.
      lastTree = undefined;
    }
  }
  return lastTree;
}

/** The offset just past a node. */
export function endOf(node: Node): number {
  return node.offset + node.length;
}

/** An object's keys or an array's indices, each with its value. A key that has no value yet is left out. */
export function entriesOf(node: Node | undefined): [string, Node][] {
  const children = node?.children ?? [];
  if (node?.type === 'array') return children.map((child, index) => [String(index), child]);
  return children.flatMap((property): [string, Node][] => {
    const [key, value] = property.children ?? [];
    return value ? [[key.value, value]] : [];
  });
}

/** The value under a key or an index. An exact match is preferred to one in another letter case. */
export function memberOf(node: Node | undefined, key: string): Node | undefined {
  const entries = entriesOf(node);
  const lowerKey = key.toLowerCase();
  const entry = entries.find(([name]) => name === key) ?? entries.find(([name]) => name.toLowerCase() === lowerKey);
  return entry?.[1];
}

export function stringOf(node: Node | undefined): string | undefined {
  return node?.type === 'string' ? node.value : undefined;
}

/** The node at a JSON Pointer (RFC 6901), such as an error's `path`. */
export function nodeAt(root: Node | undefined, pointer: string): Node | undefined {
  let node = root;
  for (const escapedKey of pointer.split('/').slice(1)) {
    node = memberOf(node, escapedKey.replaceAll('~1', '/').replaceAll('~0', '~'));
  }
  return node;
}

/** The cameras, whether the scene has a list of them or a single one. */
export function camerasOf(root: Node | undefined): Node[] {
  const node = memberOf(root, 'cameras') ?? memberOf(root, 'camera');
  return node?.type === 'object' ? [node] : (node?.children ?? []);
}

/** The effects of every camera. */
export function effectsOf(root: Node | undefined): Node[] {
  return camerasOf(root).flatMap((camera) => memberOf(camera, 'effects')?.children ?? []);
}

/** Every object, children included, depth first. */
export function objectsOf(parent: Node | undefined, key = 'objects'): Node[] {
  const objects = memberOf(parent, key)?.children ?? [];
  return objects.flatMap((object) => [object, ...objectsOf(object, 'children')]);
}

/** The strings that hold the URL of a file: models, textures and the GLSL of effects. */
export function fileReferencesOf(root: Node | undefined): Node[] {
  const objects = objectsOf(root);
  const materials = [
    ...entriesOf(memberOf(root, 'materials')).map(([, material]) => material),
    ...objects.map((object) => memberOf(object, 'material')),
  ];
  return [
    ...objects.map((object) => memberOf(object, 'model')),
    ...materials.map((material) => memberOf(material, 'mainTexture')),
    ...effectsOf(root).map((effect) => memberOf(effect, 'src')),
  ].filter((node): node is Node => node?.type === 'string');
}
