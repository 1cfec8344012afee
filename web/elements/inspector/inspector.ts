/**
 * `<camtex-inspector>`: its attributes, properties and methods, and its life on the page.
 *
 * Data goes one way. Attributes and the user's input change the state (state/). The session (session/) renders the
 * frame that the state asks for, and reads it back. The markup (view/, drawers/) and then the canvases (paint/) are
 * made from the state and that frame.
 */
import type { CSSResultGroup, PropertyDeclarations, PropertyValues, TemplateResult } from 'lit';
import type { CamtexError, LoadOptions, Renderer } from '../../index.js';
import { SceneElement } from '../shared/scene-element.js';
import { checkTime, parseChoices, parseProbe, parseViews } from './attributes.js';
import { Loader } from './loader.js';
import { paintCanvases } from './paint/paint.js';
import { toCamtexError } from './session/session.js';
import { Clock } from './state/playback.js';
import { resetProbe } from './state/probe.js';
import { InspectorState } from './state/state.js';
import { inspectorStyles } from './styles/styles.js';
import { Gestures } from './view/gestures.js';
import { inspectorView, measureStage, panelsElement } from './view/view.js';
import { watch } from './watch.js';

/** Shows a scene's colour image and its camera textures, and tells what each pixel holds. */
export class CamtexInspector extends SceneElement {
  static override styles: CSSResultGroup = inspectorStyles;

  static override properties: PropertyDeclarations = {
    controls: {},
    errors: {},
    camera: {},
    probe: {},
    details: {},
  };

  /** `minimal` keeps the probe, zoom and play; `none` leaves the pictures and their legends. */
  controls: 'full' | 'minimal' | 'none' = 'full';
  /** `compact` is one line over the last good picture; `none` leaves errors to the page's listener. */
  errors: 'full' | 'compact' | 'none' = 'full';
  /** The camera to look through; by default the main one. */
  camera: string | null = null;
  /** Pins the probe at two fractions of the picture, from the top left. */
  probe: string | null = null;
  /** Opens a drawer. */
  details: 'none' | 'camera' | 'missing' | null = null;
  /** As for `renderer.load`. Read at each load. */
  baseUrl: LoadOptions['baseUrl'];
  /** As for `renderer.load`. Read at each load. */
  fetch: LoadOptions['fetch'];

