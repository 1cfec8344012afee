/** The names that an effect defines for itself: its targets, its textures and the passes in its GLSL. */
import { findNodeAtLocation, type JSONPath, type Node } from 'jsonc-parser';
import { entriesOf, memberOf } from '../json.js';
import { glslOf, partsOf } from './glsl-parts.js';
import { isStockEffect, stockGlsl, stockKeys } from './stock.js';
import type { StockKeys } from './stock-copy.js';

const GLSL_COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
/** `vec4 NAME(vec2 uv)` or `void NAME(vec2 uv, out vec4 first)`, with any further outputs, in either spelling of types. */
const PASS =
  /\b(?:(?:vec|float|half|fixed)4|void(?=[^)]*\bout\b))\s+(\w+)\s*\(\s*(?:in\s+)?(?:vec|float|half|fixed)2\s+\w+\s*(?:,\s*out\s+\w+4\s+\w+\s*)*\)/g;

/** The names in one of an effect's maps, with those that its stock effect brings. */
function namesIn(owner: Node | undefined, key: 'targets' | 'textures', stock: StockKeys): string[] {
  return [...Object.keys(stock[key] ?? {}), ...entriesOf(memberOf(owner, key)).map(([name]) => name)];
}

/** The samplers that an effect's GLSL has without declaring them. */
export function samplersOf(effect: Node | undefined, stock: StockKeys): string[] {
  const steps = entriesOf(memberOf(effect, 'steps')).map(([, step]) => step);
  const textures = [effect, ...steps].flatMap((owner) => namesIn(owner, 'textures', stock));
  return [...new Set([...namesIn(effect, 'targets', stock), ...textures])];
}

function passesOf(glsl: string): string[] {
  return [...glsl.replace(GLSL_COMMENT, ' ').matchAll(PASS)].map(([, name]) => name);
}

/** The names that may be the value at `path`, if that is in an effect. GLSL in a file is not looked into. */
export async function effectNamesAt(root: Node | undefined, path: JSONPath): Promise<string[]> {
  const keys = path.map((key) => String(key).toLowerCase());
  const effectDepth = keys.indexOf('effects') + 2;
  if (!root || !keys.includes('effects')) return [];
  const effect = findNodeAtLocation(root, path.slice(0, effectDepth));
  const part = partsOf(root).find((candidate) => effect && candidate.effect === effect);
  const stockName: string | undefined =
    part?.storage === 'stock' && isStockEffect(part.node.value) ? part.node.value : undefined;

  // A step has its keys two levels below the effect's.
  const [key] = keys.slice(keys[effectDepth] === 'steps' ? effectDepth + 2 : effectDepth);
  if (key === 'pass') {
    if (stockName) return passesOf(await stockGlsl(stockName));
    return part?.storage === 'inline' ? passesOf(glslOf(part.node)) : [];
  }
  const takesTarget = key === 'from' || key === 'to' || keys.at(-2) === 'textures';
  return takesTarget ? namesIn(effect, 'targets', stockName ? await stockKeys(stockName) : {}) : [];
}
