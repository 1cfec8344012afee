/** What each panel can show, and the state of one. */
import { CamtexError, type DepthTextureFlag, type FrameInfo, type Texture } from '../../index.js';
import { EMPTY_COLOR, type Picture, type Range, viewTexture } from '../../views/index.js';

export type PanelName = 'color' | 'depth' | 'depthNormals' | 'motionVectors' | 'objectId';

interface PanelKind {
  title: string;
  /** What the camera must render for this panel to have a picture. */
  flag?: DepthTextureFlag;
  /** Labels by mode. The first is the default. */
  modes: Record<string, string>;
}

export const KINDS: Record<PanelName, PanelKind> = {
  color: { title: 'Colour', modes: { rgb: 'RGB', a: 'Alpha' } },
  depth: { title: 'Depth', flag: 'Depth', modes: { eye: 'Eye', linear: 'Linear', raw: 'Raw' } },
  depthNormals: {
    title: 'DepthNormals',
    flag: 'DepthNormals',
    modes: { normals: 'Normals', depth: 'Depth', packed: 'Packed', r: 'R', g: 'G', b: 'B', a: 'A' },
  },
  motionVectors: {
    title: 'MotionVectors',
    flag: 'MotionVectors',
    modes: { wheel: 'Wheel', arrows: 'Arrows', size: 'Size' },
  },
  objectId: { title: 'Objects', flag: 'Depth', modes: { id: 'Id' } },
};

export const CAMERA_TEXTURES = ['depth', 'depthNormals', 'motionVectors'] as const;

/** Other names that `renderer.read` or a reader would use. */
const ALIASES = new Map([
  ['colour', 'color'],
  ['eyedepth', 'depth'],
  ['normals', 'depthnormals'],
]);

export class Panel {
  readonly name: PanelName;
  readonly kind: PanelKind;
  #mode: string;
  /** Set by the reader; automatic without it. */
  #range: Range | undefined;
  #texture: Texture | undefined;
  picture: Picture | undefined;

  constructor(name: PanelName, mode: string) {
    this.name = name;
    this.kind = KINDS[name];
    this.#mode = mode;
  }

  get mode(): string {
    return this.#mode;
  }

  set mode(mode: string) {
    this.#mode = mode;
    this.range = undefined;
  }

  get range(): Range | undefined {
    return this.#range;
  }

  set range(range: Range | undefined) {
    this.#range = range;
    this.picture = undefined;
  }

  /** Whether the picture shows nothing: no surface, or no motion. */
  get blank(): boolean {
    const { picture, name } = this;
    if (!picture || name === 'color') return false;
    if ('extent' in picture.legend) {
      const { extent } = picture.legend;
      return name === 'motionVectors' ? !extent?.[1] : !extent;
    }
    return new Uint32Array(picture.data.buffer).every((color) => color === EMPTY_COLOR);
  }

  /** Brings the picture up to date. `steady` holds an automatic range while it fits. */
  show(texture: Texture | undefined, info: FrameInfo | undefined, steady: boolean): void {
    if (this.picture && texture === this.#texture) return;
    const last = this.picture?.legend;
    const previousRange = steady && last && 'range' in last ? last.range : undefined;
    this.#texture = texture;
    this.picture =
      texture && info && viewTexture(this.name, texture, info, { mode: this.#mode, range: this.#range, previousRange });
  }
}

function parsePanel(word: string): Panel {
  const [given, mode, extra] = word.toLowerCase().split(':');
  const names = Object.keys(KINDS) as PanelName[];
  const name = names.find((candidate) => candidate.toLowerCase() === (ALIASES.get(given) ?? given));
  const refuse = (known: string[]): CamtexError =>
    new CamtexError('argument', `The views attribute has "${word}". Use one of: ${known.join(', ')}`);
  if (!name) throw refuse(names);
  const modes = Object.keys(KINDS[name].modes);
  if (extra !== undefined || (mode !== undefined && !modes.includes(mode))) {
    throw refuse(modes.map((known) => `${name}:${known}`));
  }
  return new Panel(name, mode ?? modes[0]);
}

/** The panels of a `views` attribute, such as `color depth:raw`. */
export function parseViews(views: string | null): Panel[] {
  return (views?.match(/[^\s,]+/g) ?? ['color', ...CAMERA_TEXTURES]).map(parsePanel);
}
