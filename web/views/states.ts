/** Pictures of textures that hold one of a few states. State 0 is the usual one, and is dark. */
import type { StateKind } from '../core/textures.js';
import type { Texture } from '../core/types.js';
import { oklch } from './colors.js';
import { EMPTY_COLOR, type Picture, toPicture } from './picture.js';

/** Orange and blue, which differ in lightness too, for readers who see few hues. */
const STATE_COLORS = [EMPTY_COLOR, oklch(0.8, 0.15, 70), oklch(0.6, 0.13, 250)];
/** For a number that is no state, as another engine's texture may hold. */
const UNKNOWN_COLOR = oklch(0.65, 0.25, 330);

export function statePicture(texture: Texture, { label, states }: StateKind): Picture {
  const { data } = texture;
  const pixels = new Uint32Array(data.length);
  for (let i = 0; i < pixels.length; i++) pixels[i] = STATE_COLORS[data[i]] ?? UNKNOWN_COLOR;
  const key = states.map((name, state) => ({ name, color: STATE_COLORS[state] }));
  return toPicture(texture, pixels, { kind: 'states', label, states: key });
}
