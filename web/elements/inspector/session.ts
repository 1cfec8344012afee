/** One element's renderer, from first load to removal: loads scenes, and draws and reads frames on demand. */
import {
  type CameraDescription,
  CamtexError,
  createRenderer,
  type FrameInfo,
  type LoadOptions,
  type Pick,
  type Renderer,
  type SceneDescription,
  type SceneSource,
  type Texture,
} from '../../index.js';
import type { Choices } from './attributes.js';
import type { Orbit } from './orbit.js';
import { KINDS, type PanelName } from './panel.js';
import { type Point, type Size, texelAt } from './viewport.js';

export interface Source extends LoadOptions {
  scene: SceneSource;
}

export interface Frame {
  info: FrameInfo;
  textures: Partial<Record<PanelName, Texture>>;
}

/** What the element wants drawn. */
export interface Request {
  time: number;
  /** `null` for the main camera. */
  camera: string | null;
  size: Size;
  textures: PanelName[];
  /** As fractions of the image. */
  probe: Point | null;
}

export interface SessionHost {
  inView(): boolean;
  request(): Request;
  /** A scene is in the renderer, and is about to be drawn. */
  loaded(): void;
  /** There is a new frame or pick. `first` is true of the first frame of the latest scene. */
  drawn(first: boolean): void;
  /** `drawing` tells a frame that failed from a load that did. */
  failed(error: CamtexError, drawing: boolean): void;
  changed(): void;
}

/** Each kind of work includes those before it. */
const WORK = ['none', 'pick', 'read', 'render'] as const;
export type Work = (typeof WORK)[number];

/** How long to wait before asking again for a context that was lost before there was a renderer. */
const RETRY_MS = 500;

export function toCamtexError(error: unknown): CamtexError {
  if (error instanceof CamtexError) return error;
  return new CamtexError('unsupported', error instanceof Error ? error.message : String(error));
}

function sharedRenderer(webgl: Choices['webgl']): Promise<Renderer> {
  return createRenderer({ shared: true, webgl: webgl === 'auto' ? webgl : (Number(webgl) as 1 | 2) });
}

export class Session {
  renderer: Renderer | null = null;
  description: SceneDescription | null = null;
  frame: Frame | null = null;
  pick: Pick | null = null;
  loading = false;
  contextLost = false;
  /** Whether a frame has been drawn with WebGL 2, so that both versions are on offer. */
  hasWebgl2 = false;
  /** The cameras that the reader has moved, by name. */
  readonly orbits = new Map<string, Orbit>();

  readonly #host: SessionHost;
  readonly #webgl: Choices['webgl'];
  /** The reader's changes to the cameras since the scene was loaded, orbits aside. */
  #edits: [camera: string, patch: object][] = [];
  #creating: Promise<Renderer> | null = null;
  #loadAbort = new AbortController();
  /** The source of the scene that the renderer holds. */
  #source: Source | null = null;
  #firstFrameDue = false;
  #work: Work = 'none';
  #busy = false;
  #closed = false;
  #size = '';
  #orbitMoved = false;
  /** A disabled camera that is on only to be looked through. */
  #borrowed: string | null = null;
  /** The scene's main camera. Looking through a disabled one may change the renderer's. */
  #mainCamera = '';

  constructor(host: SessionHost, webgl: Choices['webgl']) {
    this.#host = host;
    this.#webgl = webgl;
  }

  get edited(): boolean {
    return this.#edits.length > 0 || this.orbits.size > 0;
  }

  /** The camera of the frame on screen. */
  get camera(): CameraDescription | undefined {
    return this.description?.cameras.find(({ name }) => name === this.frame?.info.camera);
  }

