/** Pictures of ids: a colour for each, unlike those of the ids next to it. */
import type { IdKind } from '../core/textures.js';
import type { Texture } from '../core/types.js';
import { oklch } from './colors.js';
import { EMPTY_COLOR, type Picture, toPicture } from './picture.js';

/** Steps of this angle leave each new hue far from the ones just before it. */
const GOLDEN_ANGLE_DEGREES = 137.508;
/** A Fibonacci number, at which golden-angle steps have covered the circle evenly. Later ids repeat the colours. */
const PALETTE_SIZE = 233;

/** Three lightnesses in turn tell apart ids whose hues are close. */
function idColor(id: number): number {
  const lightness = 0.62 + 0.09 * (id % 3);
  const chroma = 0.13;
  return oklch(lightness, chroma, id * GOLDEN_ANGLE_DEGREES);
}

export function idPicture(texture: Texture, { noun }: IdKind): Picture {
  const { data } = texture;
  const palette = Uint32Array.from({ length: PALETTE_SIZE }, (_, id) => idColor(id));
  const pixels = new Uint32Array(data.length);
  for (let i = 0; i < pixels.length; i++) pixels[i] = data[i] === 0 ? EMPTY_COLOR : palette[data[i] % PALETTE_SIZE];
  return toPicture(texture, pixels, { kind: 'plain', label: `a colour per ${noun}` });
}
