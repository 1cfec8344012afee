// What the walker looks like: someone small and round, dressed for the cold.
import { list, turn } from './math.mjs';
import { ball, chain, lathe, rounded } from './shapes.mjs';
import { ARM_X, BALL_Z, ELBOW_Y, KNEE_Y, LEG_X, SIDES, WRIST_Y } from './skeleton.mjs';

const SKIN = 0xf6c9a4;
const BLUSH = 0xf09a86;
const INK = 0x2a2433;
const JUMPER = 0xf2b234;
const WOOL = 0xfdf3e0;
const SCARF = 0xe0483c;
const TROUSERS = 0x35507e;
const BOOTS = 0x7a4a30;
const HAT = 0x2a9d8f;
const HAIR = 0x8a4b2a;

const Y_AXIS = 1;
const Z_AXIS = 2;

export const EYE_Y = 1.215;

/**
 * A rounded outline for `lathe`, from a flat list: radius, y, radius, y and so on.
 * @type {(...values: number[]) => number[][]}
 */
const outline = (...values) => rounded(list(values.length / 2, (i) => values.slice(2 * i, 2 * i + 2)));

/**
 * A soft band of wool around the Y axis.
 * @type {(radius: number, height: number) => number[][]}
 */
const band = (radius, height) => [
  [0, -height / 2],
  ...list(7, (i) => [
    radius + (height / 2) * (Math.sin((i * Math.PI) / 6) - 1),
    (-height / 2) * Math.cos((i * Math.PI) / 6),
  ]),
  [0, height / 2],
];

function body() {
  const torso = { skin: chain(Y_AXIS, 'hips', ['chest', 0.62, 0.9]), scale: [1, 1, 0.88], segments: 24 };
  const tail = chain(Y_AXIS, 'scarf0', ['scarf1', 0.96, 0.82], ['scarf2', 0.83, 0.69]);
  return [
    lathe(outline(0, 0.47, 0.17, 0.48, 0.2, 0.62, 0, 0.64), { ...torso, color: TROUSERS }),
    lathe(outline(0, 0.58, 0.215, 0.58, 0.22, 0.72, 0.19, 0.86, 0.15, 1, 0, 1.02), { ...torso, color: JUMPER }),
    lathe(band(0.23, 0.06), { ...torso, color: WOOL, at: [0, 0.6, 0] }),
    lathe(band(0.185, 0.11), { color: SCARF, skin: 'chest', at: [0, 1.01, 0], rotation: turn(6), segments: 24 }),
    lathe(outline(0, 0.62, 0.065, 0.62, 0.065, 0.7, 0.06, 0.8, 0.055, 0.92, 0.045, 1.04, 0, 1.04), {
      color: ([, y]) => (y > 0.665 && y < 0.715 ? WOOL : SCARF),
      skin: tail,
      at: [0.05, 0, -0.15],
      scale: [1, 1, 0.3],
      segments: 12,
    }),
    ...[0.72, 0.83].map((y) =>
      ball(0.02, { ...torso, segments: 8, color: BOOTS, at: [0, y, 0.188 - (y - 0.72) * 0.15] }),
    ),
  ];
}

