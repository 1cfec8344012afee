/** Fits figures to a sample. Medians take the place of means, so that pixels with some other fault do not pull on them. */
import { formatNumber, toAscii } from '../../views/format.js';

export interface Weighted {
  value: number;
  weight: number;
}

export interface Point {
  x: number;
  y: number;
  /** The reciprocal of how far the point may be off. */
  weight: number;
}

export interface Line {
  slope: number;
  intercept: number;
}

/** The value that has half of the weight on each side. NaN if there is no finite value with a weight. */
export function weightedMedian(samples: Weighted[]): number {
  const usable = samples.filter(({ value, weight }) => Number.isFinite(value) && weight > 0 && weight < Infinity);
  usable.sort((a, b) => a.value - b.value);
  let remaining = usable.reduce((sum, { weight }) => sum + weight, 0) / 2;
  for (const { value, weight } of usable) {
    remaining -= weight;
    if (remaining <= 0) return value;
  }
  return Number.NaN;
}

/** The best line that goes through (`x0`, `y0`). */
export function fitLineThrough(points: Point[], x0: number, y0: number): Line {
  const slope = weightedMedian(
    points.map(({ x, y, weight }) => ({ value: (y - y0) / (x - x0), weight: (weight * (x - x0)) ** 2 })),
  );
  return { slope, intercept: y0 - slope * x0 };
}

/** Any line. Its numbers are NaN unless the points are at three or more values of x, since a line fits any two. */
export function fitLine(points: Point[]): Line {
  const sorted = points.toSorted((a, b) => a.x - b.x);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  if (!sorted.some(({ x, weight }) => Math.min(x - first.x, last.x - x) * weight > 1)) {
    return { slope: Number.NaN, intercept: Number.NaN };
  }

  // Each point of the lower half is paired with one of the upper half, as in Theil's incomplete method.
  const half = Math.floor(sorted.length / 2);
  const slopes = sorted.slice(0, half).map((low, i) => {
    const high = sorted[sorted.length - half + i];
    const run = high.x - low.x;
    return { value: (high.y - low.y) / run, weight: (run * Math.min(low.weight, high.weight)) ** 2 };
  });
  const slope = weightedMedian(slopes);
  return {
    slope,
    intercept: weightedMedian(points.map(({ x, y, weight }) => ({ value: y - slope * x, weight: weight ** 2 }))),
  };
}

/** A fitted figure in a message, with no more digits than a fit can be trusted for. */
export function figure(value: number): string {
  return toAscii(formatNumber(value, 3));
}

/** A camera's setting in a message, without the digits that single precision has added to it. */
export function setting(value: number): string {
  return toAscii(formatNumber(value, 7));
}
