/** Checks what a comparison is given, and brings the actual texture into camtex's convention. */
import { CamtexError } from '../core/error.js';
import { isTextureName, TEXTURE_NAMES, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { type Convention, type FullConvention, resolveConvention } from './conventions.js';
import { convertTexture } from './convert.js';
import { type Camera, DEFAULT_TOLERANCE, type Tolerance } from './measures.js';
import type { RawTexture } from './raw.js';
import { matchRounding } from './rounded.js';

/** What converting, decoding and diagnosing may need to know. `renderer.info()` has all of it. */
export interface FrameCamera extends Camera {
  previousViewProjection?: readonly number[];
}

export interface CompareOptions {
  /** The frame's `renderer.info()`. `depth` cannot be decoded without it. */
  camera?: FrameCamera | undefined;
  /** The expected frame's, when its clip planes or `reversedZ` are not the same. */
  expectedCamera?: FrameCamera | undefined;
  /** How the actual texture is laid out: an engine's name, or a description. By default as camtex's are. */
  convention?: Convention | undefined;
  tolerance?: Tolerance | undefined;
  /**
   * The fraction of the edge pixels that may fall on the other side of their edge. Default 0.05. With 0, nothing is
   * allowed for rasterisation, at edges or on slopes.
   */
  edgeAllowance?: number | undefined;
  /** How many pixels may differ beyond all that. Default 0. */
  maxPixels?: number | undefined;
  /** One number a pixel, top row first. A pixel with 0 is not compared. */
  mask?: ArrayLike<number> | undefined;
}

/** Two textures in camtex's convention, and options that have been checked and given their defaults. */
export interface Inputs {
  name: TextureName;
  actual: Texture;
  expected: Texture;
  camera: FrameCamera | undefined;
  expectedCamera: FrameCamera | undefined;
  /** What `actual` was converted from, unless that is camtex's own convention. */
  convertedFrom: FullConvention | undefined;
  tolerance: Required<Tolerance>;
  edgeAllowance: number;
  maxPixels: number;
  mask: ArrayLike<number> | undefined;
}

/** SwiftShader and llvmpipe differ at about one edge pixel in a hundred. */
export const DEFAULT_EDGE_ALLOWANCE = 0.05;

function holdsFractions(values: Float32Array): boolean {
  return values.every((value) => value <= 1) && !values.every(Number.isInteger);
}

/** Throws unless `texture` has the shape of the texture `name`. `role` is what the message calls it. */
export function checkTexture(name: TextureName, texture: Texture, role: string): void {
  if (!isTextureName(name)) {
    throw new CamtexError('argument', `There is no texture "${name}". There are: ${TEXTURE_NAMES.join(', ')}.`);
  }
  const { type, channels } = TEXTURES[name];
  const hasData = texture?.data?.length > 0;
  if (!hasData || texture.data.length !== texture.width * texture.height * channels) {
    const shape = `{ width, height, data } with ${channels} numbers a pixel`;
    const advice = role === 'actual' ? " For another engine's buffer, pass its convention." : '';
    const problem = `The ${role} ${name} must be ${shape}, as \`await renderer.read()\` gives.`;
    throw new CamtexError('argument', problem + advice);
  }
  // Taken for bytes, an effect's target would be saved as black, and would be within the tolerance of any other.
  // Floats on the scale of bytes, such as expected values that a test has worked out, are fine.
  if (type === Uint8Array && texture.data instanceof Float32Array && holdsFractions(texture.data)) {
    const advice = "An effect's target cannot be saved or compared as one; read the image after the effect instead.";
    throw new CamtexError('argument', `The ${role} ${name} holds fractions of 1, and must hold bytes. ${advice}`);
  }
}

function checkOptions({ tolerance = {}, edgeAllowance, maxPixels }: CompareOptions): void {
  const known = Object.keys(DEFAULT_TOLERANCE);
  if (typeof tolerance !== 'object' || Object.keys(tolerance).some((key) => !known.includes(key))) {
    throw new CamtexError('argument', `tolerance must be an object with any of: ${known.join(', ')}.`);
  }
  for (const [key, value] of Object.entries({ ...tolerance, edgeAllowance, maxPixels })) {
    const isValid = value === undefined || (typeof value === 'number' && value >= 0);
    if (!isValid) throw new CamtexError('argument', `${key} must be a number, 0 or more.`);
  }
}

function checkMask(mask: ArrayLike<number>, { width, height }: Texture): void {
  if (typeof mask !== 'object' || mask?.length !== width * height) {
    const wanted = `an array with one number for each pixel: ${width * height} for ${width}x${height}`;
    const given = typeof mask?.length === 'number' ? ` It has ${mask.length}.` : '';
    throw new CamtexError('argument', `mask must be ${wanted}.${given}`);
  }
  if (!Array.prototype.some.call(mask, Boolean)) {
    throw new CamtexError('argument', 'mask is 0 everywhere, so nothing would be compared.');
  }
}

/** A key that is present and `undefined` gets its default too. */
function withDefaults(tolerance: Tolerance = {}): Required<Tolerance> {
  const given = Object.entries(tolerance).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_TOLERANCE, ...Object.fromEntries(given) };
}

/** The actual texture in camtex's convention. Only with a `convention` may it have another shape. */
export function toCamtexTexture(name: TextureName, actual: RawTexture, options: CompareOptions): Texture {
  const { convention, expectedCamera, camera = expectedCamera } = options;
  if (convention !== undefined) return convertTexture(name, actual, { from: convention, camera });
  checkTexture(name, actual as Texture, 'actual');
  return actual as Texture;
}

export function otherConvention(convention: Convention = 'camtex'): FullConvention | undefined {
  return convention === 'camtex' ? undefined : resolveConvention(convention);
}

export function readInputs(name: TextureName, given: RawTexture, expected: Texture, options: CompareOptions): Inputs {
  const actual = toCamtexTexture(name, given, options);
  checkTexture(name, expected, 'expected');
  checkOptions(options);
  const { camera, expectedCamera, convention, mask } = options;
  if (mask !== undefined) checkMask(mask, expected);
  return matchRounding({
    name,
    actual,
    expected,
    camera: camera ?? expectedCamera,
    expectedCamera: expectedCamera ?? camera,
    convertedFrom: otherConvention(convention),
    tolerance: withDefaults(options.tolerance),
    edgeAllowance: options.edgeAllowance ?? DEFAULT_EDGE_ALLOWANCE,
    maxPixels: options.maxPixels ?? 0,
    mask,
  });
}

export function haveSameSize({ actual, expected }: Inputs): boolean {
  return actual.width === expected.width && actual.height === expected.height;
}
