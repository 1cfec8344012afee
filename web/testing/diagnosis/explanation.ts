/** What the search in search.ts works with: layers of a texture, and the ways in which each may have gone wrong. */
import type { Vec2 } from '../../core/types.js';
import type { ConventionDescription } from '../conventions.js';
import type { Surface } from '../surface.js';

export type CauseId =
  | 'flipped-rows'
  | 'half-pixel-shift'
  | 'negated'
  | 'negated-x'
  | 'negated-y'
  | 'negated-z'
  | 'ndc-units'
  | 'pixel-units'
  | 'scaled'
  | 'jitter-included'
  | 'no-sky-motion'
  | 'no-object-motion'
  | 'reversed-z'
  | 'ndc-depth'
  | 'linear-depth'
  | 'ray-distance'
  | 'wrong-clip-planes'
  | 'world-space'
  | 'unsigned';

export interface Mistake {
  id: CauseId;
  /** What is wrong and what to change. Thousands of mistakes are tried, so only those that are found are put in words. */
  describe(): string;
  /** Describes a buffer that is meant to be this way. */
  convention?: ConventionDescription | undefined;
}

/** How the actual image lies over the expected one. */
export interface Alignment {
  isFlipped: boolean;
  /** Once its rows are in order, each pixel shows what is this far from it: 0 or ±0.5, with +Y down. */
  shift: Readonly<Vec2>;
}

/** One pixel of the sample that free figures are fitted to. */
export interface Reading {
  pixel: number;
  /** The layer's `stored` numbers that the alignment puts at this pixel. */
  stored: number[];
  expected: number[];
  /** How far a right value may be from `expected`. */
  slack: number;
  isBackground: boolean;
}

/** Pixels whose right value a mistake has destroyed, so that it cannot be undone there. They are left out. */
export interface Excuse {
  /** Whether a pixel that differs holds just what the mistake would have left in it. */
  covers(pixel: number, undone: Float64Array, stored: Float64Array): boolean;
  /** Takes out of `covered`, where those pixels are 1, and returns, any that their neighbours show to be otherwise. */
  trim?(covered: Uint8Array, undone: Surface): number[];
  /** Whether the pixels that are left together make the region that the mistake would have spoiled. */
  isCredible?(covered: Uint8Array, undone: Surface): boolean;
}

/** Mistakes that together may have made a layer's numbers. */
export interface Explanation {
  mistakes: Mistake[];
  /** How many figures were fitted. Of two explanations that work, that with fewer is preferred. */
  fitted: number;
  /** Turns a pixel's stored numbers, in place, into the quantity's value as it would be without the mistakes. */
  undo(value: Float64Array, pixel: number): void;
  excuses: Excuse[];
  /** Set for a fault that has no name. It is listed so that no mistake that merely comes with it is blamed. */
  isNameless?: boolean;
}

export const NO_MISTAKES: Explanation = { mistakes: [], fitted: 0, excuses: [], undo() {} };

/** One quantity of a texture. DepthNormals has two, and every other texture has one. */
export interface Layer {
  expected: Surface;
  /** The actual texture's numbers, with as many channels as the quantity. */
  stored: ArrayLike<number>;
  /** Whether an expected pixel says little of most mistakes, as the sky does. The sample takes fewer of those. */
  isBackground(pixel: number): boolean;
  /** The explanations of exactly `count` mistakes that are worth trying, with the more specific first. */
  explain(readings: Reading[], alignment: Alignment, count: number): Explanation[];
}

/** Any constant can be scaled or offset into any other, so nothing may be fitted to a buffer that holds only one. */
export function isUniform(readings: Reading[]): boolean {
  return readings.every(({ stored }) => stored.every((value, channel) => value === readings[0].stored[channel]));
}
