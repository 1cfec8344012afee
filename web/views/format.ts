/** Numbers, ranges and legends as text. */
import type { Legend, Range } from './picture.js';

const MINUS_SIGN = '−';
/** Smaller numbers are written with an exponent. */
const SMALLEST_DECIMAL = 1e-3;
const MIN_RANGE_DIGITS = 3;
/** Enough to tell any two single-precision numbers apart. */
const MAX_RANGE_DIGITS = 9;

/** `value` to `digits` significant digits, with no trailing zeros and a true minus sign. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const isTiny = rounded !== 0 && Math.abs(rounded) < SMALLEST_DECIMAL;
  const text = isTiny ? rounded.toExponential() : String(rounded);
  return text.replace(/^-/, MINUS_SIGN);
}

/** Formatted numbers with a hyphen for each minus sign, for terminals and logs. */
export function toAscii(text: string): string {
  return text.replaceAll(MINUS_SIGN, '-');
}

/** The ends of a range, with the leading digits that they share and two more. */
export function formatRange([min, max]: Range): [string, string] {
  const magnitudeOverSpan = Math.max(Math.abs(min), Math.abs(max)) / Math.abs(max - min);
  const sharedDigits = Math.ceil(Math.log10(magnitudeOverSpan || 1));
  const digits = Math.min(MAX_RANGE_DIGITS, Math.max(MIN_RANGE_DIGITS, sharedDigits + 2));
  return [formatNumber(min, digits), formatNumber(max, digits)];
}

/** A legend as one line of ASCII, such as `eye depth, world units: 4.2 to 11`. */
export function describeLegend(legend: Legend): string {
  if (!('range' in legend)) return legend.label;
  if (!legend.extent) return `${legend.label}: empty`;
  if (legend.kind === 'cycle') return `${legend.label}, repeating every ${formatNumber(legend.range[1])} world units`;
  return `${legend.label}: ${toAscii(formatRange(legend.range).join(' to '))}`;
}
