/**
 * All that an inspector shows, apart from the frame itself. It outlives the session, so an element that is removed and
 * put back has the same time and view. The other files of this folder hold the actions that change it.
 */
import type { CamtexError, LoadProgress, TextureName } from '../../../index.js';
import { IMAGE_CENTER, type Point, type Size } from '../geometry.js';
import type { Session } from '../session/session.js';
import type { Work } from '../session/work-queue.js';
import { DEFAULT_PANEL_TEXTURES } from '../textures.js';
import { Panel } from './panel.js';
import { Viewport } from './viewport.js';

/** Each has a row in drawers/drawers.ts. */
export type DrawerName = 'camera' | 'missing' | 'save' | 'help';

export type InputDevice = 'pointer' | 'keys';

export class InspectorState {
  /** `null` while there is no scene to show, and while the element is off the page. */
  session: Session | null = null;
  progress: LoadProgress | null = null;
  inView = false;

  /** The error on show. */
  error: CamtexError | null = null;
  /** A wrong attribute, which stops loading and drawing until it is mended. */
  attributeError: CamtexError | null = null;
  /** Whether `error` came from drawing a frame, and not from loading the scene. */
  drawFailed = false;

  /** The name of the camera to look through; `null` for the main one. */
  camera: string | null = null;
  /** In seconds. */
  time = 0;
  playing = false;

  controls: 'full' | 'minimal' | 'none' = 'full';
  panels: Panel[] = DEFAULT_PANEL_TEXTURES.map((name) => new Panel(name));
  /** While one panel is enlarged, the others are folded to their readouts. */
  enlarged: Panel | null = null;
  readonly viewport = new Viewport();
  /** Whether "Move the camera" is on, so that touch, the wheel and the keys move the camera and not the probe. */
  orbitTool = false;

  /** A point of the image. It starts in the middle, so that there are values to read from the first frame. */
  probe: Point = IMAGE_CENTER;
  /** A pinned probe does not follow the pointer. */
  pinned = false;
  /** What has moved the probe since its values were last reported to the page. */
  probeMovedBy: InputDevice | null = null;
  /** The probe's values, for screen readers. */
  announcement = '';

  drawer: DrawerName | null = null;
  /** Why the last thing that was asked for in the drawer failed. */
  drawerError = '';
  /** What the user has typed to find objects by name. */
  objectFilter = '';

  /** Schedules an update of the element's markup and canvases. */
  readonly requestUpdate: () => void;
  /** The screen's pixel ratio when the stage was last measured. */
  #pixelRatio = 0;

  constructor(requestUpdate: () => void) {
    this.requestUpdate = requestUpdate;
  }

  /** The panels that show a picture. */
  get unfoldedPanels(): Panel[] {
    return this.enlarged ? [this.enlarged] : this.panels;
  }

  /** Without controls, there is a probe only if the author has pinned one. */
  get hasProbe(): boolean {
    return this.controls !== 'none' || this.pinned;
  }

  /** Sets fields and updates the element. `work` is what the session must do again for the change to show. */
  set(fields: Partial<InspectorState>, work: Work = 'none'): void {
    Object.assign(this, fields);
    this.session?.invalidate(work);
    this.requestUpdate();
  }

  /** Shows another texture in a panel's place. */
  replacePanel(old: Panel, name: TextureName): void {
    const replacement = new Panel(name);
    const panels = this.panels.map((panel) => (panel === old ? replacement : panel));
    this.set({ panels, enlarged: this.enlarged === old ? replacement : this.enlarged }, 'read');
  }

  /** Takes a new measurement of the stage. The frame is sized to the stage, unless the scene has a size of its own. */
  resizeStage(size: Size): void {
    const { stage } = this.viewport;
    if (size.width === stage.width && size.height === stage.height && devicePixelRatio === this.#pixelRatio) return;
    this.viewport.stage = size;
    this.#pixelRatio = devicePixelRatio;
    this.set({}, this.session?.description?.hasSize ? 'none' : 'render');
  }

  /** Brings the panels' pictures up to date with the frame, and with their modes and ranges. */
  updatePictures(): void {
    const frame = this.session?.frame ?? null;
    if (frame) this.viewport.image = { width: frame.info.width, height: frame.info.height };
    for (const panel of this.panels) {
      panel.updatePicture(this.unfoldedPanels.includes(panel) ? frame : null, this.playing);
    }
  }

  /** Runs something that the user asked for in a drawer. If it fails, the drawer shows why. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
      this.set({ drawerError: '' });
    } catch (error) {
      this.set({ drawerError: (error as CamtexError).reason ?? String(error) });
    }
  }
}
