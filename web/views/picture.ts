/** What a view of a texture gives: a picture, and all that its legend needs. */
import type { Size } from '../core/image.js';

export type Range = readonly [min: number, max: number];

/** A colour ramp from `range[0]` to `range[1]`. */
export interface RampLegend {
  kind: 'ramp';
  /** What the numbers measure, with their unit. */
  label: string;
  /** The same in a word or two, for where there is little room. */
  unit: string;
  range: Range;
  /** The least and greatest value present; `null` when every pixel is empty. */
  extent: Range | null;
  /** 256 packed RGBA colours, from the range's start to its end. */
  colors: Uint32Array;
  /** The number of pixels in each equal part of the range. Those outside the range count in the end bins. */
  histogram: Uint32Array;
}

/** The motion wheel, whose rim stands for a motion of `range[1]` pixels. */
export interface WheelLegend {
  kind: 'wheel';
  label: string;
  range: Range;
  extent: Range | null;
}

/** Coordinates as colours that repeat. A channel is darkest at each multiple of `range[1]`, and brightest between. */
export interface CycleLegend {
  kind: 'cycle';
  label: string;
  range: Range;
  /** Over all three axes. */
  extent: Range | null;
}

/** A colour for each of a few states. */
export interface StatesLegend {
  kind: 'states';
  label: string;
  states: { name: string; color: number }[];
}

/** Unit vectors, with X, Y and Z as red, green and blue. */
export interface NormalsLegend {
  kind: 'normals';
  label: string;
  space: 'view' | 'world';
}

/** Colours that need words and no scale. */
export interface KeyLegend {
  kind: 'packed' | 'plain';
  label: string;
}

export type Legend = RampLegend | WheelLegend | CycleLegend | StatesLegend | NormalsLegend | KeyLegend;

export interface Picture {
  width: number;
  height: number;
  /** Opaque sRGB, top row first, as `ImageData` takes it. */
  data: Uint8ClampedArray<ArrayBuffer>;
  legend: Legend;
}

export interface RangeOptions {
  /** The values at the ends of the scale. By default they are fitted to the picture. */
  range?: Range | undefined;
  /** The last frame's range, which is kept while it still fits, so that a sequence does not flicker. */
  previousRange?: Range | undefined;
}

/** The alpha byte of a packed colour, at 255. */
export const OPAQUE_ALPHA = 0xff << 24;

/** An opaque pixel as one number. Hosts of wasm are little-endian, so a `Uint32Array` stores it as R, G, B, A. */
export function packColor(red: number, green: number, blue: number): number {
  return (OPAQUE_ALPHA | (blue << 16) | (green << 8) | red) >>> 0;
}

/** Shown where a texture holds no surface. */
export const EMPTY_COLOR: number = packColor(17, 19, 24);

/** `pixels` are packed colours. The picture takes over their memory. */
export function toPicture({ width, height }: Size, pixels: Uint32Array<ArrayBuffer>, legend: Legend): Picture {
  return { width, height, data: new Uint8ClampedArray(pixels.buffer), legend };
}
