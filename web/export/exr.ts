/**
 * OpenEXR, as a single-part scanline image with 32-bit float channels and lossless ZIP compression.
 *
 * A file is a header, a table with the offset of each block, and the blocks. The header is a list of attributes, each a
 * name, a type, a size and a value. A block is its first row's number, a size, and up to 16 rows, compressed. A row
 * holds all of one channel and then all of the next, in the alphabetical order of their names. All is little-endian.
 */
import { zlibSync } from 'fflate';
import { type Bytes, bytesOf, concat } from '../core/bytes.js';

import type { Texture } from '../core/types.js';

/** A texture's shape, and the file's names for its channels. The file may have more than the texture. */
interface Layout extends Omit<Texture, 'data'> {
  names: string[];
}

// Values that the format defines.
export const MAGIC = 20000630;
const VERSION = 2;
const PIXEL_TYPE_FLOAT = 2;
const COMPRESSION_ZIP = 3;
const LINE_ORDER_TOP_DOWN = 0;
const ROWS_PER_BLOCK = 16;
/** ZIP compression adds this to each difference between bytes. */
export const DIFFERENCE_BIAS = 128;

const NAMES_WITH_Z = ['Y', 'Z'];

/** Of zlib's 1 to 9. A low level favours speed, since a sequence writes many files. */
const DEFLATE_LEVEL = 3;

const ints = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));
const floats = (...values: number[]): Uint8Array => bytesOf(Float32Array.from(values));
const cString = (value: string): Uint8Array => new TextEncoder().encode(`${value}\0`);

/** Names that every reader knows. Two channels get a B of zeros, since many readers refuse R and G alone. */
export function exrChannels(count: number): string[] {
  if (count === 1) return ['Y'];
  return count === 4 ? ['R', 'G', 'B', 'A'] : ['R', 'G', 'B'];
}

/** The names of the channels in the order that the file holds them. */
function storedChannels(names: string[]): string[] {
  return [...names].sort();
}

function attribute(name: string, type: string, value: Uint8Array): Uint8Array {
  return concat([cString(name), cString(type), ints(value.length), value]);
}

function channelList(names: string[]): Uint8Array {
  const flags = 0;
  const sampling = [1, 1]; // a value for every pixel, in X and in Y
  const entries = storedChannels(names).flatMap((name) => [cString(name), ints(PIXEL_TYPE_FLOAT, flags, ...sampling)]);
  return concat([...entries, cString('')]);
}

/** The eight attributes that every file must have. An empty name ends the list. */
function encodeHeader({ width, height, names }: Layout): Uint8Array {
  const window = ints(0, 0, width - 1, height - 1);
  return concat([
    ints(MAGIC, VERSION),
    attribute('channels', 'chlist', channelList(names)),
    attribute('compression', 'compression', Uint8Array.of(COMPRESSION_ZIP)),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('lineOrder', 'lineOrder', Uint8Array.of(LINE_ORDER_TOP_DOWN)),
    attribute('pixelAspectRatio', 'float', floats(1)),
    attribute('screenWindowCenter', 'v2f', floats(0, 0)),
    attribute('screenWindowWidth', 'float', floats(1)),
    cString(''),
  ]);
}

/**
 * The format's ZIP compression puts the even bytes before the odd ones, and replaces each by its difference from the one
 * before, so that smooth images deflate well. A block that deflate does not shrink is stored as it is.
 */
function compress(raw: Uint8Array): Uint8Array {
  const half = raw.length / 2;
  const filtered = new Uint8Array(raw.length);
  for (let i = 0; i < half; i++) {
    filtered[i] = raw[2 * i];
    filtered[half + i] = raw[2 * i + 1];
  }
  // From the end, so that each byte is taken from one that has not yet been changed.
  for (let i = filtered.length - 1; i > 0; i--) filtered[i] = filtered[i] - filtered[i - 1] + DIFFERENCE_BIAS;

  const deflated = zlibSync(filtered, { level: DEFLATE_LEVEL });
  return deflated.length < raw.length ? deflated : raw;
}

/** The number of floats in the block that starts at row `top`. */
function blockLength({ width, height, names }: Layout, top: number): number {
  return Math.min(ROWS_PER_BLOCK, height - top) * names.length * width;
}

/** Calls `visit` for each number in the block that starts at row `top`, with its index there and in the texture. */
function forEachSample(layout: Layout, top: number, visit: (inBlock: number, inTexture: number) => void): void {
  const { width, height, channels, names } = layout;
  const stored = storedChannels(names);
  const planeOfChannel = names.map((name) => stored.indexOf(name));

  for (let y = top; y < Math.min(top + ROWS_PER_BLOCK, height); y++) {
    for (let channel = 0; channel < channels; channel++) {
      const planeStart = ((y - top) * stored.length + planeOfChannel[channel]) * width;
      for (let x = 0; x < width; x++) visit(planeStart + x, (y * width + x) * channels + channel);
    }
  }
}

function encodeBlock(texture: Texture & Layout, top: number): Uint8Array {
  const samples = new Float32Array(blockLength(texture, top));
  forEachSample(texture, top, (inBlock, inTexture) => {
    samples[inBlock] = texture.data[inTexture];
  });
  const stored = compress(bytesOf(samples));
  return concat([ints(top, stored.length), stored]);
}

/** A texture of one channel, with `z` beside it as the channel Z. */
function withZ({ width, height, data: y }: Texture, z: ArrayLike<number>): Texture & Layout {
  const data = new Float32Array(2 * y.length);
  for (let i = 0; i < y.length; i++) {
    data[2 * i] = y[i];
    data[2 * i + 1] = z[i];
  }
  return { width, height, channels: 2, data, names: NAMES_WITH_Z };
}

/** `z` is the eye depth of each pixel of a texture of one channel. Compositors look for it in a channel named Z. */
export function encodeExr(given: Texture, z?: ArrayLike<number>): Bytes {
  const texture = z ? withZ(given, z) : { ...given, names: exrChannels(given.channels) };
  const header = encodeHeader(texture);
  const blocks: Uint8Array[] = [];
  for (let top = 0; top < texture.height; top += ROWS_PER_BLOCK) blocks.push(encodeBlock(texture, top));

  const offsets = new BigUint64Array(blocks.length);
  let offset = header.length + offsets.byteLength;
  for (const [i, block] of blocks.entries()) {
    offsets[i] = BigInt(offset);
    offset += block.length;
  }
  return concat([header, bytesOf(offsets), ...blocks]);
}