  readonly #state = new InspectorState(() => this.requestUpdate());
  readonly #loader = new Loader(this, this.#state, this.firstFrame, {
    updateNow: () => this.performUpdate(),
    measure: () => this.#measure(),
  });
  readonly #gestures = new Gestures(this.#state);
  readonly #clock = new Clock(this.#state);
  #choices = parseChoices(this);
  /** Stops the observers. `null` while the element is off the page. */
  #watching: AbortController | null = null;
  /** Whether the element has come near enough to the viewport for a lazy load to start. */
  #hasBeenNear = false;

  /** The URL of a scene or model. Setting it replaces `scene`, and starts from a fresh view. */
  override get src(): string | null {
    return super.src;
  }

  override set src(src: string | null) {
    const replacesScene = Boolean(src) && this.scene !== null;
    if (src === this.src && !replacesScene) return;
    super.src = src;
    if (!this.#state.session) return;
    this.#state.time = Number(this.getAttribute('time'));
    this.#loader.autoplayPending = true;
    this.#clearView();
  }

  /** In seconds. It advances while the scene plays. */
  get time(): number {
    return this.#state.time;
  }

  set time(time: number | null) {
    this.#state.set({ time: Number(time) }, 'render');
  }

  /** `null` until the element starts to load, and after it is removed. */
  get renderer(): Renderer | null {
    return this.#state.session?.renderer ?? null;
  }

  /** The error on show, if there is one. */
  get error(): CamtexError | null {
    return this.#state.error;
  }

  get playing(): boolean {
    return this.#state.playing;
  }

  play(): void {
    this.#state.set({ playing: true });
  }

  /** Called before the first frame, it also cancels `autoplay`. */
  pause(): void {
    this.#loader.autoplayPending = false;
    this.#state.set({ playing: false });
  }

  /** Draws again, to show changes made through `renderer`. */
  refresh(): void {
    this.#state.session?.refresh();
  }

  /**
   * Loads the scene again, as setting `scene` does. The time and the view stay, and so does the picture if it fails.
   */
  reload(): void {
    this.#loader.requestLoad();
  }

  /** Takes back the user's zoom, probe, ranges, and changes to the cameras. */
  resetView(): void {
    // A load that is about to start will undo the changes to the cameras anyway.
    if (!this.#loader.loadPending) this.#state.session?.revertCameras();
    this.#clearView();
  }

  #clearView(): void {
    const state = this.#state;
    state.session?.cameraEdits.clearOrbits();
    state.viewport.reset();
    for (const panel of state.panels) panel.range = undefined;
    state.set({ camera: this.camera, orbitTool: false, objectFilter: '', drawerError: '' }, 'render');
    if (!state.attributeError) resetProbe(state, parseProbe(this.probe));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // An element that is put back needs an update, to start watching and to load again.
    this.requestUpdate();
  }

  /** @internal */
  protected override removedCallback(): void {
    this.#watching?.abort();
    this.#watching = null;
    this.#hasBeenNear = false;
    this.#state.inView = false;
    this.#loader.restart();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const state = this.#state;
    try {
      this.#applyAttributes(changed);
      if (state.attributeError) {
        // The wrong attribute has been mended.
        state.attributeError = null;
        state.error = null;
        this.reload();
      }
      const mayLoad = this.isConnected && (this.#hasBeenNear || this.#choices.loading === 'eager');
      if (this.#loader.loadPending && mayLoad) this.#loader.load(this.#choices.webgl);
    } catch (thrown) {
      this.#loader.attributeFailed(toCamtexError(thrown));
    }
    state.updatePictures();
  }

  protected override render(): TemplateResult {
    return inspectorView(this.#state, {
      gestures: this.#gestures,
      alt: this.alt,
      errors: this.#choices.errors,
      hasSource: this.#loader.loadPending || this.#state.session !== null,
    });
  }

  protected override updated(): void {
    if (this.isConnected && !this.#watching) this.#startWatching();
    this.#clock.startOrStop();
    paintCanvases(this.renderRoot, this.#state);
  }

  /**
   * Copies attributes into the state, and throws if one is wrong. Each is copied only when it changes, since the user
   * may have chosen another camera, drawer or probe in the meantime.
   */
  #applyAttributes(changed: PropertyValues): void {
    const state = this.#state;
    // A wrong attribute stopped the last update part way, so the changes after it were never applied.
    const needsApplying = (name: string): boolean => changed.has(name) || state.attributeError !== null;
    const previous = this.#choices;
    this.#choices = parseChoices(this);
    const { controls, details, webgl } = this.#choices;

    if (controls !== previous.controls) state.set({ controls, orbitTool: false }, 'pick');
    if (details !== previous.details) state.drawer = details === 'none' ? null : details;
    if (needsApplying('camera')) state.set({ camera: this.camera }, 'render');
    if (changed.has('autoplay') && !this.#loader.autoplayPending) this.#loader.autoplay();
    if (webgl !== previous.webgl && state.session) this.#loader.restart();
    if (needsApplying('views')) state.set({ panels: parseViews(this.views), enlarged: null }, 'read');
    if (needsApplying('probe')) resetProbe(state, parseProbe(this.probe));
    checkTime(this.time, this.getAttribute('time'));
  }

  #startWatching(): void {
    this.#watching = new AbortController();
    watch(this, panelsElement(this.renderRoot), this.#watching.signal, {
      cameNear: () => {
        this.#hasBeenNear = true;
        this.requestUpdate();
      },
      visibilityChanged: (inView) => this.#state.set({ inView }),
      resized: () => this.#measure(),
      childrenChanged: () => this.#loader.reloadIfInlineSceneChanged(),
    });
  }

  #measure(): void {
    const size = measureStage(this.renderRoot);
    if (size) this.#state.resizeStage(size);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'camtex-inspector': CamtexInspector;
  }
}
