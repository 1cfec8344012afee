/** The mistakes of normals: their space, their axes and their range, in any order. */
import { type DirectionKind, STEREO_SCALE } from '../../core/textures.js';
import { type FullConvention, resolveConvention } from '../conventions.js';
import { flipAxes } from '../convert-normals.js';
import type { SurfacePair } from '../marks.js';
import type { Surface } from '../surface.js';
import { type Excuse, type Explanation, type Layer, type Mistake, NO_MISTAKES } from './explanation.js';

const MAX_MISTAKES = 3;
/** How far the clear value of DepthNormals is from (0, 0, 1), on each axis. Mid-grey is as near to 0.5. */
const CLEAR_MARGIN = 0.02;
/** DepthNormals cannot hold a normal whose projection is further out than this, since its bytes are then clamped. */
const SATURATED = 0.99 * STEREO_SCALE;
/** A normal whose z is below this is so near the projection's pole that it may be stored in any direction. */
const POLE_Z = -0.85;
/** How far R and G may be from those of the expected normal, which has steps of its own, on a scale of ±1. */
const SATURATED_MARGIN = 0.3;
const UNSIGNED_MARGIN = 0.04;

export interface NormalFrame extends Pick<DirectionKind, 'space' | 'quantized'> {
  /** Whether the actual texture is DepthNormals itself, and so has lost what its two bytes cannot hold. */
  isPacked: boolean;
  /** From the world to view space, if that is known. */
  view: readonly number[] | undefined;
  /** What the actual texture was converted from. */
  convention?: FullConvention | undefined;
}

/** One mistake, done to a vector in place. */
interface Step {
  mistake: Mistake;
  apply(normal: Float64Array): void;
  undo(normal: Float64Array): void;
}

function negation(axis: 0 | 1 | 2, space: DirectionKind['space'] | undefined): Step {
  const negate = (normal: Float64Array): void => {
    normal[axis] = -normal[axis];
  };
  const conventions = {
    view: [undefined, { viewY: 'down' }, { viewZ: 'forward' }],
    world: [{ world: 'right-handed' }, undefined, undefined],
  } as const;
  const axes = {
    view: ' View space has +X right, +Y up and +Z towards the camera.',
    world: ' The world is left-handed, with +X right, +Y up and +Z forward.',
  };
  const mistake: Mistake = {
    id: (['negated-x', 'negated-y', 'negated-z'] as const)[axis],
    describe: () => `The ${'XYZ'[axis]} of the normals is negated. Negate it.${space ? axes[space] : ''}`,
    convention: space && conventions[space][axis],
  };
  return { mistake, apply: negate, undo: negate };
}

/** Multiplies by the rotation of a view matrix, or by its transpose, which is its inverse. */
function turn(view: readonly number[], isInverse: boolean): (normal: Float64Array) => void {
  const [row, column] = isInverse ? [4, 1] : [1, 4];
  return (normal) => {
    const x = normal[0];
    const y = normal[1];
    const z = normal[2];
    for (let i = 0; i < 3; i++)
      normal[i] = view[i * row] * x + view[i * row + column] * y + view[i * row + 2 * column] * z;
  };
}

/**
 * Normals that are not in the space that they were taken to be in. A convention names that space and its axes, so
 * converting has then changed the axes, and perhaps the space, of the wrong one.
 */
function otherSpace(view: readonly number[], { space, convention = resolveConvention() }: NormalFrame): Step {
  const taken = convention.normalSpace === 'texture' ? space : convention.normalSpace;
  const held = taken === 'view' ? 'world' : 'view';
  const signs = new Float64Array([1, 1, 1]);
  flipAxes(signs, held, convention);
  flipAxes(signs, taken, convention);
  const flip = (normal: Float64Array): void => {
    for (let axis = 0; axis < 3; axis++) normal[axis] *= signs[axis];
  };
  // Either the buffer is in another space than the texture's, or converting has turned it as if it were.
  const [toHeld, fromHeld] = [turn(view, taken === 'view'), turn(view, taken !== 'view')];
  const words = {
    world:
      'The normals are in world space, and should be in view space. Multiply them by the rotation of the view matrix.',
    view: "The normals are in view space, and should be in world space. Multiply them by the camera's rotation.",
  };
  const inOrder =
    (a: typeof flip, b: typeof flip): typeof flip =>
    (normal) => {
      a(normal);
      b(normal);
    };
  return {
    mistake: { id: 'world-space', describe: () => words[held], convention: { normalSpace: held } },
    apply: taken === space ? inOrder(toHeld, flip) : inOrder(flip, toHeld),
    undo: taken === space ? inOrder(flip, fromHeld) : inOrder(fromHeld, flip),
  };
}

const UNSIGNED: Step = {
  mistake: {
    id: 'unsigned',
    describe: () =>
      'The normals are stored as N * 0.5 + 0.5, from 0 to 1, and should run from -1 to 1. Take N * 2 - 1.',
    convention: { normalPacking: 'unsigned' },
  },
  apply(normal) {
    for (let i = 0; i < 3; i++) normal[i] = (normal[i] + 1) / 2;
  },
  undo(normal) {
    for (let i = 0; i < 3; i++) normal[i] = 2 * normal[i] - 1;
  },
};

