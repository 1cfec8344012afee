/**
 * What an image would hold half a pixel away. A shift cannot be undone, since that would blur the image a second time,
 * so the expected image is shifted to meet the actual one.
 *
 * The new place of a pixel lies between two or four old ones, its corners. On a smooth surface it has their mean. At an
 * edge it has the value of either side if the camera was shifted, and a blend if the image was resampled.
 */
import type { Vec2 } from '../../core/types.js';

import type { Surface } from '../surface.js';

/** On a smooth surface a value may be this far from the mean, as a fraction of the corners' range. */
const SMOOTH_MARGIN = 0.15;
/** Beside an edge, a surface may go on for this many times its slope. A round one steepens towards its outline. */
const EXTRAPOLATION = 1.5;

/** The arc of a blend in DepthNormals' projection is not a great circle, and bulges more. */
const ARC_MARGIN = 2;

const TILE_PIXELS = 16;
/** An edge is slanted in a tile if it is in this many rows and this many columns. */
const SLANTED_SPAN = 4;
/** With fewer slanted tiles than this, their share says nothing. */
const MIN_SLANTED_TILES = 3;
/** The share of the slanted tiles that must have moved. */
const MIN_MOVED_TILES = 0.8;
/** Pixels that a shift of a whole pixel changes: this share of them must tell half a pixel from none and from one. */
const MIN_TELLING_SHARE = 0.15;

/** What a fitted figure may leave at an edge: a share of its jump, but no more than so many times the tolerance. */
const CLEAR_SHARE_OF_JUMP = 0.1;
const CLEAR_ALLOWANCES = 50;

export class ShiftedSurface {
  /** Steps to the other corners: −1, 0 or 1. */
  private readonly stepX: number;
  private readonly stepY: number;
  /** From a pixel's index to those of its corners. */
  private readonly corners: number[];
  private readonly opposite: number;

  constructor(
    private readonly surface: Surface,
    [x, y]: Readonly<Vec2>,
  ) {
    this.stepX = Math.sign(x);
    this.stepY = Math.sign(y);
    const row = this.stepY * surface.width;
    this.corners = [...new Set([0, this.stepX, row, row + this.stepX])];
    this.opposite = row + this.stepX;
  }

  /** False along the border that the shift has brought in from outside the image. */
  isKnown(pixel: number): boolean {
    const { width, height } = this.surface;
    const x = (pixel % width) + this.stepX;
    const y = Math.floor(pixel / width) + this.stepY;
    return x >= 0 && y >= 0 && x < width && y < height;
  }

  /** The mean of the corners, which is the shifted value on a smooth surface. */
  mean(pixel: number, channel: number): number {
    const { values, channels } = this.surface.quantity;
    let sum = 0;
    for (const corner of this.corners) sum += values[(pixel + corner) * channels + channel];
    return sum / this.corners.length;
  }

  /** Of the values that the shifted pixel may have, writes that which is nearest to the one pixel of `probe`. */
  nearest(pixel: number, probe: Surface, result: Float64Array): void {
    const { surface, corners } = this;
    const { values, channels } = surface.quantity;
    const wanted = probe.quantity.values;
    if (probe.isEmpty(0) && corners.some((corner) => surface.isEmpty(pixel + corner))) {
      result.set(wanted);
      return;
    }

    let isAtEdge = false;
    for (const corner of corners) isAtEdge ||= surface.isEdge(pixel + corner);
    const bulge = isAtEdge ? this.bulge(pixel) : 0;
    for (let channel = 0; channel < channels; channel++) {
      let low = Infinity;
      let high = -Infinity;
      for (const corner of corners) {
        const value = values[(pixel + corner) * channels + channel];
        const reach = isAtEdge ? bulge + EXTRAPOLATION * this.slope(pixel + corner, channel) : 0;
        if (value - reach < low) low = value - reach;
        if (value + reach > high) high = value + reach;
      }
      if (!isAtEdge && high > low) {
        const margin = SMOOTH_MARGIN * (high - low);
        const mean = this.mean(pixel, channel);
        low = mean - margin;
        high = mean + margin;
      }
      const isUndefined = low > high || Number.isNaN(wanted[channel]);
      result[channel] = isUndefined
        ? values[pixel * channels + channel]
        : Math.min(Math.max(wanted[channel], low), high);
    }
  }

