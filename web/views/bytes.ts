/** Pictures of an RGBA8 texture's bytes as they are stored. */
import type { Texture } from '../core/types.js';
import { GREYS } from './colors.js';
import { type Legend, OPAQUE_ALPHA, type Picture, type RangeOptions, toPicture } from './picture.js';
import { scalarPicture } from './scalar.js';

const CHANNEL_OFFSETS = { r: 0, g: 1, b: 2, a: 3 };
type Channel = keyof typeof CHANNEL_OFFSETS;

export function isChannel(mode: string): mode is Channel {
  return Object.hasOwn(CHANNEL_OFFSETS, mode);
}

/** Shows R, G and B. Alpha is data and not coverage, so the picture is opaque. */
export function rgbPicture(texture: Texture, legend: Legend): Picture {
  const pixels = new Uint32Array(new Uint8Array(texture.data).buffer);
  for (let i = 0; i < pixels.length; i++) pixels[i] |= OPAQUE_ALPHA;
  return toPicture(texture, pixels, legend);
}

/** Shows one channel in grey. */
export function channelPicture(texture: Texture, channel: Channel, options: RangeOptions): Picture {
  const { data } = texture;
  const offset = CHANNEL_OFFSETS[channel];
  const values = new Float32Array(data.length / 4);
  for (let i = 0; i < values.length; i++) values[i] = data[4 * i + offset];

  const label = `${channel.toUpperCase()} byte`;
  return scalarPicture(texture, values, { label, unit: label, colors: GREYS, range: options.range ?? [0, 255] });
}
