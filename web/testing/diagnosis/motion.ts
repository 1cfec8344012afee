/** The mistakes of motion vectors. Here they are all in pixels, as a comparison decodes them. */
import type { Vec2 } from '../../core/types.js';
import type { SurfacePair } from '../marks.js';
import type { CameraMotion } from './camera-motion.js';
import { type Excuse, type Explanation, isUniform, type Layer, type Mistake, type Reading } from './explanation.js';
import { figure, weightedMedian } from './fit.js';
import { noObjectMotion, noSkyMotion } from './missing-motion.js';

/** A scale that is nearer to 1 than this is the rounding of half floats. */
const LEAST_SCALE_ERROR = 0.002;
/** The greatest jitter that the previous frame is taken to have had, on each axis. */
const MAX_JITTER_PIXELS = 1.01;
/** The fewest readings of one kind that a conclusion is drawn from. */
const MIN_READINGS = 8;

export interface MotionFrame {
  /** Of the whole texture. */
  size: Vec2;
  /** This frame's, in pixels. */
  jitter: Readonly<Vec2>;
  /** In pixels. */
  tolerance: number;
  /** Absent if the camera's matrices are not known. */
  cameraMotion: CameraMotion | undefined;
}

/** Mistakes that multiply each axis by a known number. */
interface Factor {
  mistakes: Mistake[];
  by: Vec2;
}

/** Mistakes that leave some pixels without their motion. */
interface Gap {
  mistakes: Mistake[];
  excuses: Excuse[];
  /** The readings that they leave as they are. */
  intact: Reading[];
  /** Whether any of those has motion, without which there is no sign or unit to see. */
  showsMotion: boolean;
  /** The readings that they would have spoiled, as far as those are known. */
  spoiled: Reading[];
}

const NO_FACTOR: Factor = { mistakes: [], by: [1, 1] };

const SIGNS: Factor[] = [
  NO_FACTOR,
  {
    by: [-1, -1],
    mistakes: [
      {
        id: 'negated',
        describe: () => 'The vectors point backwards. Store the present position minus the previous one.',
        convention: { motionSign: 'previous-now' },
      },
    ],
  },
  {
    by: [1, -1],
    mistakes: [
      {
        id: 'negated-y',
        describe: () => 'The Y of the vectors is negated: +Y is down, and should be up. Negate it.',
        convention: { motionY: 'down' },
      },
    ],
  },
  {
    by: [-1, 1],
    mistakes: [
      {
        id: 'negated-x',
        describe: () =>
          'The X of the vectors is negated, as it is in previous minus present position with +Y down. Negate it.',
        convention: { motionSign: 'previous-now', motionY: 'down' },
      },
    ],
  },
];

const NDC_UNITS: Mistake = {
  id: 'ndc-units',
  describe: () =>
    'The vectors are twice as long as they should be: they are in NDC, which spans 2, and UV spans 1. Multiply them by 0.5.',
  convention: { motionUnits: 'ndc' },
};

function unitFactors([width, height]: Vec2): Factor[] {
  const pixelUnits: Mistake = {
    id: 'pixel-units',
    describe: () => `The vectors are in pixels, and should be in UV. Divide X by ${width} and Y by ${height}.`,
    convention: { motionUnits: 'pixels' },
  };
  return [
    NO_FACTOR,
    { mistakes: [NDC_UNITS], by: [2, 2] },
    { mistakes: [pixelUnits], by: [width, height] },
    // No convention has both units at once.
    {
      mistakes: [NDC_UNITS, pixelUnits].map((unit) => ({ ...unit, convention: undefined })),
      by: [2 * width, 2 * height],
    },
  ];
}

function scaled(scale: number): Mistake {
  return {
    id: 'scaled',
    describe: () =>
      `The vectors are ${figure(scale)} times what they should be. Multiply them by ${figure(1 / scale)}, or check ` +
      'that the previous frame is at previousTime and that the buffer is not a speed per second.',
  };
}

function jitterIncluded([x, y]: Vec2, { jitter }: MotionFrame): Mistake {
  const pair = (a: number, b: number): string =>
    `(${[a, b].map((value) => figure(Number(value.toFixed(3)))).join(', ')})`;
  return {
    id: 'jitter-included',
    describe: () => {
      const hasJitter = jitter[0] !== 0 || jitter[1] !== 0;
      const example = hasJitter
        ? `, as from ${pair(jitter[0] - x, jitter[1] - y)} to this frame's ${pair(...jitter)}`
        : '';
      return (
        `Every vector is off by ${pair(x, y)} pixels, which is a change of jitter${example}. Compute motion from ` +
        "matrices without jitter, or subtract this frame's jitter and add the previous one's."
      );
    },
  };
}

