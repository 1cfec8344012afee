/** What a view of a texture gives: a picture, and all that its legend needs. */

export type Range = readonly [min: number, max: number];

/** A scale from `range[0]` to `range[1]`. */
export interface RampLegend {
  kind: 'ramp';
  /** What the numbers measure, with the unit; and the same in a word or two. */
  label: string;
  unit: string;
  range: Range;
  /** The least and greatest value present; `null` when every pixel is empty. */
  extent: Range | null;
  /** 256 packed RGBA colours, from the range's start to its end. */
  colors: Uint32Array;
  /** Pixels in equal parts of the range. Those outside it count in the end bins. */
  histogram: Uint32Array;
}

/** The motion wheel, whose rim is `range[1]` pixels. */
export interface WheelLegend {
  kind: 'wheel';
  label: string;
  range: Range;
  extent: Range | null;
}

/** Colours that need words and no scale. */
export interface KeyLegend {
  kind: 'normals' | 'packed' | 'plain';
  label: string;
}

export type Legend = RampLegend | WheelLegend | KeyLegend;

export interface Picture {
  width: number;
  height: number;
  /** Opaque sRGB, top row first, as `ImageData` takes it. */
  data: Uint8ClampedArray<ArrayBuffer>;
  legend: Legend;
}

export interface Size {
  width: number;
  height: number;
}

export interface RangeOptions {
  /** The values at the ends of the scale. By default they are fitted to the picture. */
  range?: Range | undefined;
  /** The last frame's range, which is kept while it still fits, so that a sequence does not flicker. */
  previousRange?: Range | undefined;
}

/** One pixel as a number, for writing through a `Uint32Array`. Wasm hosts are little-endian. */
export function packColor(red: number, green: number, blue: number): number {
  return (0xff000000 | (blue << 16) | (green << 8) | red) >>> 0;
}

/** Shown where a texture holds no surface. */
export const EMPTY_COLOR: number = packColor(17, 19, 24);

export function toPicture({ width, height }: Size, pixels: Uint32Array<ArrayBuffer>, legend: Legend): Picture {
  return { width, height, data: new Uint8ClampedArray(pixels.buffer), legend };
}

/** `value` to so many significant digits, with no trailing zeros and a true minus sign. Below 0.001 it has an exponent. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  return (rounded && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded)).replace(/^-/, '−');
}

/** The ends of a range, with enough digits to tell them apart. */
export function formatRange([min, max]: Range): [string, string] {
  const closeness = Math.max(Math.abs(min), Math.abs(max)) / Math.abs(max - min);
  const digits = Math.min(9, Math.max(3, Math.ceil(Math.log10(closeness || 1)) + 2));
  return [formatNumber(min, digits), formatNumber(max, digits)];
}

/** A legend as one line of ASCII, such as `eye depth, world units: 4.2 to 11`. */
export function describeLegend(legend: Legend): string {
  if (!('range' in legend)) return legend.label;
  if (!legend.extent) return `${legend.label}: empty`;
  return `${legend.label}: ${formatRange(legend.range).join(' to ').replaceAll('−', '-')}`;
}
