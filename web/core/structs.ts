/** Copies C structs out of wasm memory. src/api/bridge.c asserts every offset that is given here. */
import { NULL, type Pointer } from './bridge.js';
import type { Bytes } from './bytes.js';
import { CamtexError, type ErrorPlace } from './error.js';
import type { Heap } from './heap.js';
import type { Size } from './image.js';
import type { TextureArrayType } from './readable.js';
import type { ErrorCode, Texture } from './types.js';

// The offset of each field, in bytes.
const ERROR = { code: 0, line: 4, column: 8, path: 12, message: 524, file: 1292 };
const ASSET = { id: 0, image: 4, url: 8, base: 12, bytes: 16, size: 20, path: 24, line: 28, column: 32 };
const PIXELS = { width: 0, height: 4, channels: 8, data: 12 };
const CANVAS_SIZE = { width: 0, height: 4 };

/** By the values of the CamtexCode enum. */
const ERROR_CODES: Record<number, ErrorCode | undefined> = {
  1: 'syntax',
  2: 'scene',
  3: 'limit',
  4: 'asset',
  5: 'shader',
  6: 'unsupported',
  7: 'not-rendered',
  8: 'context-lost',
  9: 'disposed',
  10: 'argument',
};

/** A file or an image that a scene needs. */
export interface Asset {
  id: number;
  isImage: boolean;
  /** As the scene or model wrote it. It is empty for an image inside a model, which has `bytes` instead. */
  url: string;
  /** The id of the asset that `url` is relative to, or `SCENE_ASSET_ID`. */
  baseId: number;
  bytes: Bytes | undefined;
  /** The largest file that will be accepted from `url`. */
  maxBytes: number;
  /** Where the scene asks for it. */
  place: ErrorPlace;
}

/** Stands for the scene itself, where the id of an asset is expected. */
export const SCENE_ASSET_ID = -1;

/** C marks what it does not know with an empty string or a 0. */
function toPlace(path: string, line: number, column: number): ErrorPlace {
  return { path: path || undefined, line: line || undefined, column: column || undefined };
}

export function readError(heap: Heap, error: Pointer<'CamtexError'>): CamtexError {
  const code = ERROR_CODES[heap.int(error + ERROR.code)] ?? 'argument';
  const place = toPlace(heap.string(error + ERROR.path), heap.int(error + ERROR.line), heap.int(error + ERROR.column));
  const file = heap.string(error + ERROR.file) || undefined;
  return new CamtexError(code, heap.string(error + ERROR.message), { ...place, file });
}

export function readAsset(heap: Heap, asset: Pointer<'CamtexAsset'>): Asset {
  const url = heap.int(asset + ASSET.url);
  const size = heap.int(asset + ASSET.size);
  const path = heap.int(asset + ASSET.path);
  return {
    id: heap.int(asset + ASSET.id),
    isImage: heap.bool(asset + ASSET.image),
    url: heap.string(url),
    baseId: heap.int(asset + ASSET.base),
    bytes: url === NULL ? heap.copy(heap.int(asset + ASSET.bytes), size) : undefined,
    maxBytes: size,
    place: toPlace(heap.string(path), heap.int(asset + ASSET.line), heap.int(asset + ASSET.column)),
  };
}

/** `ArrayType` gives the type of the numbers, which the struct does not. */
export function readPixels(heap: Heap, pixels: Pointer<'CamtexPixels'>, ArrayType: TextureArrayType): Texture {
  const width = heap.int(pixels + PIXELS.width);
  const height = heap.int(pixels + PIXELS.height);
  const channels = heap.int(pixels + PIXELS.channels);
  const bytes = heap.copy(heap.int(pixels + PIXELS.data), width * height * channels * ArrayType.BYTES_PER_ELEMENT);
  return { width, height, channels, data: new ArrayType(bytes.buffer) };
}

export function readCanvasSize(heap: Heap, size: Pointer<'CanvasSize'>): Size {
  return { width: heap.int(size + CANVAS_SIZE.width), height: heap.int(size + CANVAS_SIZE.height) };
}
