/** Gives an inspector's scene to its session, and turns what the session reports into state, events and `ready`. */
import type { CamtexError, LoadOptions, SceneSource } from '../../index.js';
import { inlineScene, sceneBytes } from '../shared/inline-scene.js';
import type { Ready } from '../shared/ready.js';
import { emit, type SceneElement } from '../shared/scene-element.js';
import { parseUrl } from './attributes.js';
import type { PickDetail } from './events.js';
import { describeProbe } from './readout.js';
import type { FrameRequest } from './session/frame.js';
import { Session, type SessionHost, type WebglChoice } from './session/session.js';
import { frameRequest } from './state/frame-request.js';
import { takeProbeMove } from './state/probe.js';
import type { InspectorState } from './state/state.js';

/** The inspector, as far as its loader reads it. */
type LoaderElement = SceneElement & Pick<LoadOptions, 'baseUrl' | 'fetch'> & { camera: string | null };

interface Layout {
  /** Runs the element's pending update at once, and not in a microtask. */
  updateNow(): void;
  /** Puts the size of the panels into the state. */
  measure(): void;
}

export class Loader implements SessionHost {
  /** Whether the scene is waiting to be loaded. The element's next update does that, if the element is near enough. */
  loadPending = true;
  /** Whether the `autoplay` attribute has still to take effect, which it does at the scene's first frame. */
  autoplayPending = true;

  readonly #element: LoaderElement;
  readonly #state: InspectorState;
  readonly #firstFrame: Ready;
  readonly #layout: Layout;
  /** The text of the element's script child when it was last loaded. */
  #inlineText: string | null = null;

  constructor(element: LoaderElement, state: InspectorState, firstFrame: Ready, layout: Layout) {
    this.#element = element;
    this.#state = state;
    this.#firstFrame = firstFrame;
    this.#layout = layout;
  }

  /** Cancels any load under way and asks for a new one. Several requests in one task make a single load. */
  requestLoad(): void {
    this.#state.session?.cancelLoad();
    this.#firstFrame.renew();
    this.loadPending = true;
    this.#element.requestUpdate();
  }

  /** Frees the renderer, and asks for a load on a new one. */
  restart(): void {
    this.#closeSession();
    this.requestLoad();
  }

  reloadIfInlineSceneChanged(): void {
    const { scene, src } = this.#element;
    if (scene === null && !src && this.#inlineText !== this.#readInlineText()) this.#element.reload();
  }

  /** Starts the pending load. Throws if `src` is not a URL. */
  load(webgl: WebglChoice): void {
    const element = this.#element;
    const state = this.#state;
    this.loadPending = false;
    const scene = this.#findScene();
    state.progress = null;
    if (scene === null) {
      this.#closeSession();
      state.error = null;
      return;
    }

    state.session ??= new Session(this, webgl);
    state.session.load({
      scene,
      baseUrl: element.baseUrl,
      fetch: element.fetch,
      onProgress: (progress) => {
        state.set({ progress });
        emit(element, 'progress', progress);
      },
    });
  }

  /** Starts playing if the element has `autoplay`, unless the user has asked for reduced motion. */
  autoplay(): void {
    if (this.#element.autoplay && !matchMedia('(prefers-reduced-motion: reduce)').matches) this.#state.playing = true;
  }

  /** Every update meets a wrong attribute again, but the page hears of it only once. */
  attributeFailed(error: CamtexError): void {
    if (error.message !== this.#state.attributeError?.message) this.#reportError(error);
    this.#state.attributeError = error;
    this.#firstFrame.settle(error);
  }

  /** The `scene` property, or else `src`, or else the script child. */
  #findScene(): SceneSource | null {
    const { scene, src, baseURI } = this.#element;
    if (scene !== null) return scene;
    if (src) return parseUrl(src, baseURI);
    this.#inlineText = this.#readInlineText();
    return this.#inlineText === null ? null : sceneBytes(this.#inlineText);
  }

  /** While the page is being parsed and nothing follows the element yet, its script may be incomplete. */
  #readInlineText(): string | null {
    const mayBeIncomplete = document.readyState === 'loading' && !this.#element.nextSibling;
    return mayBeIncomplete ? null : inlineScene(this.#element);
  }

  #closeSession(): void {
    this.#state.session?.close();
    this.#state.session = null;
  }

  #reportError(error: CamtexError): void {
    this.#state.set({ error });
    this.#firstFrame.settle(error);
    // A listener may change the element, which it must not do in the middle of an update.
    queueMicrotask(() => emit(this.#element, 'error', error));
  }

  // The rest is called by the session.

  wantsFrames(): boolean {
    return this.#state.inView && !this.#state.attributeError;
  }

  isPlaying(): boolean {
    return this.#state.playing;
  }

  frameRequest(): FrameRequest {
    // The frame is sized from the layout, so the layout must be up to date.
    this.#layout.updateNow();
    this.#layout.measure();
    return frameRequest(this.#state);
  }

  sceneLoaded(): void {
    const state = this.#state;
    // The camera that the user chose is kept if the new scene has one of that name.
    const hasCamera = state.session?.description?.cameras.some(({ name }) => name === state.camera);
    if (!hasCamera) state.camera = this.#element.camera;
    state.requestUpdate();
  }

  frameReady(isFirstFrame: boolean): void {
    const state = this.#state;
    const { pick, frame, loading } = state.session as Session;

    // Any good frame clears an error in drawing. An error in loading stays until another scene is on screen.
    if (isFirstFrame || state.drawFailed) state.error = state.attributeError;
    state.drawFailed = false;

    if (this.autoplayPending && (isFirstFrame || !loading)) {
      this.autoplayPending = false;
      this.autoplay();
    }

    const probeMovedBy = takeProbeMove(state);
    if (probeMovedBy === 'keys' && pick && frame) state.announcement = describeProbe(state.panels, pick, frame);

    // The frame is on screen before the page is told about it.
    state.requestUpdate();
    this.#layout.updateNow();
    if (isFirstFrame) {
      this.#firstFrame.settle();
      emit(this.#element, 'load', null);
    }
    if (probeMovedBy && pick) emit(this.#element, 'pick', { ...pick, pinned: state.pinned } satisfies PickDetail);
  }

  failed(error: CamtexError, step: 'load' | 'draw'): void {
    this.#state.drawFailed = step === 'draw';
    this.#reportError(error);
  }

  statusChanged(): void {
    this.#state.requestUpdate();
  }
}
