/** Tries one explanation of one layer: cheaply on a few pixels, or on the whole image by the real comparison. */
import { EDGE_REACH_PIXELS, PixelMarks } from '../marks.js';
import { sourceOf } from './alignment.js';
import type { Evidence } from './evidence.js';
import type { Alignment, Explanation } from './explanation.js';
import type { ShiftedSurface } from './shift.js';

/** The share of the sample that may differ under an explanation that is worth a full comparison. */
const SCREEN_FAILURES = 0.1;
/** Explanations are ranked by the error that this share of the sample stays under. */
const MISFIT_QUANTILE = 0.8;
/** The most pixels that are kept of those at which a full comparison failed. */
const WITNESS_COUNT = 64;
/** An explanation that fails at this share of the pixels at which another one did has the same fault. */
const SAME_FAULT_SHARE = 0.9;
/** So many more of the sample's edges than twice the allowance may differ by chance. */
const EDGE_SAMPLE_MARGIN = 10;
const NOT_EXCUSED = -1;

/** A whole layer with its mistakes undone. */
interface Undoing {
  undone: Float64Array;
  /** What it should be. */
  reference: ArrayLike<number>;
  /** The pixels where the two are further apart than a flat surface's may be, and that have no excuse. */
  suspects: number[];
  /** For each excuse, 1 for the pixels that it covers. */
  covered: Uint8Array[];
  /** How many pixels agree only because of the shift. */
  shiftMends: number;
}

export class Trial {
  /** How well it fits the sample: 0 is exactly, and 1 is at the limit of the tolerance. `screen` sets it. */
  misfit = Infinity;
  /** Whether more of the sample's edges differ than a comparison would allow. `screen` sets it. */
  misfitsEdges = false;
  private passed: boolean | undefined;

  constructor(
    private readonly evidence: Evidence,
    private readonly alignment: Alignment,
    private readonly shifted: ShiftedSurface | undefined,
    readonly explanation: Explanation,
  ) {}

  /** Whether it makes nearly all of the sample agree. */
  screen(): boolean {
    const { sample, inputs, layer } = this.evidence;
    const toleratedShare = inputs.maxPixels / (layer.expected.width * layer.expected.height);
    let failuresLeft = (SCREEN_FAILURES + 2 * toleratedShare) * sample.screened.length + Math.min(inputs.maxPixels, 8);
    const errors: number[] = [];
    for (const pixel of sample.screened) {
      const error = this.error(pixel);
      if (error > 1 && --failuresLeft < 0) return false;
      // Where it agrees exactly, as it may in the whole sky, every explanation does as well as any other.
      if (error > 0) errors.push(error);
    }
    this.misfit = errors.sort((a, b) => a - b)[Math.floor(MISFIT_QUANTILE * errors.length)] ?? 0;

    const edgeFailures = sample.edges.filter((pixel) => this.fails(pixel)).length;
    const allowed = inputs.edgeAllowance * sample.edges.length;
    this.misfitsEdges = edgeFailures > allowed;
    return edgeFailures <= 2 * allowed + EDGE_SAMPLE_MARGIN + inputs.maxPixels;
  }

  /** Whether what earlier comparisons found rules it out. This saves comparing the many that change nothing. */
  isRuledOut(): boolean {
    const { refuted, witnesses } = this.evidence;
    if (this.passed !== undefined) return !this.passed;
    const failsAt = (pixels: number[]): boolean =>
      pixels.filter((pixel) => this.fails(pixel)).length >= SAME_FAULT_SHARE * pixels.length;
    return refuted.has(this.alignment) || witnesses.some(failsAt);
  }

  /**
   * Looks at a few percent of the pixels for some that a comparison is sure to count, since no edge is near them. That
   * rules out most explanations that pass the screen, in a fraction of the time.
   */
  failsSpotCheck(): boolean {
    const { layer, inputs, sample } = this.evidence;
    const failures: number[] = [];
    for (const pixel of this.passed ? [] : sample.spots) {
      if (this.shifted && !this.shifted.isKnown(pixel)) continue;
      if (this.measure(pixel) <= layer.expected.allowed(pixel) || this.excuseFor(pixel) !== NOT_EXCUSED) continue;
      if (!layer.expected.isNearEdge(pixel, EDGE_REACH_PIXELS + 1) && this.fails(pixel)) failures.push(pixel);
      if (failures.length > 2 * inputs.maxPixels + WITNESS_COUNT) break;
    }
    if (failures.length <= inputs.maxPixels) return false;
    this.keepWitnesses(failures);
    this.passed = false;
    return true;
  }

  /** Whether the whole image passes. */
  confirm(): boolean {
    this.passed ??= this.compareWhole();
    return this.passed;
  }

  /** Puts a pixel's stored and undone values in the evidence's room for them. */
  private load(pixel: number): void {
    const { layer, stored, undone } = this.evidence;
    const source = sourceOf(this.alignment, pixel, layer.expected.width, layer.expected.height) * stored.length;
    for (let channel = 0; channel < stored.length; channel++) {
      stored[channel] = layer.stored[source + channel];
      undone[channel] = stored[channel];
    }
    this.explanation.undo(undone, pixel);
  }

  /** Loads a pixel, and gives its distance from what it should be. */
  private measure(pixel: number): number {
    const { layer, reference, undoneProbe, referenceProbe } = this.evidence;
    this.load(pixel);
    if (!this.shifted) return undoneProbe.distance(0, layer.expected, pixel);
    this.shifted.nearest(pixel, undoneProbe, reference);
    return undoneProbe.distance(0, referenceProbe);
  }

