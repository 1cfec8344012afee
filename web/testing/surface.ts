/**
 * How a quantity changes around a pixel: smoothly, as on a slope, or by a jump, as at an edge.
 *
 * Along any line through a pixel there are two changes, one to each neighbour. On a smooth surface they are about the
 * same, however steep it is. At an edge one is much the greater. So the lesser of the two measures the slope, and their
 * ratio finds edges, in any unit and with no fixed threshold.
 */
import type { Quantity } from './measures.js';

interface Direction {
  dx: number;
  dy: number;
}

const HORIZONTAL: Direction = { dx: 1, dy: 0 };
const VERTICAL: Direction = { dx: 0, dy: 1 };
/** The four lines through a pixel that meet its eight neighbours. */
const DIRECTIONS: Direction[] = [HORIZONTAL, VERTICAL, { dx: 1, dy: 1 }, { dx: 1, dy: -1 }];

/** At an edge, the change to one neighbour is over this many times the change to the opposite one. */
const EDGE_RATIO = 2;

/**
 * The distance between an empty pixel and a surface. It is greater than any real one, and finite so that an outline
 * against nothing is an edge like any other.
 */
export const EMPTY_GAP = 1e300;

enum EdgeState {
  Unknown,
  Smooth,
  Edge,
}

/** A quantity over a whole image. A `pixel` is an index: y × width + x. */
export class Surface {
  /** Room for `distance` to work in, so that it allocates nothing. */
  private readonly differences: Float64Array;
  /** An `EdgeState` for each pixel, since `isNearEdge` asks about the same pixels many times. */
  private readonly edgeStates: Uint8Array;

  constructor(
    readonly quantity: Quantity,
    readonly width: number,
    readonly height: number,
  ) {
    this.differences = new Float64Array(quantity.channels);
    this.edgeStates = new Uint8Array(width * height).fill(EdgeState.Unknown);
  }

  /** Other values of the same quantity, which are allowed what these are. */
  withValues(values: ArrayLike<number>, width = this.width, height = this.height): Surface {
    return new Surface({ ...this.quantity, values }, width, height);
  }

  /** The distance between a pixel here and a pixel of `other`, by default the same one. */
  distance(pixel: number, other: Surface, otherPixel = pixel): number {
    const { channels, values } = this.quantity;
    const isEmpty = this.isEmpty(pixel);
    const isOtherEmpty = other.isEmpty(otherPixel);
    if (isEmpty || isOtherEmpty) return isEmpty === isOtherEmpty ? 0 : EMPTY_GAP;

    const otherValues = other.quantity.values;
    for (let channel = 0; channel < channels; channel++) {
      this.differences[channel] = values[pixel * channels + channel] - otherValues[otherPixel * channels + channel];
    }
    return this.quantity.distance(this.differences);
  }

  isEmpty(pixel: number): boolean {
    const { channels, values, emptyMark } = this.quantity;
    if (emptyMark === undefined) return false;
    for (let at = pixel * channels; at < (pixel + 1) * channels; at++) {
      if (values[at] !== emptyMark && !Object.is(values[at], emptyMark)) return false;
    }
    return true;
  }

  /** How far another value may be from this pixel's. */
  allowed(pixel: number): number {
    return this.isEmpty(pixel) ? 0 : this.quantity.allowed(pixel);
  }

  value(pixel: number): number[] {
    const { channels, values } = this.quantity;
    return Array.from({ length: channels }, (_, channel) => values[pixel * channels + channel]);
  }

  /** The smooth change over one pixel in X plus one in Y, which leaves out the jump at an edge. */
  slope(pixel: number): number {
    const along = (direction: Direction): number => {
      const { lesser } = this.changesAlong(pixel, direction);
      return lesser === EMPTY_GAP ? 0 : lesser; // a line one pixel wide has no slope to measure
    };
    return along(HORIZONTAL) + along(VERTICAL);
  }

  /** The greatest change to any of the eight neighbours. */
  jump(pixel: number): number {
    let greatest = 0;
    for (const direction of DIRECTIONS) greatest = Math.max(greatest, this.changesAlong(pixel, direction).greater);
    return greatest;
  }

