/**
 * Motion that was never written: the sky's, and objects' own. Neither can be undone, so its pixels are excused. Such a
 * mask could hide any fault, and so each is held to the shape that the mistake gives it.
 */
import type { Surface } from '../surface.js';
import type { CameraMotion } from './camera-motion.js';
import type { Excuse, Mistake } from './explanation.js';
import { census } from './sample.js';

/** The share of the sky, or of the moving objects, that may have kept its motion. Far surfaces pass for sky. */
const MAX_KEPT_SKY = 0.25;
const MAX_KEPT_MOTION = 0.05;
/** A region is solid, and not specks or outlines, if this share of it is away from its own border. */
const MIN_INTERIOR = 0.25;
/** Of the outline of what is taken for an object: the share that the expected image must show, and the actual one. */
const MIN_EXPECTED_OUTLINE = 0.95;
const MIN_ACTUAL_OUTLINE = 0.25;
/** The latter, where nothing else speaks for the mistake. */
const MIN_DOUBTED_OUTLINE = 0.5;
/** A little more than a shift of half a pixel. */
const MAX_SLIDE_PIXELS = 0.75;
/** A share of a region that is too small to draw a conclusion from. */
const NEGLIGIBLE = 0.05;

export interface Omission extends Excuse {
  mistake: Mistake;
}

function isZero(motion: Float64Array, allowed: number): boolean {
  return Math.sqrt(motion[0] ** 2 + motion[1] ** 2) <= allowed;
}

function isSolid(region: Uint8Array, surface: Surface): boolean {
  const { width } = surface;
  const isInside = (pixel: number): boolean => region[pixel] !== 0; // as is all that is outside the image
  const interior = census(
    surface,
    (pixel) => isInside(pixel) && [-1, 1, -width, width].every((step) => isInside(pixel + step)),
  );
  return interior >= MIN_INTERIOR * census(surface, isInside);
}

function touchesBorder(region: Uint8Array, { width, height }: Surface): boolean {
  const isAtBorder = (pixel: number): boolean =>
    pixel < 2 * width || pixel >= (height - 2) * width || (pixel + 2) % width < 4;
  return region.some((isIn, pixel) => isIn && isAtBorder(pixel));
}

export function noSkyMotion(motion: CameraMotion): Omission {
  const { expected } = motion;
  const isSurelySky = (pixel: number): boolean => motion.mayBeSky(pixel) && motion.isSkyDistinct(pixel);
  const isMostlyDistinct = (): boolean =>
    census(expected, isSurelySky) > census(expected, (pixel) => motion.mayBeSky(pixel)) / 2;

  return {
    mistake: {
      id: 'no-sky-motion',
      describe() {
        const doubt = isMostlyDistinct()
          ? ''
          : ' This scene cannot tell the sky from still surfaces that move as it does; the expected depth would.';
        return (
          'Where there is no surface the motion is 0, though the camera moves. Fill those pixels by reprojecting ' +
          `the far plane, or leave them out with a mask.${doubt}`
        );
      },
    },
    covers: (pixel, undone, stored) =>
      (isZero(stored, 0) || isZero(undone, expected.allowed(pixel))) && motion.mayBeSky(pixel),
    isCredible(covered, undone) {
      const lost = census(expected, (pixel) => covered[pixel] === 1);
      const moves = (pixel: number): boolean => Math.hypot(...undone.value(pixel)) > 2 * expected.allowed(pixel);
      const kept = census(expected, (pixel) => !covered[pixel] && isSurelySky(pixel) && moves(pixel));
      if (kept > MAX_KEPT_SKY * lost) return false;
      return isMostlyDistinct() || (isSolid(covered, expected) && touchesBorder(covered, expected));
    },
  };
}

/** Two pixels side by side: the first is in a region, and the second, `step` from it, is not. */
interface Crossing {
  pixel: number;
  step: number;
}

function outlineOf(region: Uint8Array, { width, height }: Surface): Crossing[] {
  const steps = [-1, 1, -width, width];
  const outline: Crossing[] = [];
  // Two pixels at the border are left out, since `jumpsAt` looks that far.
  for (let y = 2; y < height - 2; y++) {
    for (let pixel = y * width + 2; pixel < (y + 1) * width - 2; pixel++) {
      if (!region[pixel]) continue;
      for (const step of steps) if (!region[pixel + step]) outline.push({ pixel, step });
    }
  }
  return outline;
}

/** Whether the change across a crossing is well over that on the smoother of its two sides. */
function jumpsAt(surface: Surface, { pixel, step }: Crossing, noise: number): boolean {
  const change = (from: number): number => surface.distance(from, surface, from + step);
  return change(pixel) > 2 * Math.min(change(pixel - step), change(pixel + step)) + noise;
}

/**
 * Without Depth, a still object that was moved or is missing also holds motion that a still point could have. But
 * motion that is merely left out changes no outline: the region ends at the expected image's edges, and where the
 * camera gives parallax, the actual image has those edges too.
 */