  /** The index of the first excuse that covers the pixel that is loaded. */
  private excuseFor(pixel: number): number {
    const { undone, stored } = this.evidence;
    const { excuses } = this.explanation;
    for (let i = 0; i < excuses.length; i++) {
      if (excuses[i].covers(pixel, undone, stored)) return i;
    }
    return NOT_EXCUSED;
  }

  /** How many times its slack a pixel is off by, or 0 if it is excused. */
  private error(pixel: number): number {
    if (this.shifted && !this.shifted.isKnown(pixel)) return 0;
    const distance = this.measure(pixel);
    const error = distance === 0 ? 0 : distance / this.evidence.slack(pixel);
    if (error <= 1) return error;
    return this.excuseFor(pixel) === NOT_EXCUSED ? error || Infinity : 0;
  }

  /** A shift moves the outline of an excused region, or blurs it, so then the pixels beside one do not fail either. */
  private fails(pixel: number): boolean {
    const { shifted, evidence } = this;
    if (this.error(pixel) <= 1) return false;
    if (!shifted || this.explanation.excuses.length === 0) return true;
    const { expected } = evidence.layer;
    const isExcused = (other: number): boolean =>
      shifted.isKnown(other) &&
      !(this.measure(other) <= expected.allowed(other)) &&
      this.excuseFor(other) !== NOT_EXCUSED;
    return !expected.neighbours(pixel).some(isExcused);
  }

  private keepWitnesses(failures: number[]): void {
    const { inputs, witnesses } = this.evidence;
    const step = Math.ceil(failures.length / WITNESS_COUNT);
    // Fewer might all be pixels that `maxPixels` lets a right explanation keep.
    if (failures.length > 2 * inputs.maxPixels) witnesses.push(failures.filter((_, i) => i % step === 0));
  }

  private undoWhole(): Undoing {
    const { shifted, evidence } = this;
    const { expected } = evidence.layer;
    const { channels, values } = expected.quantity;
    const { mask } = evidence.inputs;
    const total = expected.width * expected.height;
    const undone = new Float64Array(total * channels);
    const reference = shifted && new Float64Array(values);
    const suspects: number[] = [];
    let shiftMends = 0;
    const covered = this.explanation.excuses.map(() => new Uint8Array(total));

    for (let pixel = 0; pixel < total; pixel++) {
      this.load(pixel);
      for (let channel = 0; channel < channels; channel++)
        undone[pixel * channels + channel] = evidence.undone[channel];
      // Most pixels of a large image change too little for a shift to show. The spot check has held the rest to it.
      const allowed = expected.allowed(pixel);
      if (evidence.undoneProbe.distance(0, expected, pixel) <= allowed || (mask && !mask[pixel])) continue;
      if (reference) {
        if (!shifted.isKnown(pixel)) continue;
        const distance = this.measure(pixel);
        for (let channel = 0; channel < channels; channel++)
          reference[pixel * channels + channel] = evidence.reference[channel];
        if (distance <= allowed) {
          shiftMends++;
          continue;
        }
      }
      const excuse = this.excuseFor(pixel);
      if (excuse === NOT_EXCUSED) suspects.push(pixel);
      else covered[excuse][pixel] = 1;
    }
    return { undone, reference: reference ?? values, suspects, covered, shiftMends };
  }

  private compareWhole(): boolean {
    const { shifted, evidence } = this;
    const { layer, inputs, refuted } = evidence;
    const { expected } = layer;
    const { undone, reference, suspects, covered, shiftMends } = this.undoWhole();
    // A shift also leaves out a border, which alone is no reason to believe in it.
    if (shifted && shiftMends === 0) return false;
    const actual = expected.withValues(undone);

    const judged = inputs.mask
      ? Uint8Array.from(inputs.mask, (value) => Number(Boolean(value)))
      : new Uint8Array(expected.width * expected.height).fill(1);
    for (const [i, excuse] of this.explanation.excuses.entries()) {
      for (const pixel of excuse.trim?.(covered[i], actual) ?? []) suspects.push(pixel);
      if (excuse.isCredible && !excuse.isCredible(covered[i], actual)) return false;
      leaveOut(covered[i], judged, expected.width, shifted ? 1 : 0);
    }

    // An excused pixel is given its right value and is not masked, so that its edges still add to the allowance.
    const { channels } = expected.quantity;
    for (let pixel = 0; pixel < judged.length; pixel++) {
      if (judged[pixel]) continue;
      for (let at = pixel * channels; at < (pixel + 1) * channels; at++) undone[at] = reference[at];
    }
    const marks = new PixelMarks(expected.width, expected.height, inputs);
    const surfaces = {
      actual: expected.withValues(undone),
      expected: shifted ? expected.withValues(reference) : expected,
    };
    marks.judgeOnly(suspects, surfaces, expected, 2 * inputs.maxPixels + WITNESS_COUNT);
    const failures = marks.failures();
    if (failures.length > inputs.maxPixels) {
      this.keepWitnesses(failures);
      return false;
    }

    if (!shifted || shifted.haveEdgesMovedHalfway(surfaces.actual, judged, this.explanation.fitted > 0)) return true;
    refuted.add(this.alignment);
    return false;
  }
}

/** Takes a region, and the pixels within `reach` of it, out of those that are judged. */
function leaveOut(region: Uint8Array, judged: Uint8Array, width: number, reach: number): void {
  for (let pixel = 0; pixel < region.length; pixel++) {
    if (!region[pixel]) continue;
    const [left, right] = [Math.min(reach, pixel % width), Math.min(reach, width - 1 - (pixel % width))];
    for (let row = pixel - reach * width; row <= pixel + reach * width; row += width) {
      for (let at = row - left; at <= row + right; at++) judged[at] = 0;
    }
  }
}
