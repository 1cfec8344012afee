/** The packings, axes and spaces of normals. A zero vector stands for a pixel with no surface, and stays zero. */
import type { DirectionKind } from '../core/textures.js';
import type { Vec3 } from '../core/types.js';
import type { FullConvention } from './conventions.js';

type Space = DirectionKind['space'];

/** An unpacked vector that is shorter than this was mid-grey, which is zero as nearly as bytes can say. */
const EMPTY_LENGTH = 0.01;

function isZero(values: Float64Array, at: number): boolean {
  return values[at] === 0 && values[at + 1] === 0 && values[at + 2] === 0;
}

/** Engines clear a packed buffer to black or to mid-grey, and neither is a unit vector. */
function unpack(values: Float64Array, { normalPacking }: FullConvention): void {
  if (normalPacking === 'signed') return;
  for (let at = 0; at < values.length; at += 3) {
    if (isZero(values, at)) continue;
    const [x, y, z] = [2 * values[at] - 1, 2 * values[at + 1] - 1, 2 * values[at + 2] - 1];
    const length = Math.sqrt(x * x + y * y + z * z);
    // In the other packings a wrong length is the engine's fault, which a comparison should see.
    const scale = normalPacking === 'best-fit' ? 1 / length : 1;
    if (length < EMPTY_LENGTH) values.fill(0, at, at + 3);
    else values.set([x * scale, y * scale, z * scale], at);
  }
}

function pack(values: Float64Array, { normalPacking }: FullConvention): void {
  if (normalPacking === 'signed') return;
  for (let at = 0; at < values.length; at += 3) {
    if (isZero(values, at)) continue;
    for (let i = at; i < at + 3; i++) values[i] = (1 + values[i]) / 2;
  }
}

/** Goes from a convention's axes to camtex's, or back. */
export function flipAxes(values: Float64Array, space: Space, { world, viewY, viewZ }: FullConvention): void {
  const signs: Vec3 =
    space === 'world'
      ? [world === 'right-handed' ? -1 : 1, 1, 1]
      : [1, viewY === 'down' ? -1 : 1, viewZ === 'forward' ? -1 : 1];
  for (let i = 0; i < values.length; i++) values[i] *= signs[i % 3];
}

/** Turns vectors into `space` from the other one. The view matrix is orthonormal, so its transpose is its inverse. */
function rotateInto(values: Float64Array, space: Space, view: ArrayLike<number>): void {
  const [rowStep, columnStep] = space === 'view' ? [1, 4] : [4, 1];
  for (let at = 0; at < values.length; at += 3) {
    const [x, y, z] = [values[at], values[at + 1], values[at + 2]];
    for (let row = 0; row < 3; row++) {
      const first = row * rowStep;
      values[at + row] = view[first] * x + view[first + columnStep] * y + view[first + 2 * columnStep] * z;
    }
  }
}

/** Converts in place. `getView` gives the camera's view matrix, and is called only if the space changes. */
export function convertNormals(
  values: Float64Array,
  row: DirectionKind,
  from: FullConvention,
  to: FullConvention,
  getView: () => ArrayLike<number>,
): void {
  const [fromSpace, toSpace] = [from, to].map(({ normalSpace }) =>
    normalSpace === 'texture' ? row.space : normalSpace,
  );
  unpack(values, from);
  flipAxes(values, fromSpace, from);
  if (fromSpace !== toSpace) rotateInto(values, toSpace, getView());
  if (row.quantized && toSpace === row.space) {
    // `normals` has no zeros. Its empty pixels face the camera, as the clear value of DepthNormals does.
    for (let at = 0; at < values.length; at += 3) if (isZero(values, at)) values[at + 2] = 1;
  }
  flipAxes(values, toSpace, to);
  pack(values, to);
}
