/** `<camtex-inspector>`: its attributes, properties and events, and its life on the page. */
import {
  type CSSResultGroup,
  LitElement,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { CamtexError, type LoadOptions, type Pick, type Renderer, type SceneSource } from '../index.js';
import { checkTime, parseChoices, parseProbe, parseUrl } from './inspector/attributes.js';
import { Clock } from './inspector/clock.js';
import { drawerStyles } from './inspector/drawer-styles.js';
import { frameView } from './inspector/frame-view.js';
import { Gestures } from './inspector/gestures.js';
import { paintLegend } from './inspector/legend.js';
import { Model } from './inspector/model.js';
import { paintPanel } from './inspector/paint.js';
import { parseViews } from './inspector/panel.js';
import { announce } from './inspector/readout.js';
import { Ready } from './inspector/ready.js';
import { Session, type SessionHost, toCamtexError } from './inspector/session.js';
import { styles } from './inspector/styles.js';
import { watch } from './inspector/watch.js';
import { inlineScene } from './source.js';
import { controls, theme } from './theme.js';

/** The `detail` of a `pick` event. */
export interface PickDetail extends Pick {
  pinned: boolean;
}

export class CamtexInspector extends LitElement {
  static override styles: CSSResultGroup = [theme, controls, styles, drawerStyles];

  static override properties: PropertyDeclarations = {
    src: {},
    scene: { attribute: false },
    views: {},
    time: { type: Number },
    autoplay: { type: Boolean },
    loading: {},
    webgl: {},
    theme: { reflect: true },
    alt: {},
    controls: {},
    errors: {},
    camera: {},
    probe: {},
    details: {},
  };

  /** Panels, each with an optional mode: `color depth:raw motionVectors:arrows`. */
  views: string | null = null;
  autoplay = false;
  loading: 'lazy' | 'eager' = 'lazy';
  webgl: 'auto' | '2' | '1' | 2 | 1 = 'auto';
  theme: 'auto' | 'light' | 'dark' | null = null;
  alt: string | null = null;
  controls: 'full' | 'minimal' | 'none' = 'full';
  errors: 'full' | 'compact' | 'none' = 'full';
  /** The camera to look through; by default the main one. */
  camera: string | null = null;
  /** Pins the probe at two fractions of the picture, from the top left. */
  probe: string | null = null;
  /** Opens a drawer. */
  details: 'none' | 'camera' | 'missing' | null = null;
  /** As for `renderer.load`. Read at each load. */
  baseUrl: LoadOptions['baseUrl'];
  fetch: LoadOptions['fetch'];

  readonly #model = new Model(() => this.requestUpdate());
  readonly #gestures = new Gestures(this.#model);
  readonly #clock = new Clock(this.#model);
  readonly #ready = new Ready();
  #choices = parseChoices(this);
  #src: string | null = null;
  #scene: SceneSource | null = null;
  #inline: string | null = null;
  #watching: AbortController | null = null;
  #near = false;
  #inView = false;
  #loadDue = true;
  #autoplayDue = true;
  /** A wrong attribute, which holds everything up until it is mended. */
  #attributeError: CamtexError | null = null;
  /** Whether the error on show came from drawing, so that the next good frame clears it. */
  #drawFailed = false;
  #announcement = '';

  /** The URL of a scene or model. Setting it replaces `scene`, and starts from a fresh view. */
  get src(): string | null {
    return this.#src;
  }

  set src(src: string | null) {
    if (src === this.#src && (!src || this.#scene === null)) return;
    this.#src = src;
    if (src) this.#scene = null;
    if (this.#model.session) {
      this.#model.time = Number(this.getAttribute('time'));
      this.#autoplayDue = true;
      this.#clearView();
    }
    this.reload();
  }

  /** Anything that `renderer.load` takes. Setting it keeps the time and the view, and the picture if it fails. */
  get scene(): SceneSource | null {
    return this.#scene;
  }

  set scene(scene: SceneSource | null | undefined) {
    this.#scene = scene ?? null;
    this.reload();
  }

  /** In seconds. It advances while the scene plays. */
  get time(): number {
    return this.#model.time;
  }

  set time(time: number | null) {
    this.#model.set({ time: Number(time) }, 'render');
  }

  /** `null` until the element starts to load, and after it is removed. */
  get renderer(): Renderer | null {
    return this.#model.session?.renderer ?? null;
  }

  /** Resolves when the latest scene's first frame is on screen; rejects with its error. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  get error(): CamtexError | null {
    return this.#model.error;
  }

  get playing(): boolean {
    return this.#model.playing;
  }

  play(): void {
    this.#model.set({ playing: true });
  }

  pause(): void {
    this.#autoplayDue = false;
    this.#model.set({ playing: false });
  }

  /** Draws again, to show changes made through `renderer`. */
  refresh(): void {
    this.#model.session?.refresh();
  }

  /** Loads the scene again, and keeps the time and the view. */
  reload(): void {
    this.#model.session?.cancelLoad();
    this.#ready.renew();
    this.#loadDue = true;
    this.requestUpdate();
  }

  /** Takes back the reader's zoom, probe, and changes to the cameras. */
  resetView(): void {
    if (!this.#loadDue) this.#model.session?.revert();
    this.#clearView();
  }

  #clearView(): void {
    const model = this.#model;
    model.session?.orbits.clear();
    model.viewport.reset();
    for (const panel of model.panels) panel.range = undefined;
    model.set({ camera: this.camera, orbitTool: false, filter: '', refusal: '' }, 'render');
    if (!this.#attributeError) this.#placeProbe();
  }

  #placeProbe(): void {
    const probe = parseProbe(this.probe);
    this.#model.set({ probe: probe ?? { x: 0.5, y: 0.5 }, pinned: probe !== null }, 'pick');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then, and keeps its renderer.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#watching?.abort();
      this.#watching = null;
      this.#near = false;
      this.#inView = false;
      this.#ready.settle(new CamtexError('disposed', 'The element was removed before its first frame'));
      this.#closeSession();
    });
  }

  #closeSession(): void {
    this.#model.session?.close();
    this.#model.session = null;
    this.reload();
  }

  #watch(): void {
    this.#watching = new AbortController();
    const watcher = {
      near: (): void => {
        this.#near = true;
        this.requestUpdate();
      },
      inView: (inView: boolean): void => {
        this.#inView = inView;
        this.#model.set({});
      },
      resized: (): void => this.#measure(),
      childrenChanged: (): void => {
        if (this.#scene === null && !this.#src && this.#inline !== this.#readInline()) this.reload();
      },
    };
    watch(this, this.renderRoot.querySelector('.panels') as Element, watcher, this.#watching.signal);
  }

  /** The parser may be part way through the script while nothing follows the element. */
  #readInline(): string | null {
    return document.readyState === 'loading' && !this.nextSibling ? null : inlineScene(this);
  }

  #source(): SceneSource | null {
    if (this.#scene !== null) return this.#scene;
    if (this.#src) return parseUrl(this.#src, this.baseURI);
    this.#inline = this.#readInline();
    // As bytes, so that text which opens with a comment is never taken for a path.
    return this.#inline === null ? null : new TextEncoder().encode(this.#inline);
  }

  #load(): void {
    const model = this.#model;
    this.#loadDue = false;
    const scene = this.#source();
    model.progress = null;
    if (scene === null) {
      model.session?.close();
      model.session = null;
      model.error = null;
      return;
    }
    model.session ??= new Session(this.#sessionHost(), this.#choices.webgl);
    model.session.load({
      scene,
      baseUrl: this.baseUrl,
      fetch: this.fetch,
      onProgress: (progress) => {
        model.set({ progress });
        this.#emit('progress', progress);
      },
    });
  }

  #sessionHost(): SessionHost {
    const model = this.#model;
    return {
      inView: () => this.#inView && !this.#attributeError,
      request: () => {
        // The frame is sized from the layout, so the layout must be up to date.
        this.performUpdate();
        this.#measure();
        return model.request();
      },
      loaded: () => {
        if (!model.session?.description?.cameras.some(({ name }) => name === model.camera)) model.camera = this.camera;
        model.changed();
      },
      drawn: (first) => this.#drawn(first),
      failed: (error, drawing) => {
        this.#drawFailed = drawing;
        this.#fail(error);
      },
      changed: model.changed,
    };
  }

  #drawn(first: boolean): void {
    const model = this.#model;
    const { pick, frame } = model.session as Session;
    const movedBy = model.takeProbeMove();
    if (first || this.#drawFailed) model.error = this.#attributeError;
    this.#drawFailed = false;
    if (this.#autoplayDue && (first || !this.#model.session?.loading)) {
      this.#autoplayDue = false;
      this.#autoplay();
    }
    if (movedBy === 'keys' && pick && frame) this.#announcement = announce(model.panels, pick, frame.info);
    this.requestUpdate();
    this.performUpdate();
    if (first) {
      this.#ready.settle();
      this.#emit('load', null);
    }
    if (movedBy && pick) this.#emit('pick', { ...pick, pinned: model.pinned } satisfies PickDetail);
  }

  #autoplay(): void {
    if (this.autoplay && !matchMedia('(prefers-reduced-motion: reduce)').matches) this.#model.playing = true;
  }

  #fail(error: CamtexError): void {
    this.#model.set({ error });
    this.#ready.settle(error);
    // Listeners may change the element, which they must not do in the middle of an update.
    queueMicrotask(() => this.#emit('error', error));
  }

  /** Like those of `<img>`, the events do not bubble. */
  #emit(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #measure(): void {
    const model = this.#model;
    const stage = this.renderRoot.querySelector('.panel:not(.folded) .stage');
    if (!stage) return;
    // Unlike the bounding box, the computed size is not scaled by an ancestor's transform.
    const { width, height } = getComputedStyle(stage);
    // While the element is hidden they are still percentages.
    const pixels = (length: string): number => (length.endsWith('px') ? Number.parseFloat(length) : 0);
    model.resize({ width: pixels(width), height: pixels(height) });
  }

  #applyAttributes(changed: PropertyValues): void {
    const model = this.#model;
    const recheck = this.#attributeError !== null;
    const last = this.#choices;
    this.#choices = parseChoices(this);
    const { controls, details, webgl } = this.#choices;
    if (controls !== last.controls) model.set({ controls, orbitTool: false }, 'pick');
    if (details !== last.details) model.drawer = details === 'none' ? null : details;
    if (changed.has('camera') || recheck) model.set({ camera: this.camera }, 'render');
    if (changed.has('autoplay') && !this.#autoplayDue) this.#autoplay();
    if (webgl !== last.webgl && model.session) this.#closeSession();
    if (changed.has('views') || recheck) model.set({ panels: parseViews(this.views), enlarged: null }, 'read');
    if (changed.has('probe') || recheck) this.#placeProbe();
    checkTime(this.time, this.getAttribute('time'));
  }

  protected override willUpdate(changed: PropertyValues): void {
    const model = this.#model;
    try {
      this.#applyAttributes(changed);
      if (this.#attributeError) {
        this.#attributeError = null;
        model.error = null;
        this.reload();
      }
      if (this.#loadDue && this.isConnected && (this.#near || this.#choices.loading === 'eager')) this.#load();
    } catch (thrown) {
      const error = toCamtexError(thrown);
      if (error.message !== this.#attributeError?.message) this.#fail(error);
      this.#attributeError = error;
      this.#ready.settle(error);
    }
    model.updatePictures();
  }

  protected override render(): TemplateResult {
    return frameView(this.#model, {
      gestures: this.#gestures,
      alt: this.alt,
      errors: this.#choices.errors,
      announcement: this.#announcement,
      hasSource: this.#loadDue || this.#model.session !== null,
    });
  }

  protected override updated(): void {
    const { panels, session, viewport, playing, error } = this.#model;
    if (this.isConnected && !this.#watching) this.#watch();
    this.#clock.running =
      playing && this.#inView && !(error && this.#drawFailed) && Boolean(session?.description?.animated);
    this.renderRoot.querySelectorAll('.panel').forEach((node, index) => {
      const [picture, legend] = node.querySelectorAll('canvas');
      const panel = panels[index];
      paintPanel(picture, panel, session?.frame ?? null, viewport);
      if (legend && panel.picture) paintLegend(legend, panel.picture.legend);
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'camtex-inspector': CamtexInspector;
  }
}
