/**
 * Looks up what the published JSON Schema says about a place in a scene. The text may be half typed, so nothing is
 * validated: where the schema offers a choice, every branch is taken to apply.
 */
import type { JSONPath } from 'jsonc-parser';
import published from '../../../schema/scene.schema.json';

/** The keywords that the editor reads. */
export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  type?: string | string[];
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  examples?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
}

const sceneSchema = published as unknown as Schema;

/** The target of a reference within the schema, such as `#/$defs/camera`. */
function resolveReference(reference: string): Schema {
  let schema = sceneSchema;
  for (const key of reference.split('/').slice(1)) schema = (schema as Record<string, Schema>)[key];
  return schema;
}

/** A schema, and then all those that it refers to or combines. */
function expand(schema: Schema | boolean | undefined): Schema[] {
  if (typeof schema !== 'object') return [];
  const { $ref, allOf = [], anyOf = [], oneOf = [] } = schema;
  const referenced = $ref ? [resolveReference($ref)] : [];
  return [schema, ...[...referenced, ...allOf, ...anyOf, ...oneOf].flatMap(expand)];
}

/** The schemas of an array's item, or of an object's key in any letter case. */
function childSchemas({ items, properties = {}, additionalProperties }: Schema, key: string | number): Schema[] {
  if (typeof key === 'number') return expand(items);
  const name = Object.keys(properties).find((candidate) => candidate.toLowerCase() === key.toLowerCase());
  return expand(name ? properties[name] : additionalProperties);
}

/** Every schema that may apply at `path`, the most specific first. */
export function schemasAt(path: JSONPath): Schema[] {
  let schemas = expand(sceneSchema);
  for (const key of path) schemas = schemas.flatMap((schema) => childSchemas(schema, key));
  return schemas;
}

export function keysOf(schemas: Schema[]): string[] {
  return [...new Set(schemas.flatMap(({ properties = {} }) => Object.keys(properties)))];
}

export function typesOf(schemas: Schema[]): string[] {
  return schemas.flatMap(({ type = [] }) => type);
}

/** The values that the schemas list, as a `const`, in an `enum` or as examples, and `true` and `false` for a boolean. */
export function valuesOf(schemas: Schema[]): unknown[] {
  const values = schemas.flatMap((schema) =>
    'const' in schema ? [schema.const] : (schema.enum ?? schema.examples ?? []),
  );
  if (typesOf(schemas).includes('boolean')) values.push(true, false);
  return [...new Set(values)];
}

/** What the key means. The description beside a `const` is of that one value, and does not count. */
export function descriptionOf(schemas: Schema[]): string | undefined {
  return schemas.find((schema) => schema.description && !('const' in schema))?.description;
}

function isSameWord(a: unknown, b: unknown): boolean {
  return String(a).toLowerCase() === String(b).toLowerCase();
}

export function descriptionOfValue(schemas: Schema[], value: unknown): string | undefined {
  return schemas.find((schema) => 'const' in schema && isSameWord(schema.const, value))?.description;
}

export function defaultOf(schemas: Schema[]): unknown {
  return schemas.find((schema) => 'default' in schema)?.default;
}
