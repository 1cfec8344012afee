// Matrices as other tools make them, each as four rows. The formulas are those of glFrustum and glOrtho.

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
