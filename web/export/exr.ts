/** OpenEXR: one part of scan lines, with 32-bit float channels and lossless ZIP compression. */
import { unzlibSync, zlibSync } from 'fflate';
import { bytesOf, concat } from '../core/bytes.js';
import type { Texture } from '../core/types.js';

const MAGIC = 20000630;
const VERSION = 2;
const FLOAT = 2;
const ZIP = 3;
/** Fixed by ZIP compression. */
const BLOCK_ROWS = 16;

const ints = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));
const floats = (...values: number[]): Uint8Array => bytesOf(Float32Array.from(values));
const text = (value: string): Uint8Array => new TextEncoder().encode(`${value}\0`);

/** Names that every reader knows. Two channels get a B of zeros, since many readers refuse R and G alone. */
export function exrChannels(count: number): string[] {
  return [...(count === 1 ? 'Y' : count === 4 ? 'RGBA' : 'RGB')];
}

function header({ width, height, channels }: Omit<Texture, 'data'>): Uint8Array {
  const attribute = (name: string, type: string, value: Uint8Array): Uint8Array =>
    concat([text(name), text(type), ints(value.length), value]);
  const names = exrChannels(channels).sort();
  const window = ints(0, 0, width - 1, height - 1);
  return concat([
    ints(MAGIC, VERSION),
    attribute('channels', 'chlist', concat([...names.flatMap((name) => [text(name), ints(FLOAT, 0, 1, 1)]), text('')])),
    attribute('compression', 'compression', Uint8Array.of(ZIP)),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('lineOrder', 'lineOrder', Uint8Array.of(0)),
    attribute('pixelAspectRatio', 'float', floats(1)),
    attribute('screenWindowCenter', 'v2f', floats(0, 0)),
    attribute('screenWindowWidth', 'float', floats(1)),
    text(''),
  ]);
}

/** Even bytes, then odd bytes, each as its difference from the one before; kept raw if deflate does not help. */
function compress(raw: Uint8Array): Uint8Array {
  const half = raw.length / 2;
  const mixed = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) mixed[(i >> 1) + (i & 1) * half] = raw[i];
  for (let i = raw.length - 1; i > 0; i--) mixed[i] += 128 - mixed[i - 1];
  const packed = zlibSync(mixed, { level: 3 });
  return packed.length < raw.length ? packed : raw;
}

function decompress(packed: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  if (packed.length === size) return new Uint8Array(packed);
  const mixed = unzlibSync(packed);
  if (mixed.length !== size) throw new Error('a block of pixels has the wrong size');
  for (let i = 1; i < size; i++) mixed[i] += mixed[i - 1] - 128;
  return new Uint8Array(size).map((_, i) => mixed[(i >> 1) + ((i & 1) * size) / 2]);
}

/** Floats in the block that starts at row `top`. */
function blockLength({ width, height, channels }: Texture, top: number): number {
  return Math.min(BLOCK_ROWS, height - top) * exrChannels(channels).length * width;
}

/** Pairs each sample's index in a block with its index in the texture. A row holds its channels in name order. */
function forEachSample(texture: Texture, top: number, visit: (inBlock: number, inTexture: number) => void): void {
  const { width, height, channels } = texture;
  const planes = exrChannels(channels).length;
  for (let y = top; y < Math.min(top + BLOCK_ROWS, height); y++) {
    for (let channel = 0; channel < channels; channel++) {
      const start = ((y - top) * planes + planes - 1 - channel) * width; // A, B, G, R is RGBA backwards
      for (let x = 0; x < width; x++) visit(start + x, (y * width + x) * channels + channel);
    }
  }
}

export function encodeExr(texture: Texture): Uint8Array<ArrayBuffer> {
  const blocks: Uint8Array[] = [];
  for (let top = 0; top < texture.height; top += BLOCK_ROWS) {
    const block = new Float32Array(blockLength(texture, top));
    forEachSample(texture, top, (inBlock, inTexture) => {
      block[inBlock] = texture.data[inTexture];
    });
    const packed = compress(bytesOf(block));
    blocks.push(concat([ints(top, packed.length), packed]));
  }
  const start = header(texture);
  const offsets = new BigUint64Array(blocks.length);
  let offset = start.length + offsets.byteLength;
  blocks.forEach((block, i) => {
    offsets[i] = BigInt(offset);
    offset += block.length;
  });
  return concat([start, bytesOf(offsets), ...blocks]);
}

/** Reads back what `encodeExr` wrote for a texture with so many channels, and no other layout. */
export function decodeExr(bytes: Uint8Array, channels: number): Texture {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const window = new TextDecoder('latin1').decode(bytes.subarray(0, 256)).indexOf('box2i');
  const [width, height] = [18, 22].map((at) => (window < 0 ? 1 : view.getInt32(window + at, true) + 1));
  const start = header({ width, height, channels });
  if (!start.every((byte, i) => bytes[i] === byte)) throw new Error('it is not an OpenEXR file as camtex writes them');

  const texture = { width, height, channels, data: new Float32Array(width * height * channels) };
  let at = start.length + 8 * Math.ceil(height / BLOCK_ROWS);
  for (let top = 0; top < height; top += BLOCK_ROWS) {
    const end = at + 8 > bytes.length ? Infinity : at + 8 + view.getUint32(at + 4, true);
    if (end > bytes.length) throw new Error('it is cut short');
    const block = new Float32Array(decompress(bytes.subarray(at + 8, end), 4 * blockLength(texture, top)).buffer);
    forEachSample(texture, top, (inBlock, inTexture) => {
      texture.data[inTexture] = block[inBlock];
    });
    at = end;
  }
  return texture;
}
