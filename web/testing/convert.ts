/**
 * Converts a texture from one engine's convention to another's. raw.ts takes the numbers out of the buffer, and they
 * are then converted in double precision, by way of camtex's own convention.
 */
import { CamtexError } from '../core/error.js';
import type { DepthCamera } from '../core/projection.js';
import { type LengthKind, TEXTURE_NAMES, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName, Vec2 } from '../core/types.js';
import { type Convention, checkEngineHas, checkWord, type FullConvention, resolveConvention } from './conventions.js';
import { convertDepth } from './convert-depth.js';
import { convertNormals, flipAxes } from './convert-normals.js';
import { type RawTexture, readValues } from './raw.js';

/** What converting may need to know. `renderer.info()` has all of it. */
export interface ConvertCamera extends DepthCamera {
  /** From camtex's world to view space, column by column. */
  view?: ArrayLike<number>;
}

export interface ConvertOptions {
  /** The given texture's convention. Default `camtex`. */
  from?: Convention | undefined;
  /** The result's. Default `camtex`. */
  to?: Convention | undefined;
  /** The frame's `renderer.info()`. It is needed to change the kind of depth or the space of normals. */
  camera?: ConvertCamera | undefined;
}

interface Conversion {
  name: TextureName;
  width: number;
  height: number;
  from: FullConvention;
  to: FullConvention;
  camera: ConvertCamera | undefined;
}

/** An eye depth that is this close to the far plane, as a fraction of it, is the far plane rounded to a float. */
const FAR_PLANE_ROUNDING = 2 ** -22;

function missingCamera(purpose: string): CamtexError {
  return new CamtexError('argument', `${purpose} needs the camera: pass { camera: await renderer.info() }.`);
}

function needCamera({ camera }: Conversion, purpose: string): ConvertCamera {
  if (!camera || !(camera.farClipPlane > camera.nearClipPlane)) throw missingCamera(purpose);
  return camera;
}

function needView({ camera }: Conversion): ArrayLike<number> {
  if (camera?.view?.length !== 16) throw missingCamera('Turning normals between view space and the world');
  return camera.view;
}

function flipRows(values: Float64Array, height: number): void {
  const rowLength = values.length / height;
  for (let top = 0, bottom = values.length - rowLength; top < bottom; top += rowLength, bottom -= rowLength) {
    const topRow = values.slice(top, top + rowLength);
    values.copyWithin(top, bottom, bottom + rowLength);
    values.set(topRow, bottom);
  }
}

/** What a convention holds for a motion of (1, 1) in camtex's. */
function motionScale({ motionUnits, motionY, motionSign }: FullConvention, conversion: Conversion): Vec2 {
  // A texture that was read with a `rect` is smaller than the image that its UVs span.
  const { width = conversion.width, height = conversion.height } = conversion.camera ?? {};
  const [x, y] = { uv: [1, 1], ndc: [2, 2], pixels: [width, height] }[motionUnits];
  const sign = motionSign === 'now-previous' ? 1 : -1;
  return [sign * x, sign * (motionY === 'up' ? y : -y)];
}

function convertMotion(values: Float64Array, conversion: Conversion): void {
  const { from, to } = conversion;
  const [fromScale, toScale] = [motionScale(from, conversion), motionScale(to, conversion)];
  for (let at = 0; at < values.length; at += 2) {
    // A packed buffer that was cleared to black has no motion there, and not the greatest that it can hold.
    const isCleared = values[at] === 0 && values[at + 1] === 0;
    for (let axis = 0; axis < 2; axis++) {
      let value = values[at + axis];
      if (from.motionPacking !== 'signed' && !isCleared) value = 2 * value - 1;
      if (from.motionPacking === 'cube-root') value **= 3;
      value *= toScale[axis] / fromScale[axis];
      if (to.motionPacking === 'cube-root') value = Math.cbrt(value);
      values[at + axis] = to.motionPacking === 'signed' ? value : (1 + value) / 2;
    }
  }
}

