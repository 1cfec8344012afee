/** Turns textures into pictures for people to look at. It needs no DOM, so the command line shares it. */
import type { DepthCamera } from '../core/decode.js';
import { TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { channelPicture, isChannel, rgbPicture } from './bytes.js';
import { bufferDepthPicture, lengthPicture } from './depth.js';
import { idPicture } from './ids.js';
import { motionSizePicture, motionWheelPicture } from './motion.js';
import { directionPicture, packedDepthPicture, packedNormalsPicture } from './normals.js';
import type { Picture, RangeOptions } from './picture.js';
import { AXES, coordinatePicture, positionPicture } from './position.js';
import { statePicture } from './states.js';

export { wheelColor } from './colors.js';
export { emptyDepth, eyeDepthsOf, isEmptyLength } from './depth.js';
export { describeLegend, formatNumber, formatRange } from './format.js';
export { isEmptyDepthNormal, normalColor } from './normals.js';
export type {
  CycleLegend,
  Legend,
  NormalsLegend,
  Picture,
  RampLegend,
  Range,
  StatesLegend,
  WheelLegend,
} from './picture.js';
export { EMPTY_COLOR } from './picture.js';
export { AXES } from './position.js';

export interface ViewOptions extends RangeOptions {
  /** One of the `modes` of the texture's row in `TEXTURES`. By default, the first. */
  mode?: string | undefined;
}

/** A picture of what `renderer.read(name)` gave. `camera` may be `renderer.info()`. */
export function viewTexture(
  name: TextureName,
  texture: Texture,
  camera: DepthCamera,
  { mode = '', ...options }: ViewOptions = {},
): Picture {
  const row = TEXTURES[name];
  switch (row.kind) {
    case 'color':
      if (isChannel(mode)) return channelPicture(texture, mode, options);
      return rgbPicture(texture, { kind: 'plain', label: 'sRGB, after effects' });
    case 'bufferDepth':
      return bufferDepthPicture(texture, camera, mode === 'raw' || mode === 'linear' ? mode : 'eye', options);
    case 'packedDepthNormal':
      if (isChannel(mode)) return channelPicture(texture, mode, options);
      if (mode === 'packed') return rgbPicture(texture, { kind: 'packed', label: 'RG normal, BA depth' });
      if (mode === 'depth') return packedDepthPicture(texture, camera, options);
      return packedNormalsPicture(texture);
    case 'motion':
      if (mode === 'size') return motionSizePicture(texture, options);
      return motionWheelPicture(texture, options); // the inspector draws `arrows` itself, to the wheel's scale
    case 'position':
      if (AXES.includes(mode)) return coordinatePicture(texture, AXES.indexOf(mode), options);
      return positionPicture(texture, options);
    case 'length':
      return lengthPicture(texture, row, camera, options);
    case 'direction':
      return directionPicture(texture, row);
    case 'id':
      return idPicture(texture, row);
    case 'state':
      return statePicture(texture, row);
  }
}
