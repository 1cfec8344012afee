/** Compares two textures so that two drivers agree and a real change does not. */
import { CamtexError } from '../core/error.js';
import { TEXTURE_NAMES, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { formatNumber } from '../views/index.js';
import { type Camera, DEFAULT_TOLERANCE, decodeQuantities, type Tolerance } from './measures.js';
import { Surface } from './surface.js';

export interface CompareOptions {
  /** The frame's `renderer.info()`. `depth` cannot be decoded without it. */
  camera?: Camera | undefined;
  /** The expected frame's, when its clip planes or `reversedZ` are not the same. */
  expectedCamera?: Camera | undefined;
  tolerance?: Tolerance | undefined;
  /**
   * The part of the edge pixels that may fall on the other side of their edge. Default 0.05. With 0, nothing is
   * allowed for rasterisation, at edges or on slopes.
   */
  edgeAllowance?: number | undefined;
  /** How many pixels may differ beyond all that. Default 0. */
  maxPixels?: number | undefined;
}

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
  worst: WorstPixel | null;
  /** RGBA: red where a pixel differs, amber where it was let through, and edges in grey. `null` if the sizes differ. */
  image: Texture<'color'> | null;
}

/** Drivers snap vertices to as little as 1/16 pixel, each in its own way, which slides a sloping surface's values. */
const SNAP_PIXELS = 1 / 8;
/** So that a small image is not judged on the luck of a few pixels. */
const FEWEST_FORGIVEN = 8;
/** SwiftShader and llvmpipe differ at about one edge pixel in a hundred. */
export const DEFAULT_EDGE_ALLOWANCE = 0.05;

enum Mark {
  Same,
  Edge,
  Flipped,
  Differs,
}

const MARK_COLORS = [
  [17, 19, 24, 255],
  [84, 88, 98, 255],
  [255, 190, 60, 255],
  [255, 50, 70, 255],
];

export function checkTexture(name: TextureName, texture: Texture, role: string): void {
  if (!TEXTURE_NAMES.includes(name)) {
    throw new CamtexError('argument', `There is no texture "${name}". There are: ${TEXTURE_NAMES.join(', ')}.`);
  }
  const { channels } = TEXTURES[name];
  if (!(texture?.data?.length > 0) || texture.data.length !== texture.width * texture.height * channels) {
    const shape = `{ width, height, data } with ${channels} numbers a pixel`;
    throw new CamtexError('argument', `The ${role} ${name} must be ${shape}, as \`await renderer.read()\` gives.`);
  }
}

function checkOptions({ tolerance = {}, edgeAllowance, maxPixels }: CompareOptions): void {
  const known = Object.keys(DEFAULT_TOLERANCE);
  if (typeof tolerance !== 'object' || Object.keys(tolerance).some((key) => !known.includes(key))) {
    throw new CamtexError('argument', `tolerance must be an object with any of: ${known.join(', ')}.`);
  }
  for (const [key, value] of [...Object.entries(tolerance), ...Object.entries({ edgeAllowance, maxPixels })]) {
    if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
      throw new CamtexError('argument', `${key} must be a number, 0 or more.`);
    }
  }
}

type Finding = { excess: number; pixel: number; difference: number; allowed: number; pair: [Surface, Surface] };

/**
 * Whether a pixel may have fallen on the other side of an edge. It then has a neighbour about as far off as it is, but
 * perhaps in one image only: the other side can be a crack, or a face thinner than a pixel.
 */
function mayHaveFlipped(pair: [Surface, Surface], pixel: number, difference: number): boolean {
  return (
    Number.isFinite(difference) &&
    pair.some((side) => 2 * side.jump(pixel) >= difference) &&
    pair.every((side) => side.isNearEdge(pixel, 2))
  );
}

