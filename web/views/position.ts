/** Pictures of world positions. NaN marks an empty pixel. */
import type { Texture } from '../core/types.js';
import { FAR_TO_NEAR } from './colors.js';
import { EMPTY_COLOR, type Picture, packColor, type RangeOptions, toPicture } from './picture.js';
import { extentOf, middleSpan } from './range.js';
import { scalarPicture } from './scalar.js';

export const AXES = ['x', 'y', 'z'];

/** The levels that a channel runs between. The darkest keeps a surface at the origin apart from an empty pixel. */
const LEVELS = { darkest: 88, brightest: 224 };

function coordinatesOf({ data }: Texture, axis: number): Float32Array {
  const coordinates = new Float32Array(data.length / 3);
  for (let i = 0; i < coordinates.length; i++) coordinates[i] = data[3 * i + axis];
  return coordinates;
}

/** Shows one coordinate on a colour ramp. */
export function coordinatePicture(texture: Texture, axis: number, options: RangeOptions): Picture {
  const name = AXES[axis].toUpperCase();
  const labels = { label: `world ${name}, world units`, unit: `world ${name}` };
  return scalarPicture(texture, coordinatesOf(texture, axis), {
    ...options,
    ...labels,
    colors: FAR_TO_NEAR,
    isSigned: true,
  });
}

/** Twice a power of ten that gives a few repeats across what most of the picture shows. The last one is kept while it is near. */
function choosePeriod(texture: Texture, { range, previousRange }: RangeOptions): number {
  if (range) return range[1];
  const span = Math.max(...AXES.map((_, axis) => middleSpan(coordinatesOf(texture, axis)))) || 1;
  const exponent = Math.log10(span / 3);
  if (previousRange && Math.abs(exponent - Math.log10(previousRange[1] / 2)) < 1) return previousRange[1];
  return Number(`2e${Math.round(exponent)}`);
}

/**
 * Shows X, Y and Z as red, green and blue. One scale for a whole scene would leave each object a flat colour, so the
 * colours repeat. They rise and fall again, since a jump would make noise of a floor that lies exactly on it.
 */
export function positionPicture(texture: Texture, options: RangeOptions): Picture {
  const { data } = texture;
  const period = choosePeriod(texture, options);
  const level = (coordinate: number): number => {
    const periods = coordinate / period;
    const brightness = 2 * Math.abs(periods - Math.round(periods));
    return LEVELS.darkest + Math.round(brightness * (LEVELS.brightest - LEVELS.darkest));
  };

  const pixels = new Uint32Array(data.length / 3);
  for (let i = 0; i < pixels.length; i++) {
    const isEmpty = Number.isNaN(data[3 * i]);
    pixels[i] = isEmpty ? EMPTY_COLOR : packColor(level(data[3 * i]), level(data[3 * i + 1]), level(data[3 * i + 2]));
  }
  const extent = extentOf(data as Float32Array);
  return toPicture(texture, pixels, { kind: 'cycle', label: 'XYZ as RGB', range: [0, period], extent });
}
