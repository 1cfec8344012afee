/** Reads the attributes whose values can be wrong. A wrong one is an error, never a silent default. */
import { CamtexError } from '../../index.js';
import type { Point } from './viewport.js';

function refuse(name: string, value: unknown, expected: string): never {
  throw new CamtexError('argument', `The ${name} attribute is "${value}". Use ${expected}`);
}

/** The first value of each is its default. */
const CHOICES = {
  loading: ['lazy', 'eager'],
  webgl: ['auto', '2', '1'],
  theme: ['auto', 'light', 'dark'],
  controls: ['full', 'minimal', 'none'],
  errors: ['full', 'compact', 'none'],
  details: ['none', 'camera', 'missing'],
} as const;

export type Choices = { [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** In any letter case, as in HTML. */
export function parseChoices(values: Record<keyof Choices, unknown>): Choices {
  const entries = Object.entries<readonly string[]>(CHOICES).map(([name, choices]) => {
    const value = values[name as keyof Choices];
    const text = String(value ?? '').toLowerCase() || choices[0];
    return [name, choices.includes(text) ? text : refuse(name, value, `one of: ${choices.join(', ')}`)];
  });
  return Object.fromEntries(entries);
}

export function parseProbe(value: string | null): Point | null {
  if (value === null) return null;
  const numbers = value.match(/[^\s,]+/g)?.map(Number) ?? [];
  if (numbers.length === 2 && numbers.every((number) => number >= 0 && number <= 1)) {
    return { x: numbers[0], y: numbers[1] };
  }
  return refuse('probe', value, 'two fractions from the top left, such as "0.5 0.5"');
}

export function checkTime(time: number, written: string | null): void {
  if (!Number.isFinite(time)) refuse('time', written ?? time, 'a number of seconds');
}

export function parseUrl(src: string, base: string): URL {
  try {
    return new URL(src, base);
  } catch {
    return refuse('src', src, 'a URL');
  }
}