/** A reading once the known factors are undone, and what it should be. */
interface Vectors {
  actual: Vec2;
  expected: Vec2;
  slack: number;
}

function fitScale(vectors: Vectors[]): number {
  return weightedMedian(
    vectors.map(({ actual, expected: [x, y], slack }) => ({
      value: (actual[0] * x + actual[1] * y) / (x * x + y * y),
      weight: Math.sqrt(x * x + y * y) / slack,
    })),
  );
}

/** The differences between neighbours in the list, in which a common offset cancels. */
function differences(vectors: Vectors[]): Vectors[] {
  const minus = (a: Vec2, b: Vec2): Vec2 => [a[0] - b[0], a[1] - b[1]];
  return vectors.slice(1).map(({ actual, expected, slack }, i) => ({
    actual: minus(actual, vectors[i].actual),
    expected: minus(expected, vectors[i].expected),
    slack: slack + vectors[i].slack,
  }));
}

function fitOffset(vectors: Vectors[], scale: number): Vec2 {
  const along = (axis: number): number =>
    weightedMedian(
      vectors.map(({ actual, expected, slack }) => ({
        value: actual[axis] / scale - expected[axis],
        weight: 1 / slack,
      })),
    );
  return [along(0), along(1)];
}

/** A scale and an offset, each of which may be absent. */
interface Fit {
  mistakes: Mistake[];
  scale: number;
  offset: Vec2;
}

/** The fits of `count` mistakes, among those that `may` allows. */
function fitsOf(
  vectors: Vectors[],
  frame: MotionFrame,
  count: number,
  may: { scale: boolean; offset: boolean; both: boolean },
): Fit[] {
  const isScale = (scale: number): boolean => scale > 0 && Math.abs(scale - 1) > LEAST_SCALE_ERROR;
  const isJitter = (offset: Vec2): boolean =>
    Math.hypot(...offset) > frame.tolerance / 2 &&
    offset.every((change, axis) => Math.abs(change) <= Math.abs(frame.jitter[axis]) + MAX_JITTER_PIXELS);

  if (count === 0) return [{ mistakes: [], scale: 1, offset: [0, 0] }];
  const fits: Fit[] = [];
  if (count === 1 && may.offset) {
    const offset = fitOffset(vectors, 1);
    if (isJitter(offset)) fits.push({ mistakes: [jitterIncluded(offset, frame)], scale: 1, offset });
  }
  if (count === 1 && may.scale) {
    const scale = fitScale(vectors);
    if (isScale(scale)) fits.push({ mistakes: [scaled(scale)], scale, offset: [0, 0] });
  }
  if (count === 2 && may.scale && may.offset && may.both) {
    const scale = fitScale(differences(vectors));
    const offset = fitOffset(vectors, scale);
    // The offset may have been added before the scale or after it.
    const isEitherJitter = isJitter(offset) || isJitter([scale * offset[0], scale * offset[1]]);
    if (isScale(scale) && isEitherJitter) {
      fits.push({ mistakes: [scaled(scale), jitterIncluded(offset, frame)], scale, offset });
    }
  }
  return fits;
}

function gapsOf(readings: Reading[], { cameraMotion }: MotionFrame): Gap[] {
  const whole: Gap = { mistakes: [], excuses: [], intact: readings, showsMotion: true, spoiled: [] };
  if (!cameraMotion) return [whole];
  const uniform = isUniform(readings);
  const [sky, objects] = [noSkyMotion(cameraMotion), noObjectMotion(cameraMotion, uniform)];

  const written = readings.filter(({ stored }) => stored[0] !== 0 || stored[1] !== 0);
  const preferring = (list: Reading[], isIntact: (reading: Reading) => boolean): Reading[] => {
    const intact = list.filter(isIntact);
    return intact.length >= MIN_READINGS ? intact : list;
  };
  const onSurfaces = (list: Reading[]): Reading[] => preferring(list, ({ isBackground }) => !isBackground);
  const still = preferring(written, ({ pixel }) => !cameraMotion.isMoving(pixel));
  const gap = (parts: (typeof sky)[], intact: Reading[]): Gap => ({
    mistakes: parts.map(({ mistake }) => mistake),
    excuses: parts,
    intact,
    spoiled: parts.includes(sky)
      ? readings.filter(({ pixel, isBackground }) => isBackground && cameraMotion.isSkyDistinct(pixel))
      : [],
    showsMotion: intact.some(
      ({ pixel, expected, slack }) =>
        Math.hypot(...expected) > 2 * slack && !(parts.includes(objects) && cameraMotion.isMoving(pixel)),
    ),
  });

  // One value in the whole buffer is the camera's own motion only where that is the same at every depth.
  if (uniform) return cameraMotion.hasParallax ? [whole] : [whole, gap([objects], readings)];
  return [whole, gap([sky], onSurfaces(written)), gap([objects], still), gap([sky, objects], onSurfaces(still))];
}