function head() {
  const skin = 'head';
  const hat = { at: [0, 1.31, -0.025], rotation: turn(-14), segments: 24 };
  const floppy = chain(Y_AXIS, 'head', ['hat', 1.42, 1.6]);
  const smile = list(9, (i) => {
    const x = (i - 4) * 0.009;
    return ball(0.007, { color: INK, skin, at: [x, 1.125 + 11 * x * x, 0.192 + 2.4 * x * x], segments: 6 });
  });
  return [
    ball(0.21, { color: SKIN, skin, at: [0, 1.21, 0], scale: [1.08, 0.97, 1], segments: 32 }),
    ball(0.034, { color: BLUSH, skin, at: [0, 1.18, 0.21], scale: [1.15, 0.9, 1] }),
    ball(0.2, { color: HAIR, skin, at: [0, 1.23, -0.045], scale: [1.12, 0.9, 0.95], segments: 24 }),
    ...smile,
    ...SIDES.flatMap(([, sign]) => [
      ball(0.045, { color: SKIN, skin, at: [sign * 0.222, 1.19, 0], scale: [0.6, 1, 0.8] }),
      ball(0.036, {
        color: BLUSH,
        skin,
        at: [sign * 0.128, 1.155, 0.158],
        scale: [1, 0.75, 0.3],
        rotation: turn(16, sign * 36),
      }),
    ]),
    lathe(band(0.25, 0.085), { ...hat, color: WOOL, skin }),
    lathe(outline(0, 0, 0.215, 0, 0.2, 0.13, 0.1, 0.22, 0.04, 0.29, 0, 0.3), { ...hat, color: HAT, skin: floppy }),
    ball(0.068, { color: WOOL, skin: 'hat', at: [0, 1.63, -0.105], segments: 16 }),
  ];
}

function limbs() {
  return SIDES.flatMap(([side, sign]) => {
    const [arm, forearm, hand] = ['arm', 'forearm', 'hand'].map((name) => name + side);
    const [thigh, shin, foot, toes] = ['thigh', 'shin', 'foot', 'toes'].map((name) => name + side);
    const [armX, legX] = [sign * ARM_X, sign * LEG_X];
    return [
      lathe(outline(0, 0.64, 0.052, 0.64, 0.052, 0.73, 0.056, 0.81, 0.062, 0.9, 0.062, 0.98, 0, 0.99), {
        color: JUMPER,
        skin: chain(Y_AXIS, arm, [forearm, ELBOW_Y + 0.07, ELBOW_Y - 0.07]),
        at: [armX, 0, 0],
      }),
      lathe(band(0.066, 0.045), { color: WOOL, skin: forearm, at: [armX, WRIST_Y + 0.015, 0], segments: 12 }),
      ball(0.062, { color: SCARF, skin: hand, at: [armX, WRIST_Y - 0.05, 0], scale: [0.8, 1.15, 1] }),
      ball(0.026, { color: SCARF, skin: hand, at: [armX - sign * 0.01, WRIST_Y - 0.035, 0.06], segments: 8 }),
      lathe(outline(0, 0.12, 0.055, 0.12, 0.058, 0.26, 0.064, 0.34, 0.072, 0.42, 0.085, 0.56, 0, 0.62), {
        color: TROUSERS,
        skin: chain(Y_AXIS, 'hips', [thigh, 0.62, 0.48], [shin, KNEE_Y + 0.08, KNEE_Y - 0.08]),
        at: [legX, 0, 0],
      }),
      lathe(outline(0, 0.03, 0.066, 0.03, 0.062, 0.18, 0, 0.18), {
        color: BOOTS,
        skin: chain(Y_AXIS, shin, [foot, 0.14, 0.06]),
        at: [legX, 0, 0],
      }),
      lathe(band(0.082, 0.055), { color: WOOL, skin: shin, at: [legX, 0.18, 0] }),
      lathe(outline(0, -0.075, 0.056, -0.075, 0.054, 0.04, 0.062, 0.17, 0, 0.18), {
        color: BOOTS,
        skin: chain(Z_AXIS, foot, [toes, BALL_Z - 0.04, BALL_Z + 0.04]),
        at: [legX, 0.052, 0],
        scale: [1.25, 1, 1],
        rotation: turn(90),
      }),
    ];
  });
}

export const makeBody = () => [...body(), ...head(), ...limbs()];

/** A mesh of their own, since a morph target closes them. */
export const makeEyes = () =>
  SIDES.flatMap(([, sign]) => [
    ball(0.022, { color: INK, skin: 'head', at: [sign * 0.078, EYE_Y, 0.192], scale: [1, 1.35, 0.7] }),
    ball(0.007, { color: 0xffffff, skin: 'head', at: [sign * 0.078 + 0.007, EYE_Y + 0.011, 0.203], segments: 8 }),
  ]);
