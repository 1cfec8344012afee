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

function isString(node: Node | undefined): node is Node {
  return node?.type === 'string';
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

/** The object or array that holds a value. In an object, the value's own parent is its property. */
export function ownerOf(node: Node | undefined): Node | undefined {
  return node?.parent?.type === 'property' ? node.parent.parent : node?.parent;
}

/** Every object, children included, depth first. */
export function objectsOf(parent: Node | undefined, key = 'objects'): Node[] {
  const objects = memberOf(parent, key)?.children ?? [];
  return objects.flatMap((object) => [object, ...objectsOf(object, 'children')]);
}

/**
 * The URLs in the `textures` of a material, an effect or a step. A value is a URL, or an object with one as its `src`.
 * It may also be `$source`, or a bare word where `mayNameTargets`.
 */
function imagesOf(owner: Node | undefined, mayNameTargets: boolean): (Node | undefined)[] {
  return entriesOf(memberOf(owner, 'textures')).map(([, value]) => {
    if (value.type !== 'string') return memberOf(value, 'src');
    const isTarget = value.value.startsWith('$') || (mayNameTargets && !/[./:]/.test(value.value));
    return isTarget ? undefined : value;
  });
}

/** An effect with no GLSL of its own is a stock one, whose targets the scene's text does not list. */
function effectImagesOf(effect: Node): (Node | undefined)[] {
  const isStock = !memberOf(effect, 'source') && !memberOf(effect, 'src');
  const mayNameTargets = isStock || entriesOf(memberOf(effect, 'targets')).length > 0;
  const steps = entriesOf(memberOf(effect, 'steps')).map(([, step]) => step);
  return [effect, ...steps].flatMap((owner) => imagesOf(owner, mayNameTargets));
}

/** The strings that hold the URL of an effect's or a shader's code. */
export function codeReferencesOf(root: Node | undefined): Node[] {
  const shaders = entriesOf(memberOf(root, 'shaders')).map(([, shader]) => shader);
  return [...effectsOf(root), ...shaders].map((owner) => memberOf(owner, 'src')).filter(isString);
}

/** The strings that hold the URL of a file: models, images and code. */
export function fileReferencesOf(root: Node | undefined): Node[] {
  const objects = objectsOf(root);
  const materials = [
    ...entriesOf(memberOf(root, 'materials')).map(([, material]) => material),
    ...objects.map((object) => memberOf(object, 'material')),
  ];
  return [
    ...objects.map((object) => memberOf(object, 'model')),
    ...materials.flatMap((material) => [memberOf(material, 'mainTexture'), ...imagesOf(material, false)]),
    ...codeReferencesOf(root),
    ...effectsOf(root).flatMap(effectImagesOf),
  ].filter(isString);
}
