/** Explains a key of the scene, in the words of the schema. */
import type { JSONPath } from 'jsonc-parser';
import { formatJson } from '../format-json.js';
import { helpBox } from './help-box.js';
import { defaultOf, descriptionOf, descriptionOfValue, schemasAt, valuesOf } from './schema.js';

export function jsonOnOneLine(value: unknown): string {
  return formatJson(value, ' ').replace(/\n */g, ' ');
}

/** Help with the key that ends `path`, or `null` if the schema has none. */
export function helpForKey(path: JSONPath): HTMLElement | null {
  const schemas = schemasAt(path);
  const description = descriptionOf(schemas);
  if (!description) return null;

  const paragraphs = [description];
  const values = valuesOf(schemas).filter((value) => typeof value === 'string');
  if (values.length > 0) paragraphs.push(`Values: ${values.map((value) => `\`${value}\``).join(', ')}`);
  const defaultValue = defaultOf(schemas);
  if (defaultValue !== undefined) paragraphs.push(`Default: \`${jsonOnOneLine(defaultValue)}\``);
  return helpBox(String(path.at(-1)), paragraphs);
}

/** Help with one value at `path`, such as a param that follows the camera, or `null` if the schema has none. */
export function helpForValue(path: JSONPath, value: unknown): HTMLElement | null {
  const description = descriptionOfValue(schemasAt(path), value);
  return description ? helpBox(String(value), [description]) : null;
}
