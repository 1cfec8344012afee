/** Explains a texture of depths by one mistake, or by two in either order. */
import type { DepthCamera } from '../../core/projection.js';
import { PACKED_DEPTH_STEP } from '../measures.js';
import type { Surface } from '../surface.js';
import { isShifted } from './alignment.js';
import { type Change, type Fitter, fittersOf, otherFarPlane, scaleFitter, scaleStep } from './depth-fits.js';
import {
  type Bijection,
  chain,
  type DepthForm,
  type DepthSpace,
  depthSpace,
  IDENTITY,
  inverse,
  within,
} from './depth-space.js';
import { type DepthStep, fixedSteps } from './depth-steps.js';
import {
  type Alignment,
  type CauseId,
  type Excuse,
  type Explanation,
  isUniform,
  type Layer,
  type Mistake,
  type Reading,
} from './explanation.js';
import { weightedMedian } from './fit.js';
import { census } from './sample.js';

const MAX_MISTAKES = 2;
/** The share of what is beyond a clip plane that must be gone. The rest is within the plane's margin. */
const MIN_CLIPPED = 0.75;
/** How near a number must be to that of an empty pixel to be it: in a depth buffer, and as a fraction of a length. */
const EMPTY_BUFFER_MARGIN = 1e-6;
const EMPTY_LENGTH_MARGIN = 1e-3;

export interface DepthFrame {
  form: DepthForm;
  /** The actual texture's, and the expected one's. */
  camera: DepthCamera | undefined;
  expectedCamera: DepthCamera | undefined;
}

/** The length that the expected texture has where there is no surface. */
function emptyLengthOf({ form, expectedCamera: camera }: DepthFrame): number {
  if (form === 'packed') return (camera?.farClipPlane ?? 1) * (1 + 1 / 255);
  return form === 'distance' || !camera || camera.depthNeedsProjection ? Infinity : camera.farClipPlane;
}

class DepthLayer implements Layer {
  /** Absent without a camera. Only a scale can then be tried. */
  private readonly space: DepthSpace | undefined;
  private readonly toLength: Bijection;
  private readonly emptyLength: number;
  /** What an empty pixel holds in the texture's own numbers, and what else buffers are commonly cleared to. */
  private readonly empty: number;
  private readonly clearValues: number[];

  constructor(
    readonly expected: Surface,
    readonly stored: ArrayLike<number>,
    private readonly frame: DepthFrame,
  ) {
    const { form, camera } = frame;
    this.space = camera && depthSpace(form, camera, expected.width, expected.height);
    this.toLength = this.space?.toLength ?? IDENTITY;
    this.emptyLength = emptyLengthOf(frame);
    this.empty = form === 'buffer' ? Number(!camera?.reversedZ) : this.emptyLength;
    this.clearValues = [0, 1, Infinity, Math.fround(camera?.farClipPlane ?? 0)];
  }

  isBackground(pixel: number): boolean {
    return this.expected.quantity.values[pixel] >= this.emptyLength * (1 - EMPTY_BUFFER_MARGIN);
  }

  explain(readings: Reading[], alignment: Alignment, count: number): Explanation[] {
    if (count > MAX_MISTAKES) return [];
    if (count === 0) {
      const nameless = this.explanationOf([], alignment); // only the empty pixels are wrong
      return [
        { ...nameless, excuses: nameless.excuses.slice(1) },
        { ...nameless, isNameless: true },
      ];
    }

    const mayFit = !isUniform(readings);
    const fixed = this.space ? fixedSteps(this.space, alignment) : [];
    const known = mayFit ? [...fixed, ...this.stepsFromSky(readings, IDENTITY)] : fixed;
    const followers = (first: DepthStep): DepthStep[] => known.filter((second) => canJoin(idsOf(first), second));
    const chains = known.flatMap((first) =>
      count === 1 ? [[first]] : followers(first).map((second) => [first, second]),
    );
    if (mayFit) chains.push(...this.fittedChains(readings, known, count));
    for (const second of mayFit && count === 2 ? fixed : []) {
      chains.push(...this.stepsFromSky(readings, second).map((first) => [first, second]));
    }

    // A depth that a formula has put outside the clip planes is still there. One that was rendered so is not.
    return chains
      .filter((steps) => this.matters(steps, readings))
      .flatMap((steps) => {
        const whole = this.explanationOf(steps, alignment);
        const [{ hasClipped }] = steps;
        return hasClipped
          ? [whole, { ...whole, excuses: [...whole.excuses, this.clippingExcuse(hasClipped)] }]
          : [whole];
      });
  }

