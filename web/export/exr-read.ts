/**
 * Reads OpenEXR files of one part and of scanlines, uncompressed or with ZIP or ZIPS, whoever wrote them. exr.ts
 * describes the layout. Each `Error` here has a message that completes "Cannot read FILE: ".
 */
import { unzlibSync } from 'fflate';
import { dataViewOf } from '../core/bytes.js';
import type { Texture } from '../core/types.js';
import { DIFFERENCE_BIAS, MAGIC } from './exr.js';
import { halfToNumber } from './half.js';

/** The bits of the version field that mark tiles, deep data and several parts. */
const UNSUPPORTED_LAYOUTS = 0x200 | 0x800 | 0x1000;
/** By their numbers in the format. */
const COMPRESSIONS = ['none', 'RLE', 'ZIPS', 'ZIP', 'PIZ', 'PXR24', 'B44', 'B44A', 'DWAA', 'DWAB'];
const ROWS_PER_BLOCK: Record<string, number | undefined> = { none: 1, ZIPS: 1, ZIP: 16 };
const PIXEL_TYPES = [
  { bytes: 4, read: (view: DataView, at: number) => view.getUint32(at, true) },
  { bytes: 2, read: (view: DataView, at: number) => halfToNumber(view.getUint16(at, true)) },
  { bytes: 4, read: (view: DataView, at: number) => view.getFloat32(at, true) },
];
/** Deflate shrinks nothing by more than this, which bounds the image that a file of some size can hold. */
const MAX_DEFLATE_RATIO = 1032;

interface Channel {
  name: string;
  type: (typeof PIXEL_TYPES)[number];
}

class Reader {
  constructor(
    private readonly bytes: Uint8Array,
    private offset = 0,
  ) {}

  take(size: number): Uint8Array {
    if (size < 0 || this.offset + size > this.bytes.length) throw new Error('it is cut short');
    this.offset += size;
    return this.bytes.subarray(this.offset - size, this.offset);
  }

  int(): number {
    return dataViewOf(this.take(4)).getInt32(0, true);
  }

  /** A string that ends with a zero byte. */
  text(): string {
    const end = this.bytes.indexOf(0, this.offset);
    if (end < 0) throw new Error('it is cut short');
    return new TextDecoder().decode(this.take(end + 1 - this.offset).subarray(0, -1));
  }
}

function readChannels(list: Reader): Channel[] {
  const channels: Channel[] = [];
  for (let name = list.text(); name; name = list.text()) {
    const [typeNumber, , samplingX, samplingY] = [list.int(), list.int(), list.int(), list.int()];
    const type = PIXEL_TYPES[typeNumber];
    if (!type || samplingX !== 1 || samplingY !== 1) throw new Error(`its channel ${name} has no value for each pixel`);
    channels.push({ name, type });
  }
  return channels;
}

/** Leaves `file` at the table of offsets. */
function readHeader(file: Reader): {
  channels: Channel[];
  rowsPerBlock: number;
  top: number;
  width: number;
  height: number;
} {
  if (file.int() !== MAGIC) throw new Error('it is not an OpenEXR file');
  if (file.int() & UNSUPPORTED_LAYOUTS) throw new Error('it is tiled, deep or of several parts. Save it as scanlines');

  const attributes = new Map<string, Uint8Array>();
  for (let name = file.text(); name; name = file.text()) {
    file.text(); // its type
    attributes.set(name, file.take(file.int()));
  }
  const attribute = (name: string): Reader => {
    const value = attributes.get(name);
    if (!value) throw new Error(`its header has no ${name}`);
    return new Reader(value);
  };

  const compression = COMPRESSIONS[attribute('compression').take(1)[0]] ?? 'of an unknown kind';
  const rowsPerBlock = ROWS_PER_BLOCK[compression];
  if (!rowsPerBlock) throw new Error(`its compression is ${compression}. Save it with ZIP, ZIPS or none`);
  const window = attribute('dataWindow');
  const [left, top, right, bottom] = [window.int(), window.int(), window.int(), window.int()];
  if (right < left || bottom < top) throw new Error('it has no pixels');
  return {
    channels: readChannels(attribute('channels')),
    rowsPerBlock,
    top,
    width: right - left + 1,
    height: bottom - top + 1,
  };
}

/** The inverse of `compress` in exr.ts. A block that has its full size was stored as it is. */
function decompress(stored: Uint8Array, rawSize: number): Uint8Array {
  if (stored.length === rawSize) return stored;

  // The spare byte shows a block that is too long.
  const filtered = unzlibSync(stored, { out: new Uint8Array(rawSize + 1) });
  if (filtered.length !== rawSize) throw new Error('a block of pixels has the wrong size');
  for (let i = 1; i < rawSize; i++) filtered[i] = filtered[i] + filtered[i - 1] - DIFFERENCE_BIAS;

  const half = rawSize / 2;
  const raw = new Uint8Array(rawSize);
  for (let i = 0; i < half; i++) {
    raw[2 * i] = filtered[i];
    raw[2 * i + 1] = filtered[half + i];
  }
  return raw;
}

/**
 * The first of `choices` that the file has, as a texture with those channels. A name also stands for a channel of a
 * layer, such as `ViewLayer.Depth.Z` for `Z`, if only one layer has it.
 */
export function decodeExr(bytes: Uint8Array, choices: string[][]): Omit<Texture, 'data'> & { data: Float64Array } {
  const file = new Reader(bytes);
  const { channels, rowsPerBlock, top, width, height } = readHeader(file);
  const find = (wanted: string): Channel | undefined => {
    const inLayers = channels.filter(({ name }) => name.endsWith(`.${wanted}`));
    return channels.find(({ name }) => name === wanted) ?? (inLayers.length === 1 ? inLayers[0] : undefined);
  };
  const chosen = choices.map((names) => names.map(find)).find((found) => found.every(Boolean));
  if (!chosen) {
    const wanted = choices.map((names) => names.join('')).join(' or ');
    throw new Error(`its channels are ${channels.map(({ name }) => name).join(', ')}, and must include ${wanted}`);
  }
  const rowBytes = width * channels.reduce((sum, { type }) => sum + type.bytes, 0);
  if (rowBytes * height > MAX_DEFLATE_RATIO * bytes.length) throw new Error('it is cut short');

  const data = new Float64Array(width * height * chosen.length);
  const offsets = dataViewOf(file.take(Math.ceil(height / rowsPerBlock) * BigUint64Array.BYTES_PER_ELEMENT));
  for (let first = 0, entry = 0; first < height; first += rowsPerBlock, entry += BigUint64Array.BYTES_PER_ELEMENT) {
    const block = new Reader(bytes, Number(offsets.getBigUint64(entry, true)));
    if (block.int() !== top + first) throw new Error('its table of blocks is wrong');
    const rows = Math.min(rowsPerBlock, height - first);
    const samples = dataViewOf(decompress(block.take(block.int()), rows * rowBytes));

    let at = 0;
    for (let y = first; y < first + rows; y++) {
      for (const channel of channels) {
        const { bytes: size, read } = channel.type;
        const index = chosen.indexOf(channel);
        for (let x = 0; index >= 0 && x < width; x++)
          data[(y * width + x) * chosen.length + index] = read(samples, at + x * size);
        at += width * size;
      }
    }
  }
  return { width, height, channels: chosen.length, data };
}
