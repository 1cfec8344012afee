/** Turns textures into pictures for people to look at. Needs no DOM, so the command line shares it. */
import type { DepthCamera } from '../core/decode.js';
import type { Texture, TextureName } from '../core/types.js';
import { GREYS, oklch } from './colors.js';
import { depthPicture, eyeDepthPicture } from './depth.js';
import { motionSizePicture, motionWheelPicture } from './motion.js';
import { decodedNormalsPicture, normalsPicture, packedDepthPicture } from './normals.js';
import { EMPTY_COLOR, type Legend, type Picture, packColor, type RangeOptions, toPicture } from './picture.js';
import { channelOf, scalarPicture } from './scalar.js';

export { wheelColor } from './colors.js';
export { isEmptyDepthNormal, normalColor } from './normals.js';
export type { Legend, Picture, RampLegend, Range, WheelLegend } from './picture.js';
export { describeLegend, EMPTY_COLOR, formatNumber, formatRange } from './picture.js';

export interface ViewOptions extends RangeOptions {
  /**
   * The first is the default. `color`: rgb, a. `depth`: eye, linear, raw. `depthNormals`: normals,
   * depth, packed, r, g, b, a. `motionVectors`: wheel, size.
   */
  mode?: string | undefined;
}

const CHANNELS = ['r', 'g', 'b', 'a'];

/** The R, G and B bytes as they are. Alpha is data, not coverage, so it is left out. */
function opaquePicture(texture: Texture<'color' | 'depthNormals'>, legend: Legend): Picture {
  const pixels = new Uint32Array(new Uint8Array(texture.data).buffer);
  const opaque = packColor(0, 0, 0) | 0;
  for (let i = 0; i < pixels.length; i++) pixels[i] |= opaque;
  return toPicture(texture, pixels, legend);
}

function channelPicture(texture: Texture<'color' | 'depthNormals'>, channel: string, options: RangeOptions): Picture {
  return scalarPicture(texture, channelOf(texture.data, CHANNELS.indexOf(channel)), {
    label: `${channel.toUpperCase()} byte`,
    unit: `${channel.toUpperCase()} byte`,
    colors: GREYS,
    range: options.range ?? [0, 255],
  });
}

function objectIdPicture(texture: Texture<'objectId'>): Picture {
  // Steps of the golden angle keep neighbouring ids apart.
  const palette = Uint32Array.from({ length: 233 }, (_, id) => oklch(0.62 + 0.09 * (id % 3), 0.13, id * 137.508));
  const pixels = texture.data.map((id) => (id ? palette[id % palette.length] : EMPTY_COLOR));
  return toPicture(texture, pixels, { kind: 'plain', label: 'a colour per object' });
}

/** A picture of what `renderer.read(name)` gave. `camera` may be `renderer.info()`. */
export function viewTexture(
  name: TextureName,
  texture: Texture,
  camera: DepthCamera,
  { mode = '', ...options }: ViewOptions = {},
): Picture {
  const as = <Name extends TextureName>(_name: Name) => texture as Texture<Name>;
  if ((name === 'color' || name === 'depthNormals') && CHANNELS.includes(mode)) {
    return channelPicture(as(name), mode, options);
  }
  switch (name) {
    case 'color':
      return opaquePicture(as(name), { kind: 'plain', label: 'sRGB, after effects' });
    case 'depth':
      return depthPicture(as(name), camera, mode === 'raw' || mode === 'linear' ? mode : 'eye', options);
    case 'depthNormals':
      if (mode === 'packed') return opaquePicture(as(name), { kind: 'packed', label: 'RG normal, BA depth' });
      return mode === 'depth' ? packedDepthPicture(as(name), camera, options) : decodedNormalsPicture(as(name));
    case 'motionVectors':
      return (mode === 'size' ? motionSizePicture : motionWheelPicture)(as(name), options);
    case 'eyeDepth':
      return eyeDepthPicture(as(name), camera, options);
    case 'normals':
      return normalsPicture(as(name));
    case 'objectId':
      return objectIdPicture(as(name));
  }
}
