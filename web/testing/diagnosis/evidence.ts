/** A layer, and what the search has learnt of it so far. */
import type { Inputs } from '../inputs.js';
import { SNAP_PIXELS } from '../marks.js';
import type { Surface } from '../surface.js';
import { sourceOf } from './alignment.js';
import type { Alignment, Layer, Reading } from './explanation.js';
import { type Sample, samplePixels } from './sample.js';
import type { ShiftedSurface } from './shift.js';

export class Evidence {
  readonly sample: Sample;
  /** For each comparison that failed, some of the pixels at which it did. */
  readonly witnesses: number[][] = [];
  /** Alignments whose shift the edges speak against. */
  readonly refuted = new Set<Alignment>();
  private readonly slacks = new Map<number, number>();

  /** Room for one pixel's stored numbers, their value once undone, and the expected value. */
  readonly stored: Float64Array;
  readonly undone: Float64Array;
  readonly reference: Float64Array;
  /** The last two as images of one pixel, so that they are measured as a comparison would. */
  readonly undoneProbe: Surface;
  readonly referenceProbe: Surface;

  constructor(
    readonly layer: Layer,
    readonly inputs: Inputs,
  ) {
    const { channels } = layer.expected.quantity;
    this.sample = samplePixels(layer, inputs.mask);
    this.stored = new Float64Array(channels);
    this.undone = new Float64Array(channels);
    this.reference = new Float64Array(channels);
    this.undoneProbe = layer.expected.withValues(this.undone, 1, 1);
    this.referenceProbe = layer.expected.withValues(this.reference, 1, 1);
  }

  /** The most that a comparison could allow a pixel. */
  slack(pixel: number): number {
    const { expected } = this.layer;
    let slack = this.slacks.get(pixel);
    if (slack === undefined) {
      slack = expected.allowed(pixel) + SNAP_PIXELS * expected.slope(pixel);
      this.slacks.set(pixel, slack);
    }
    return slack;
  }

  /** The pixels to fit to, as an alignment pairs them. */
  readings(alignment: Alignment, shifted: ShiftedSurface | undefined): Reading[] {
    const { layer } = this;
    const { width, height, quantity } = layer.expected;
    return this.sample.fitted.map((pixel) => {
      const source = sourceOf(alignment, pixel, width, height);
      const unshifted = layer.expected.value(pixel);
      return {
        pixel,
        stored: unshifted.map((_, channel) => layer.stored[source * quantity.channels + channel]),
        expected: unshifted.map((value, channel) => shifted?.mean(pixel, channel) ?? value),
        slack: this.slack(pixel),
        isBackground: layer.isBackground(pixel),
      };
    });
  }
}
