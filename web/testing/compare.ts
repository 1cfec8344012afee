/**
 * Compares two textures so that two drivers agree and a real change does not. measures.ts decodes them, marks.ts judges
 * each pixel, and this file turns the marks into a verdict and a message.
 */
import type { Texture, TextureName } from '../core/types.js';
import { formatNumber, toAscii } from '../views/format.js';
import { type CompareOptions, haveSameSize, type Inputs, readInputs } from './inputs.js';
import { type Finding, Mark, PixelMarks, type SurfacePair } from './marks.js';
import { decodeQuantities } from './measures.js';
import type { RawTexture } from './raw.js';
import { EMPTY_GAP, Surface } from './surface.js';

/** The pixel that is off by the most, relative to what it is allowed. */
export interface WorstPixel {
  /** From the top left. */
  x: number;
  y: number;
  /** What differs, such as `eye depth`. The values are decoded. */
  quantity: string;
  actual: number[];
  expected: number[];
  difference: number;
  allowed: number;
  unit: string;
}

export interface Comparison {
  pass: boolean;
  /** One line with the count and the worst pixel. */
  message: string;
  /** Pixels that differ, and pixels in all. */
  count: number;
  total: number;
  /** Pixels that differ at an edge and were let through. They are not in `count`. */
  forgiven: number;
  /** Pixels that the mask left out. They are in `total`. */
  masked: number;
  worst: WorstPixel | null;
  /**
   * RGBA: red where a pixel differs, amber where it was let through, edges in grey, and blue what the mask left out.
   * `null` if the sizes differ.
   */
  image: Texture<'color'> | null;
}

function toWorstPixel(
  { surfaces: { actual, expected }, pixel, difference, allowed }: Finding,
  width: number,
): WorstPixel {
  return {
    x: pixel % width,
    y: Math.floor(pixel / width),
    quantity: expected.quantity.name,
    actual: actual.value(pixel),
    expected: expected.value(pixel),
    difference: difference === EMPTY_GAP ? Infinity : difference,
    allowed,
    unit: expected.quantity.unit,
  };
}

function describeValue(channels: number[]): string {
  if (channels.length === 1) return formatNumber(channels[0], 6);
  return `(${channels.map((value) => formatNumber(value, 4)).join(', ')})`;
}

function describeWorst({ x, y, quantity, actual, expected, difference, allowed, unit }: WorstPixel): string {
  const values = `${quantity} is ${describeValue(actual)} and should be ${describeValue(expected)}`;
  const amount =
    unit && difference !== Infinity
      ? `: off by ${formatNumber(difference, 3)} ${unit}, with ${formatNumber(allowed, 2)} allowed`
      : '';
  return toAscii(`The worst is (${x}, ${y}), where ${values}${amount}.`);
}

/** Each quantity of two textures of the same size. */
export function decodeSurfaces({ name, actual, expected, tolerance, camera, expectedCamera }: Inputs): SurfacePair[] {
  const { width, height } = expected;
  const actualQuantities = decodeQuantities(name, actual, tolerance, camera);
  return decodeQuantities(name, expected, tolerance, expectedCamera).map((quantity, i) => ({
    actual: new Surface(actualQuantities[i], width, height),
    expected: new Surface(quantity, width, height),
  }));
}

export function compareInputs(inputs: Inputs): Comparison {
  const { name, actual, expected, convertedFrom, maxPixels } = inputs;
  const { width, height } = expected;
  const total = width * height;
  if (!haveSameSize(inputs)) {
    const message = `${name}: the size is ${actual.width}x${actual.height} and should be ${width}x${height}.`;
    return { pass: false, message, count: total, total, forgiven: 0, masked: 0, worst: null, image: null };
  }

  const marks = new PixelMarks(width, height, inputs);
  for (const surfaces of decodeSurfaces(inputs)) marks.judge(surfaces);
  const flipped = marks.count(Mark.Flipped);
  const edgesMoved = marks.haveEdgesMoved();
  const forgiven = edgesMoved ? 0 : flipped;
  const count = marks.count(Mark.Differs) + flipped - forgiven;
  const masked = marks.count(Mark.Masked);

  const finding = marks.worstFinding();
  const worst = count > 0 && finding ? toWorstPixel(finding, width) : null;
  let message: string;
  if (worst) {
    const atEdges = edgesMoved ? ` (${flipped} of them at edges, which is past the allowance)` : '';
    message = `${name}: ${count} of ${total - masked} pixels differ${atEdges}. ${describeWorst(worst)}`;
    if (convertedFrom) message += " That is after converting to camtex's convention, with the top row first.";
  } else {
    const atEdges = forgiven > 0 ? `, but for ${forgiven} at edges, within the allowance` : '';
    message = `${name}: the same${atEdges}.`;
  }
  if (masked > 0) message += ` The mask left out ${masked} of ${total} pixels.`;
  const image = marks.toImage(!edgesMoved);
  return { pass: count <= maxPixels, message, count, total, forgiven, masked, worst, image };
}

/** Compares a texture with what it should hold, in decoded units. */
export function compareTextures(
  name: TextureName,
  actual: RawTexture,
  expected: Texture,
  options: CompareOptions = {},
): Comparison {
  return compareInputs(readInputs(name, actual, expected, options));
}