  /** Whether steps change the depth by more than noise. A fit that hardly does would be blamed for a marginal failure. */
  private matters(steps: DepthStep[], readings: Reading[]): boolean {
    const { apply } = within(inverse(this.toLength), steps.reduce<Bijection>(chain, IDENTITY));
    const [{ hasClipped }] = steps;
    return readings.some(
      ({ pixel, expected: [length], stored, slack, isBackground }) =>
        !(Math.abs(apply(length, pixel) - length) <= 2 * slack || length === Infinity) ||
        (isBackground && hasClipped !== undefined && stored[0] !== this.empty),
    );
  }

  /** The mistakes whose figure can be read from what the empty pixels hold, once `later` is undone. */
  private stepsFromSky(readings: Reading[], later: Bijection): DepthStep[] {
    const sky = readings.filter(({ isBackground }) => isBackground);
    const held = weightedMedian(sky.map(({ stored, pixel }) => ({ value: later.undo(stored[0], pixel), weight: 1 })));
    const surfaces = readings.flatMap(({ isBackground, expected }) => (isBackground ? [] : expected));
    let step: DepthStep | undefined;
    if (this.space?.form === 'eye') step = otherFarPlane(this.space, held, surfaces);
    if (this.space?.form === 'buffer' && this.empty === 1) step = scaleStep(held, IDENTITY, 'stored depth');
    return step ? [step] : [];
  }

  /** Each fitted mistake: alone, after each of `known`, and before each. */
  private fittedChains(readings: Reading[], known: DepthStep[], count: number): DepthStep[][] {
    const { name } = this.expected.quantity;
    const fitters: Fitter[] = this.space ? fittersOf(this.space, name) : [scaleFitter(IDENTITY, name)];
    const changes = readings
      .filter(({ isBackground }) => !isBackground)
      .map(
        ({ pixel, stored, expected, slack }): Change => ({
          pixel,
          before: this.toLength.undo(expected[0], pixel),
          beforeOff: this.toLength.undo(expected[0] - slack, pixel),
          after: stored[0],
        }),
      );

    const chains: DepthStep[][] = [];
    const addFits = (seen: Change[], earlier: DepthStep[], later: DepthStep[]): void => {
      for (const fitter of fitters) {
        const others = [...earlier, ...later];
        const isWanted =
          fitter.ids.length + others.length === count && others.every((other) => canJoin(fitter.ids, other));
        const step = isWanted && fitter.fit(seen);
        if (step) chains.push([...earlier, step, ...later]);
      }
    };
    addFits(changes, [], []);
    // A fit comes first where it can, since clip planes mean what they say only before another mistake.
    const others = count > 1 ? known : [];
    for (const step of others) {
      addFits(
        changes.map((change) => ({ ...change, after: step.undo(change.after, change.pixel) })),
        [],
        [step],
      );
    }
    for (const step of others) {
      const applied = changes.map(({ pixel, before, beforeOff, after }) => ({
        pixel,
        before: step.apply(before, pixel),
        beforeOff: step.apply(beforeOff, pixel),
        after,
      }));
      addFits(applied, [step], []);
    }
    return chains;
  }

