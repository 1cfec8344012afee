/** The mistakes that move pixels, and that any texture can have: rows in the wrong order, and a shift of half a pixel. */
import type { Vec2 } from '../../core/types.js';
import type { Alignment, Mistake } from './explanation.js';

/** A shift along one axis comes first, since a diagonal one that includes it often fits as well. */
const SHIFTS: Vec2[] = [
  [0, 0],
  [0.5, 0],
  [-0.5, 0],
  [0, 0.5],
  [0, -0.5],
  [0.5, 0.5],
  [0.5, -0.5],
  [-0.5, 0.5],
  [-0.5, -0.5],
];

export const ALIGNMENTS: Alignment[] = [false, true].flatMap((isFlipped) =>
  SHIFTS.map((shift) => ({ isFlipped, shift })),
);

export function isShifted({ shift }: Alignment): boolean {
  return shift[0] !== 0 || shift[1] !== 0;
}

/** The pixel of the actual image that belongs at `pixel`. */
export function sourceOf({ isFlipped }: Alignment, pixel: number, width: number, height: number): number {
  return isFlipped ? pixel + (height - 1 - 2 * Math.floor(pixel / width)) * width : pixel;
}

const FLIPPED_ROWS: Mistake = {
  id: 'flipped-rows',
  describe: () =>
    'The image is upside down: its bottom row comes first, as readPixels gives it. Put the top row first.',
  convention: { origin: 'bottom' },
};

function halfPixelShift([x, y]: Readonly<Vec2>): Mistake {
  // A pixel that shows what is to its right is part of an image that has moved to the left.
  const ways = [x > 0 && 'left', x < 0 && 'right', y > 0 && 'up', y < 0 && 'down'].filter(Boolean).join(' and ');
  return {
    id: 'half-pixel-shift',
    describe: () =>
      `The image is shifted half a pixel ${ways}. A pixel's centre is at (x + 0.5, y + 0.5): check the UVs of any ` +
      'pass that copies the buffer, and the principal point or jitter of the projection.',
  };
}

export function alignmentMistakes(alignment: Alignment): Mistake[] {
  return [
    ...(alignment.isFlipped ? [FLIPPED_ROWS] : []),
    ...(isShifted(alignment) ? [halfPixelShift(alignment.shift)] : []),
  ];
}
