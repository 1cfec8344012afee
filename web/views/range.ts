/** Chooses the values at the two ends of a colour scale. NaN marks an empty pixel, and is ignored. */
import type { Range, RangeOptions } from './picture.js';

/** The share of pixels that may lie beyond an automatic range: a horizon, or a speck of fast motion. */
const OUTLIER_SHARE = 0.02;
/** A percentile is estimated from at most this many pixels, since sorting them all would take too long for playback. */
const MAX_SAMPLES = 4096;
/** A value within this fraction of a step from a round number counts as that number, and does not widen the range. */
const STEP_SLACK = 1e-4;
/** Fewer digits than a double has, so that 3 × 0.1 comes out as 0.3. */
const CLEAN_DIGITS = 12;

/** The least and the greatest finite value, or `null` if there is none. */
export function extentOf(values: Float32Array): Range | null {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min && values[i] > -Infinity) min = values[i];
    if (values[i] > max && values[i] < Infinity) max = values[i];
  }
  return min <= max ? [min, max] : null;
}

/** An even sample of the values that `isCounted` accepts, in rising order. */
function sortedSample(values: Float32Array, isCounted: (value: number) => boolean): Float32Array {
  // An odd stride does not keep to the same few columns of an image whose width is even.
  let stride = Math.ceil(values.length / MAX_SAMPLES);
  if (stride % 2 === 0) stride++;

  const samples: number[] = [];
  for (let i = 0; i < values.length; i += stride) {
    if (isCounted(values[i])) samples.push(values[i]);
  }
  return Float32Array.from(samples).sort();
}

/** The width of the middle half of the values, or 0 if every pixel is empty. */
export function middleSpan(values: Float32Array): number {
  const sorted = sortedSample(values, Number.isFinite);
  return sorted[Math.floor(0.75 * sorted.length)] - sorted[Math.floor(0.25 * sorted.length)] || 0;
}

/**
 * The greatest value, unless a few outliers would take over half of the scale: then the greatest of the rest. Pixels at
 * the least value are not counted, since a still background would otherwise make all motion an outlier.
 */
function maximumWithoutOutliers(values: Float32Array, [min, max]: Range): number {
  const sorted = sortedSample(values, (value) => value > min);
  if (sorted.length === 0) return max;
  const percentile = sorted[Math.floor(sorted.length * (1 - OUTLIER_SHARE))];
  return percentile - min < (max - min) / 2 ? percentile : max;
}

/** The same for the least value, of a quantity that can have outliers on either side. */
export function minimumWithoutOutliers(values: Float32Array, [min, max]: Range): number {
  const negated = values.map((value) => -value);
  return -maximumWithoutOutliers(negated, [-max, -min]);
}

/** The width of a range. One that is a single value counts as a fiftieth of its magnitude wide, or as 1 if it is 0. */
function spanOf([min, max]: Range): number {
  if (max > min) return max - min;
  return max === 0 ? 1 : Math.abs(max) / 50;
}

/** Widens a range to multiples of 1 or 5 times a power of ten, by under a tenth of its span at each end. */
function roundOutward([min, max]: Range): Range {
  const span = spanOf([min, max]);
  const powerOfTen = 10 ** Math.floor(Math.log10(span / 10));
  const step = span / powerOfTen >= 50 ? 5 * powerOfTen : powerOfTen;

  const lowSteps = Math.floor(min / step + STEP_SLACK);
  const highSteps = Math.max(Math.ceil(max / step - STEP_SLACK), lowSteps + 1);
  const toValue = (steps: number): number => Number((steps * step).toPrecision(CLEAN_DIGITS));
  return [toValue(lowSteps), toValue(highSteps)];
}

/**
 * The range that was asked for, or else one that gives `values` good contrast. So that a sequence does not flicker, the
 * previous frame's range only grows, until the values fill no more than a third of it.
 */
export function chooseRange(values: Float32Array, extent: Range | null, options: RangeOptions): Range {
  const { range, previousRange } = options;
  if (range) return range;
  if (!extent || (extent[0] === 0 && extent[1] === 0)) return previousRange ?? [0, 1];

  const [min, max] = roundOutward([extent[0], maximumWithoutOutliers(values, extent)]);
  if (!previousRange) return [min, max];

  const joinedMin = Math.min(min, previousRange[0]);
  const joinedMax = Math.max(max, previousRange[1]);
  return max - min > (joinedMax - joinedMin) / 3 ? [joinedMin, joinedMax] : [min, max];
}