  /** Replaces the scene. The last frame stays until the new one is drawn, and for good if it fails. */
  async load(source: Source, announce = true): Promise<void> {
    this.cancelLoad();
    const { signal } = this.#loadAbort;
    this.loading = true;
    try {
      this.#creating ??= this.#create();
      const renderer = await this.#creating;
      signal.throwIfAborted();
      const { scene, ...options } = source;
      await renderer.load(scene, { ...options, signal });
      if (this.#closed) return;
      this.#edits = [];
      this.#adopt(renderer, source);
      this.#firstFrameDue = announce && !signal.aborted;
      this.#host.loaded();
      this.invalidate('render');
    } catch (error) {
      if (signal.aborted) return;
      if (toCamtexError(error).code === 'context-lost') {
        setTimeout(() => signal.aborted || this.load(source, announce), RETRY_MS);
        return;
      }
      this.#host.failed(toCamtexError(error), false);
    }
    if (!signal.aborted) this.loading = false;
    this.#host.changed();
  }

  cancelLoad(): void {
    this.#loadAbort.abort();
    this.#loadAbort = new AbortController();
    this.loading = false;
    this.#firstFrameDue = false;
  }

  async #create(): Promise<Renderer> {
    const renderer = await sharedRenderer(this.#webgl).catch((error: unknown) => {
      this.#creating = null;
      throw error;
    });
    this.#use(renderer);
    return renderer;
  }

  #use(renderer: Renderer): void {
    this.renderer?.dispose();
    this.renderer = renderer;
    this.contextLost = false;
    if (this.#closed) this.close();
    for (const type of ['contextlost', 'contextrestored']) {
      renderer.events.addEventListener(type, () => {
        this.contextLost = type === 'contextlost';
        this.invalidate('render');
        this.#host.changed();
      });
    }
  }

  /** Moves the scene, with the reader's changes, to another version of WebGL. After a failure it stays where it is. */
  async switchWebgl(version: '1' | '2'): Promise<void> {
    const source = this.#source;
    if (!source || this.loading || this.#firstFrameDue) return;
    this.cancelLoad();
    const { signal } = this.#loadAbort;
    // Here 'auto' is WebGL 2 as well, and names the context that the page's other elements share.
    const renderer = await sharedRenderer(version === '2' && this.#webgl === 'auto' ? 'auto' : version);
    try {
      await renderer.load(source.scene, { baseUrl: source.baseUrl, fetch: source.fetch, signal });
      signal.throwIfAborted();
      for (const [camera, patch] of this.#edits) renderer.update(camera, patch);
    } catch (error) {
      renderer.dispose();
      if (signal.aborted) return;
      throw error;
    }
    this.#creating = Promise.resolve(renderer);
    this.#use(renderer);
    this.#adopt(renderer, source);
    this.invalidate('render');
  }

  #adopt(renderer: Renderer, source: Source): void {
    this.#source = source;
    this.description = renderer.describe();
    this.#mainCamera = this.description.mainCamera;
    this.#borrowed = null;
    this.#size = '';
    for (const [name, orbit] of this.orbits) {
      if (this.description.cameras.some((camera) => camera.name === name)) renderer.update(name, orbit.patch);
      else this.orbits.delete(name);
    }
  }

  /** Takes back the reader's changes to the cameras, by loading the scene again. */
  revert(): void {
    const { edited } = this;
    this.orbits.clear();
    if (edited && this.#source && !this.loading) this.load(this.#source, this.#firstFrameDue);
  }

  /** Changes the camera on screen. Throws what `renderer.update` throws. */
  updateCamera(patch: object): void {
    if (!this.frame) return;
    this.renderer?.update(this.frame.info.camera, patch);
    this.#edits.push([this.frame.info.camera, patch]);
    this.refresh();
  }

  /** Catches up with changes made through the renderer. */
  refresh(): void {
    if (this.description && this.renderer) {
      this.description = this.renderer.describe();
      if (this.#borrowed === null) this.#mainCamera = this.description.mainCamera;
    }
    this.invalidate('render');
  }

  /** The next frame shows a change to the camera's orbit, as motion. */
  orbitMoved(): void {
    this.#orbitMoved = true;
    this.invalidate('render');
  }

  /** Asks for work, which is done once the element is in view. Requests made meanwhile are merged. */
  invalidate(work: Work): void {
    if (WORK.indexOf(work) > WORK.indexOf(this.#work)) this.#work = work;
    if (!this.#busy) this.#pump();
  }

  async #pump(): Promise<void> {
    this.#busy = true;
    // Lets the changes of one turn, and the layout that follows from them, arrive together.
    await null;
    while (this.#work !== 'none' && !this.contextLost && (this.#host.inView() || this.#firstFrameDue)) {
      const { renderer, description } = this;
      if (!renderer || !description) break;
      try {
        await this.#draw(renderer, description);
      } catch (thrown) {
        const error = toCamtexError(thrown);
        // The restored context asks for a frame, and so does the load that overtook this one.
        if (this.#closed || error.code === 'context-lost' || description !== this.description) continue;
        this.#host.failed(error, true);
      }
    }
    this.#busy = false;
  }

  async #draw(renderer: Renderer, description: SceneDescription): Promise<void> {
    // Making the request may ask for work, which this frame then covers.
    const request = this.#host.request();
    const work = this.frame ? this.#work : 'render';
    this.#work = 'none';
    if (this.#closed) return;
    const camera = request.camera ?? this.#mainCamera;
    const first = this.#firstFrameDue;
    const load = this.#loadAbort;
    if (work === 'render') this.#render(renderer, description, request, camera);

    const info = renderer.info({ camera });
    const texel = request.probe && texelAt(request.probe, info);
    const rendered = request.textures.filter((name) => {
      const { flag } = KINDS[name];
      return work !== 'pick' && (!flag || info.depthTextureMode.includes(flag));
    });
    const [pick, ...textures] = await Promise.all([
      texel && renderer.pick(texel.x, texel.y, { camera }),
      ...rendered.map(async (name) => [name, await renderer.read(name, { camera })] as const),
    ]);
    if (this.#closed) return;
    this.pick = pick;
    this.hasWebgl2 ||= info.webgl === 2;
    if (work !== 'pick') this.frame = { info, textures: Object.fromEntries(textures) };
    const announce = first && load === this.#loadAbort;
    if (announce) this.#firstFrameDue = false;
    this.#host.drawn(announce);
  }

  #render(renderer: Renderer, description: SceneDescription, { time, size }: Request, camera: string): void {
    if (!description.hasSize && this.#size !== `${size.width} ${size.height}`) {
      renderer.resize(size.width, size.height);
      this.#size = `${size.width} ${size.height}`;
    }
    this.#lookThrough(renderer, description, camera);
    const previousTime = time - 1 / description.frameRate;
    const orbit = this.#orbitMoved && this.orbits.get(camera);
    this.#orbitMoved = false;
    if (orbit) {
      // The frame before, from the old viewpoint: the objects keep their motion, and the camera's is added.
      renderer.render({ time: previousTime, color: false });
      renderer.update(camera, orbit.patch);
    }
    renderer.render(orbit ? { time } : { time, previousTime });
  }

  #lookThrough(renderer: Renderer, description: SceneDescription, camera: string): void {
    if (this.#borrowed === camera) return;
    if (this.#borrowed !== null) {
      renderer.update(this.#borrowed, { enabled: false });
      for (const other of description.cameras) if (other.name === this.#borrowed) other.enabled = false;
    }
    this.#borrowed = description.cameras.some(({ name, enabled }) => name === camera && !enabled) ? camera : null;
    if (this.#borrowed !== null) renderer.update(camera, { enabled: true });
  }

  close(): void {
    this.#closed = true;
    this.cancelLoad();
    this.renderer?.dispose();
    this.renderer = null;
  }
}
