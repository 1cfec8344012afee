/** Images: their size before they are decoded, and decoding that leaves their values alone. */
import type { Bytes } from './files.js';

export interface Size {
  width: number;
  height: number;
}

/** From a PNG's or JPEG's header, so that a huge image is refused before it takes memory. */
export function declaredSize(bytes: Bytes): Size | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length > 24 && view.getUint32(0) === 0x89504e47) {
    return { width: view.getInt32(16), height: view.getInt32(20) };
  }
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return undefined;
  for (let at = 2; at + 9 < bytes.length && bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    const marker = view.getUint8(at + 1);
    const startsFrame = marker >= 0xc0 && marker <= 0xc2;
    if (startsFrame) return { width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
  }
  return undefined;
}

/** Bottom row first, as WebGL wants it, and neither premultiplied nor colour-managed. */
export function decodeImage(bytes: Bytes): Promise<ImageBitmap> {
  return createImageBitmap(new Blob([bytes]), {
    imageOrientation: 'flipY',
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  });
}
