/** One inspector's renderer, from its first load until it is freed. It loads scenes, and produces frames on demand. */
import {
  type CameraDescription,
  CamtexError,
  createRenderer,
  type Pick,
  type Renderer,
  type SceneDescription,
} from '../../../index.js';
import { CameraEdits } from './camera-edits.js';
import type { Frame, FrameRequest } from './frame.js';
import { LoadedScene, type LoadRequest } from './loaded-scene.js';
import { type Work, WorkQueue } from './work-queue.js';

export type WebglChoice = 'auto' | '2' | '1';

export interface SessionHost {
  /** While this is false, only the first frame of a scene is drawn. */
  wantsFrames(): boolean;
  isPlaying(): boolean;
  frameRequest(): FrameRequest;
  /** A scene is in the renderer, and is about to be drawn. */
  sceneLoaded(): void;
  /** There is a new frame or a new pick. `isFirstFrame` is true once, for the scene that was last asked for. */
  frameReady(isFirstFrame: boolean): void;
  failed(error: CamtexError, step: 'load' | 'draw'): void;
  /** `loading` or `contextLost` may have changed. */
  statusChanged(): void;
}

/** How long a load waits before it tries again, when it has found the context lost. */
const RETRY_MS = 500;

/** The renderer reports its own faults as `CamtexError`s, so anything else is put down to the browser. */
export function toCamtexError(error: unknown): CamtexError {
  if (error instanceof CamtexError) return error;
  return new CamtexError('unsupported', error instanceof Error ? error.message : String(error));
}

/** Browsers allow a page only a few WebGL contexts, so all elements with the same choice of version share one. */
function createSharedRenderer(webgl: WebglChoice): Promise<Renderer> {
  return createRenderer({ shared: true, webgl: webgl === 'auto' ? webgl : (Number(webgl) as 1 | 2) });
}

export class Session {
  /** `null` until it has been created, and after `close`. */
  renderer: Renderer | null = null;
  /** The frame on screen. It stays while another scene loads, and for good if that load fails. */
  frame: Frame | null = null;
  /** The values under the probe. */
  pick: Pick | null = null;
  loading = false;
  contextLost = false;
  /** Whether a frame has been drawn with WebGL 2, which shows that both versions can be offered. */
  hasWebgl2 = false;
  readonly cameraEdits = new CameraEdits();

  readonly #host: SessionHost;
  readonly #webgl: WebglChoice;
  readonly #queue = new WorkQueue({ canWork: () => this.#canDraw(), doWork: () => this.#drawOrReport() });
  #pendingRenderer: Promise<Renderer> | null = null;
  #scene: LoadedScene | null = null;
  /** Each load has its own, which the next load aborts. */
  #loadAbort = new AbortController();
  /** Whether a scene has been loaded and the host has yet to hear of its first frame. */
  #firstFramePending = false;
  #closed = false;

  constructor(host: SessionHost, webgl: WebglChoice) {
    this.#host = host;
    this.#webgl = webgl;
  }

  /** Of the scene in the renderer, which is newer than `frame` between a load and its first frame. */
  get description(): SceneDescription | null {
    return this.#scene?.description ?? null;
  }

  /** The camera of the frame on screen. */
  get camera(): CameraDescription | undefined {
    return this.description?.cameras.find(({ name }) => name === this.frame?.info.camera);
  }