  isEdge(pixel: number): boolean {
    if (this.edgeStates[pixel] === EdgeState.Unknown) {
      this.edgeStates[pixel] = this.isUneven(pixel) ? EdgeState.Edge : EdgeState.Smooth;
    }
    return this.edgeStates[pixel] === EdgeState.Edge;
  }

  /** Whether there is an edge within `reach` pixels. */
  isNearEdge(pixel: number, reach: number): boolean {
    if (this.quantity.hasHiddenEdges) return true;
    const column = pixel % this.width;
    const row = Math.floor(pixel / this.width);
    for (let y = row - reach; y <= row + reach; y++) {
      for (let x = column - reach; x <= column + reach; x++) {
        if (this.contains(x, y) && this.isEdge(y * this.width + x)) return true;
      }
    }
    return false;
  }

  /** The pixels around one, and itself, as far as they are in the image. */
  neighbours(pixel: number): number[] {
    const [column, row] = [pixel % this.width, Math.floor(pixel / this.width)];
    const near = (at: number): number[] => [at - 1, at, at + 1];
    return near(row).flatMap((y) => near(column).flatMap((x) => (this.contains(x, y) ? y * this.width + x : [])));
  }

  /** Whether a pixel has all eight neighbours. */
  private isInside(pixel: number): boolean {
    const column = pixel % this.width;
    return column > 0 && column < this.width - 1 && pixel > this.width && pixel < (this.height - 1) * this.width;
  }

  private contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  /**
   * Whether the values around a pixel lie on a plane, to within `noise`. That is so for nearly every pixel, and is
   * much quicker to see than that there is no edge, which follows from it.
   */
  private isPlain(pixel: number, noise: number): boolean {
    const { channels, values } = this.quantity;
    const row = this.width * channels;
    for (let channel = 0; channel < channels; channel++) {
      const at = pixel * channels + channel;
      const twice = 2 * values[at];
      const across = Math.abs(values[at - channels] + values[at + channels] - twice);
      const down = Math.abs(values[at - row] + values[at + row] - twice);
      const falling = Math.abs(values[at - row - channels] + values[at + row + channels] - twice);
      const rising = Math.abs(values[at - row + channels] + values[at + row - channels] - twice);
      this.differences[channel] = Math.max(across, down, falling, rising);
    }
    return this.quantity.distance(this.differences) <= noise;
  }

  /** Whether the changes to two opposite neighbours are unlike, by more than noise. */
  private isUneven(pixel: number): boolean {
    const noise = this.allowed(pixel);
    if (this.isInside(pixel) && this.isPlain(pixel, noise)) return false;
    for (const direction of DIRECTIONS) {
      const { lesser, greater } = this.changesAlong(pixel, direction);
      if (greater > EDGE_RATIO * lesser + noise) return true;
    }
    return false;
  }

  /** The change between the pixels that are `offset` and `offset + 1` steps away. NaN if one is outside the image. */
  private change(pixel: number, { dx, dy }: Direction, offset: number): number {
    const x = (pixel % this.width) + dx * offset;
    const y = Math.floor(pixel / this.width) + dy * offset;
    if (!this.contains(x, y) || !this.contains(x + dx, y + dy)) return Number.NaN;
    return this.distance(y * this.width + x, this, (y + dy) * this.width + x + dx);
  }

  /** The changes to the two neighbours along a line. */
  private changesAlong(pixel: number, direction: Direction): { lesser: number; greater: number } {
    const step = direction.dy * this.width + direction.dx;
    const isInside = this.isInside(pixel);
    let before = isInside ? this.distance(pixel - step, this, pixel) : this.change(pixel, direction, -1);
    let after = isInside ? this.distance(pixel, this, pixel + step) : this.change(pixel, direction, 0);

    // At the image's border one neighbour is missing, and the next change inwards serves in its place.
    if (Number.isNaN(before)) before = this.change(pixel, direction, 1);
    else if (Number.isNaN(after)) after = this.change(pixel, direction, -2);

    // Across a corner the line has room for one change, or none.
    if (Number.isNaN(before) || Number.isNaN(after)) {
      const only = [before, after].find((change) => !Number.isNaN(change)) ?? 0;
      return { lesser: only, greater: only };
    }
    return { lesser: Math.min(before, after), greater: Math.max(before, after) };
  }
}
