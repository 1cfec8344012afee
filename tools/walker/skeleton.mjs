// The walker's joints at rest, in metres. It faces +Z, and no joint is turned.

/** @typedef {{ name: string, parent?: string, at: number[] }} Joint */

/** The side of the body, and the sign of its X. */
export const SIDES = /** @type {const} */ ([
  ['L', 1],
  ['R', -1],
]);

export const HIP_Y = 0.56;
export const KNEE_Y = 0.335;
export const ANKLE_Y = 0.11;
export const LEG_X = 0.095;
export const BALL_Z = 0.08; // the ball of the foot
export const SHOULDER_Y = 0.93;
export const ELBOW_Y = 0.77;
export const WRIST_Y = 0.63;
export const ARM_X = 0.165;

/** @type {Joint[]} */
export const JOINTS = [
  { name: 'hips', at: [0, 0.6, 0] },
  { name: 'chest', parent: 'hips', at: [0, 0.76, 0] },
  { name: 'head', parent: 'chest', at: [0, 1.03, 0] },
  { name: 'hat', parent: 'head', at: [0, 1.44, -0.05] },
  { name: 'scarf0', parent: 'chest', at: [0.05, 1.02, -0.15] },
  { name: 'scarf1', parent: 'scarf0', at: [0.05, 0.89, -0.15] },
  { name: 'scarf2', parent: 'scarf1', at: [0.05, 0.76, -0.15] },
  ...SIDES.flatMap(([side, sign]) => [
    { name: `thigh${side}`, parent: 'hips', at: [sign * LEG_X, HIP_Y, 0] },
    { name: `shin${side}`, parent: `thigh${side}`, at: [sign * LEG_X, KNEE_Y, 0] },
    { name: `foot${side}`, parent: `shin${side}`, at: [sign * LEG_X, ANKLE_Y, 0] },
    { name: `toes${side}`, parent: `foot${side}`, at: [sign * LEG_X, 0, BALL_Z] },
    { name: `arm${side}`, parent: 'chest', at: [sign * ARM_X, SHOULDER_Y, 0] },
    { name: `forearm${side}`, parent: `arm${side}`, at: [sign * ARM_X, ELBOW_Y, 0] },
    { name: `hand${side}`, parent: `forearm${side}`, at: [sign * ARM_X, WRIST_Y, 0] },
  ]),
];

/** @type {(name: string | undefined) => number} */
export const jointIndex = (name) => JOINTS.findIndex((joint) => joint.name === name);
