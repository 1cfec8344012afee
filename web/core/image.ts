/** Images: their size before they are decoded, and decoding that leaves their values alone. */
import { type Bytes, dataViewOf } from './bytes.js';

export interface Size {
  width: number;
  height: number;
}

/** "\x89PNG" */
const PNG_MAGIC = 0x89504e47;
/** In bytes from the start of the file. The IHDR chunk, which holds the size, always comes first. */
const PNG_OFFSETS = { width: 16, height: 20, afterSize: 24 };

const JPEG_START_OF_IMAGE = 0xffd8;
const JPEG_MARKER_PREFIX = 0xff;
const JPEG_MARKER_BYTES = 2;
/** The start-of-frame markers of the kinds that browsers decode: baseline, extended sequential and progressive. */
const JPEG_FRAME_MARKERS = [0xffc0, 0xffc1, 0xffc2];
/** In bytes from a segment's marker. Every segment has a length, and a frame header has the size too. */
const JPEG_OFFSETS = { length: 2, height: 5, width: 7, afterSize: 9 };

function pngSize(file: DataView): Size | undefined {
  if (file.byteLength <= PNG_OFFSETS.afterSize || file.getUint32(0) !== PNG_MAGIC) return undefined;
  return { width: file.getInt32(PNG_OFFSETS.width), height: file.getInt32(PNG_OFFSETS.height) };
}

/** A JPEG is a chain of segments, each a marker and then its length. This follows the chain to the frame header. */
function jpegSize(file: DataView): Size | undefined {
  if (file.byteLength < JPEG_MARKER_BYTES || file.getUint16(0) !== JPEG_START_OF_IMAGE) return undefined;

  let segment = JPEG_MARKER_BYTES;
  while (segment + JPEG_OFFSETS.afterSize < file.byteLength && file.getUint8(segment) === JPEG_MARKER_PREFIX) {
    if (JPEG_FRAME_MARKERS.includes(file.getUint16(segment))) {
      return {
        width: file.getUint16(segment + JPEG_OFFSETS.width),
        height: file.getUint16(segment + JPEG_OFFSETS.height),
      };
    }
    segment += JPEG_MARKER_BYTES + file.getUint16(segment + JPEG_OFFSETS.length);
  }
  return undefined;
}

/** The size in a PNG's or JPEG's header, with which a huge image can be refused before it takes any memory. */
export function declaredSize(bytes: Bytes): Size | undefined {
  const file = dataViewOf(bytes);
  return pngSize(file) ?? jpegSize(file);
}

/** Decodes with the bottom row first, as WebGL wants it, and with neither premultiplied alpha nor colour management. */
export function decodeImage(bytes: Bytes): Promise<ImageBitmap> {
  return createImageBitmap(new Blob([bytes]), {
    imageOrientation: 'flipY',
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  });
}
