/** What the reader has chosen to look at, and the actions that change it. It outlives a removal from the page. */
import { type CamtexError, cameraEyeDepth, type LoadProgress } from '../../index.js';
import { Orbit } from './orbit.js';
import { type Panel, type PanelName, parseViews } from './panel.js';
import type { Request, Session, Work } from './session.js';
import { clamp, type Point, type Size, texelAt, Viewport } from './viewport.js';

export type Controls = 'full' | 'minimal' | 'none';
export type Drawer = 'camera' | 'missing' | 'save' | 'help';

/** The most pixels in a frame sized by the element: each is read back and coloured on the CPU. */
const MAX_PIXELS = 1600 * 900;
/** For an element that has no size yet. */
const DEFAULT_SIZE: Size = { width: 640, height: 360 };

export class Model {
  session: Session | null = null;
  error: CamtexError | null = null;
  progress: LoadProgress | null = null;
  controls: Controls = 'full';
  panels: Panel[] = parseViews(null);
  enlarged: Panel | null = null;
  drawer: Drawer | null = null;
  /** Why the last thing asked for in the drawer was refused. */
  refusal = '';
  /** Part of the names of the objects to list. */
  filter = '';
  camera: string | null = null;
  time = 0;
  playing = false;
  /** Whether drags, the wheel and the keys move the camera. */
  orbitTool = false;
  readonly viewport = new Viewport();
  /** As fractions of the image. It rests in the middle, so that there are values to read from the start. */
  probe: Point = { x: 0.5, y: 0.5 };
  pinned = false;
  /** What moved the probe since its values were last reported. */
  #probeMovedBy: 'pointer' | 'keys' | null = null;
  /** The size and pixel ratio of the last layout. */
  #layout = '';
  /** Has the element drawn again. */
  readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  get shownPanels(): Panel[] {
    return this.enlarged ? [this.enlarged] : this.panels;
  }

  get hasProbe(): boolean {
    return this.controls !== 'none' || this.pinned;
  }

  request(): Request {
    const { stage } = this.viewport;
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / (stage.width * stage.height)));
    const size = { width: Math.round(stage.width * ratio), height: Math.round(stage.height * ratio) };
    // Arrows are drawn over the colour image.
    const names = this.shownPanels.flatMap(({ name, mode }): PanelName[] =>
      mode === 'arrows' ? [name, 'color'] : [name],
    );
    return {
      time: this.time,
      camera: this.camera,
      size: size.width > 0 && size.height > 0 ? size : DEFAULT_SIZE,
      textures: [...new Set(names)],
      probe: this.hasProbe ? this.probe : null,
    };
  }

  /** Sets fields, and asks for the work that they call for. */
  set(fields: Partial<Model>, work: Work = 'none'): void {
    Object.assign(this, fields);
    this.session?.invalidate(work);
    this.changed();
  }

  resize(stage: Size): void {
    const layout = `${stage.width} ${stage.height} ${devicePixelRatio}`;
    if (layout === this.#layout) return;
    this.#layout = layout;
    this.viewport.stage = stage;
    this.set({}, this.session?.description?.hasSize ? 'none' : 'render');
  }

  /** Makes the pictures of a new frame, mode or range. */
  updatePictures(): void {
    const frame = this.session?.frame;
    if (frame) this.viewport.image = { width: frame.info.width, height: frame.info.height };
    for (const panel of this.panels) {
      const texture = this.shownPanels.includes(panel) ? frame?.textures[panel.name] : undefined;
      panel.show(texture, frame?.info, this.playing);
    }
  }

  toggleDrawer(drawer: Drawer): void {
    this.set({ drawer: this.drawer === drawer ? null : drawer, refusal: '' });
  }

  /** Pauses, and moves by whole frames, round the ends of the timeline. */
  step(frames: number): void {
    const scene = this.session?.description;
    if (!scene) return;
    const count = Math.round(scene.duration * scene.frameRate) + 1;
    const frame = Math.round(this.time * scene.frameRate) + frames;
    this.set({ playing: false, time: (((frame % count) + count) % count) / scene.frameRate }, 'render');
  }

  moveProbe(point: Point, pinned: boolean, by: 'pointer' | 'keys' = 'pointer'): void {
    const { image } = this.viewport;
    const [from, to] = [texelAt(this.probe, image), texelAt(point, image)];
    if (from.x === to.x && from.y === to.y && pinned === this.pinned) return;
    const probe = { x: (to.x + 0.5) / image.width, y: (to.y + 0.5) / image.height };
    this.#probeMovedBy = by;
    this.set({ probe, pinned }, 'pick');
  }

  /** What moved the probe, once its values have caught up with it; each move is told once. */
  takeProbeMove(): 'pointer' | 'keys' | null {
    const { pick, frame } = this.session ?? {};
    const texel = frame && texelAt(this.probe, frame.info);
    if (!pick || !texel || pick.x !== texel.x || pick.y !== texel.y) return null;
    const by = this.#probeMovedBy;
    this.#probeMovedBy = null;
    return by;
  }

  /** Moves the probe by texels, and pins it so that a resting pointer does not take it back. */
  nudgeProbe(dx: number, dy: number): void {
    const { viewport, probe } = this;
    this.moveProbe({ x: probe.x + dx / viewport.image.width, y: probe.y + dy / viewport.image.height }, true, 'keys');
    viewport.reveal(this.probe);
  }

  /** Zooms about a point of the stage; by default the probe, or the nearest point to it in view. */
  zoomBy(factor: number, fixed?: Point): void {
    const { viewport } = this;
    const { x, y } = fixed ?? viewport.toStage(this.probe);
    viewport.zoomBy(factor, { x: clamp(x, 0, viewport.stage.width), y: clamp(y, 0, viewport.stage.height) });
    this.changed();
  }

  resetZoom(): void {
    this.viewport.reset();
    this.changed();
  }

  moveCamera(move: (orbit: Orbit) => void): void {
    const { session } = this;
    if (!session?.frame || !session.camera) return;
    const { info } = session.frame;
    const orbit = session.orbits.get(info.camera) ?? new Orbit(info, session.camera, this.#subjectDepth(session));
    session.orbits.set(info.camera, orbit);
    move(orbit);
    session.orbitMoved();
  }

  /** How far away the scene seems to be: the surface in the middle, else the median of those in view. */
  #subjectDepth({ frame, pick }: Session): number {
    const depth = frame?.textures.depth;
    if (!frame || !depth) return (pick?.worldPosition && pick.eyeDepth) || 10;
    const empty = frame.info.reversedZ ? 0 : 1;
    const middle = depth.data[(depth.height >> 1) * depth.width + (depth.width >> 1)];
    const surfaces = middle === empty ? depth.data.filter((value) => value !== empty).sort() : [middle];
    return surfaces.length > 0 ? cameraEyeDepth(surfaces[surfaces.length >> 1], frame.info) : 10;
  }

  /** Runs something that the reader asked for, and keeps the reason if it is refused. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
      this.set({ refusal: '' });
    } catch (error) {
      this.set({ refusal: (error as CamtexError).reason ?? String(error) });
    }
  }

  updateCamera(patch: object): void {
    this.attempt(() => this.session?.updateCamera(patch));
  }
}