/**
 * A gap's excuses let nearly anything through the screen, and a full comparison is slow. So the sample must show the
 * gap, where it can, and must bear out any other mistakes by itself.
 */
function isSupported(gap: Gap, undo: (value: Float64Array) => void, hasOtherMistakes: boolean): boolean {
  if (gap.mistakes.length === 0) return true;
  const moving = (list: Reading[]): Reading[] =>
    list.filter(({ expected, slack }) => Math.hypot(...expected) > 2 * slack);
  const agrees = ({ stored, expected, slack }: Reading): boolean => {
    const value = Float64Array.from(stored);
    undo(value);
    return Math.hypot(value[0] - expected[0], value[1] - expected[1]) <= slack;
  };
  const spoiled = moving(gap.spoiled);
  if (spoiled.length >= MIN_READINGS && spoiled.every(agrees)) return false;
  return !hasOtherMistakes || moving(gap.intact).some(agrees);
}

function explainMotion(readings: Reading[], frame: MotionFrame, count: number): Explanation[] {
  const uniform = isUniform(readings);
  // For a camera that only turns, a wrong field of view is a scale and an offset, and a flat picture cannot deny it.
  const both = frame.jitter.some(Boolean) || readings.some(({ isBackground }) => !isBackground);
  const units = unitFactors(frame.size);

  const explanations: Explanation[] = [];
  for (const gap of gapsOf(readings, frame)) {
    for (const unit of units) {
      for (const sign of SIGNS) {
        const known = gap.mistakes.length + unit.mistakes.length + sign.mistakes.length;
        if (known > count || known < count - 2) continue;
        // Units could otherwise shrink any motion to none, which a gap would then excuse.
        const isBlind = gap.mistakes.length > 0 && !gap.showsMotion;
        if (isBlind && known > gap.mistakes.length) continue;
        const [byX, byY] = [unit.by[0] * sign.by[0], unit.by[1] * sign.by[1]];
        const vectors = gap.intact.map(
          ({ stored, expected, slack }): Vectors => ({
            actual: [stored[0] / byX, stored[1] / byY],
            expected: expected as Vec2,
            slack,
          }),
        );
        const scale = !uniform && !isBlind && !unit.mistakes.some(({ id }) => id === 'ndc-units');
        const offset = !uniform || known === 0;
        for (const fit of fitsOf(vectors, frame, count - known, { scale, offset, both })) {
          const [offsetX, offsetY] = fit.offset;
          const undo = (value: Float64Array): void => {
            value[0] = value[0] / (byX * fit.scale) - offsetX;
            value[1] = value[1] / (byY * fit.scale) - offsetY;
          };
          const mistakes = [...sign.mistakes, ...unit.mistakes, ...fit.mistakes, ...gap.mistakes];
          if (!isSupported(gap, undo, mistakes.length > gap.mistakes.length && !isBlind)) continue;
          explanations.push({
            mistakes,
            fitted: fit.mistakes.length + gap.mistakes.length,
            excuses: gap.excuses,
            undo,
          });
        }
      }
    }
  }
  return explanations;
}

export function motionLayer({ actual, expected }: SurfacePair, frame: MotionFrame): Layer {
  const { values } = expected.quantity;
  return {
    expected,
    stored: actual.quantity.values,
    isBackground: (pixel) =>
      frame.cameraMotion?.mayBeSky(pixel) ?? (values[2 * pixel] === 0 && values[2 * pixel + 1] === 0),
    explain: (readings, _, count) => explainMotion(readings, frame, count),
  };
}
