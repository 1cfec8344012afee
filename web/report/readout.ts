/** Puts one pixel of a comparison into words. */
import { TEXTURES } from '../core/textures.js';
import type { Mark } from '../testing/marks.js';
import { EMPTY_GAP, type Surface } from '../testing/surface.js';
import { formatNumber } from '../views/index.js';
import type { Compared, Side } from './compared.js';
import { MARK_NAMES } from './pictures.js';

/** A term and its value. */
export type Line = [string, string];

const DECODED_DIGITS = 6;
const ERROR_DIGITS = 3;
/** Enough for any double. */
const MAX_DIGITS = 17;

/** The fewest digits that mean this very number, in the precision of its array. */
function formatExactly(value: number, isSingle: boolean): string {
  let digits = 1;
  const readsBack = (text: string): boolean => (isSingle ? Math.fround(Number(text)) : Number(text)) === value;
  while (digits < MAX_DIGITS && !readsBack(value.toPrecision(digits))) digits++;
  return formatNumber(value, digits);
}

function decodedText({ name }: Compared, surface: Surface, pixel: number): string {
  if (surface.isEmpty(pixel)) return 'empty';
  const row = TEXTURES[name];
  const values = surface.value(pixel);
  if (row.kind === 'state') return row.states[values[0]] ?? 'unknown';
  if (row.kind === 'id') return values[0] ? String(values[0]) : 'none';
  const numbers = values.map((value) => formatNumber(value, DECODED_DIGITS)).join(', ');
  return row.kind === 'motion' ? `${numbers} px` : numbers;
}

/** What a pixel of one texture means, and the numbers that it holds. */
export function valueLines(compared: Compared, { texture, surfaces }: Side, pixel: number): Line[] {
  const { data, channels } = texture;
  const stored = [...data.subarray(pixel * channels, (pixel + 1) * channels)];
  return [
    ...surfaces.map((surface): Line => [surface.quantity.name, decodedText(compared, surface, pixel)]),
    ['stored', stored.map((value) => formatExactly(value, data instanceof Float32Array)).join(', ')],
  ];
}

function errorText(error: number, unit: string): string {
  if (error === EMPTY_GAP) return 'empty in only one';
  if (!unit) return error ? 'differs' : 'the same';
  return Number.isNaN(error) ? 'NaN' : `off by ${formatNumber(error, ERROR_DIGITS)} ${unit}`;
}

export function errorLines(compared: Compared, pixel: number): Line[] {
  const errors = compared.expected.surfaces.map(
    ({ quantity }, index): Line => [quantity.name, errorText(compared.error(index, pixel), quantity.unit)],
  );
  return [...errors, ['verdict', MARK_NAMES[compared.marks[pixel] as Mark]]];
}
