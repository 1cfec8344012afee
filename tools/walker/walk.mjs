// The walk, on the spot. The feet follow paths that do not slide, and the legs are solved to reach them.
import { add, inverse, multiply, rotate, smoothstep, subtract, turn } from './math.mjs';
import { ANKLE_Y, BALL_Z, HIP_Y, JOINTS, KNEE_Y, LEG_X, SIDES } from './skeleton.mjs';

/** Metres covered by one cycle of two steps. */
export const STRIDE = 0.72;
/** Cycles in a clip. The head looks around once in that time. */
export const CYCLES = 4;

const STANCE = 0.58; // the share of a cycle that a foot is on the ground
const HEEL_Z = -0.05;
const DEGREES = 180 / Math.PI;

/** @type {(cycles: number) => number} */
const wave = (cycles) => Math.cos(2 * Math.PI * cycles);

/**
 * A foot rolls from its heel to its ball, then swings forward. Its heel strikes at phase 0.
 * @param {number} phase
 * @param {number} x
 */
function placeFoot(phase, x) {
  const swing = Math.max(0, (phase - STANCE) / (1 - STANCE));
  const forward = STRIDE * (STANCE / 2 - phase + smoothstep(0, 1, swing)) - 0.02;
  const lift = 0.06 * Math.sin(Math.PI * swing) ** 2;
  const pitch =
    -22 + 22 * smoothstep(0, 0.13, phase) + 52 * smoothstep(0.3, 0.66, phase) - 74 * smoothstep(0.64, 1, phase);
  const pivot = pitch > 0 ? BALL_Z : HEEL_Z;
  const ankle = add([x, lift, forward + pivot], rotate(turn(pitch), [0, ANKLE_Y, -pivot]));
  return { ankle, pitch, toes: -Math.max(0, pitch) * (1 - smoothstep(0, 0.4, swing)) };
}

/**
 * World rotations of a thigh and a shin of equal length, with the knee forward.
 * @param {number[]} reach from the hip to the ankle
 */
function solveLeg([x, y, z]) {
  const roll = Math.atan2(x, -y) * DEGREES;
  const back = Math.atan2(-z, Math.hypot(x, y)) * DEGREES;
  const bend = Math.acos(Math.min(1, Math.hypot(x, y, z) / (2 * (HIP_Y - KNEE_Y)))) * DEGREES;
  return [turn(back - bend, 0, roll), turn(back + bend, 0, roll)];
}

/**
 * Where the hips are and how every joint is turned from its parent.
 * @param {number} time in cycles
 */
export function poseAt(time) {
  const rest = JOINTS[0].at;
  const position = add(rest, [0.018 * wave(time - 0.28), -0.015 - 0.015 * wave(2 * time - 0.06), 0]);
  const hips = turn(2, -8 * wave(time), 3.5 * wave(time - 0.22));
  /** @type {Record<string, number[]>} */
  const rotations = {
    hips,
    chest: turn(3 + 1.5 * wave(2 * time - 0.2), 16 * wave(time - 0.03), -6 * wave(time - 0.26)),
    head: turn(
      -7 + 2.5 * wave(2 * time - 0.35),
      -7 * wave(time - 0.03) + 16 * wave(time / CYCLES),
      4 * wave(time - 0.36),
    ),
    hat: turn(-8 - 13 * wave(2 * time - 0.3), 0, 11 * wave(time - 0.5)),
    scarf0: turn(42 + 7 * wave(2 * time - 0.3), 0, 10 * wave(time - 0.2)),
    scarf1: turn(6 + 17 * wave(2 * time - 0.52), 0, 12 * wave(time - 0.38)),
    scarf2: turn(4 + 24 * wave(2 * time - 0.74), 0, 14 * wave(time - 0.56)),
  };
  for (const [side, sign] of SIDES) {
    const phase = (time + (sign > 0 ? 0 : 0.5)) % 1;
    const { ankle, pitch, toes } = placeFoot(phase, sign * LEG_X * 0.92);
    const hip = add(position, rotate(hips, subtract([sign * LEG_X, HIP_Y, 0], rest)));
    const [thigh, shin] = solveLeg(subtract(ankle, hip));
    Object.assign(rotations, {
      [`thigh${side}`]: multiply(inverse(hips), thigh),
      [`shin${side}`]: multiply(inverse(thigh), shin),
      [`foot${side}`]: multiply(inverse(shin), turn(pitch)),
      [`toes${side}`]: turn(toes),
      // Each arm swings against its own side's leg, and each joint lags the one above it.
      [`arm${side}`]: turn(4 + 32 * wave(phase - 0.03), 0, sign * 24),
      [`forearm${side}`]: turn(-30 + 20 * wave(phase - 0.12), 0, sign * -4),
      [`hand${side}`]: turn(14 * wave(phase - 0.22)),
    });
  }
  return { position, rotations };
}
