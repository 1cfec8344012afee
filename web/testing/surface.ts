/** How a quantity changes around a pixel: smoothly, as on a slope, or by a jump, as at an edge. */
import type { Quantity } from './measures.js';

const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
] as const;

export class Surface {
  private readonly differences: Float64Array;
  /** What `isEdge` has found so far: 1 or 0, and −1 where it has not looked. */
  private readonly edges: Int8Array;

  constructor(
    readonly quantity: Quantity,
    private readonly width: number,
    private readonly height: number,
  ) {
    this.differences = new Float64Array(quantity.channels);
    this.edges = new Int8Array(width * height).fill(-1);
  }

  /** The distance between a pixel here and a pixel of `other`. */
  distance(pixel: number, other: Surface, otherPixel = pixel): number {
    const { channels, values } = this.quantity;
    for (let c = 0; c < channels; c++) {
      this.differences[c] = values[pixel * channels + c] - other.quantity.values[otherPixel * channels + c];
    }
    return this.quantity.distance(this.differences);
  }

  value(pixel: number): number[] {
    const { channels, values } = this.quantity;
    return Array.from({ length: channels }, (_, c) => values[pixel * channels + c]);
  }

  /** The change between the pixels `from` and `from + 1` steps away; NaN outside the image. */
  private step(pixel: number, dx: number, dy: number, from: number): number {
    const x = (pixel % this.width) + dx * from;
    const y = Math.floor(pixel / this.width) + dy * from;
    const inside = (u: number, v: number): boolean => u >= 0 && v >= 0 && u < this.width && v < this.height;
    if (!inside(x, y) || !inside(x + dx, y + dy)) return Number.NaN;
    return this.distance(y * this.width + x, this, (y + dy) * this.width + x + dx);
  }

  /** The changes to the two neighbours along a line, least first. At the image's border the next one inwards serves. */
  private steps(pixel: number, dx: number, dy: number): [number, number] {
    let [before, after] = [this.step(pixel, dx, dy, -1), this.step(pixel, dx, dy, 0)];
    if (Number.isNaN(before)) before = this.step(pixel, dx, dy, 1);
    else if (Number.isNaN(after)) after = this.step(pixel, dx, dy, -2);
    if (Number.isNaN(before) || Number.isNaN(after)) before = after = before || after || 0; // a corner has one or none
    return [Math.min(before, after), Math.max(before, after)];
  }

  /** The smooth change over one pixel in X plus one in Y. Taking the lesser side of each leaves an edge's jump out. */
  slope(pixel: number): number {
    return this.steps(pixel, 1, 0)[0] + this.steps(pixel, 0, 1)[0];
  }

  /** The greatest change to any of the eight neighbours. */
  jump(pixel: number): number {
    return Math.max(...DIRECTIONS.map(([dx, dy]) => this.steps(pixel, dx, dy)[1]));
  }

  isEdge(pixel: number): boolean {
    if (this.edges[pixel] < 0) this.edges[pixel] = Number(this.isUneven(pixel));
    return this.edges[pixel] === 1;
  }

  /** Whether the change to one neighbour is over twice the change to the opposite one, and more than noise. */
  private isUneven(pixel: number): boolean {
    const allowed = this.quantity.allowed(pixel);
    return DIRECTIONS.some(([dx, dy]) => {
      const [least, most] = this.steps(pixel, dx, dy);
      return most > 2 * least + allowed;
    });
  }

  /** Whether there is an edge within `reach` pixels. */
  isNearEdge(pixel: number, reach: number): boolean {
    const [column, row] = [pixel % this.width, Math.floor(pixel / this.width)];
    for (let y = Math.max(0, row - reach); y <= Math.min(this.height - 1, row + reach); y++) {
      for (let x = Math.max(0, column - reach); x <= Math.min(this.width - 1, column + reach); x++) {
        if (this.isEdge(y * this.width + x)) return true;
      }
    }
    return false;
  }
}
