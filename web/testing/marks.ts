/**
 * Judges each pixel of a comparison, allowing for the two ways in which correct rasterisers disagree.
 *
 * Drivers snap vertices to a sub-pixel grid, each in its own way. That slides a surface a little across the screen, so
 * a pixel on a slope is allowed the change that such a slide makes. It can also put a pixel on the other side of an
 * edge, where the value may be anything. Such a pixel is marked apart from the rest, so that a few can be let through.
 */
import type { Texture } from '../core/types.js';
import type { Surface } from './surface.js';

/** How far snapping can slide a surface. The coarsest grid that GL allows is 1/16 pixel, and each image has its own. */
export const SNAP_PIXELS = 1 / 8;
/** How near to an edge, in both images, a pixel must be to have changed sides. */
export const EDGE_REACH_PIXELS = 2;
/** This many pixels may always change sides, so that a small image is not judged on the luck of a few. */
const MIN_FLIPS_ALLOWED = 8;

/** From best to worst. A pixel has the worst mark that any of its quantities gives it. */
export enum Mark {
  Same,
  /** The same, and at an edge. */
  Edge,
  /** Different, in a way that falling on the other side of an edge explains. */
  Flipped,
  Differs,
  /** Left out by the mask, and so never judged. */
  Masked,
}

/** In the difference image. */
export const MARK_COLORS: Record<Mark, number[]> = {
  [Mark.Same]: [17, 19, 24, 255], // near black
  [Mark.Edge]: [84, 88, 98, 255], // grey
  [Mark.Flipped]: [255, 190, 60, 255], // amber
  [Mark.Differs]: [255, 50, 70, 255], // red
  [Mark.Masked]: [28, 48, 92, 255], // dark blue
};

/** The same quantity in the two textures. */
export interface SurfacePair {
  actual: Surface;
  expected: Surface;
}

/** A pixel at which one quantity is off by more than is allowed. */
export interface Finding {
  surfaces: SurfacePair;
  pixel: number;
  difference: number;
  allowed: number;
}

/** How many times its allowance a pixel is off by, which ranks findings in different units. NaN ranks worst. */
function severity({ difference, allowed }: Finding): number {
  return difference / allowed || Infinity;
}

/**
 * Whether a pixel may have fallen on the other side of an edge. It then has a neighbour that is about as far off as it
 * is, though perhaps in one image only, since the other side can be a crack or a face thinner than a pixel.
 */
function mayHaveFlipped({ surfaces: { actual, expected }, pixel, difference }: Finding): boolean {
  const sides = [actual, expected];
  return (
    Number.isFinite(difference) &&
    sides.some((side) => side.jump(pixel) >= difference / 2) &&
    sides.every((side) => side.isNearEdge(pixel, EDGE_REACH_PIXELS))
  );
}

export interface MarkRules {
  /** With 0, nothing is allowed for slopes and no pixel is marked `Flipped`. */
  edgeAllowance: number;
  mask: ArrayLike<number> | undefined;
}

/** A mark for each pixel of an image, and the worst finding of each mark. */
export class PixelMarks {
  private readonly marks: Uint8Array;
  private readonly worst = new Map<Mark, Finding>();
  private readonly edgeAllowance: number;
  /** How many pixels are marked `Differs`. */
  private differing = 0;

  constructor(
    private readonly width: number,
    private readonly height: number,
    { edgeAllowance, mask }: MarkRules,
  ) {
    this.edgeAllowance = edgeAllowance;
    this.marks = new Uint8Array(width * height).fill(Mark.Same);
    for (let pixel = 0; mask && pixel < mask.length; pixel++) {
      if (!mask[pixel]) this.marks[pixel] = Mark.Masked;
    }
  }

  /** Worsens the mark of each pixel to what this quantity shows. It stops once more than `limit` pixels differ. */
  judge(surfaces: SurfacePair, limit = Infinity): void {
    for (let pixel = 0; pixel < this.marks.length && this.differing <= limit; pixel++) this.judgePixel(surfaces, pixel);
    if (this.differing <= limit) this.markEdges(surfaces.expected);
  }

  /** As `judge`, where all other pixels are known to agree. The edges that set the allowance are those of `edges`. */
  judgeOnly(pixels: number[], surfaces: SurfacePair, edges: Surface, limit: number): void {
    for (let i = 0; i < pixels.length && this.differing <= limit; i++) this.judgePixel(surfaces, pixels[i]);
    if (this.differing <= limit && this.count(Mark.Flipped) > MIN_FLIPS_ALLOWED) this.markEdges(edges);
  }

  count(mark: Mark): number {
    let count = 0;
    for (let pixel = 0; pixel < this.marks.length; pixel++) {
      if (this.marks[pixel] === mark) count++;
    }
    return count;
  }

  /** A few pixels that changed sides are the rasteriser's doing. When there are many, an edge has moved, and all count. */
  haveEdgesMoved(): boolean {
    const flipped = this.count(Mark.Flipped);
    return flipped > Math.max(MIN_FLIPS_ALLOWED, this.edgeAllowance * (this.count(Mark.Edge) + flipped));
  }

  /** The pixels that count as different. */
  failures(): number[] {
    const least = this.haveEdgesMoved() ? Mark.Flipped : Mark.Differs;
    const pixels: number[] = [];
    for (let pixel = 0; pixel < this.marks.length; pixel++) {
      if (this.marks[pixel] >= least && this.marks[pixel] !== Mark.Masked) pixels.push(pixel);
    }
    return pixels;
  }

  /** The pixel that is furthest off, preferring one that no edge explains. */
  worstFinding(): Finding | undefined {
    return this.worst.get(Mark.Differs) ?? this.worst.get(Mark.Flipped);
  }

  /** The difference image. Pixels that changed sides are amber if they were let through, and otherwise red. */
  toImage(flipsAreForgiven: boolean): Texture<'color'> {
    const colors = flipsAreForgiven ? MARK_COLORS : { ...MARK_COLORS, [Mark.Flipped]: MARK_COLORS[Mark.Differs] };
    const data = new Uint8Array(4 * this.marks.length);
    for (let pixel = 0; pixel < this.marks.length; pixel++) data.set(colors[this.marks[pixel] as Mark], 4 * pixel);
    return { width: this.width, height: this.height, channels: 4, data };
  }

  private judgePixel(surfaces: SurfacePair, pixel: number): void {
    if (this.marks[pixel] === Mark.Masked) return;
    const { actual, expected } = surfaces;
    const difference = actual.distance(pixel, expected);
    let allowed = expected.allowed(pixel);
    // Slopes take time to measure, and most pixels pass without them.
    if (difference > allowed && this.edgeAllowance > 0) {
      allowed += SNAP_PIXELS * Math.min(actual.slope(pixel), expected.slope(pixel));
    }
    const agrees = difference <= allowed && Number.isFinite(difference);
    if (!agrees) this.record({ surfaces, pixel, difference, allowed });
  }

  private markEdges(surface: Surface): void {
    for (let pixel = 0; pixel < this.marks.length; pixel++) {
      if (this.marks[pixel] === Mark.Same && surface.isEdge(pixel)) this.marks[pixel] = Mark.Edge;
    }
  }

  private record(finding: Finding): void {
    const mark = this.edgeAllowance > 0 && mayHaveFlipped(finding) ? Mark.Flipped : Mark.Differs;
    if (mark > this.marks[finding.pixel]) {
      this.marks[finding.pixel] = mark;
      if (mark === Mark.Differs) this.differing++;
    }

    const worst = this.worst.get(mark);
    if (!worst || severity(finding) > severity(worst)) this.worst.set(mark, finding);
  }
}