/** What camtex's texture holds where there is no surface. */
function emptyLength(row: LengthKind, conversion: Conversion): number {
  if (row.empty === 'infinity') return Infinity;
  const camera = needCamera(conversion, `Converting the empty pixels of ${conversion.name}`);
  return camera.depthNeedsProjection ? Infinity : camera.farClipPlane;
}

function convertLengths(values: Float64Array, row: LengthKind, conversion: Conversion): void {
  const { name, from, to } = conversion;
  const signOf = ({ eyeDepthSign }: FullConvention): number =>
    name === 'eyeDepth' && eyeDepthSign === 'negative' ? -1 : 1;
  const [fromSign, toSign] = [signOf(from), signOf(to)];
  const changesEmpty = from.emptyDepth !== to.emptyDepth;
  const empty = changesEmpty ? emptyLength(row, conversion) : 0;

  for (let i = 0; i < values.length; i++) {
    let length = fromSign * values[i];
    if (changesEmpty && from.emptyDepth === 'zero' && length === 0) length = empty;
    if (changesEmpty && to.emptyDepth === 'zero' && length >= empty * (1 - FAR_PLANE_ROUNDING)) length = 0;
    values[i] = toSign * length;
  }
}

function convertPositions(values: Float64Array, { from, to }: Conversion): void {
  flipAxes(values, 'world', from);
  flipAxes(values, 'world', to);
  if (from.emptyPosition === to.emptyPosition) return;
  const [wasEmpty, empty] = from.emptyPosition === 'zero' ? [0, Number.NaN] : [Number.NaN, 0];
  const isEmpty = (value: number): boolean => Object.is(value + 0, wasEmpty);
  for (let at = 0; at < values.length; at += 3) {
    if (isEmpty(values[at]) && isEmpty(values[at + 1]) && isEmpty(values[at + 2])) values.fill(empty, at, at + 3);
  }
}

/** Converts in place. The top row is first. Bytes, ids and states are the same in every convention. */
function convertValues(values: Float64Array, conversion: Conversion): void {
  const { name, width, height, from, to } = conversion;
  const row = TEXTURES[name];
  if (row.kind === 'bufferDepth') {
    const camera = (purpose: string): DepthCamera => needCamera(conversion, purpose);
    convertDepth(values, from, to, { width, height, camera });
  } else if (row.kind === 'motion') {
    convertMotion(values, conversion);
  } else if (row.kind === 'length') {
    convertLengths(values, row, conversion);
  } else if (row.kind === 'direction') {
    convertNormals(values, row, from, to, () => needView(conversion));
  } else if (row.kind === 'position') {
    convertPositions(values, conversion);
  }
}

/**
 * A copy of a texture in another convention. The result has the array type and the channels of camtex's texture of
 * that name, so a packed normal is three floats from 0 to 1.
 */
export function convertTexture<Name extends TextureName>(
  name: Name,
  texture: RawTexture,
  options: ConvertOptions = {},
): Texture<Name> {
  checkWord(name, TEXTURE_NAMES, 'texture');
  if (typeof options !== 'object' || options === null) {
    throw new CamtexError('argument', "The options must be an object, such as { from: 'three' }.");
  }
  for (const key of Object.keys(options)) checkWord(key, ['from', 'to', 'camera'], 'option');
  const [from, to] = [resolveConvention(options.from), resolveConvention(options.to)];
  checkEngineHas(options.from, name);
  checkEngineHas(options.to, name);

  const values = readValues(name, texture, from);
  const { width, height } = texture;
  if (from.origin === 'bottom') flipRows(values, height);
  convertValues(values, { name, width, height, from, to, camera: options.camera });
  if (to.origin === 'bottom') flipRows(values, height);

  const { type, channels } = TEXTURES[name];
  const data = new type(values.length);
  // Adding 0 turns the −0 of a negated zero back into 0.
  for (let i = 0; i < data.length; i++) data[i] = values[i] + 0;
  return { width, height, channels, data } as Texture<Name>;
}
