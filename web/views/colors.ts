/** Colour scales, built in Oklab (Björn Ottosson, 2020) so that equal steps look equal. */
import { EMPTY_COLOR, packColor } from './picture.js';

function toSrgbByte(linear: number): number {
  const clamped = Math.min(1, Math.max(0, linear));
  return Math.round(255 * (clamped < 0.0031308 ? 12.92 * clamped : 1.055 * clamped ** (1 / 2.4) - 0.055));
}

/** A packed sRGB colour from Oklab lightness, chroma and hue in degrees. */
export function oklch(lightness: number, chroma: number, hue: number): number {
  const a = chroma * Math.cos((hue * Math.PI) / 180);
  const b = chroma * Math.sin((hue * Math.PI) / 180);
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  return packColor(
    toSrgbByte(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
    toSrgbByte(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
    toSrgbByte(-0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s),
  );
}

function ramp(colorAt: (t: number) => number): Uint32Array {
  return Uint32Array.from({ length: 256 }, (_, index) => colorAt(index / 255));
}

/** Pale gold through coral to indigo. Lightness falls evenly, so it reads in greyscale too. */
export const NEAR_TO_FAR: Uint32Array = ramp((t) =>
  oklch(0.96 - 0.66 * t, 0.07 + 0.1 * Math.sin(Math.PI * t ** 0.9 * 0.88), 100 - 185 * t),
);
export const FAR_TO_NEAR: Uint32Array = NEAR_TO_FAR.slice().reverse();

/** Night blue through teal to pale green. */
export const SLOW_TO_FAST: Uint32Array = ramp((t) => oklch(0.24 + 0.71 * t, 0.02 + 0.12 * Math.sqrt(t), 270 - 150 * t));

/** Each byte as its own grey. */
export const GREYS: Uint32Array = ramp((t) => packColor(Math.round(t * 255), Math.round(t * 255), Math.round(t * 255)));

/** Cells from the wheel's centre to its rim. */
const WHEEL_RADIUS = 96;
const WHEEL_SIDE = 2 * WHEEL_RADIUS + 1;
/** Filled as cells are asked for. No opaque colour is 0. */
const wheel = new Uint32Array(WHEEL_SIDE * WHEEL_SIDE);

/** The colour of a motion within the unit disc, +Y up: hue for direction, lightness for size. */
export function wheelColor(x: number, y: number): number {
  // Rounds as Math.round does, which is slow enough to show in a loop over every pixel.
  const column = ((x * WHEEL_RADIUS + WHEEL_RADIUS + 0.5) | 0) - WHEEL_RADIUS;
  const row = ((y * WHEEL_RADIUS + WHEEL_RADIUS + 0.5) | 0) - WHEEL_RADIUS;
  const cell = (row + WHEEL_RADIUS) * WHEEL_SIDE + column + WHEEL_RADIUS;
  if (!wheel[cell]) {
    // The root lifts slow motion out of the dark.
    const size = Math.sqrt(Math.hypot(column, row) / WHEEL_RADIUS);
    const hue = 25 + (Math.atan2(row, column) * 180) / Math.PI;
    wheel[cell] = size ? oklch(0.2 + 0.58 * size, 0.17 * Math.sqrt(size), hue) : EMPTY_COLOR;
  }
  return wheel[cell];
}
