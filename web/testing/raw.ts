/**
 * Takes the numbers out of a buffer as a GPU hands it over: with spare channels, as half floats, or as bytes. A buffer
 * that could be read in two ways is refused, since a guess would give wrong numbers.
 */
import { CamtexError } from '../core/error.js';
import { TEXTURES } from '../core/textures.js';
import type { TextureName } from '../core/types.js';
import { halfToNumber } from '../export/half.js';
import type { FullConvention } from './conventions.js';

/** Another engine's buffer. It may have up to four channels, of which the first ones are used. */
export interface RawTexture {
  width: number;
  height: number;
  /** Follows from the length of `data`. If it is given, it is checked. */
  channels?: number | undefined;
  data: ArrayLike<number>;
}

/** What a texture's stored numbers can be, which decides what an array of integers means. */
type Range = 'signed' | 'fraction' | 'depth' | 'whole';

const MAX_CHANNELS = 4;

function refuse(name: TextureName, problem: string): never {
  throw new CamtexError('argument', `The given ${name} ${problem}`);
}

/** The name of a typed array's class. Unlike `instanceof`, this works under test runners that have their own globals. */
function typeOf(data: ArrayLike<number>): string {
  return ArrayBuffer.isView(data) ? (data as Uint8Array)[Symbol.toStringTag].replace('Clamped', '') : 'Array';
}

function rangeOf(name: TextureName, convention: FullConvention): Range {
  const { kind, type } = TEXTURES[name];
  if (type !== Float32Array) return 'whole';
  if (kind === 'bufferDepth' || kind === 'length') return 'depth';
  if (kind === 'motion' && convention.motionPacking !== 'signed') return 'fraction';
  if (kind === 'direction' && convention.normalPacking !== 'signed') return 'fraction';
  return 'signed';
}

/** The function that gives the value of an element of a texture that is not made of whole numbers. */
function elementReader(name: TextureName, type: string, convention: FullConvention): (element: number) => number {
  const range = rangeOf(name, convention);
  if (range === 'whole' || type === 'Array' || type.startsWith('Float')) return (element) => element;

  if (type === 'Uint16Array') {
    if (convention.uint16 === 'unorm') return (element) => element / 65535;
    if (convention.uint16 === 'half' || range === 'signed') {
      const values = Float32Array.from({ length: 2 ** 16 }, (_, bits) => halfToNumber(bits));
      return (element) => values[element];
    }
    refuse(name, "is a Uint16Array. Say what that holds, with uint16: 'half' or 'unorm' in the convention.");
  }
  if (type === 'Uint8Array' && range === 'fraction') return (element) => element / 255;

  const { kind } = TEXTURES[name];
  const packingKey = kind === 'motion' ? 'motionPacking' : kind === 'direction' && 'normalPacking';
  const packing = packingKey && type === 'Uint8Array' ? ` If each byte is a value, say how with ${packingKey}.` : '';
  const advice = 'If it holds the bits of floats or half floats, view its buffer as a Float32Array or Uint16Array.';
  return refuse(name, `is a ${type}, and must hold floats. ${advice}${packing}`);
}

/** How many numbers a pixel has. Throws unless that is at least `needed`. */
function channelsOf(name: TextureName, { width, height, channels, data }: RawTexture, needed: number): number {
  const found = data.length / (width * height);
  const holds = `has ${data.length} numbers for ${width}x${height} pixels`;
  if (!Number.isInteger(found) || found < needed || found > MAX_CHANNELS) {
    const range = needed === MAX_CHANNELS ? needed : `${needed} to ${MAX_CHANNELS}`;
    refuse(name, `${holds}, and needs ${range} a pixel. If its rows are padded, as WebGPU's are, remove the padding.`);
  }
  if (channels !== undefined && channels !== found) refuse(name, `${holds}, but its channels is ${channels}.`);
  return found;
}

/** Three fractions a pixel from 32-bit words, or their little-endian bytes, that have red in the lowest ten bits. */
function unpackRgb10a2(name: TextureName, { width, height, data }: RawTexture): RawTexture {
  const isBytes = typeOf(data) === 'Uint8Array';
  if (data.length !== width * height * (isBytes ? 4 : 1)) {
    refuse(name, `has ${data.length} numbers for ${width}x${height} pixels, and rgb10a2 has 32 bits a pixel.`);
  }
  const fractions = new Float64Array(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const at = 4 * pixel;
    const word = isBytes ? data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24) : data[pixel];
    for (let channel = 0; channel < 3; channel++) {
      fractions[3 * pixel + channel] = ((word >>> (10 * channel)) & 1023) / 1023;
    }
  }
  return { width, height, data: fractions };
}

function checkShape(name: TextureName, texture: RawTexture): void {
  const isSize = (length: number): boolean => Number.isInteger(length) && length > 0;
  const isArray = Array.isArray(texture?.data) || (ArrayBuffer.isView(texture?.data) && 'length' in texture.data);
  if (!isArray || !isSize(texture.width) || !isSize(texture.height)) {
    refuse(name, 'must be { width, height, data }, where data is an array or a typed array.');
  }
  const stray = Array.isArray(texture.data) ? texture.data.findIndex((value) => typeof value !== 'number') : -1;
  if (stray >= 0) refuse(name, `must be a flat list of numbers, and data[${stray}] is not a number.`);
}

/** Checks the values of a texture of ids, states or bytes. DepthNormals may also be fractions, as a shader sees it. */
function toWholeNumbers(name: TextureName, values: Float64Array): Float64Array {
  const { kind, type } = TEXTURES[name];
  const holdsFractions = values.every((value) => value >= 0 && value <= 1) && !values.every(Number.isInteger);
  if (kind === 'packedDepthNormal' && holdsFractions) return values.map((value) => Math.round(255 * value));

  const largest = 256 ** type.BYTES_PER_ELEMENT - 1;
  const stray = values.find((value) => !Number.isInteger(value) || value < 0 || value > largest);
  if (stray !== undefined) refuse(name, `holds ${stray}, and must hold whole numbers from 0 to ${largest}.`);
  return values;
}

/** A copy of a buffer's values, with the channels that camtex's texture has. The rows keep their order. */
export function readValues(name: TextureName, given: RawTexture, convention: FullConvention): Float64Array {
  checkShape(name, given);
  const { kind, channels } = TEXTURES[name];
  const isWords = /^Uint(8|32)Array$/.test(typeOf(given.data));
  const isPacked = kind === 'direction' && convention.normalPacking === 'rgb10a2' && isWords;
  const texture = isPacked ? unpackRgb10a2(name, given) : given;

  const type = typeOf(texture.data);
  const readElement = elementReader(name, type, convention);
  const stride = channelsOf(name, texture, channels);
  if (kind === 'id' && type === 'Uint8Array' && stride > 1) {
    refuse(name, `has ${stride} bytes a pixel, and an id may be spread over them. Give one number a pixel.`);
  }

  const values = new Float64Array(texture.width * texture.height * channels);
  for (let from = 0, to = 0; to < values.length; from += stride) {
    for (let channel = 0; channel < channels; channel++) values[to++] = readElement(texture.data[from + channel]);
  }

  const range = rangeOf(name, convention);
  if (range === 'fraction' && type === 'Array' && values.every(Number.isInteger) && values.some((value) => value > 1)) {
    refuse(name, 'is a plain array of whole numbers, and must hold 0 to 1. Give bytes as a Uint8Array.');
  }
  return range === 'whole' ? toWholeNumbers(name, values) : values;
}
