/** Pictures of motion, which is stored in UV units and shown in pixels. */
import type { Texture } from '../core/types.js';
import { SLOW_TO_FAST, wheelColor } from './colors.js';
import { type Picture, type RangeOptions, toPicture } from './picture.js';
import { chooseRange, extentOf } from './range.js';
import { scalarPicture } from './scalar.js';

const LABEL = 'motion, pixels per frame';

/** The length of each pixel's motion, in pixels. */
function speedsOf({ width, height, data }: Texture): Float32Array {
  const speeds = new Float32Array(data.length / 2);
  for (let i = 0; i < speeds.length; i++) {
    const x = data[2 * i] * width;
    const y = data[2 * i + 1] * height;
    speeds[i] = Math.sqrt(x * x + y * y);
  }
  return speeds;
}

/** Shows speed alone, on a colour ramp. */
export function motionSizePicture(texture: Texture, options: RangeOptions): Picture {
  return scalarPicture(texture, speedsOf(texture), {
    ...options,
    label: LABEL,
    unit: 'px per frame',
    colors: SLOW_TO_FAST,
    fromZero: true,
  });
}

/** Shows direction as hue and speed as lightness, as pictures of optical flow do. */
export function motionWheelPicture(texture: Texture, options: RangeOptions): Picture {
  const { width, height, data } = texture;
  const speeds = speedsOf(texture);
  const extent = extentOf(speeds);
  const [, rimSpeed] = chooseRange(speeds, extent && [0, extent[1]], options);

  const pixels = new Uint32Array(speeds.length).fill(wheelColor(0, 0));
  for (let i = 0; i < speeds.length; i++) {
    if (speeds[i] > 0) {
      // Motion that is faster than the rim keeps its direction, and takes the rim's colour.
      const radius = Math.max(rimSpeed, speeds[i]);
      pixels[i] = wheelColor((data[2 * i] * width) / radius, (data[2 * i + 1] * height) / radius);
    }
  }
  return toPicture(texture, pixels, { kind: 'wheel', label: LABEL, range: [0, rimSpeed], extent });
}
