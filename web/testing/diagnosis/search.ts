/**
 * Finds the fewest mistakes that explain a texture.
 *
 * There are thousands of combinations, and a full comparison of a large image takes a good part of a second. So each is
 * first screened on a sample. Those that are left are compared in full, simplest first, and each failure leaves pixels
 * behind that rule out its like.
 */
import type { Inputs } from '../inputs.js';
import { ALIGNMENTS, alignmentMistakes, isShifted } from './alignment.js';
import { Evidence } from './evidence.js';
import type { Alignment, CauseId, Layer, Mistake } from './explanation.js';
import { ShiftedSurface } from './shift.js';
import { Trial } from './trial.js';

const MAX_MISTAKES = 4;
/** The fault is taken to be unknown once full comparisons of this many pixels have failed, but after 3 to 12 of them. */
const MAX_FAILED_PIXELS = 2_700_000;
const FAILED_COMPARISONS = { least: 3, most: 12 };
/** What a spot check that fails counts as, in full comparisons. */
const SPOT_CHECK_EFFORT = 0.1;
/** The most other answers that are looked for, once there is one. */
const MAX_RIVALS = 2;
/** An explanation gives way to a less specific one whose error is this many times smaller. */
const CLEARLY_BETTER = 8;
/** A misfit under this is rounding. */
const EXACT_FIT = 0.02;

/** An alignment, and an explanation of each layer. */
interface Candidate {
  trials: Trial[];
  mistakes: Mistake[];
  fitted: number;
  misfit: number;
}

export interface Answer {
  mistakes: Mistake[];
  /** Other sets of as many mistakes, which explain the texture just as well. */
  rivals: CauseId[][];
}

/** Gives a layer's explanations of `count` mistakes that make nearly all of its sample agree. */
type Screen = (alignment: Alignment, count: number) => Trial[];

function screenOf(layer: Layer, inputs: Inputs): Screen {
  const evidence = new Evidence(layer, inputs);
  const survivors = new Map(ALIGNMENTS.map((alignment) => [alignment, [] as Trial[][]]));
  return (alignment, count) => {
    const byCount = survivors.get(alignment) ?? [];
    const shifted = isShifted(alignment) ? new ShiftedSurface(layer.expected, alignment.shift) : undefined;
    byCount[count] ??= layer
      .explain(evidence.readings(alignment, shifted), alignment, count)
      .map((explanation) => new Trial(evidence, alignment, shifted, explanation))
      .filter((trial) => trial.screen());
    return byCount[count];
  };
}

/** Every way to take a surviving trial from each layer, with `count` mistakes among them. */
function combineTrials([first, ...others]: Screen[], alignment: Alignment, count: number): Trial[][] {
  if (others.length === 0) return count < 0 ? [] : first(alignment, count).map((trial) => [trial]);
  return Array.from({ length: count + 1 }, (_, own) =>
    first(alignment, own).flatMap((trial) =>
      combineTrials(others, alignment, count - own).map((rest) => [trial, ...rest]),
    ),
  ).flat();
}

/** The candidates of exactly `count` mistakes that the sample does not speak against. */
function screenCandidates(screens: Screen[], count: number): Candidate[] {
  return ALIGNMENTS.flatMap((alignment) => {
    const moves = alignmentMistakes(alignment);
    return combineTrials(screens, alignment, count - moves.length).map((trials) => ({
      trials,
      mistakes: [...moves, ...trials.flatMap(({ explanation }) => explanation.mistakes)],
      fitted: trials.reduce((sum, { explanation }) => sum + explanation.fitted, 0),
      misfit: Math.max(...trials.map(({ misfit }) => misfit)),
    }));
  });
}

/**
 * Candidates with equally many mistakes, in the order to try them: the specific before the general, unless the general
 * fits clearly better. A near plane that is twice as far is within the tolerance of NDC depth, but is not that.
 */
function rank(candidates: Candidate[]): Candidate[] {
  const best = candidates.reduce((least, { misfit }) => Math.min(least, misfit), Infinity);
  const isPoor = ({ misfit, trials }: Candidate): number =>
    Number(misfit > Math.max(EXACT_FIT, CLEARLY_BETTER * best) || trials.some(({ misfitsEdges }) => misfitsEdges));
  return candidates.toSorted((a, b) => isPoor(a) - isPoor(b) || a.fitted - b.fitted);
}

/** NDC units are a scale of 2 in any scene, so there is no doubt between the two to speak of. */
function isSameAnswer(a: Candidate, b: Candidate): boolean {
  const general = ({ mistakes }: Candidate): string =>
    String(mistakes.map(({ id }) => (id === 'ndc-units' ? 'scaled' : id)).sort());
  return general(a) === general(b);
}

export function search(layers: Layer[], inputs: Inputs): Answer | undefined {
  const screens = layers.map((layer) => screenOf(layer, inputs));
  const affordable = MAX_FAILED_PIXELS / (inputs.expected.width * inputs.expected.height);
  const maxEffort = Math.min(Math.max(affordable, FAILED_COMPARISONS.least), FAILED_COMPARISONS.most);
  let effort = 0;
  for (let count = 0; count <= MAX_MISTAKES && effort < maxEffort; count++) {
    const found: Candidate[] = [];
    for (const candidate of rank(screenCandidates(screens, count))) {
      if (effort >= maxEffort || found.length > MAX_RIVALS) break;
      const { trials } = candidate;
      if (found.some((other) => isSameAnswer(other, candidate)) || trials.some((trial) => trial.isRuledOut())) continue;

      const isNameless = trials.some(({ explanation }) => explanation.isNameless);
      if (isNameless && found.length > 0) continue;
      if (trials.some((trial) => trial.failsSpotCheck())) effort += SPOT_CHECK_EFFORT;
      else if (!trials.every((trial) => trial.confirm())) effort++;
      else if (isNameless) return undefined;
      else found.push(candidate);
    }
    const [first, ...others] = found;
    if (first) return { mistakes: first.mistakes, rivals: others.map(({ mistakes }) => mistakes.map(({ id }) => id)) };
  }
  return undefined;
}
