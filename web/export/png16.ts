/**
 * Lengths as 16-bit greyscale PNG, as depth sensors and their data sets have them: each pixel is a length times a scale,
 * rounded, and 0 means that there is none. A text chunk holds the scale, so that the file can be read by itself.
 */
import { decode, encode } from 'fast-png';
import type { Bytes } from '../core/bytes.js';
import type { Texture } from '../core/types.js';

/** Millimetres, if a unit is a metre. */
export const DEFAULT_DEPTH_SCALE = 1000;
const TOP_LEVEL = 0xffff;
const SCALE_KEYWORD = 'camtex:depthScale';

/** Lengths that were read from such a file. They are Infinity where it has none. */
export interface RoundedLengths extends Texture {
  /** How many of its steps make a world unit. */
  depthScale: number;
}

/** The lengths that a file could not hold. */
export interface Misfits {
  count: number;
  greatest: number;
}

export function isDepthScale(scale: unknown): scale is number {
  return typeof scale === 'number' && scale > 0 && Number.isFinite(scale);
}

export function isTooLong(length: number, scale: number): boolean {
  return Math.round(length * scale) > TOP_LEVEL;
}

function fits(length: number, scale: number): boolean {
  return Math.round(length * scale) >= 1 && !isTooLong(length, scale);
}

/** Here and in `encodePng16`, an empty pixel's length is Infinity. */
export function findMisfits(lengths: Float32Array, scale: number): Misfits {
  const misfits = { count: 0, greatest: 0 };
  for (const length of lengths) {
    if (length === Infinity || fits(length, scale)) continue;
    misfits.count++;
    if (length > misfits.greatest) misfits.greatest = length;
  }
  return misfits;
}

/** Says what does not fit, and what would. `option` is what the user calls the scale. */
export function describeMisfits({ count, greatest }: Misfits, scale: number, option: string): string {
  const digits = (value: number): number => Number(value.toPrecision(5));
  const range = `${digits(1 / scale)} to ${digits(TOP_LEVEL / scale)}`;
  const problem = `${count} ${count === 1 ? 'pixel is' : 'pixels are'} outside the ${range} that ${option} ${scale} holds.`;
  if (!isTooLong(greatest, scale)) return problem;
  const fittingScale = Number(`1e${Math.floor(Math.log10(TOP_LEVEL / greatest))}`);
  return `${problem} The greatest is ${digits(greatest)}, which ${option} ${fittingScale} would hold.`;
}

/** A length that does not fit becomes 0 too: the nearest level would be a surface that is not there. */
export function encodePng16({ width, height, data: lengths }: Texture, scale: number): Bytes {
  const data = new Uint16Array(lengths.length);
  for (let i = 0; i < data.length; i++) data[i] = fits(lengths[i], scale) ? Math.round(lengths[i] * scale) : 0;
  const text = { [SCALE_KEYWORD]: String(scale) };
  return new Uint8Array(encode({ width, height, data, channels: 1, depth: 16, text }));
}

/** `givenScale` is for a file that does not say its own. */
export function decodePng16(bytes: Uint8Array, givenScale: number | undefined): RoundedLengths {
  const { width, height, channels, depth, data: levels, text } = decode(bytes, { checkCrc: true });
  if (channels !== 1 || depth !== 16) throw new Error('it is not a 16-bit greyscale PNG, as the format png16 is');

  const depthScale = SCALE_KEYWORD in text ? Number(text[SCALE_KEYWORD]) : givenScale;
  if (!isDepthScale(depthScale)) throw new Error('it does not say how many steps make a unit, so depthScale must');
  if (givenScale !== undefined && givenScale !== depthScale) {
    throw new Error(`it was saved with a depthScale of ${depthScale}, not ${givenScale}`);
  }
  const data = Float32Array.from(levels, (level) => (level === 0 ? Infinity : level / depthScale));
  return { width, height, channels, data, depthScale };
}
