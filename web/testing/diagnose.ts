/** Names the mistakes that make a texture differ. diagnosis/search.ts finds them, and this file puts them in words. */
import { CamtexError } from '../core/error.js';
import type { Texture, TextureName } from '../core/types.js';
import { decodeSurfaces } from './compare.js';
import { type FullConvention, resolveConvention } from './conventions.js';
import type { CauseId, Mistake } from './diagnosis/explanation.js';
import { layersOf } from './diagnosis/layers.js';
import { type Answer, search } from './diagnosis/search.js';
import { type CompareOptions, checkTexture, haveSameSize, type Inputs, readInputs } from './inputs.js';
import { PixelMarks, type SurfacePair } from './marks.js';
import type { RawTexture } from './raw.js';

export interface DiagnoseOptions extends CompareOptions {
  /** The expected frame's `depth`. With it, the sky and moving objects in `motionVectors` are known and not inferred. */
  depth?: Texture | undefined;
}

export interface Cause {
  id: CauseId;
  /** What is wrong, and what to change. */
  message: string;
}

export interface Diagnosis {
  /** As `compareTextures` has it. */
  pass: boolean;
  /** The fewest known mistakes that, undone, make the comparison pass. Empty if it passes, or if none do. */
  causes: Cause[];
}

export function checkDepthOption({ depth }: DiagnoseOptions, { expected }: Inputs): void {
  if (depth === undefined) return;
  checkTexture('depth', depth, "option's");
  if (depth.width !== expected.width || depth.height !== expected.height) {
    const sizes = `${depth.width}x${depth.height}, and the expected texture is ${expected.width}x${expected.height}`;
    throw new CamtexError('argument', `The option's depth is ${sizes}.`);
  }
}

function describeConvention({ convention }: Mistake, { convertedFrom }: Inputs): string {
  if (!convention) return '';
  const keys = Object.entries(convention).map(([key, value]) => `"${key}": "${value}"`);
  // A convention that already sets one of these keys may have made the mistake, by undoing what was never done.
  const names = Object.keys(convention) as (keyof FullConvention)[];
  const isSet = convertedFrom && names.some((key) => convertedFrom[key] !== resolveConvention()[key]);
  if (isSet) return ` This is after conversion, so check the convention's ${names.join(' and ')}.`;
  return ` If that is meant, put it in the convention: { ${keys.join(', ')} }.`;
}

function describeRivals({ id }: Mistake, { mistakes, rivals }: Answer): string {
  const alternatives = rivals
    .filter((ids) => !ids.includes(id))
    .map((ids) => ids.filter((other) => !mistakes.some((mistake) => mistake.id === other)).join(' with '));
  if (alternatives.length === 0) return '';
  return ` This scene cannot tell it from ${[...new Set(alternatives)].join(' or ')}, which would fit as well.`;
}

/** The causes of a comparison that is known to fail. */
export function findCauses(inputs: Inputs, depth: Texture | undefined, surfaces?: SurfacePair[]): Cause[] {
  if (!haveSameSize(inputs)) return [];
  const answer = search(layersOf(inputs, surfaces ?? decodeSurfaces(inputs), depth), inputs);
  if (!answer) return [];
  return answer.mistakes.map((mistake) => ({
    id: mistake.id,
    message: mistake.describe() + describeConvention(mistake, inputs) + describeRivals(mistake, answer),
  }));
}

/** The lines that follow a failed comparison's message. */
export function describeCauses(causes: readonly { id: string; message: string }[]): string[] {
  return causes.map(({ id, message }) => `Cause (${id}): ${message}`);
}

/** Compares as `compareTextures` does, and if the textures differ, looks for known mistakes that explain it. */
export function diagnose(
  name: TextureName,
  actual: RawTexture,
  expected: Texture,
  options: DiagnoseOptions = {},
): Diagnosis {
  const inputs = readInputs(name, actual, expected, options);
  checkDepthOption(options, inputs);
  if (!haveSameSize(inputs)) return { pass: false, causes: [] };

  const surfaces = decodeSurfaces(inputs);
  const marks = new PixelMarks(expected.width, expected.height, inputs);
  for (const pair of surfaces) marks.judge(pair, inputs.maxPixels);
  if (marks.failures().length <= inputs.maxPixels) return { pass: true, causes: [] };
  return { pass: false, causes: findCauses(inputs, options.depth, surfaces) };
}