/** R or G of DepthNormals, on a scale of ±1, for a unit normal. */
function stereographic(normal: Float64Array, axis: number): number {
  return normal[axis] / (STEREO_SCALE * (1 + normal[2]));
}

/** DepthNormals whose R and G are X and Y themselves. The normals here were decoded as if they were not. */
const UNSIGNED_PACKED: Step = {
  mistake: {
    id: 'unsigned',
    describe: () =>
      'R and G hold N.xy * 0.5 + 0.5, and should hold the stereographic projection: N.xy / (3.5554 * (1 + N.z)) + 0.5.',
  },
  apply() {},
  undo(normal) {
    const [x, y] = [stereographic(normal, 0), stereographic(normal, 1)];
    normal.set([x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))]);
  },
};

/** Every order of up to `MAX_MISTAKES` steps, shortest first. Negations commute, so a run of them has one order. */
function sequencesOf(frame: NormalFrame): Step[][] {
  const { space, view, isPacked } = frame;
  const otherSpaceName = space === 'view' ? 'world' : 'view';
  const change = view && otherSpace(view, frame);
  const unsigned = isPacked ? UNSIGNED_PACKED : UNSIGNED;

  const sequences: Step[][] = [[]];
  for (const steps of sequences) {
    if (steps.length === MAX_MISTAKES || steps.includes(UNSIGNED_PACKED)) continue;
    // The axes that a message speaks of are those of the space that the numbers are then in.
    const spaceNow = change && steps.includes(change) ? otherSpaceName : space;
    const negations = ([0, 1, 2] as const).map((axis) =>
      negation(axis, steps.includes(unsigned) ? undefined : spaceNow),
    );
    const lastId = steps.at(-1)?.mistake.id;
    const later = negations.slice(negations.findIndex(({ mistake }) => mistake.id === lastId) + 1);
    for (const step of [...later, ...(change ? [change] : []), unsigned]) {
      if (!steps.some(({ mistake }) => mistake.id === step.mistake.id)) sequences.push([...steps, step]);
    }
  }
  return sequences;
}

/** Whether a vector is what a pixel with no surface holds. */
function isClear(values: ArrayLike<number>, at: number, { quantized }: NormalFrame): boolean {
  const [x, y, z] = [Math.abs(values[at]), Math.abs(values[at + 1]), values[at + 2]];
  return (
    x <= CLEAR_MARGIN &&
    y <= CLEAR_MARGIN &&
    (Math.abs(z) <= CLEAR_MARGIN || (quantized && Math.abs(z - 1) <= CLEAR_MARGIN))
  );
}

/** A mistake in a shader does not reach the pixels that it never runs for, so those may have missed any of the steps. */
function clearedExcuse(steps: Step[], expected: Surface, frame: NormalFrame): Excuse {
  const normal = new Float64Array(3);
  return {
    covers(pixel, _, stored) {
      if (!isClear(expected.quantity.values, 3 * pixel, frame)) return false;
      normal.set(stored);
      for (let i = steps.length - 1; i >= 0 && !isClear(normal, 0, frame); i--) steps[i].undo(normal);
      return isClear(normal, 0, frame);
    },
  };
}

/** Where the two bytes have lost the normal, the mistakes are made on the expected one, and the bytes are compared. */
function packingExcuse(steps: Step[], expected: Surface): Excuse {
  const normal = new Float64Array(3);
  const isUnsigned = steps.includes(UNSIGNED_PACKED);
  return {
    covers(pixel, _, stored) {
      const bytes = [stereographic(stored, 0), stereographic(stored, 1)];
      if (!isUnsigned && bytes.every((value) => Math.abs(value) * STEREO_SCALE < SATURATED)) return false;
      normal.set(expected.value(pixel));
      for (const step of steps) step.apply(normal);
      if (isUnsigned) return bytes.every((value, axis) => Math.abs(value - normal[axis]) <= UNSIGNED_MARGIN);
      const clamped = (axis: number): number => Math.max(-1, Math.min(1, stereographic(normal, axis)));
      // At an edge, a rasteriser may have shown the other side.
      return (
        normal[2] < POLE_Z ||
        expected.isEdge(pixel) ||
        bytes.every((value, axis) => Math.abs(value - clamped(axis)) <= SATURATED_MARGIN)
      );
    },
  };
}

export function normalLayer({ actual, expected }: SurfacePair, frame: NormalFrame): Layer {
  const explanations = sequencesOf(frame).map((steps): Explanation => {
    const excuses = [clearedExcuse(steps, expected, frame)];
    if (frame.quantized && steps.length > 0) excuses.push(packingExcuse(steps, expected));
    // No convention describes DepthNormals, which only Unity's layout has.
    const mistakes = steps.map(({ mistake }) => (frame.isPacked ? { ...mistake, convention: undefined } : mistake));
    return {
      mistakes,
      fitted: 0,
      excuses,
      isNameless: steps.length === 0, // only the empty pixels are wrong
      undo(normal) {
        for (let i = steps.length - 1; i >= 0; i--) steps[i].undo(normal);
      },
    };
  });
  explanations.unshift(NO_MISTAKES);
  return {
    expected,
    stored: actual.quantity.values,
    isBackground: (pixel) => isClear(expected.quantity.values, 3 * pixel, frame),
    explain: (_readings, _alignment, count) => explanations.filter(({ mistakes }) => mistakes.length === count),
  };
}