  /** The first excuse is that of the empty pixels. */
  private explanationOf(steps: DepthStep[], alignment: Alignment): Explanation {
    const whole = steps.reduce<Bijection>(chain, IDENTITY);
    const { values } = this.expected.quantity;
    const excuses: Excuse[] = [
      { covers: (pixel, _, stored) => this.isBackground(pixel) && this.wasCleared(stored[0], pixel, steps) },
    ];
    if (this.frame.form === 'packed' && isShifted(alignment)) excuses.push(this.blendedBytesExcuse(whole));
    if (this.frame.form === 'packed' && steps.length > 0) {
      // Undoing a mistake may magnify the steps of the two bytes.
      const byteStep = PACKED_DEPTH_STEP * this.emptyLength;
      excuses.push({
        covers: (pixel, _, stored) => Math.abs(whole.apply(values[pixel], pixel) - stored[0]) <= byteStep,
      });
    }
    return {
      mistakes: withOneDepthKind(steps.flatMap(({ mistakes }) => mistakes)),
      fitted: steps.reduce((sum, { fitted }) => sum + fitted, 0),
      excuses,
      undo: (value, pixel) => {
        value[0] = this.toLength.apply(whole.undo(value[0], pixel), pixel);
      },
    };
  }

  private clippingExcuse(hasClipped: NonNullable<DepthStep['hasClipped']>): Excuse {
    const { values } = this.expected.quantity;
    return {
      covers: (pixel, undone) => hasClipped(pixel, values[pixel], undone[0]),
      // A plane cuts away all that is beyond it, and not only the pixels that happen to differ.
      isCredible: (covered) => {
        const isOutside = (pixel: number): boolean =>
          !this.isBackground(pixel) && hasClipped(pixel, values[pixel], Infinity);
        const outside = census(this.expected, isOutside);
        const lost = census(this.expected, (pixel) => covered[pixel] === 1 && isOutside(pixel));
        return lost >= MIN_CLIPPED * outside;
      },
    };
  }

  /** Resampling DepthNormals rounds each byte by itself, which spoils the depth wherever the high one changes. */
  private blendedBytesExcuse(whole: Bijection): Excuse {
    const { expected } = this;
    const highStep = (this.frame.camera?.farClipPlane ?? 1) / 255;

    return {
      covers(pixel, _, [stored]) {
        const around = expected
          .neighbours(pixel)
          .map((other) => whole.apply(expected.quantity.values[other], pixel) / highStep);
        const [low, high] = [Math.min(...around), Math.max(...around)];
        return Math.floor(low) < Math.floor(high) && stored / highStep > low - 1 && stored / highStep < high + 1;
      },
    };
  }

  /** A mistake in a shader does not reach the pixels that it never runs for, so those may have missed any of the steps. */
  private wasCleared(stored: number, pixel: number, steps: DepthStep[]): boolean {
    const margin = this.frame.form === 'buffer' ? EMPTY_BUFFER_MARGIN : EMPTY_LENGTH_MARGIN * this.empty;
    const isEmpty = (value: number): boolean =>
      value === this.empty || (margin < Infinity && Math.abs(value - this.empty) <= margin);
    let value = stored;
    for (let i = steps.length - 1; i >= 0; i--) {
      if (isEmpty(value)) return true;
      value = steps[i].undo(value, pixel);
    }
    return isEmpty(value) || this.clearValues.includes(stored);
  }
}

/** A convention has one `depthKind`. Of two mistakes that each have one, only reversed Z and no far plane make a third. */
function withOneDepthKind(mistakes: Mistake[]): Mistake[] {
  const kinds = mistakes.flatMap(({ convention }) => convention?.depthKind ?? []);
  if (kinds.length < 2) return mistakes;
  const direction = kinds.find((kind) => kind === 'forward' || kind === 'reversed');
  const isInfinite = kinds.some((kind) => kind.endsWith('-infinite'));
  const convention = direction && isInfinite ? ({ depthKind: `${direction}-infinite` } as const) : undefined;
  return mistakes.map((mistake) => ({ ...mistake, convention }));
}

function idsOf({ mistakes }: DepthStep): CauseId[] {
  return mistakes.map(({ id }) => id);
}

function canJoin(ids: CauseId[], step: DepthStep): boolean {
  return !idsOf(step).some((id) => ids.includes(id));
}

/** `stored` is the depth buffer's own values for the form `buffer`, and otherwise lengths. */
export function depthLayer(expected: Surface, stored: ArrayLike<number>, frame: DepthFrame): Layer {
  return new DepthLayer(expected, stored, frame);
}