function keepsOutlines(covered: Uint8Array, undone: Surface, motion: CameraMotion): boolean {
  const { expected } = motion;
  const outline = outlineOf(covered, expected);
  const share = (passes: (crossing: Crossing) => boolean): number => outline.filter(passes).length / outline.length;
  const isExplained = ({ pixel }: Crossing): boolean =>
    motion.isMoving(pixel) ||
    expected.isNearEdge(pixel, 1) ||
    undone.distance(pixel, expected) < 2 * expected.allowed(pixel) + 2 * expected.slope(pixel);
  if (share(isExplained) < MIN_EXPECTED_OUTLINE) return false;

  const lost = census(expected, (pixel) => covered[pixel] === 1);
  const unproven = census(expected, (pixel) => covered[pixel] === 1 && !motion.isMoving(pixel));
  const stillSurfaces = census(
    expected,
    (pixel) => !covered[pixel] && !motion.mayBeSky(pixel) && !motion.isMoving(pixel),
  );
  // An object that moves along the epipolar lines looks still. So does the whole scene from a camera at another speed.
  if (unproven > lost / 2) {
    const lostSky = census(expected, (pixel) => covered[pixel] === 1 && motion.mayBeSky(pixel));
    if (stillSurfaces < NEGLIGIBLE * lost || lostSky > lost / 2 || !isSolid(covered, expected)) return false;
  }
  if (!motion.hasParallax || stillSurfaces < NEGLIGIBLE * lost) return true;
  const needed = unproven > lost / 2 ? MIN_DOUBTED_OUTLINE : MIN_ACTUAL_OUTLINE;
  return !(share((crossing) => jumpsAt(undone, crossing, motion.rounding(crossing.pixel))) < needed);
}

/**
 * Some objects may lack their motion while others have it, as skinned ones often do. That can be told from missing
 * objects, or from holes in the buffer, only where parallax draws their outlines in the actual image.
 */
function areWholeObjects(covered: Uint8Array, undone: Surface, motion: CameraMotion): boolean {
  const { expected } = motion;
  const outline = outlineOf(covered, expected);
  const zeros = census(expected, (pixel) => covered[pixel] === 1 && Math.hypot(...undone.value(pixel)) === 0);
  const isProven =
    census(expected, (pixel) => covered[pixel] === 1 && motion.isMoving(pixel)) >
    census(expected, (pixel) => covered[pixel] === 1) / 2;
  const atEdges = outline.filter(({ pixel }) => expected.isNearEdge(pixel, 1));
  const drawn = atEdges.filter((crossing) => jumpsAt(undone, crossing, motion.rounding(crossing.pixel)));
  return (
    motion.hasParallax &&
    zeros === 0 &&
    isProven &&
    atEdges.length > MIN_EXPECTED_OUTLINE * outline.length &&
    drawn.length > MIN_DOUBTED_OUTLINE * outline.length
  );
}

/**
 * A still surface that has slid a little across the image also holds a still point's motion, at its edges and on its
 * slopes. Such pixels are left for the comparison to judge, unless they are the rim of a region with a greater fault.
 */
function trimSlides(covered: Uint8Array, undone: Surface, motion: CameraMotion): number[] {
  const { expected } = motion;
  const reach = [-2, -1, 0, 1, 2];
  const steps = reach.flatMap((row) => reach.map((column) => row * expected.width + column));
  const mayHaveSlid = (pixel: number): boolean =>
    expected.isEdge(pixel) ||
    undone.distance(pixel, expected) <= expected.allowed(pixel) + MAX_SLIDE_PIXELS * expected.slope(pixel);

  const trimmed: number[] = [];
  for (let pixel = 0; pixel < covered.length; pixel++) {
    if (!covered[pixel] || motion.isMoving(pixel) || !mayHaveSlid(pixel)) continue;
    // The outline of an object that is known to move is just where the expected image has it.
    const isCore = (other: number): boolean =>
      covered[other] === 1 && (motion.isMoving(other) ? !expected.isEdge(pixel) : !mayHaveSlid(other));
    if (!steps.some((step) => isCore(pixel + step))) trimmed.push(pixel);
  }
  for (const pixel of trimmed) covered[pixel] = 0;
  return trimmed;
}

/** `isUniform` says that the actual buffer holds one value, which then cannot be objects that write zeros. */
export function noObjectMotion(motion: CameraMotion, isUniform: boolean): Omission {
  const { expected } = motion;
  function doubt(): string {
    if (isUniform) return ' This scene cannot tell that from a buffer that was only cleared.';
    if (motion.hasDepth && motion.hasParallax) return '';
    if (!motion.hasParallax) return ' This scene cannot tell that from moving objects that are not drawn at all.';
    const isProven = census(expected, (pixel) => motion.isMoving(pixel)) > 0;
    return isProven
      ? ''
      : ' This scene cannot tell that from objects at another depth or speed; the expected depth would.';
  }

  return {
    mistake: {
      id: 'no-object-motion',
      describe: () =>
        "Moving objects have no motion of their own. Project each vertex's previous position, with its object's " +
        `previous matrix and previous skinning or morphs, and not only with the previous camera.${doubt()}`,
    },
    covers(pixel, undone, stored) {
      if (motion.hasDepth && motion.mayBeSky(pixel) && !motion.isMoving(pixel)) return false;
      if (motion.distanceFromStill(pixel, undone[0], undone[1]) <= expected.allowed(pixel)) return true;
      const wroteZero = !isUniform && (isZero(stored, 0) || isZero(undone, expected.allowed(pixel)));
      return wroteZero && (!motion.hasDepth || motion.isMoving(pixel) || expected.isEdge(pixel));
    },
    trim: (covered, undone) => trimSlides(covered, undone, motion),
    isCredible(covered, undone) {
      const isMoving = (pixel: number): boolean => !expected.isEdge(pixel) && motion.isMoving(pixel);
      const agrees = (pixel: number): boolean => undone.distance(pixel, expected) <= expected.allowed(pixel);
      const kept = census(expected, (pixel) => agrees(pixel) && isMoving(pixel));
      const lost = census(expected, (pixel) => covered[pixel] === 1 && motion.isMoving(pixel));
      if (kept > MAX_KEPT_MOTION * lost && !areWholeObjects(covered, undone, motion)) return false;
      return motion.hasDepth ? lost > 0 : keepsOutlines(covered, undone, motion);
    },
  };
}
