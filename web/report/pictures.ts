/** The three pictures of a comparison: the two textures on one colour scale, and their error on its own. */
import { TEXTURES } from '../core/textures.js';
import { Mark } from '../testing/marks.js';
import { EMPTY_GAP } from '../testing/surface.js';
import { oklch, ramp } from '../views/colors.js';
import { type Legend, type Picture, type Range, viewTexture } from '../views/index.js';
import { scalarPicture } from '../views/scalar.js';
import { type Compared, markColor, type Side } from './compared.js';

/** What the user has chosen to see. */
export interface Choices {
  /** One of `modesOf`. */
  mode: string;
  /** The values that the shared scale is fitted to. */
  fit: 'both' | 'expected' | 'actual';
  /** The pixels whose error is shown. */
  errors: 'failing' | 'all';
}

export interface Pictures {
  expected: Picture;
  actual: Picture;
  error: Picture;
  /** The colours of `error` that are not on its scale. */
  errorKey: { name: string; color: number }[];
}

/** With no camera there is no far plane, so no finite length counts as an empty pixel. */
const NO_CAMERA = { nearClipPlane: 0, farClipPlane: Infinity };

/** The modes of DepthNormals that show its second quantity. */
const PACKED_DEPTH_MODES = ['depth', 'b', 'a'];

/** Violet to white, unlike the colours of the marks. The least error that fails must stand out from the dark. */
const SMALL_TO_LARGE_ERROR = ramp((t) => oklch(0.55 + 0.43 * t, 0.22 * (1 - t) + 0.02, 305 + 35 * t));
/** The same hues, from as dark as a pixel that passes. */
const NO_TO_LARGE_ERROR = ramp((t) => oklch(0.19 + 0.79 * t, 0.02 + 0.2 * Math.sin(Math.PI * t), 290 + 50 * t));

export const MARK_NAMES: Record<Mark, string> = {
  [Mark.Same]: 'passes',
  [Mark.Edge]: 'passes, at an edge',
  [Mark.Flipped]: 'let through at an edge',
  [Mark.Differs]: 'fails',
  [Mark.Masked]: 'masked',
};

/** The texture's modes, with their labels, in which both sides can share a scale. */
export function modesOf({ name, expected, actual }: Compared): [mode: string, label: string][] {
  return Object.entries(TEXTURES[name].modes).filter(([mode]) => {
    if (mode === 'raw') return Boolean(expected.camera?.reversedZ) === Boolean(actual.camera?.reversedZ);
    if (mode === 'depth') return expected.camera !== undefined;
    return mode !== 'arrows';
  });
}

/** The index of the quantity that a mode shows. */
function quantityOf({ name }: Compared, mode: string): number {
  return TEXTURES[name].kind === 'packedDepthNormal' && PACKED_DEPTH_MODES.includes(mode) ? 1 : 0;
}

/** At first, the quantity that is furthest off is shown. */
export function firstChoices(compared: Compared): Choices {
  const { expected, worst } = compared;
  const modes = modesOf(compared).map(([mode]) => mode);
  const showsWorst = (mode: string): boolean =>
    expected.surfaces[quantityOf(compared, mode)].quantity.name === worst?.quantity;
  return { mode: modes.find(showsWorst) ?? modes[0], fit: 'both', errors: worst ? 'failing' : 'all' };
}

/** A range that holds those of these legends, or `undefined` if none has both a scale and values on it. */
function joinedRange(legends: Legend[]): Range | undefined {
  // A texture of zeros gets a range of 0 to 1 for want of any other, which must not widen the other's.
  const ranges = legends.flatMap((legend) =>
    'range' in legend && legend.extent?.some((value) => value !== 0) ? [legend.range] : [],
  );
  if (ranges.length === 0) return undefined;
  return [Math.min(...ranges.map(([min]) => min)), Math.max(...ranges.map(([, max]) => max))];
}

function texturePictures(compared: Compared, { mode, fit }: Choices): Pick<Pictures, 'expected' | 'actual'> {
  const { name, expected, actual } = compared;
  const view = ({ texture, camera = NO_CAMERA }: Side, range?: Range): Picture =>
    viewTexture(name, { ...texture, data: new TEXTURES[name].type(texture.data) }, camera, { mode, range });

  const legends = { expected: view(expected).legend, actual: view(actual).legend };
  const range = joinedRange(fit === 'both' ? [] : [legends[fit]]) ?? joinedRange(Object.values(legends));
  return { expected: view(expected, range), actual: view(actual, range) };
}

function errorPicture(compared: Compared, { mode, errors }: Choices): Pick<Pictures, 'error' | 'errorKey'> {
  const { marks, expected } = compared;
  const quantity = quantityOf(compared, mode);
  const { name, unit } = expected.surfaces[quantity].quantity;
  const isShown = (mark: Mark): boolean => (errors === 'all' ? mark !== Mark.Masked : mark === Mark.Differs);

  // Each pixel gets either a size on the scale, or a colour from the key.
  const sizes = new Float32Array(marks.length).fill(Number.NaN);
  const keyColors = new Uint32Array(marks.length);
  const key = new Map<number, string>();
  for (let pixel = 0; pixel < marks.length; pixel++) {
    const mark: Mark = marks[pixel];
    const error = isShown(mark) ? compared.error(quantity, pixel) : 0;
    if (unit && isShown(mark) && error < EMPTY_GAP) {
      sizes[pixel] = error;
      continue;
    }
    keyColors[pixel] = markColor(mark);
    key.set(keyColors[pixel], mark === Mark.Differs && unit ? 'fails: empty in one, or NaN' : MARK_NAMES[mark]);
  }

  const colors = errors === 'all' ? NO_TO_LARGE_ERROR : SMALL_TO_LARGE_ERROR;
  const labels = { label: `${name} error, ${unit}`, unit };
  const error = scalarPicture(expected.texture, sizes, { ...labels, colors, fromZero: true });
  const pixels = new Uint32Array(error.data.buffer);
  for (let pixel = 0; pixel < pixels.length; pixel++) pixels[pixel] = keyColors[pixel] || pixels[pixel];
  return { error, errorKey: [...key].map(([color, text]) => ({ name: text, color })) };
}

export function picturesOf(compared: Compared, choices: Choices): Pictures {
  return { ...texturePictures(compared, choices), ...errorPicture(compared, choices) };
}