/** Raises each pixel's mark to what this quantity shows, and keeps the worst finding for each mark. */
function markPixels(pair: [Surface, Surface], snap: number, marks: Uint8Array, worst: Finding[]): void {
  const [actual, expected] = pair;
  for (let pixel = 0; pixel < marks.length; pixel++) {
    const difference = actual.distance(pixel, expected);
    let allowed = expected.quantity.allowed(pixel);
    if (difference > allowed) allowed += snap * Math.min(actual.slope(pixel), expected.slope(pixel));
    if (difference <= allowed && Number.isFinite(difference)) {
      if (marks[pixel] === Mark.Same && expected.isEdge(pixel)) marks[pixel] = Mark.Edge;
      continue;
    }
    const mark = snap > 0 && mayHaveFlipped(pair, pixel, difference) ? Mark.Flipped : Mark.Differs;
    marks[pixel] = Math.max(marks[pixel], mark);
    const excess = difference / allowed || Infinity;
    if (!worst[mark] || excess > worst[mark].excess) worst[mark] = { excess, pixel, difference, allowed, pair };
  }
}

function toWorstPixel({ pixel, difference, allowed, pair: [actual, expected] }: Finding, width: number): WorstPixel {
  const { name: quantity, unit } = expected.quantity;
  const [x, y] = [pixel % width, Math.floor(pixel / width)];
  return { x, y, quantity, actual: actual.value(pixel), expected: expected.value(pixel), difference, allowed, unit };
}

function describeWorst({ x, y, quantity, actual, expected, difference, allowed, unit }: WorstPixel): string {
  const number = (value: number, digits: number): string => formatNumber(value, digits).replace('−', '-');
  const show = (values: number[]): string =>
    values.length === 1 ? number(values[0], 6) : `(${values.map((value) => number(value, 4)).join(', ')})`;
  const off = unit && `: off by ${number(difference, 3)} ${unit}, with ${number(allowed, 2)} allowed`;
  return `The worst is (${x}, ${y}), where ${quantity} is ${show(actual)} and should be ${show(expected)}${off}.`;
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
  const { camera, expectedCamera = camera, edgeAllowance = DEFAULT_EDGE_ALLOWANCE, maxPixels = 0 } = options;
  const { width, height } = expected;
  const total = width * height;
  if (actual.width !== width || actual.height !== height) {
    const message = `${name}: the size is ${actual.width}x${actual.height} and should be ${width}x${height}.`;
    return { pass: false, message, count: total, total, forgiven: 0, worst: null, image: null };
  }

  const given = Object.entries(options.tolerance ?? {}).filter(([, value]) => value !== undefined);
  const tolerance = { ...DEFAULT_TOLERANCE, ...Object.fromEntries(given) };
  const surfaces = (texture: Texture, itsCamera: Camera | undefined): Surface[] =>
    decodeQuantities(name, texture, tolerance, itsCamera).map((quantity) => new Surface(quantity, width, height));
  const actualSurfaces = surfaces(actual, camera ?? expectedCamera);
  const marks = new Uint8Array(total);
  const findings: Finding[] = [];
  surfaces(expected, expectedCamera).forEach((surface, i) => {
    markPixels([actualSurfaces[i], surface], edgeAllowance > 0 ? SNAP_PIXELS : 0, marks, findings);
  });

  const tally = MARK_COLORS.map(() => 0);
  for (const mark of marks) tally[mark]++;
  const atEdges = tally[Mark.Flipped];
  const budget = Math.max(FEWEST_FORGIVEN, edgeAllowance * (tally[Mark.Edge] + atEdges));
  const edgesMoved = atEdges > budget;
  const forgiven = edgesMoved ? 0 : atEdges;
  const count = tally[Mark.Differs] + atEdges - forgiven;
  const finding = findings[Mark.Differs] ?? findings[Mark.Flipped];
  const worst = count > 0 ? toWorstPixel(finding, width) : null;

  const data = new Uint8Array(total * 4);
  marks.forEach((mark, i) => {
    data.set(MARK_COLORS[edgesMoved && mark === Mark.Flipped ? Mark.Differs : mark], 4 * i);
  });
  const edges = edgesMoved ? ` (${atEdges} of them at edges, which is past the allowance)` : '';
  const message = worst
    ? `${name}: ${count} of ${total} pixels differ${edges}. ${describeWorst(worst)}`
    : `${name}: the same${forgiven ? `, but for ${forgiven} at edges, within the allowance` : ''}.`;
  return {
    pass: count <= maxPixels,
    message,
    count,
    total,
    forgiven,
    worst,
    image: { width, height, channels: 4, data },
  };
}
