/**
 * Compares two textures so that two drivers agree and a real change does not. measures.ts decodes them, marks.ts judges
 * each pixel, and this file turns the marks into a verdict and a message.
 */
import { CamtexError } from '../core/error.js';
import { isTextureName, TEXTURE_NAMES, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { formatNumber, toAscii } from '../views/format.js';
import { type Finding, Mark, PixelMarks } from './marks.js';
import { type Camera, DEFAULT_TOLERANCE, decodeQuantities, type Tolerance } from './measures.js';
import { EMPTY_GAP, Surface } from './surface.js';

export interface CompareOptions {
  /** The frame's `renderer.info()`. `depth` cannot be decoded without it. */
  camera?: Camera | undefined;
  /** The expected frame's, when its clip planes or `reversedZ` are not the same. */
  expectedCamera?: Camera | undefined;
  tolerance?: Tolerance | undefined;
  /**
   * The fraction of the edge pixels that may fall on the other side of their edge. Default 0.05. With 0, nothing is
   * allowed for rasterisation, at edges or on slopes.
   */
  edgeAllowance?: number | undefined;
  /** How many pixels may differ beyond all that. Default 0. */
  maxPixels?: number | undefined;
  /** One number a pixel, top row first. A pixel with 0 is not compared. */
  mask?: ArrayLike<number> | undefined;
}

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

/** This many pixels may always change sides, so that a small image is not judged on the luck of a few. */
const MIN_FLIPS_ALLOWED = 8;
/** SwiftShader and llvmpipe differ at about one edge pixel in a hundred. */
export const DEFAULT_EDGE_ALLOWANCE = 0.05;

function holdsFractions(values: Float32Array): boolean {
  return values.every((value) => value <= 1) && !values.every(Number.isInteger);
}

/** Throws unless `texture` has the shape of the texture `name`. `role` is what the message calls it. */
export function checkTexture(name: TextureName, texture: Texture, role: string): void {
  if (!isTextureName(name)) {
    throw new CamtexError('argument', `There is no texture "${name}". There are: ${TEXTURE_NAMES.join(', ')}.`);
  }
  const { type, channels } = TEXTURES[name];
  const hasData = texture?.data?.length > 0;
  if (!hasData || texture.data.length !== texture.width * texture.height * channels) {
    const shape = `{ width, height, data } with ${channels} numbers a pixel`;
    throw new CamtexError('argument', `The ${role} ${name} must be ${shape}, as \`await renderer.read()\` gives.`);
  }
  // Taken for bytes, an effect's target would be saved as black, and would be within the tolerance of any other.
  // Floats on the scale of bytes, such as expected values that a test has worked out, are fine.
  if (type === Uint8Array && texture.data instanceof Float32Array && holdsFractions(texture.data)) {
    const advice = "An effect's target cannot be saved or compared as one; read the image after the effect instead.";
    throw new CamtexError('argument', `The ${role} ${name} holds fractions of 1, and must hold bytes. ${advice}`);
  }
}

function checkOptions({ tolerance = {}, edgeAllowance, maxPixels }: CompareOptions): void {
  const known = Object.keys(DEFAULT_TOLERANCE);
  if (typeof tolerance !== 'object' || Object.keys(tolerance).some((key) => !known.includes(key))) {
    throw new CamtexError('argument', `tolerance must be an object with any of: ${known.join(', ')}.`);
  }
  for (const [key, value] of Object.entries({ ...tolerance, edgeAllowance, maxPixels })) {
    const isValid = value === undefined || (typeof value === 'number' && value >= 0);
    if (!isValid) throw new CamtexError('argument', `${key} must be a number, 0 or more.`);
  }
}

function checkMask(mask: ArrayLike<number>, { width, height }: Texture): void {
  if (typeof mask !== 'object' || mask?.length !== width * height) {
    const wanted = `an array with one number for each pixel: ${width * height} for ${width}x${height}`;
    const given = typeof mask?.length === 'number' ? ` It has ${mask.length}.` : '';
    throw new CamtexError('argument', `mask must be ${wanted}.${given}`);
  }
  if (!Array.prototype.some.call(mask, Boolean)) {
    throw new CamtexError('argument', 'mask is 0 everywhere, so nothing would be compared.');
  }
}

/** A key that is present and `undefined` gets its default too. */
function withDefaults(tolerance: Tolerance = {}): Required<Tolerance> {
  const given = Object.entries(tolerance).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_TOLERANCE, ...Object.fromEntries(given) };
}

/** Marks every pixel of two textures of the same size, by each of their quantities. */
function markPixels(name: TextureName, actual: Texture, expected: Texture, options: CompareOptions): PixelMarks {
  const { camera, expectedCamera = camera, edgeAllowance = DEFAULT_EDGE_ALLOWANCE } = options;
  const { width, height } = expected;
  const tolerance = withDefaults(options.tolerance);
  const actualQuantities = decodeQuantities(name, actual, tolerance, camera ?? expectedCamera);
  const expectedQuantities = decodeQuantities(name, expected, tolerance, expectedCamera);

  const marks = new PixelMarks(width, height, edgeAllowance > 0, options.mask);
  for (let i = 0; i < expectedQuantities.length; i++) {
    marks.judge({
      actual: new Surface(actualQuantities[i], width, height),
      expected: new Surface(expectedQuantities[i], width, height),
    });
  }
  return marks;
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

/** Compares what `renderer.read(name)` gave with what it should give, in decoded units. */
export function compareTextures(
  name: TextureName,
  actual: Texture,
  expected: Texture,
  options: CompareOptions = {},
): Comparison {
  checkTexture(name, actual, 'actual');
  checkTexture(name, expected, 'expected');
  checkOptions(options);
  if (options.mask !== undefined) checkMask(options.mask, expected);

  const { edgeAllowance = DEFAULT_EDGE_ALLOWANCE, maxPixels = 0 } = options;
  const { width, height } = expected;
  const total = width * height;
  if (actual.width !== width || actual.height !== height) {
    const message = `${name}: the size is ${actual.width}x${actual.height} and should be ${width}x${height}.`;
    return { pass: false, message, count: total, total, forgiven: 0, masked: 0, worst: null, image: null };
  }

  // A few pixels that changed sides are the rasteriser's doing. When there are many, an edge has moved, and all count.
  const marks = markPixels(name, actual, expected, options);
  const flipped = marks.count(Mark.Flipped);
  const edgePixels = marks.count(Mark.Edge) + flipped;
  const edgesMoved = flipped > Math.max(MIN_FLIPS_ALLOWED, edgeAllowance * edgePixels);
  const forgiven = edgesMoved ? 0 : flipped;
  const count = marks.count(Mark.Differs) + flipped - forgiven;

  const masked = marks.count(Mark.Masked);

  const finding = marks.worstFinding();
  const worst = count > 0 && finding ? toWorstPixel(finding, width) : null;
  let message: string;
  if (worst) {
    const atEdges = edgesMoved ? ` (${flipped} of them at edges, which is past the allowance)` : '';
    message = `${name}: ${count} of ${total - masked} pixels differ${atEdges}. ${describeWorst(worst)}`;
  } else {
    const atEdges = forgiven > 0 ? `, but for ${forgiven} at edges, within the allowance` : '';
    message = `${name}: the same${atEdges}.`;
  }
  if (masked > 0) message += ` The mask left out ${masked} of ${total} pixels.`;
  const image = marks.toImage(!edgesMoved);
  return { pass: count <= maxPixels, message, count, total, forgiven, masked, worst, image };
}
