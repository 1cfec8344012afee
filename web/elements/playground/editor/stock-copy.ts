/**
 * Makes a stock effect the scene's own. An effect with `source` gets nothing from the stock effect of its name, so all
 * that the stock one brought is written into the scene, and the picture stays the same.
 */
import { getNodeValue, type Node } from 'jsonc-parser';
import { formatJson } from '../format-json.js';
import { endOf, entriesOf, memberOf, ownerOf } from '../json.js';
import { type Edit, indentAt } from '../text-edits.js';

/** The keys of an effect that are in the JSON file beside a stock effect's GLSL. */
export type StockKeys = Record<string, unknown>;

type JsonObject = Record<string, unknown>;

/** The stock effect that gives a camera Halton jitter, unless the camera has a `jitter` of its own. */
const JITTERING_EFFECT = 'taa';
const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|\/\/.*|\/\*[\s\S]*?\*\//g;

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `own` over `stock`, with `combine` for the names that both have. A `null` in `own` removes the name. */
function mergeNames(stock: unknown, own: unknown, combine = (_stock: unknown, value: unknown) => value): unknown {
  if (!isObject(stock) || !isObject(own)) return own;
  const combined = Object.entries(own).map(([name, value]) => [name, combine(stock[name], value)]);
  const merged = Object.entries({ ...stock, ...Object.fromEntries(combined) });
  return Object.fromEntries(merged.filter(([, value]) => value !== null));
}

/** The same for the keys of a target or a step, which match in any letter case. */
function mergeKeys(stock: unknown, own: unknown): unknown {
  if (!isObject(stock) || !isObject(own)) return own;
  const ownKeys = Object.keys(own).map((key) => key.toLowerCase());
  const spelledAsOwn = Object.entries(stock).map(([key, value]) => [
    Object.keys(own)[ownKeys.indexOf(key.toLowerCase())] ?? key,
    value,
  ]);
  // What is an object in a target or a step is a map of names: `params` or `textures`.
  return mergeNames(Object.fromEntries(spelledAsOwn), own, (a, b) => mergeNames(a, b));
}

/** The value that the renderer makes of a key that both the stock effect and the scene give, as `update` would. */
function mergedValue(key: string, stock: unknown, own: unknown): unknown {
  if (key === 'targets') return mergeNames(stock, own, mergeKeys);
  if (key === 'steps' && Array.isArray(stock) && isObject(own)) {
    return stock.map((step, index) => mergeKeys(step, own[index] ?? {}));
  }
  return mergeNames(stock, own);
}

function property(key: string, value: unknown, indent: string): string {
  return `${JSON.stringify(key)}: ${formatJson(value, indent || ' ')}`;
}

/** Adds properties to an object that has some, before its first one. */
function prepend(text: string, object: Node, entries: [string, unknown][]): Edit {
  const { offset } = (object.children as Node[])[0];
  const indent = indentAt(text, offset);
  const separator = text.slice(object.offset, offset).includes('\n') ? `,\n${indent}` : ', ';
  const insert = entries.map(([key, value]) => property(key, value, indent) + separator).join('');
  return { from: offset, to: offset, insert };
}

/** Edits a node into `value`. It only adds to an object where that is enough, and otherwise keeps the comments. */
function rewrite(text: string, node: Node, value: unknown): Edit[] {
  if (JSON.stringify(getNodeValue(node)) === JSON.stringify(value)) return [];
  const entries = entriesOf(node);
  if (node.type === 'object' && isObject(value) && entries.length > 0 && entries.every(([key]) => key in value)) {
    const added = Object.entries(value).filter(([key]) => !entries.some(([own]) => own === key));
    return [prepend(text, node, added), ...entries.flatMap(([key, child]) => rewrite(text, child, value[key]))];
  }

  const indent = indentAt(text, node.offset);
  const tokens = text.slice(node.offset, endOf(node)).match(STRING_OR_COMMENT) ?? [];
  const comments = tokens.filter((token) => token.startsWith('/')).map((comment) => `${comment}\n${indent}`);
  return [{ from: node.offset, to: endOf(node), insert: comments.join('') + formatJson(value, indent || ' ') }];
}

function jitterEdits(text: string, name: string, effect: Node): Edit[] {
  const camera = ownerOf(ownerOf(effect));
  if (!camera || name.toLowerCase() !== JITTERING_EFFECT || memberOf(effect, 'enabled')?.value === false) return [];
  const jitter = memberOf(camera, 'jitter');
  if (!jitter) return [prepend(text, camera, [['jitter', 'Halton']])];
  return jitter.type === 'null' ? rewrite(text, jitter, 'Halton') : [];
}

/** `name` is the effect's name in the scene, alone in the list or as a key. `sourceProperty` is the text of its GLSL. */
export function copyStockEffect(text: string, name: Node, sourceProperty: string, stock: StockKeys): Edit[] {
  const isBareName = name.parent?.type === 'array';
  const effect = isBareName ? name : (ownerOf(name) as Node);
  const indent = indentAt(text, name.offset);

  const edits = jitterEdits(text, name.value, effect);
  const properties = [JSON.stringify(name.value)];
  for (const [key, value] of Object.entries(stock)) {
    const own = memberOf(effect, key);
    if (own) edits.push(...rewrite(text, own, mergedValue(key, value, getNodeValue(own) ?? value)));
    else properties.push(property(key, value, indent));
  }
  const members = [...properties, sourceProperty].join(`,\n${indent}`);
  return [...edits, { from: name.offset, to: endOf(name), insert: isBareName ? `{ "name": ${members} }` : members }];
}
