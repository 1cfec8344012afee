/** Pictures of MotionVectors, measured in pixels. */
import type { Texture } from '../core/types.js';
import { SLOW_TO_FAST, wheelColor } from './colors.js';
import { type Picture, type RangeOptions, toPicture } from './picture.js';
import { chooseRange, extentOf, scalarPicture } from './scalar.js';

const LABEL = 'motion, pixels per frame';

function sizesOf({ width, height, data }: Texture<'motionVectors'>): Float32Array {
  const sizes = new Float32Array(data.length / 2);
  for (let i = 0; i < sizes.length; i++) {
    const x = data[2 * i] * width;
    const y = data[2 * i + 1] * height;
    sizes[i] = Math.sqrt(x * x + y * y);
  }
  return sizes;
}

export function motionSizePicture(texture: Texture<'motionVectors'>, options: RangeOptions): Picture {
  return scalarPicture(texture, sizesOf(texture), {
    ...options,
    label: LABEL,
    unit: 'px per frame',
    colors: SLOW_TO_FAST,
    fromZero: true,
  });
}

export function motionWheelPicture(texture: Texture<'motionVectors'>, options: RangeOptions): Picture {
  const { width, height, data } = texture;
  const sizes = sizesOf(texture);
  const extent = extentOf(sizes);
  const rim = chooseRange(sizes, extent && [0, extent[1]], options)[1];
  const pixels = new Uint32Array(sizes.length).fill(wheelColor(0, 0));
  for (let i = 0; i < sizes.length; i++) {
    if (!(sizes[i] > 0)) continue;
    const reach = Math.max(rim, sizes[i]);
    pixels[i] = wheelColor((data[2 * i] * width) / reach, (data[2 * i + 1] * height) / reach);
  }
  return toPicture(texture, pixels, { kind: 'wheel', label: LABEL, range: [0, rim], extent });
}
