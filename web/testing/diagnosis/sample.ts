/** Picks the few hundred pixels that explanations are fitted to and screened on. */
import type { Surface } from '../surface.js';
import type { Layer } from './explanation.js';

/** The most pixels that are looked at. An object that none of them is on is left to the full comparison. */
const MAX_VISITS = 40_000;
const FOREGROUND_PIXELS = 192;
const BACKGROUND_PIXELS = 96;
const EDGE_PIXELS = 256;
/** How many of each a fit uses. */
const FITTED_FOREGROUND_PIXELS = 48;
const FITTED_BACKGROUND_PIXELS = 16;
/** With fewer foreground pixels away from edges than this, a fit also takes those at edges. */
const MIN_SMOOTH_PIXELS = 8;
/** Regions are counted on every so many pixels, so that a large image takes no longer than one of this size. */
const CENSUS_PIXELS = 60_000;
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

export interface Sample {
  /** Many more than the others, and anywhere. */
  spots: number[];
  /** Away from edges, where a right explanation makes nearly every pixel agree. */
  screened: number[];
  fitted: number[];
  edges: number[];
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Pixels without repeats, in an order of which every beginning is spread evenly over the image. */
function scatter(total: number): number[] {
  let stride = Math.round(GOLDEN_SECTION * total);
  while (greatestCommonDivisor(stride, total) !== 1) stride++;
  return Array.from({ length: Math.min(total, MAX_VISITS) }, (_, i) => (i * stride) % total);
}

/** Counts, in proportion, the pixels that pass a test. The step is odd so that it does not keep to a few columns. */
export function census({ width, height }: Surface, passes: (pixel: number) => boolean): number {
  const step = Math.floor((width * height) / CENSUS_PIXELS) | 1;
  let count = 0;
  for (let pixel = 0; pixel < width * height; pixel += step) count += Number(passes(pixel));
  return count;
}

/** A rasteriser's snapping biases a slope, so half of what is fitted is the flattest that there is. */
function flattestFirst(pixels: number[], surface: Surface): number[] {
  const steepness = new Map(pixels.map((pixel) => [pixel, surface.slope(pixel) / surface.allowed(pixel) || 0]));
  const flattest = pixels.toSorted((a, b) => (steepness.get(a) ?? 0) - (steepness.get(b) ?? 0));
  return [...new Set([...flattest.slice(0, FITTED_FOREGROUND_PIXELS / 2), ...pixels])];
}

export function samplePixels(layer: Layer, mask: ArrayLike<number> | undefined): Sample {
  const { width, height } = layer.expected;
  const foreground: number[] = [];
  const background: number[] = [];
  const atEdges: number[] = [];
  const spots = scatter(width * height).filter((pixel) => !mask || mask[pixel]);
  for (const pixel of spots) {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const isAtBorder = x === 0 || y === 0 || x === width - 1 || y === height - 1;
    if (isAtBorder) continue;

    const isBackground = layer.isBackground(pixel);
    const [list, quota] = isBackground ? [background, BACKGROUND_PIXELS] : [foreground, FOREGROUND_PIXELS];
    if (list.length === quota) continue;
    if (!layer.expected.isNearEdge(pixel, 1)) list.push(pixel);
    else if (!isBackground) atEdges.push(pixel);
  }

  const fittable =
    foreground.length >= MIN_SMOOTH_PIXELS ? flattestFirst(foreground, layer.expected) : [...foreground, ...atEdges];
  const backgroundQuota = FITTED_BACKGROUND_PIXELS + Math.max(0, FITTED_FOREGROUND_PIXELS - fittable.length);
  return {
    spots,
    edges: spots.filter((pixel) => layer.expected.isEdge(pixel)).slice(0, EDGE_PIXELS),
    screened: [...foreground, ...background],
    fitted: [...fittable.slice(0, FITTED_FOREGROUND_PIXELS), ...background.slice(0, backgroundQuota)],
  };
}
