/** The mistakes of depth that have no figure to fit, each in the forms that it takes in each kind of texture. */
import { isShifted } from './alignment.js';
import { affine, type Bijection, chain, type DepthSpace, inverse, raysOf, within } from './depth-space.js';
import type { Alignment, Mistake } from './explanation.js';
import { setting } from './fit.js';

/** One mistake, as a map from the numbers that a texture would hold without it to those that it holds with it. */
export interface DepthStep extends Bijection {
  mistakes: Mistake[];
  fitted: number;
  /** Whether the mistake has clipped a pixel's surface, or has let one show that should be clipped. */
  hasClipped?: ((pixel: number, expected: number, undone: number) => boolean) | undefined;
}

/** How near to a clip plane, as a fraction of its distance, counts as on it. A fitted plane is no more exact. */
export const PLANE_MARGIN = 0.01;

function step(map: Bijection, id: Mistake['id'], words: string, convention?: Mistake['convention']): DepthStep {
  return { ...map, mistakes: [{ id, describe: () => words, convention }], fitted: 0 };
}

function reversedSteps({ form, camera, toBuffer }: DepthSpace): DepthStep[] {
  const flip = affine(-1, 1);
  if (form === 'buffer') {
    const [is, shouldBe] = camera.reversedZ ? [0, 1] : [1, 0];
    const words = `The near plane is at ${is}, and should be at ${shouldBe}. Store 1 - depth, or set the scene's reversedZ to ${!camera.reversedZ}.`;
    return [step(flip, 'reversed-z', words, { depthKind: camera.reversedZ ? 'forward' : 'reversed' })];
  }
  const decoded = 'The depth buffer was decoded with its near and far ends swapped. Decode 1 - depth.';
  const fromFar = 'The depth is measured back from the far plane. Measure it from the camera.';
  return [
    step(within(toBuffer, flip), 'reversed-z', decoded),
    step(affine(-1, camera.farClipPlane), 'reversed-z', fromFar),
  ];
}

function ndcSteps({ form, camera, toBuffer }: DepthSpace): DepthStep[] {
  const toNdc = within(toBuffer, affine(2, -1));
  if (form !== 'buffer') {
    return [
      step(
        toNdc,
        'ndc-depth',
        'NDC depth, from -1 to 1, was decoded as if it ran from 0 to 1. Decode depth * 0.5 + 0.5.',
      ),
      step(
        inverse(toNdc),
        'ndc-depth',
        'A depth from 0 to 1 was decoded as if it were NDC, from -1 to 1. Decode depth * 2 - 1.',
      ),
    ];
  }
  const convention = camera.reversedZ ? undefined : ({ depthKind: 'ndc' } as const);
  return [
    step(
      toNdc,
      'ndc-depth',
      'The depth is NDC z, from -1 to 1, and should run from 0 to 1. Store depth * 0.5 + 0.5.',
      convention,
    ),
    step(
      inverse(toNdc),
      'ndc-depth',
      'The depth runs from 0.5 to 1: a z that already ran from 0 to 1 was mapped as if from -1 to 1. Store depth * 2 - 1.',
    ),
  ];
}

export const PROJECT_DEPTH = "Store the depth buffer's own value (gl_FragCoord.z), or compare it as eyeDepth.";

function linearSteps({ form, camera, toBuffer, toLength }: DepthSpace): DepthStep[] {
  const { nearClipPlane: near, farClipPlane: far } = camera;
  const overFar = chain(toLength, affine(1 / far));
  const nearToFar = chain(toLength, inverse(affine(far - near, near)));
  const linear = (map: Bijection, words: string, convention?: Mistake['convention']): DepthStep =>
    step(map, 'linear-depth', words, convention);

  if (form === 'buffer') {
    return [
      linear(overFar, `The depth is linear: eye depth / far. ${PROJECT_DEPTH}`, { depthKind: 'linear' }),
      linear(nearToFar, `The depth is linear: (eye depth - near) / (far - near). ${PROJECT_DEPTH}`, {
        depthKind: 'near-to-far',
      }),
      linear(toLength, `The depth is linear: eye depth in world units. ${PROJECT_DEPTH}`),
    ];
  }
  if (form === 'packed') {
    return [
      linear(chain(nearToFar, affine(far)), 'The packed depth is 0 at the near plane. Pack eye depth / far.'),
      linear(chain(toBuffer, affine(far)), "The packed depth is the depth buffer's value. Pack eye depth / far."),
    ];
  }
  const forward = camera.reversedZ ? chain(toBuffer, affine(-1, 1)) : toBuffer;
  const linearise = "Decode it with the inverse of the projection, as camtex's cameraEyeDepth does.";
  return [
    linear(
      overFar,
      `The depth is a fraction of the far plane, and should be in world units. Multiply it by ${setting(far)}.`,
    ),
    linear(
      nearToFar,
      `The depth runs from 0 at the near plane to 1 at the far one. Take ${setting(near)} + depth * ${setting(far - near)}.`,
    ),
    linear(toBuffer, `This is the depth buffer's value, and not a length. ${linearise}`),
    linear(
      chain(forward, affine(far - near, near)),
      `The depth buffer was taken to be linear, and it is not. ${linearise}`,
    ),
  ];
}

function raySteps(space: DepthSpace, alignment: Alignment): DepthStep[] {
  const { form, camera, toLength } = space;
  // The rays are those of the surface that a pixel shows, or if the image was moved first, those of where it ended up.
  const isMoved = alignment.isFlipped || isShifted(alignment);
  const places = isMoved ? [{ shift: alignment.shift }, { isFlipped: alignment.isFlipped }] : [{}];
  return places.flatMap((place) => {
    const rays = raysOf(camera, space, place);
    if (!rays) return [];
    if (form === 'distance') {
      const words =
        'This is eye depth, along the view axis. Take the length of the view-space position, or compare it as eyeDepth.';
      return step(inverse(rays), 'ray-distance', words);
    }
    const words =
      "The depth is measured along each pixel's ray, and should be along the view axis. Take -z of the view-space position, and not its length.";
    const limit = (1 - PLANE_MARGIN) * camera.farClipPlane;
    return {
      ...step(within(toLength, rays), 'ray-distance', form === 'eye' ? `${words} Or compare it as distance.` : words),
      hasClipped: (pixel, expected, undone) =>
        rays.apply(expected, pixel) > camera.farClipPlane && rays.apply(undone, pixel) > limit,
    };
  });
}

export function fixedSteps(space: DepthSpace, alignment: Alignment): DepthStep[] {
  const ndc = space.form === 'packed' ? [] : ndcSteps(space);
  return [...reversedSteps(space), ...ndc, ...linearSteps(space), ...raySteps(space, alignment)];
}
