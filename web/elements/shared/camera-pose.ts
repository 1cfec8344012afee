/** Recovers a camera's `position` and `rotation`, as a scene would give them, from its view matrix. */
import type { Mat4, Vec3 } from '../../index.js';
import { moveAlong, RADIANS_PER_DEGREE } from './math.js';

/** In world space, which is left-handed. */
export interface CameraPose {
  position: Vec3;
  /** Pitch, yaw and roll, in degrees. */
  rotation: Vec3;
  /** The unit vector along which the camera looks. */
  forward: Vec3;
}

/**
 * The upper 3 × 3 of a view matrix has the camera's right, up and backward axes as its rows, and the last column is the
 * camera's position, negated and expressed in those axes.
 *
 * When the camera looks straight up or down, yaw and roll turn about the same axis (gimbal lock), and the usual
 * formulas would return rounding noise. All of the turn is then reported as yaw. The camera counts as vertical when the
 * horizontal part of its forward axis is no longer than `verticalTolerance`.
 */
export function poseFromView(view: Mat4, verticalTolerance: number): CameraPose {
  const row = (index: number): Vec3 => [view[index], view[4 + index], view[8 + index]];
  const right = row(0);
  const up = row(1);
  const back = row(2);

  let position = moveAlong([0, 0, 0], right, -view[12]);
  position = moveAlong(position, up, -view[13]);
  position = moveAlong(position, back, -view[14]);

  const horizontalLength = Math.hypot(back[0], back[2]);
  const isVertical = horizontalLength <= verticalTolerance;
  const pitch = Math.atan2(back[1], horizontalLength);
  const yaw = isVertical ? Math.atan2(-right[2], right[0]) : Math.atan2(-back[0], -back[2]);
  const roll = isVertical ? 0 : Math.atan2(right[1], up[1]);

  return {
    position,
    rotation: [pitch / RADIANS_PER_DEGREE, yaw / RADIANS_PER_DEGREE, roll / RADIANS_PER_DEGREE],
    forward: [-back[0], -back[1], -back[2]],
  };
}
