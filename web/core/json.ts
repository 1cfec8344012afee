/** Writes a scene or a patch as JSON text for the scene reader, which is in C. */
import { CamtexError } from './error.js';

/** A replacer cannot put raw text into JSON, so a number that is not finite travels as this string at first. */
const NON_FINITE_MARK = '\0non-finite';
/** Valid JSON, but too large for a double, so the reader refuses it and reports its place. */
const OVERFLOWING_NUMBER = '1e999';

function replaceValue(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float32Array);
  if (typeof value === 'number' && !Number.isFinite(value)) return NON_FINITE_MARK;
  return value;
}

/**
 * As `JSON.stringify`, with two differences. Typed arrays become lists. NaN and the infinities become a number that
 * the reader refuses, and not `null`, which would silently stand for a key's default.
 */
export function toJson(value: object): string {
  try {
    return JSON.stringify(value, replaceValue).replaceAll(JSON.stringify(NON_FINITE_MARK), OVERFLOWING_NUMBER);
  } catch (cause) {
    throw new CamtexError('argument', `This object cannot be written as JSON. ${cause}`);
  }
}
