/** The mistakes of depth that have figures to fit: a scale, and the clip planes. */
import { affine, type Bijection, chain, type DepthSpace, IDENTITY, inverse, within } from './depth-space.js';
import { type DepthStep, PLANE_MARGIN, PROJECT_DEPTH } from './depth-steps.js';
import type { CauseId, Mistake } from './explanation.js';
import { figure, fitLine, fitLineThrough, type Line, type Point, setting } from './fit.js';

/** A scale that is nearer to 1 than this is rounding. */
const LEAST_SCALE_ERROR = 5e-4;
/** A far plane that is more than this many times the near one's distance cannot be told from none. */
const MAX_PLANE_RATIO = 1e6;
/** The share of the surfaces that must lie between planes that were fitted to them. */
const MIN_UNCLIPPED = 1 / 3;

/** One pixel of a surface, in a texture's own numbers, just before and just after the mistake that is being fitted. */
export interface Change {
  pixel: number;
  before: number;
  /** `before`, for a depth that is off by all that it may be. */
  beforeOff: number;
  after: number;
}

/** Gives a step whose mistakes have these ids, unless no such step is plausible. */
export interface Fitter {
  ids: CauseId[];
  fit(changes: Change[]): DepthStep | undefined;
}

/** The changes as points, with `x` of what was there before and `y` of what is there after. */
function pointsOf(changes: Change[], x: Bijection, y: Bijection): Point[] {
  return changes
    .map(({ pixel, before, beforeOff, after }) => ({
      x: x.apply(before, pixel),
      y: y.apply(after, pixel),
      weight: 1 / Math.abs(x.apply(beforeOff, pixel) - x.apply(before, pixel)),
    }))
    .filter((point) => Number.isFinite(point.x + point.y));
}

export function scaleStep(scale: number, space: Bijection, noun: string): DepthStep | undefined {
  if (!(Math.abs(scale - 1) > LEAST_SCALE_ERROR) || scale === 0) return undefined;
  const isViewZ = Math.abs(scale + 1) < LEAST_SCALE_ERROR && noun === 'eye depth';
  const mistake: Mistake = {
    id: 'scaled',
    describe: () =>
      isViewZ
        ? 'The eye depth is negative: it is the z of a view space that looks along -Z. Multiply it by -1.'
        : `The ${noun} is ${figure(scale)} times what it should be. Multiply it by ${figure(1 / scale)}, or check its units.`,
    convention: isViewZ ? { eyeDepthSign: 'negative' } : undefined,
  };
  return { ...within(space, affine(scale)), mistakes: [mistake], fitted: 1 };
}

/** A scale of what `space` makes of the texture's numbers, which messages call `noun`. */
export function scaleFitter(space: Bijection, noun: string): Fitter {
  return {
    ids: ['scaled'],
    fit: (changes) => scaleStep(fitLineThrough(pointsOf(changes, space, space), 0, 0).slope, space, noun),
  };
}

interface Planes {
  near?: number | undefined;
  far?: number | undefined;
}

/** `what` is done with the wrong planes. Of those, only the ones that were fitted are given. */
function wrongPlanes({ camera, form }: DepthSpace, what: string, { near, far }: Planes): Mistake {
  const plane = (name: string, fitted: number | undefined, right: number): string | false =>
    fitted !== undefined &&
    (fitted === Infinity
      ? `no far plane in place of one at ${setting(right)}`
      : `a ${name} plane of ${figure(fitted)} in place of ${setting(right)}`);
  const isInfinite = form === 'buffer' && near === undefined && far === Infinity;
  return {
    id: 'wrong-clip-planes',
    describe() {
      const planes = [plane('near', near, camera.nearClipPlane), plane('far', far, camera.farClipPlane)];
      return `The depth was ${what} with ${planes.filter(Boolean).join(' and ')}. Give both cameras the same clip planes.`;
    },
    convention: isInfinite ? { depthKind: camera.reversedZ ? 'reversed-infinite' : 'forward-infinite' } : undefined,
  };
}

function clipsOutside({ toEye, toLength, camera }: DepthSpace, near: number, far: number): DepthStep['hasClipped'] {
  const toEyeDepth = chain(inverse(toLength), toEye).apply;
  const limit = (1 - PLANE_MARGIN) * Math.min(far, camera.farClipPlane);
  return (pixel, expected, undone) => {
    const [should, is] = [toEyeDepth(expected, pixel), toEyeDepth(undone, pixel)];
    // What a near plane has cut away leaves anything behind it in sight.
    if (should < (1 + PLANE_MARGIN) * near) return is > should && is > (1 - PLANE_MARGIN) * near;
    // A nearer one lets in what the camera's own cuts away.
    if (is > near && is < camera.nearClipPlane) return true;
    return should > limit && is > limit;
  };
}

/**
 * A depth buffer is linear in the reciprocal of eye depth, or for an orthographic camera in eye depth, so other planes
 * are another line. `free` says which of them may be wrong. With `isDecoding`, a right buffer was decoded with them.
 */
