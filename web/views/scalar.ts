/** Pictures of one number per pixel, on a colour ramp. NaN marks an empty pixel. */
import type { Size } from '../core/image.js';
import { RAMP_LEVELS } from './colors.js';
import { EMPTY_COLOR, type Picture, type Range, type RangeOptions, toPicture } from './picture.js';
import { chooseRange, extentOf, minimumWithoutOutliers } from './range.js';

const HISTOGRAM_BINS = 64;
const LEVELS_PER_BIN = RAMP_LEVELS / HISTOGRAM_BINS;
const TOP_LEVEL = RAMP_LEVELS - 1;

export interface ScalarOptions extends RangeOptions {
  /** These three become the legend's. */
  label: string;
  unit: string;
  colors: Uint32Array;
  /** Starts an automatic range at 0, and leaves zeros out of the histogram, where they would dwarf all else. */
  fromZero?: boolean;
  /** Lets an automatic range leave out the least few values too, as it does the greatest. */
  isSigned?: boolean;
}

/** What an automatic range is fitted to. */
function fittedExtent(values: Float32Array, extent: Range, { fromZero, isSigned }: ScalarOptions): Range {
  if (fromZero) return [0, extent[1]];
  return isSigned ? [minimumWithoutOutliers(values, extent), extent[1]] : extent;
}

export function scalarPicture(size: Size, values: Float32Array, options: ScalarOptions): Picture {
  const { label, unit, colors, fromZero } = options;
  const extent = extentOf(values);
  const range = chooseRange(values, extent && fittedExtent(values, extent, options), options);
  const [min, max] = range;
  const levelsPerUnit = TOP_LEVEL / (max - min || 1);

  const pixels = new Uint32Array(values.length);
  const histogram = new Uint32Array(HISTOGRAM_BINS);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) {
      pixels[i] = EMPTY_COLOR;
      continue;
    }
    // `| 0` truncates, and also turns the NaN of an infinite range into level 0.
    const level = Math.min(TOP_LEVEL, Math.max(0, (value - min) * levelsPerUnit + 0.5)) | 0;
    pixels[i] = colors[level];
    if (value !== 0 || !fromZero) histogram[Math.floor(level / LEVELS_PER_BIN)]++;
  }
  return toPicture(size, pixels, { kind: 'ramp', label, unit, range, extent, colors, histogram });
}
