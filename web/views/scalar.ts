/** Pictures of one number per pixel. NaN marks an empty pixel. */
import { EMPTY_COLOR, type Picture, type Range, type RangeOptions, type Size, toPicture } from './picture.js';

const HISTOGRAM_BINS = 64;
/** The share of pixels that may lie beyond an automatic range: a horizon, or a speck of fast motion. */
const OUTLIERS = 0.02;

export function extentOf(values: Float32Array): Range | null {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return min <= max ? [min, max] : null;
}

/** The greatest value, or less when a thin tail would take most of the scale. Ignores the least value. */
function usefulMaximum(values: Float32Array, [min, max]: Range): number {
  const step = Math.ceil(values.length / 4096) | 1;
  const sample: number[] = [];
  for (let i = 0; i < values.length; i += step) if (values[i] > min) sample.push(values[i]);
  const sorted = Float32Array.from(sample).sort();
  const bulk = sorted[Math.floor(sorted.length * (1 - OUTLIERS))];
  return bulk - min < (max - min) / 2 ? bulk : max;
}

/** Widens a range to round numbers, by under a tenth of its span at each end. */
function roundOutward([min, max]: Range): Range {
  const span = max - min || Math.abs(max) / 50 || 1;
  const decade = 10 ** Math.floor(Math.log10(span / 10));
  const step = span / decade >= 50 ? 5 * decade : decade;
  const low = Math.floor(min / step + 1e-4);
  const high = Math.max(Math.ceil(max / step - 1e-4), low + 1);
  return [Number((low * step).toPrecision(12)), Number((high * step).toPrecision(12))];
}

/** The range that was asked for, else one that gives `values` good contrast. */
export function chooseRange(values: Float32Array, extent: Range | null, options: RangeOptions): Range {
  const { range, previousRange: previous } = options;
  if (range) return range;
  if (!extent || (extent[0] === 0 && extent[1] === 0)) return previous ?? [0, 1];
  const [min, max] = roundOutward([extent[0], usefulMaximum(values, extent)]);
  if (!previous) return [min, max];
  const joined: Range = [Math.min(min, previous[0]), Math.max(max, previous[1])];
  return max - min > (joined[1] - joined[0]) / 3 ? joined : [min, max];
}

export interface ScalarOptions extends RangeOptions {
  label: string;
  unit: string;
  colors: Uint32Array;
  /** Starts an automatic range at 0, and leaves zeros out of the histogram. */
  fromZero?: boolean;
}

export function scalarPicture(size: Size, values: Float32Array, options: ScalarOptions): Picture {
  const { label, unit, colors, fromZero } = options;
  const extent = extentOf(values);
  const range = chooseRange(values, extent && fromZero ? [0, extent[1]] : extent, options);
  const [min, max] = range;
  const scale = 255 / (max - min || 1);
  const pixels = new Uint32Array(values.length);
  const histogram = new Uint32Array(HISTOGRAM_BINS);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) {
      pixels[i] = EMPTY_COLOR;
      continue;
    }
    const level = Math.min(255, Math.max(0, (value - min) * scale + 0.5)) | 0;
    pixels[i] = colors[level];
    if (value !== 0 || !fromZero) histogram[level >> 2]++;
  }
  return toPicture(size, pixels, { kind: 'ramp', label, unit, range, extent, colors, histogram });
}

/** One byte of an RGBA8 texture, as values. */
export function channelOf(data: Uint8Array, channel: number): Float32Array {
  const values = new Float32Array(data.length / 4);
  for (let i = 0; i < values.length; i++) values[i] = data[4 * i + channel];
  return values;
}
