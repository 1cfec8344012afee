/** Finding what the published JSON Schema says about a place in a scene. */
import type { JSONPath } from 'jsonc-parser';
import published from '../../../schema/scene.schema.json';

export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  type?: string | string[];
  description?: string;
  default?: unknown;
  enum?: unknown[];
  examples?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
}

const root = published as unknown as Schema;

/** A schema, and then all that it refers to or offers a choice of. */
function expand(schema: Schema | boolean | undefined): Schema[] {
  if (typeof schema !== 'object') return [];
  const target = schema.$ref
    ?.split('/')
    .slice(1)
    .reduce((node: Schema, key) => (node as Record<string, Schema>)[key], root);
  return [
    schema,
    ...[target, ...(schema.allOf ?? []), ...(schema.anyOf ?? []), ...(schema.oneOf ?? [])].flatMap(expand),
  ];
}

function childOf({ items, properties = {}, additionalProperties }: Schema, key: string | number): Schema[] {
  if (typeof key === 'number') return expand(items);
  const name = Object.keys(properties).find((name) => name.toLowerCase() === key.toLowerCase());
  return expand(name ? properties[name] : additionalProperties);
}

/** Every schema that may apply at `path`, the most particular first. */
export function schemasAt(path: JSONPath): Schema[] {
  return path.reduce((schemas, key) => schemas.flatMap((schema) => childOf(schema, key)), expand(root));
}

export const keysOf = (schemas: Schema[]): string[] => [
  ...new Set(schemas.flatMap(({ properties = {} }) => Object.keys(properties))),
];

export const typesOf = (schemas: Schema[]): string[] => schemas.flatMap(({ type = [] }) => type);

/** The values that the schemas name. */
export function valuesOf(schemas: Schema[]): unknown[] {
  const named = schemas.flatMap((schema) => [...(schema.enum ?? []), ...(schema.examples ?? [])]);
  return [...new Set([...named, ...(typesOf(schemas).includes('boolean') ? [true, false] : [])])];
}

export const descriptionOf = (schemas: Schema[]): string | undefined =>
  schemas.find((schema) => schema.description)?.description;

export const defaultOf = (schemas: Schema[]): unknown => schemas.find((schema) => 'default' in schema)?.default;