  /** Whether the frame on screen has history, and is about to be replaced by itself after a warm-up. */
  get isConverging(): boolean {
    // Playback builds up history by itself, but an element that is out of view does not play.
    const isAwaited = !this.#host.isPlaying() || this.#firstFramePending;
    return isAwaited && Boolean(this.#scene?.shots.needsWarmUp);
  }

  /** Whether the renderer's last frame is an earlier one than that on screen, so that it must not be asked about. */
  get isWarmingUp(): boolean {
    return this.#scene?.shots.isWarmingUp ?? false;
  }

  /** Asks for work. It is done once the element is in view, together with any that is asked for before then. */
  invalidate(work: Work): void {
    this.#queue.add(work);
    if (this.isConverging) this.#queue.add('warmUp');
  }

  /**
   * Replaces the scene, and cancels any load under way. Never rejects: a failure goes to the host. With
   * `reportFirstFrame` false, the scene's first frame is reported as an ordinary one, so the page gets no `load` event.
   */
  async load(request: LoadRequest, reportFirstFrame = true): Promise<void> {
    this.cancelLoad();
    const { signal } = this.#loadAbort;
    this.loading = true;
    try {
      this.#pendingRenderer ??= this.#createRenderer();
      const renderer = await this.#pendingRenderer;
      signal.throwIfAborted();
      const { scene, ...options } = request;
      await renderer.load(scene, { ...options, signal });
      if (this.#closed) return;

      // Even if the load was cancelled at the last moment, this is the scene that the renderer holds.
      this.cameraEdits.clearPatches();
      this.#adoptScene(renderer, request);
      this.#firstFramePending = reportFirstFrame && !signal.aborted;
      this.#host.sceneLoaded();
      this.invalidate('render');
    } catch (thrown) {
      if (signal.aborted) return;
      const error = toCamtexError(thrown);
      if (error.code === 'context-lost') {
        setTimeout(() => {
          if (!signal.aborted) this.load(request, reportFirstFrame);
        }, RETRY_MS);
        return;
      }
      this.#host.failed(error, 'load');
    }
    if (!signal.aborted) this.loading = false;
    this.#host.statusChanged();
  }

  cancelLoad(): void {
    this.#loadAbort.abort();
    this.#loadAbort = new AbortController();
    this.loading = false;
    this.#firstFramePending = false;
  }

  /** Moves the scene, with the user's changes, to another version of WebGL. If that rejects, nothing has changed. */
  async switchWebgl(version: '1' | '2'): Promise<void> {
    const request = this.#scene?.loadRequest;
    if (!request || this.loading || (this.#firstFramePending && !this.isConverging)) return;
    const firstFramePending = this.#firstFramePending;
    this.cancelLoad();
    this.#firstFramePending = firstFramePending;
    const { signal } = this.#loadAbort;

    // The choice is offered only where `auto` gives WebGL 2. Asking for `auto` again rejoins the context that the
    // page's other elements share, where asking for 2 would open another.
    const renderer = await createSharedRenderer(version === '2' && this.#webgl === 'auto' ? 'auto' : version);
    try {
      await renderer.load(request.scene, { baseUrl: request.baseUrl, fetch: request.fetch, signal });
      signal.throwIfAborted();
      this.cameraEdits.applyPatches(renderer);
    } catch (error) {
      renderer.dispose();
      if (signal.aborted) return;
      throw error;
    }

    this.#pendingRenderer = Promise.resolve(renderer);
    this.#adoptRenderer(renderer);
    this.#adoptScene(renderer, request);
    this.invalidate('render');
  }

  /** Changes keys of the camera on screen. Throws what `renderer.update` throws. */
  updateCamera(patch: object): void {
    if (!this.frame) return;
    const { camera } = this.frame.info;
    this.renderer?.update(camera, patch);
    this.cameraEdits.addPatch(camera, patch);
    this.refresh();
  }

  /** Takes back the user's changes to the cameras. The renderer keeps no originals, so the scene is loaded again. */
  revertCameras(): void {
    const wasEdited = !this.cameraEdits.isEmpty;
    this.cameraEdits.clearOrbits();
    if (wasEdited && this.#scene && !this.loading) this.load(this.#scene.loadRequest, this.#firstFramePending);
  }

  /** Catches up with changes that were made through the renderer, and draws again. */
  refresh(): void {
    if (this.renderer) this.#scene?.describeAgain();
    this.invalidate('render');
  }

  /** Frees the renderer. The session cannot be used again. */
  close(): void {
    this.#closed = true;
    this.cancelLoad();
    this.renderer?.dispose();
    this.renderer = null;
  }

  async #createRenderer(): Promise<Renderer> {
    const renderer = await createSharedRenderer(this.#webgl).catch((error: unknown) => {
      // The next load tries again.
      this.#pendingRenderer = null;
      throw error;
    });
    this.#adoptRenderer(renderer);
    return renderer;
  }

  #adoptRenderer(renderer: Renderer): void {
    this.renderer?.dispose();
    this.renderer = renderer;
    this.contextLost = false;
    // The element may have been removed while the renderer was being created.
    if (this.#closed) this.close();
    renderer.events.addEventListener('contextlost', () => this.#setContextLost(true));
    renderer.events.addEventListener('contextrestored', () => this.#setContextLost(false));
  }

  #setContextLost(contextLost: boolean): void {
    this.contextLost = contextLost;
    this.invalidate('render');
    this.#host.statusChanged();
  }

  #adoptScene(renderer: Renderer, request: LoadRequest): void {
    this.#scene = new LoadedScene(renderer, request);
    this.cameraEdits.applyOrbits(renderer, this.#scene.description.cameras);
  }

  #canDraw(): boolean {
    if (!this.renderer || !this.#scene || this.contextLost) return false;
    return this.#host.wantsFrames() || this.#firstFramePending || this.isWarmingUp;
  }

  async #drawOrReport(): Promise<void> {
    const scene = this.#scene as LoadedScene;
    const { description } = scene;
    try {
      await this.#draw(scene);
      if (this.isConverging || this.isWarmingUp) this.#queue.add('warmUp');
    } catch (thrown) {
      scene.shots.abandonWarmUp();
      const error = toCamtexError(thrown);
      // A restored context asks for a new frame, and so does a change of scene that overtook this frame.
      const isSuperseded = error.code === 'context-lost' || description !== this.description;
      if (!this.#closed && !isSuperseded) this.#host.failed(error, 'draw');
    }
  }

  async #draw(scene: LoadedScene): Promise<void> {
    // Making the request updates the element, which may ask for more work. The work is taken after, to include that.
    const request = this.#host.frameRequest();
    const pendingWork = this.#queue.take();
    if (this.#closed) return;
    let work = this.frame ? pendingWork : 'render';
    // Interrupting a warm-up draws the frame again, in other colours than those on screen.
    if (work === 'pick' && this.isWarmingUp) work = 'read';
    // Each load has its own AbortController, which therefore identifies it.
    const loadAwaitingFirstFrame = this.#firstFramePending ? this.#loadAbort : null;

    const { shots } = scene;
    if (work === 'render') {
      scene.render(request, this.cameraEdits);
    } else if (work === 'warmUp') {
      const isComplete = shots.needsWarmUp && (await shots.continueWarmUp());
      if (!isComplete) return;
    } else {
      shots.interruptWarmUp();
    }
    const { info, textures, pick } = await scene.read(work === 'pick' ? { ...request, textures: [] } : request);
    if (this.#closed) return;

    this.pick = pick;
    if (work !== 'pick') this.frame = { info, textures };
    if (info.webgl === 2) this.hasWebgl2 = true;

    // If another load started during the read, the host is waiting for that scene's first frame and not for this one.
    // It also waits for the frame to converge, unless the scene plays.
    const isFirstFrame = loadAwaitingFirstFrame === this.#loadAbort && (!shots.needsWarmUp || this.#host.isPlaying());
    if (isFirstFrame) this.#firstFramePending = false;
    this.#host.frameReady(isFirstFrame);
  }
}
