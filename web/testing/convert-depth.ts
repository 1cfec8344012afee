/**
 * The kinds of depth buffer. Each is converted by way of "nearness", which is reversed Z: 1 on the near plane, and 0 on
 * the far plane and where there is no surface. Its small values keep the precision that a reversed buffer has.
 */
import { CamtexError } from '../core/error.js';
import { type DepthCamera, isOblique, pixelUv, toEyeDepth, toStoredDepth } from '../core/projection.js';
import type { FullConvention } from './conventions.js';

type DepthKind = FullConvention['depthKind'];

interface DepthCodec {
  toNearness(stored: number, pixel: number): number;
  fromNearness(nearness: number, pixel: number): number;
}

export interface DepthFrame {
  width: number;
  height: number;
  /** Gives the camera, or throws an error which says that `purpose` needs it. */
  camera(purpose: string): DepthCamera;
}

const REVERSED: DepthCodec = { toNearness: (stored) => stored, fromNearness: (nearness) => nearness };
const NDC: DepthCodec = { toNearness: (stored) => (1 - stored) / 2, fromNearness: (nearness) => 1 - 2 * nearness };

/** The same kind of buffer, with 0 and 1 swapped. */
function forward(reversed: DepthCodec): DepthCodec {
  return {
    toNearness: (stored, pixel) => reversed.toNearness(1 - stored, pixel),
    fromNearness: (nearness, pixel) => 1 - reversed.fromNearness(nearness, pixel),
  };
}

/** Reversed Z without a far plane, which is near / eye depth. An orthographic camera cannot do without one. */
function reversedInfinite(frame: DepthFrame, kind: DepthKind): DepthCodec {
  const camera = { ...frame.camera(`The depthKind ${kind}`), reversedZ: true };
  if (camera.orthographic) return REVERSED;
  if (isOblique(camera)) {
    const advice = `Give camtex the engine's own projection, and use the depthKind ${kind.replace('-infinite', '')}.`;
    throw new CamtexError('argument', `The depthKind ${kind} has no meaning for an oblique projection. ${advice}`);
  }
  const near = camera.nearClipPlane;
  return {
    // What lies beyond camtex's far plane is clipped. A negative value is a fault, and stays one.
    toNearness: (stored) => (stored < 0 ? stored : Math.max(0, toStoredDepth(near / stored, camera))),
    fromNearness: (nearness) => (nearness === 0 ? 0 : near / toEyeDepth(nearness, camera)),
  };
}

/** Eye depth, scaled to be 1 at the far plane and 0 at the eye (`linear`) or at the near plane. */
function linear(frame: DepthFrame, kind: DepthKind): DepthCodec {
  const { width, height } = frame;
  const camera = { ...frame.camera(`The depthKind ${kind}`), reversedZ: true };
  if (isOblique(camera) && (width !== camera.width || height !== camera.height)) {
    throw new CamtexError('argument', `With an oblique projection, the depthKind ${kind} needs the whole texture.`);
  }
  const start = kind === 'linear' ? 0 : camera.nearClipPlane;
  const length = camera.farClipPlane - start;
  return {
    toNearness: (stored, pixel) =>
      stored === 1 ? 0 : toStoredDepth(start + stored * length, camera, ...pixelUv(pixel, width, height)),
    fromNearness: (nearness, pixel) =>
      nearness === 0 ? 1 : (toEyeDepth(nearness, camera, ...pixelUv(pixel, width, height)) - start) / length,
  };
}

function depthCodec(kind: DepthKind, frame: DepthFrame): DepthCodec {
  switch (kind) {
    case 'camera':
      return frame.camera("Converting to or from camtex's depth").reversedZ ? REVERSED : forward(REVERSED);
    case 'forward':
      return forward(REVERSED);
    case 'reversed':
      return REVERSED;
    case 'forward-infinite':
      return forward(reversedInfinite(frame, kind));
    case 'reversed-infinite':
      return reversedInfinite(frame, kind);
    case 'ndc':
      return NDC;
    case 'linear':
    case 'near-to-far':
      return linear(frame, kind);
  }
}

/** Converts in place. The top row is first. */
export function convertDepth(values: Float64Array, from: FullConvention, to: FullConvention, frame: DepthFrame): void {
  if (from.depthKind === to.depthKind && from.emptyDepth === to.emptyDepth) return;
  const [source, target] = [depthCodec(from.depthKind, frame), depthCodec(to.depthKind, frame)];
  for (let pixel = 0; pixel < values.length; pixel++) {
    const stored = values[pixel];
    const nearness = stored === 0 && from.emptyDepth === 'zero' ? 0 : source.toNearness(stored, pixel);
    values[pixel] = nearness === 0 && to.emptyDepth === 'zero' ? 0 : target.fromNearness(nearness, pixel);
  }
}
