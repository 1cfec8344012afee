/**
 * NumPy's .npy, version 1.0: a magic string, the length of the header, the header, and the array's bytes. The header is
 * a Python dictionary as text, padded with spaces and ended by a line break, so that the array is aligned.
 */
import { type Bytes, bytesOf, concat, payload, startsWith } from '../core/bytes.js';
import type { Texture } from '../core/types.js';
import { halfToNumber } from './half.js';

/** "\x93NUMPY", and then the major and the minor version. */
const MAGIC = Uint8Array.of(0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59, 1, 0);
const HEADER_START = MAGIC.length + Uint16Array.BYTES_PER_ELEMENT;
const ARRAY_ALIGNMENT = 64;

/** By NumPy's `descr`, which is the byte order, the kind of number and its size in bytes. */
const ARRAY_TYPES = new Map<string, Float32ArrayConstructor | Uint8ArrayConstructor | Uint32ArrayConstructor>([
  ['<f4', Float32Array],
  ['|u1', Uint8Array],
  ['<u4', Uint32Array],
]);

interface ArrayType<Data> {
  new (buffer: ArrayBuffer): Data;
  BYTES_PER_ELEMENT: number;
}

const HALF_DESCR = '<f2';
const FOREIGN_TYPES = new Map<string, ArrayType<ArrayLike<number>>>([
  ...ARRAY_TYPES,
  [HALF_DESCR, Uint16Array],
  ['<f8', Float64Array],
  ['<u2', Uint16Array],
  ['<i4', Int32Array],
]);

/** (height, width) for one channel, and otherwise (height, width, channels). */
export function npyShape({ width, height, channels }: Omit<Texture, 'data'>): number[] {
  return channels === 1 ? [height, width] : [height, width, channels];
}

/** Types are compared by name, since an array from another realm, such as a test runner's, has other constructors. */
function descrOf(data: Texture['data']): string {
  for (const [descr, ArrayType] of ARRAY_TYPES) {
    if (data.constructor.name === ArrayType.name) return descr;
  }
  return '|u1'; // a subclass of Uint8Array, such as Node's Buffer
}

export function encodeNpy(texture: Texture): Bytes {
  const shape = npyShape(texture).join(', ');
  const dictionary = `{'descr': '${descrOf(texture.data)}', 'fortran_order': False, 'shape': (${shape}), }`;
  const unpaddedEnd = HEADER_START + dictionary.length + '\n'.length;
  const padding = ' '.repeat(Math.ceil(unpaddedEnd / ARRAY_ALIGNMENT) * ARRAY_ALIGNMENT - unpaddedEnd);
  const header = new TextEncoder().encode(`${dictionary}${padding}\n`);
  return concat([MAGIC, bytesOf(Uint16Array.of(header.length)), header, bytesOf(texture.data)]);
}

/** An image's header, and where its numbers start. */
function readHeader(bytes: Uint8Array): Omit<Texture, 'data'> & { descr: string; arrayStart: number } {
  if (!startsWith(bytes, MAGIC)) throw new Error('it is not a version 1.0 .npy file');
  const [lengthLow, lengthHigh] = bytes.subarray(MAGIC.length, HEADER_START);
  const arrayStart = HEADER_START + lengthLow + 256 * lengthHigh;
  const header = new TextDecoder().decode(bytes.subarray(HEADER_START, arrayStart));

  const descr = /'descr': ?'([^']*)'/.exec(header)?.[1];
  const shape = /'shape': ?\((?<height>\d+), ?(?<width>\d+)(?:, ?(?<channels>\d+))?,?\)/.exec(header)?.groups;
  if (!descr || !shape || !/'fortran_order': ?False/.test(header)) {
    throw new Error(`it is not an image of height x width x channels in C order: ${header.trim()}`);
  }
  return {
    width: Number(shape.width),
    height: Number(shape.height),
    channels: Number(shape.channels ?? 1),
    descr,
    arrayStart,
  };
}

function decodeWith<Data>(
  bytes: Uint8Array,
  types: ReadonlyMap<string, ArrayType<Data>>,
): Omit<Texture, 'data'> & { data: Data } {
  const { width, height, channels, descr, arrayStart } = readHeader(bytes);
  const type = types.get(descr);
  if (!type) throw new Error(`its dtype is ${descr}, and must be one of ${[...types.keys()].join(', ')}`);
  const data = new type(payload(bytes, arrayStart, width * height * channels * type.BYTES_PER_ELEMENT));
  return { width, height, channels, data };
}

export function decodeNpy(bytes: Uint8Array): Texture {
  return decodeWith<Texture['data']>(bytes, ARRAY_TYPES);
}

/** Reads another program's file, which may have any of the number types that images come in. */
export function decodeAnyNpy(bytes: Uint8Array): Omit<Texture, 'data'> & { data: ArrayLike<number> } {
  const image = decodeWith(bytes, FOREIGN_TYPES);
  return readHeader(bytes).descr === HALF_DESCR
    ? { ...image, data: Float32Array.from(image.data, halfToNumber) }
    : image;
}
