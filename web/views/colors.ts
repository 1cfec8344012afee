/**
 * Colour scales, as colours from `packColor`. They are built in Oklab (Björn Ottosson, 2020), a colour space in which
 * equal steps look equal, so that a scale shows no bands that the data does not have.
 */
import { EMPTY_COLOR, packColor } from './picture.js';
import { linearToSrgb } from './srgb.js';

/** The number of colours in a ramp. */
export const RAMP_LEVELS = 256;

/** Clips a colour component that is outside sRGB's gamut. */
function toSrgbByte(linear: number): number {
  return Math.round(255 * linearToSrgb(Math.min(1, Math.max(0, linear))));
}

/** A colour from its polar coordinates in Oklab. The two matrices are those of Oklab's definition. */
export function oklch(lightness: number, chroma: number, hueDegrees: number): number {
  const a = chroma * Math.cos((hueDegrees * Math.PI) / 180);
  const b = chroma * Math.sin((hueDegrees * Math.PI) / 180);

  // The responses of the eye's three kinds of cone, by wavelength.
  const long = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const medium = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const short = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;

  return packColor(
    toSrgbByte(4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short),
    toSrgbByte(-1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short),
    toSrgbByte(-0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short),
  );
}

/** `colorAt` is given positions from 0 to 1. */
export function ramp(colorAt: (t: number) => number): Uint32Array {
  return Uint32Array.from({ length: RAMP_LEVELS }, (_, level) => colorAt(level / (RAMP_LEVELS - 1)));
}

/** Pale gold through coral to indigo. Lightness falls evenly, so it reads in greyscale too. */
export const NEAR_TO_FAR: Uint32Array = ramp((t) => {
  const lightness = 0.96 - 0.66 * t;
  const chroma = 0.07 + 0.1 * Math.sin(Math.PI * t ** 0.9 * 0.88); // sRGB has little room near white and black
  const hue = 100 - 185 * t;
  return oklch(lightness, chroma, hue);
});

export const FAR_TO_NEAR: Uint32Array = NEAR_TO_FAR.slice().reverse();

/** Night blue through teal to pale green. */
export const SLOW_TO_FAST: Uint32Array = ramp((t) => {
  const lightness = 0.24 + 0.71 * t;
  const chroma = 0.02 + 0.12 * Math.sqrt(t);
  const hue = 270 - 150 * t;
  return oklch(lightness, chroma, hue);
});

/** Each byte as its own grey. */
export const GREYS: Uint32Array = ramp((t) => {
  const byte = Math.round(t * 255);
  return packColor(byte, byte, byte);
});

// Converting from Oklab at every pixel is too slow for playback, so the motion wheel is a grid of cells, each of which
// is computed when it is first needed. No opaque colour is 0, so 0 marks a cell that has not been computed.
const WHEEL_RADIUS_CELLS = 96;
const WHEEL_SIDE_CELLS = 2 * WHEEL_RADIUS_CELLS + 1;
const wheelCells = new Uint32Array(WHEEL_SIDE_CELLS * WHEEL_SIDE_CELLS);

/** Red, for motion to the right. */
const RIGHTWARD_HUE_DEGREES = 25;

/** `x` and `y` are in cells from the wheel's centre. */
function computeWheelColor(x: number, y: number): number {
  if (x === 0 && y === 0) return EMPTY_COLOR;
  // The square root lifts slow motion out of the dark.
  const strength = Math.sqrt(Math.hypot(x, y) / WHEEL_RADIUS_CELLS);
  const lightness = 0.2 + 0.58 * strength;
  const chroma = 0.17 * Math.sqrt(strength);
  const hue = RIGHTWARD_HUE_DEGREES + (Math.atan2(y, x) * 180) / Math.PI;
  return oklch(lightness, chroma, hue);
}

/** The row or column of the cell nearest to a coordinate from −1 to 1. `Math.round` is measurably slower here. */
function nearestCell(coordinate: number): number {
  return (coordinate * WHEEL_RADIUS_CELLS + WHEEL_RADIUS_CELLS + 0.5) | 0;
}

/** The colour of a motion within the unit disc, +Y up: hue for direction, lightness for size. */
export function wheelColor(x: number, y: number): number {
  const column = nearestCell(x);
  const row = nearestCell(y);
  const cell = row * WHEEL_SIDE_CELLS + column;
  if (wheelCells[cell] === 0) {
    wheelCells[cell] = computeWheelColor(column - WHEEL_RADIUS_CELLS, row - WHEEL_RADIUS_CELLS);
  }
  return wheelCells[cell];
}
