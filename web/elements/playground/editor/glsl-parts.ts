/**
 * Finds the pieces of GLSL in a scene's text. A piece is written as one JSON string, or as an array of lines. A `source`
 * may be ShaderLab, which is edited in the same way. A `.shader` file is not a part: it is edited as a file.
 */
import type { Node } from 'jsonc-parser';
import { effectsOf, entriesOf, memberOf, stringOf } from '../json.js';
import { isShaderFile } from '../shaderlab.js';

export interface GlslPart {
  /** Stays the same while the text around the part is edited. */
  id: string;
  /** The name on its tab. */
  label: string;
  /** Where the GLSL is: in the scene's text, in a file that the scene names, or among the stock effects. */
  storage: 'inline' | 'file' | 'stock';
  /** According to `storage`: the GLSL itself, the `src`, or the effect's name. */
  node: Node;
  /** The effect that it belongs to; `undefined` for a shader's. */
  effect?: Node;
}

/** The keys of a shader that hold GLSL, each with the extension on its tab. */
const SHADER_STAGES = { vertex: 'vert', fragment: 'frag' };

function isGlsl(node: Node | undefined): node is Node {
  if (node?.type === 'array') return (node.children ?? []).every((line) => line.type === 'string');
  return node?.type === 'string';
}

/** Where an effect's or a shader's `source` or `src` has its code. */
function codeOf(owner: Node): Pick<GlslPart, 'storage' | 'node'> | undefined {
  const source = memberOf(owner, 'source');
  const src = memberOf(owner, 'src');
  if (isGlsl(source)) return { storage: 'inline', node: source };
  return src?.type === 'string' ? { storage: 'file', node: src } : undefined;
}

/** An effect with no GLSL of its own is taken to be a stock one. The caller checks that there is one by its name. */
function effectPart(effect: Node, index: number): GlslPart | undefined {
  const name = effect.type === 'string' ? effect : memberOf(effect, 'name');
  const code = codeOf(effect);
  const tab = { id: `effect ${index}`, label: stringOf(name) ?? `effect ${index + 1}`, effect };
  if (code) return { ...tab, ...code };
  if (name?.type === 'string') return { ...tab, storage: 'stock', node: name };
  return undefined;
}

/** The effects' GLSL and then the shaders', in the order of the text. */
export function partsOf(root: Node | undefined): GlslPart[] {
  const parts = effectsOf(root).flatMap((effect, index) => effectPart(effect, index) ?? []);
  for (const [name, shader] of entriesOf(memberOf(root, 'shaders'))) {
    const code = codeOf(shader);
    if (code) parts.push({ id: `source ${name}`, label: name, ...code });
    for (const [stage, extension] of Object.entries(SHADER_STAGES)) {
      const node = memberOf(shader, stage);
      if (isGlsl(node)) parts.push({ id: `${stage} ${name}`, label: `${name}.${extension}`, storage: 'inline', node });
    }
  }
  return parts.filter(({ storage, node }) => storage !== 'file' || !isShaderFile(node.value));
}

function stringsOf(node: Node): Node[] {
  return node.type === 'array' ? (node.children ?? []) : [node];
}

/** The text of an inline part. */
export function glslOf(node: Node): string {
  const strings: string[] = stringsOf(node).map((string) => string.value);
  return strings.map((string) => string.replace(/\r\n?/g, '\n')).join('\n');
}

/** The JSON string that holds a line of the GLSL, counted from 1. One string may hold several lines. */
export function stringAtLine(node: Node, line: number): Node {
  const strings = stringsOf(node);
  let linesSoFar = 0;
  for (const string of strings) {
    linesSoFar += string.value.split('\n').length;
    if (linesSoFar >= line) return string;
  }
  return strings.at(-1) ?? node;
}
