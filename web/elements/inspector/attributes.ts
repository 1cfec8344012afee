/**
 * Parses the attributes whose values can be wrong. A wrong one throws an `argument` error, and never gets a default.
 */
import { TEXTURE_NAMES, TEXTURES, type TextureName } from '../../core/textures.js';
import { CamtexError } from '../../index.js';
import type { Point } from './geometry.js';
import { Panel } from './state/panel.js';
import { DEFAULT_PANEL_TEXTURES, PANEL_TEXTURES } from './textures.js';

function wrongValue(name: string, value: unknown, expected: string): CamtexError {
  return new CamtexError('argument', `The ${name} attribute is "${value}". Use ${expected}`);
}

/** The items of a list that is separated by spaces or commas. */
function splitList(value: string): string[] {
  return value.match(/[^\s,]+/g) ?? [];
}

/** The attributes that take one of a few keywords. The first keyword of each is its default. */
const CHOICES = {
  loading: ['lazy', 'eager'],
  webgl: ['auto', '2', '1'],
  theme: ['auto', 'light', 'dark'],
  controls: ['full', 'minimal', 'none'],
  errors: ['full', 'compact', 'none'],
  details: ['none', 'camera', 'missing'],
} as const;

export type Choices = { [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** As in HTML, keywords match in any letter case, and an empty attribute means the default. */
export function parseChoices(values: Record<keyof Choices, unknown>): Choices {
  const entries = Object.entries<readonly string[]>(CHOICES).map(([name, keywords]) => {
    const value = values[name as keyof Choices];
    const keyword = String(value ?? '').toLowerCase() || keywords[0];
    if (!keywords.includes(keyword)) throw wrongValue(name, value, `one of: ${keywords.join(', ')}`);
    return [name, keyword];
  });
  return Object.fromEntries(entries);
}

/** Two fractions of the image, or `null` without the attribute. */
export function parseProbe(value: string | null): Point | null {
  if (value === null) return null;
  const numbers = splitList(value).map(Number);
  if (numbers.length !== 2 || !numbers.every((number) => number >= 0 && number <= 1)) {
    throw wrongValue('probe', value, 'two fractions from the top left, such as "0.5 0.5"');
  }
  return { x: numbers[0], y: numbers[1] };
}

/** `attribute` is the text that the author wrote, which makes a better message than `NaN`. */
export function checkTime(time: number, attribute: string | null): void {
  if (!Number.isFinite(time)) throw wrongValue('time', attribute ?? time, 'a number of seconds');
}

export function parseUrl(src: string, base: string): URL {
  try {
    return new URL(src, base);
  } catch {
    throw wrongValue('src', src, 'a URL');
  }
}

/** The texture whose panel a name means. A texture that has no panel of its own means the one that shows its values. */
function panelTextureNamed(lowerCaseName: string): TextureName | undefined {
  if (lowerCaseName === 'colour') return 'color';
  const name = TEXTURE_NAMES.find((candidate) => candidate.toLowerCase() === lowerCaseName);
  return name && (TEXTURES[name].shownBy ?? name);
}

/** `view` is `texture` or `texture:mode`. */
function parseView(view: string): Panel {
  const wrongView = (known: string[]): CamtexError =>
    new CamtexError('argument', `The views attribute has "${view}". Use one of: ${known.join(', ')}`);
  const [givenName, mode, ...excess] = view.toLowerCase().split(':');

  const name = panelTextureNamed(givenName);
  if (!name) throw wrongView(PANEL_TEXTURES);
  const modes = Object.keys(TEXTURES[name].modes);
  if (excess.length > 0 || (mode !== undefined && !modes.includes(mode))) {
    throw wrongView(modes.map((known) => `${name}:${known}`));
  }
  return new Panel(name, mode);
}

/** The panels of a `views` attribute, such as `color depth:raw`. */
export function parseViews(value: string | null): Panel[] {
  const views = splitList(value ?? '');
  return views.length > 0 ? views.map(parseView) : DEFAULT_PANEL_TEXTURES.map((name) => new Panel(name));
}
