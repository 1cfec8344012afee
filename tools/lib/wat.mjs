// Reads and writes pieces of Binaryen's text format.

/**
 * The top-level fields of a module, such as `(func $name …)`.
 * @param {string} text
 */
export function fieldsOf(text) {
  const [, ...fields] = text.slice(0, text.lastIndexOf(')')).split(/^ (?=\()/m);
  return fields;
}

/** @type {(fields: string[], kind: string) => string[]} */
export const ofKind = (fields, kind) => fields.filter((field) => field.startsWith(`(${kind} `));

/** @type {(text: string, pattern: RegExp) => string[]} */
export const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** @type {(text: string) => string[]} */
export const namesIn = (text) => captures(text, /\$([^\s()]+)/g);

/** @type {(bytes: Buffer, start: number) => string} */
export const dataField = (bytes, start) =>
  `(data (i32.const ${start}) "${bytes.toString('hex').replace(/../g, '\\$&')}")\n`;

/**
 * Every number in some functions that could be an address. An i64 may hold two.
 * @param {string[]} bodies
 */
export function numbersInCode(bodies) {
  const text = bodies.join('');
  const vectors = captures(text, /v128\.const i32x4 ([^)]+)/g).flatMap((lanes) => lanes.split(' '));
  const scalars = captures(text, /(?:i(?:32|64)\.const |offset=)(-?\d+)/g);
  return [...vectors, ...scalars]
    .map(BigInt)
    .flatMap((bits) => [bits, bits >> 32n].map((half) => Number(half & 0xffffffffn)));
}