  /**
   * Whether the edges of `actual` have moved by half a pixel. `nearest` also accepts edges that have not moved, or have
   * moved by a whole pixel, and so by itself would take one moved object for a shift of the image.
   */
  haveEdgesMovedHalfway(actual: Surface, mask: Uint8Array, isFitted: boolean): boolean {
    const { width, height } = this.surface;
    const crossings: number[] = [];
    for (let y = 1; y < height - 1; y++) {
      for (let pixel = y * width + 1; pixel < (y + 1) * width - 1; pixel++) {
        if (mask[pixel] && this.crossesEdge(pixel)) crossings.push(pixel);
      }
    }

    const wholeShifts = [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]);
    const fitsWholeShift = wholeShifts.some((offset) => {
      const telling = crossings.filter((pixel) => this.differs(actual, pixel, pixel + offset, isFitted));
      return telling.length < MIN_TELLING_SHARE * crossings.length;
    });
    return !fitsWholeShift && this.haveAllSlantsMoved(actual, crossings);
  }

  /** A slanted edge meets pixel centres at every offset, so half a pixel moves some of its pixels in every tile. */
  private haveAllSlantsMoved(actual: Surface, crossings: number[]): boolean {
    const { width } = this.surface;
    const columnOf = (pixel: number): number => pixel % width;
    const rowOf = (pixel: number): number => Math.floor(pixel / width);
    const tiles = new Map<number, number[]>();
    // Resampling spreads Infinity and NaN, so an empty pixel may always stay empty.
    for (const pixel of crossings.filter((each) => !this.surface.isEmpty(each))) {
      const key = Math.floor(rowOf(pixel) / TILE_PIXELS) * width + Math.floor(columnOf(pixel) / TILE_PIXELS);
      if (!tiles.get(key)?.push(pixel)) tiles.set(key, [pixel]);
    }
    const slanted = [...tiles.values()].filter((pixels) =>
      [columnOf, rowOf].every((placeOf) => new Set(pixels.map(placeOf)).size >= SLANTED_SPAN),
    );
    const moved = slanted.filter(
      (pixels) =>
        pixels.filter((pixel) => this.differs(actual, pixel, pixel)).length > MIN_TELLING_SHARE * pixels.length,
    );
    return slanted.length < MIN_SLANTED_TILES || moved.length >= MIN_MOVED_TILES * slanted.length;
  }

  /** Whether there is a jump between a pixel and its opposite corner. */
  private crossesEdge(pixel: number): boolean {
    const { surface } = this;
    const opposite = pixel + this.opposite;
    return (
      surface.isEdge(pixel) &&
      surface.distance(pixel, surface, opposite) > 4 * surface.allowed(pixel) + 2 * surface.slope(pixel)
    );
  }

  /** Whether a crossing holds a clearly other value than that of `expectedPixel`, given the size of its jump. */
  private differs(actual: Surface, pixel: number, expectedPixel: number, isFitted = false): boolean {
    const { surface } = this;
    const allowed = surface.allowed(expectedPixel);
    const jump = surface.distance(pixel, surface, pixel + this.opposite);
    const margin = isFitted ? Math.min(CLEAR_SHARE_OF_JUMP * jump, CLEAR_ALLOWANCES * allowed) : 0;
    return !(actual.distance(pixel, surface, expectedPixel) <= allowed + surface.slope(expectedPixel) / 2 + margin);
  }

  /** A blend of normals that is made a unit vector again lies on an arc, this far outside the straight line. */
  private bulge(pixel: number): number {
    const { surface } = this;
    if (surface.quantity.unit !== 'degrees') return 0;
    const angles = this.corners.map((corner) => surface.distance(pixel, surface, pixel + corner));
    const widest = Math.max(...angles.filter((angle) => angle <= 180));
    return ARC_MARGIN * (1 - Math.cos((widest * Math.PI) / 360));
  }

  /** As `Surface.slope`, for one channel. */
  private slope(pixel: number, channel: number): number {
    const { values, channels } = this.surface.quantity;
    const at = pixel * channels + channel;
    const lesserChange = (step: number): number => {
      // A neighbour that is empty or outside the image gives Infinity or NaN, and does not count.
      const before = Math.abs(values[at - step] - values[at]);
      const after = Math.abs(values[at + step] - values[at]);
      const lesser = before < after || Number.isNaN(after) ? before : after;
      return Number.isFinite(lesser) ? lesser : 0;
    };
    return lesserChange(channels) + lesserChange(channels * this.surface.width);
  }
}
