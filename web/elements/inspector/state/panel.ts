/** One panel's state: which texture it shows, in which mode and range, and the picture that results. */
import { TEXTURES, type TextureRow } from '../../../core/textures.js';
import type { Texture, TextureName } from '../../../index.js';
import { EMPTY_COLOR, type Picture, type Range, viewTexture } from '../../../views/index.js';
import type { Frame } from '../session/frame.js';

export class Panel {
  readonly name: TextureName;
  /** The texture's row in `TEXTURES`. */
  readonly row: TextureRow;
  /** The texture in false colour, with its legend. `undefined` while the panel is folded or has no texture. */
  picture: Picture | undefined;

  #mode: string;
  #range: Range | undefined;
  /** What `picture` was made from. */
  #texture: Texture | undefined;

  /** `mode` must be one of the row's modes. By default it is the first. */
  constructor(name: TextureName, mode?: string) {
    this.name = name;
    this.row = TEXTURES[name];
    this.#mode = mode ?? Object.keys(this.row.modes)[0];
  }

  get mode(): string {
    return this.#mode;
  }

  /** Modes have different units, so a new mode goes back to the automatic range. */
  set mode(mode: string) {
    this.#mode = mode;
    this.range = undefined;
  }

  /** The range that the user has typed. Without one, the range is fitted to the picture. */
  get range(): Range | undefined {
    return this.#range;
  }

  set range(range: Range | undefined) {
    this.#range = range;
    this.picture = undefined;
  }

  /** The textures that must be read to paint the panel. Arrows are drawn over the colour image. */
  get textureNames(): TextureName[] {
    return this.#mode === 'arrows' ? [this.name, 'color'] : [this.name];
  }

  /** Whether the picture has nothing in it: no surface, or no motion. */
  get isBlank(): boolean {
    const { picture, row } = this;
    if (!picture || row.kind === 'color') return false;
    if (!('extent' in picture.legend)) {
      return new Uint32Array(picture.data.buffer).every((color) => color === EMPTY_COLOR);
    }
    const { extent } = picture.legend;
    if (!extent) return true;
    const [, greatest] = extent;
    return row.kind === 'motion' && !greatest;
  }

  /**
   * Colours the frame's texture on the CPU, unless the picture is up to date. With `holdRange`, an automatic range is
   * kept for as long as it fits, so that the colours of a playing scene do not flicker.
   */
  updatePicture(frame: Frame | null, holdRange: boolean): void {
    const texture = frame?.textures[this.name];
    if (this.picture && texture === this.#texture) return;
    this.#texture = texture;
    if (!frame || !texture) {
      this.picture = undefined;
      return;
    }
    const lastLegend = this.picture?.legend;
    const previousRange = holdRange && lastLegend && 'range' in lastLegend ? lastLegend.range : undefined;
    this.picture = viewTexture(this.name, texture, frame.info, { mode: this.#mode, range: this.#range, previousRange });
  }
}