function planesFitter(space: DepthSpace, free: 'near' | 'far' | 'both', isDecoding: boolean): Fitter {
  const { camera, toEye, toBuffer } = space;
  const reciprocal: Bijection = { apply: (value) => 1 / value, undo: (value) => 1 / value };
  const linearised = camera.orthographic ? IDENTITY : reciprocal;
  const toX = chain(toEye, linearised);
  // 1 on the near plane, and 0 on the far one.
  const toNearness = camera.reversedZ ? toBuffer : chain(toBuffer, affine(-1, 1));
  const trueFar = camera.depthNeedsProjection ? Infinity : camera.farClipPlane;

  function fitPlanes(points: Point[]): Line {
    if (free === 'near') return fitLineThrough(points, linearised.apply(trueFar, 0), 0);
    return free === 'far' ? fitLineThrough(points, linearised.apply(camera.nearClipPlane, 0), 1) : fitLine(points);
  }

  function fit(changes: Change[]): DepthStep | undefined {
    let points = pointsOf(changes, toX, toNearness).filter(({ y }) => y !== 0);
    if (isDecoding) points = pointsOf(changes, toNearness, toX).map(({ x, y, weight }) => ({ x: y, y: x, weight }));
    if (points.length === 0) return undefined;
    const { slope, intercept } = fitPlanes(points);
    const near = linearised.undo((1 - intercept) / slope, 0);
    let far = linearised.undo(-intercept / slope, 0);
    if (!camera.orthographic && Math.abs(far) > MAX_PLANE_RATIO * near) far = Infinity;

    const unclipped = points.filter(({ y }) => y > 0 && y < 1).length;
    const isCamera = far > near && (near > 0 || camera.orthographic);
    if (!isCamera || unclipped < MIN_UNCLIPPED * changes.length) return undefined;

    const map = chain(chain(toX, affine(slope, intercept)), inverse(toNearness));
    const planes = { near: free === 'far' ? undefined : near, far: free === 'near' ? undefined : far };
    return {
      ...(isDecoding ? inverse(map) : map),
      mistakes: [wrongPlanes(space, isDecoding ? 'decoded' : 'rendered', planes)],
      fitted: free === 'both' ? 2 : 1,
      hasClipped: isDecoding ? undefined : clipsOutside(space, near, far),
    };
  }
  return { ids: ['wrong-clip-planes'], fit };
}

/** Eye depth that is rendered and decoded with the same wrong far plane differs only in what is clipped, and the sky. */
export function otherFarPlane(space: DepthSpace, far: number, eyeDepths: number[]): DepthStep | undefined {
  const { nearClipPlane, farClipPlane } = space.camera;
  if (!(far > nearClipPlane && far < Infinity && Math.abs(far / farClipPlane - 1) > LEAST_SCALE_ERROR))
    return undefined;
  if (eyeDepths.filter((eye) => eye < far).length < MIN_UNCLIPPED * eyeDepths.length) return undefined;
  const mistakes = [wrongPlanes(space, 'rendered', { far })];
  return { ...affine(1), mistakes, fitted: 1, hasClipped: clipsOutside(space, nearClipPlane, far) };
}

/** DepthNormals holds eye depth / far, so there a wrong far plane is a scale. */
function packedFarFitter(space: DepthSpace): Fitter {
  return {
    ids: ['wrong-clip-planes'],
    fit(changes) {
      const step = scaleFitter(IDENTITY, '').fit(changes);
      const far = step?.undo(space.camera.farClipPlane, 0) ?? 0;
      if (!step || far <= space.camera.nearClipPlane) return undefined;
      const hasClipped = clipsOutside(space, space.camera.nearClipPlane, far);
      return { ...step, mistakes: [wrongPlanes(space, 'packed', { far })], hasClipped };
    },
  };
}

/** Linear depth from 0 to 1 between two planes that are not the camera's. */
function linearPlanesFitter(space: DepthSpace): Fitter {
  const linear: Mistake = {
    id: 'linear-depth',
    describe: () => `The depth is linear between the clip planes. ${PROJECT_DEPTH}`,
  };
  return {
    ids: ['linear-depth', 'wrong-clip-planes'],
    fit(changes) {
      const { slope, intercept } = fitLine(pointsOf(changes, space.toEye, IDENTITY));
      const [near, far] = [-intercept / slope, (1 - intercept) / slope];
      if (!(slope > 0 && near > far / MAX_PLANE_RATIO)) return undefined;
      return {
        ...chain(space.toEye, affine(slope, intercept)),
        mistakes: [linear, wrongPlanes(space, 'rendered', { near, far })],
        fitted: 2,
        hasClipped: clipsOutside(space, near, far),
      };
    },
  };
}

/** Where several fit equally well, the first is named. */
export function fittersOf(space: DepthSpace, noun: string): Fitter[] {
  const planes = (isDecoding: boolean): Fitter[] =>
    (['near', 'far', 'both'] as const).map((free) => planesFitter(space, free, isDecoding));
  switch (space.form) {
    case 'buffer':
      return [
        ...planes(false),
        scaleFitter(IDENTITY, 'stored depth'),
        scaleFitter(space.toEye, 'decoded depth'),
        linearPlanesFitter(space),
      ];
    case 'packed':
      return [packedFarFitter(space), scaleFitter(IDENTITY, noun)];
    default:
      return [scaleFitter(IDENTITY, noun), ...planes(true), ...planes(false)];
  }
}
