// Matrices as other tools make them, each as four rows. The formulas are those of glFrustum and glOrtho.
import { seededRandom } from '../support/index.mjs';

export const frustum = (left, right, bottom, top, near, far) => [
  [(2 * near) / (right - left), 0, (right + left) / (right - left), 0],
  [0, (2 * near) / (top - bottom), (top + bottom) / (top - bottom), 0],
  far === Infinity ? [0, 0, -1, -2 * near] : [0, 0, -(far + near) / (far - near), (-2 * far * near) / (far - near)],
  [0, 0, -1, 0],
];

export const ortho = (left, right, bottom, top, near, far) => [
  [2 / (right - left), 0, 0, -(right + left) / (right - left)],
  [0, 2 / (top - bottom), 0, -(top + bottom) / (top - bottom)],
  [0, 0, -2 / (far - near), -(far + near) / (far - near)],
  [0, 0, 0, 1],
];

/** Makes `plane`, in view space, the near plane (Lengyel). Its `scale` says how far away the far plane ends up. */
export const withNearPlane = (rows, plane, scale) =>
  rows.with(
    2,
    plane.map((entry, i) => scale * entry - rows[3][i]),
  );

/** Slants an orthographic camera's rays, as a cabinet projection does. */
export const slanted = (rows, x, y) => [rows[0].with(2, x), rows[1].with(2, y), rows[2], rows[3]];

export const columnByColumn = (rows) => [0, 1, 2, 3].flatMap((column) => rows.map((row) => row[column]));

const OFF_CENTRE = [-0.6, 0.4, -0.35, 0.25, 0.5];
const BOX = ortho(-5, 3.5, -2, 3, -1, 12);

/** Projections that no lens gives. Each shows much of `stage`, and the oblique ones cut through its objects. */
export const PROJECTIONS = {
  offCentre: frustum(...OFF_CENTRE, 6.5),
  endless: frustum(...OFF_CENTRE, Infinity),
  oblique: withNearPlane(frustum(...OFF_CENTRE, 40), [0.3, 0.4, -0.85, -3.6], 1.3),
  orthographic: BOX,
  obliqueOrthographic: withNearPlane(BOX, [0.3, 0.4, -0.85, -3.6], 0.2),
  cabinet: slanted(BOX, 0.06, -0.05),
};

/** Gives the camera of a seeded scene one of those kinds of projection, of about the size of its own. */
export function withRandomProjection(seed, { scene, ...rest }) {
  const random = seededRandom(seed + 1000);
  const [camera, ...others] = scene.cameras;
  const { nearClipPlane: near = 0.3, farClipPlane: far = 1000, orthographic, orthographicSize = 5 } = camera;
  const half = orthographic ? orthographicSize : near * random.range(0.3, 1);
  const sides = [-1.7, 1.7, -1, 1].map((side) => side * half * random.range(0.5, 1.5));
  const endless = !orthographic && random.chance(0.4);
  let rows = (orthographic ? ortho : frustum)(...sides, near, endless ? Infinity : far);

  if (orthographic && random.chance(0.5)) rows = slanted(rows, ...random.vector(-0.5 / half, 0.5 / half, 2));
  const oblique = !endless && random.chance(0.7);
  if (oblique) {
    const plane = [...random.vector(-0.8, 0.8, 2), -1, -near * random.range(1, 12)];
    rows = withNearPlane(rows, plane, orthographic ? 2 / far : random.range(0.7, 1.4));
  }
  const cameras = [{ ...camera, projectionMatrix: rows, ...(oblique && { renderingPath: 'Forward' }) }, ...others];
  return { ...rest, scene: { ...scene, cameras } };
}
