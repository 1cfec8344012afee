/** A scene in a renderer: renders the frames that the inspector asks for, and reads them back. */
import { hasHistory } from '../../../history.js';
import type { FrameInfo, LoadOptions, Pick, Renderer, SceneDescription, SceneSource } from '../../../index.js';
import { type Size, texelAt } from '../geometry.js';
import { isRendered } from '../textures.js';
import type { CameraEdits } from './camera-edits.js';
import type { Frame, FrameRequest } from './frame.js';
import { Orbit } from './orbit.js';
import { Shots } from './shots.js';

/** All that is needed to load a scene again. */
export interface LoadRequest extends LoadOptions {
  scene: SceneSource;
}

export interface Readback {
  info: FrameInfo;
  textures: Frame['textures'];
  pick: Pick | null;
}

export class LoadedScene {
  readonly loadRequest: LoadRequest;
  /** This is a new object after every `describeAgain`, so its identity tells whether the scene has changed. */
  description: SceneDescription;
  readonly shots: Shots;

  readonly #renderer: Renderer;
  /** The scene's own main camera. The renderer's may be another while a disabled camera is looked through. */
  #mainCamera: string;
  /** A camera that the scene disables, and that is enabled only so that the user can look through it. */
  #forcedCamera: string | null = null;
  /** The size that the renderer was last given. */
  #size: Size | null = null;
  /** By camera, the patch of its last move, for as long as nothing else can have moved it. */
  readonly #placements = new Map<string, object>();

  /** `renderer` must just have loaded `loadRequest`. */
  constructor(renderer: Renderer, loadRequest: LoadRequest) {
    this.#renderer = renderer;
    this.loadRequest = loadRequest;
    this.description = renderer.describe();
    this.#mainCamera = this.description.mainCamera;
    this.shots = new Shots(renderer, (camera) => this.#placementOf(camera));
  }

  /** Catches up with changes that were made through the renderer. */
  describeAgain(): void {
    this.description = this.#renderer.describe();
    this.#placements.clear();
    if (this.#forcedCamera === null) this.#mainCamera = this.description.mainCamera;
  }

  /** Draws the requested frame. If it has history, `shots` can then draw it again after a warm-up. */
  render(request: FrameRequest, edits: CameraEdits): void {
    const camera = this.#cameraOf(request);
    this.shots.abandonWarmUp();
    this.#resize(request.size);
    this.#lookThrough(camera);

    const { description } = this;
    const move = edits.takeMovedOrbit(camera)?.patch;
    const { frameRate } = description;
    this.shots.draw({ camera, time: request.time, frameRate, hasHistory: hasHistory(description, camera), move });
    if (move) this.#placements.set(camera, move);
  }

  /** Reads the probe's pixel and the requested textures of the last frame. All reads start at once, so they agree. */
  async read(request: FrameRequest): Promise<Readback> {
    const renderer = this.#renderer;
    const camera = this.#cameraOf(request);
    const info = renderer.info({ camera });
    const texel = request.probe && texelAt(request.probe, info);
    const names = request.textures.filter((name) => isRendered(name, info));
    const [pick, ...textures] = await Promise.all([
      texel && renderer.pick(texel.x, texel.y, { camera, quick: request.isPickQuick }),
      ...names.map(async (name) => [name, await renderer.read(name, { camera })] as const),
    ]);
    return { info, pick, textures: Object.fromEntries(textures) };
  }

  #cameraOf(request: FrameRequest): string {
    return request.camera ?? this.#mainCamera;
  }

  /** The last move's patch is exact. A pose that is recovered from the view matrix has that matrix's rounding. */
  #placementOf(camera: string): object {
    const { lens = 'fieldOfView' } = this.description.cameras.find(({ name }) => name === camera) ?? {};
    return this.#placements.get(camera) ?? new Orbit(this.#renderer.info({ camera }), { lookAt: null, lens }, 1).patch;
  }

  #resize(size: Size): void {
    if (this.description.hasSize) return;
    if (size.width === this.#size?.width && size.height === this.#size.height) return;
    this.#renderer.resize(size.width, size.height);
    this.#size = size;
  }

  /** A disabled camera renders nothing, so it is enabled for as long as the user looks through it. */
  #lookThrough(camera: string): void {
    if (this.#forcedCamera === camera) return;
    const { cameras } = this.description;

    if (this.#forcedCamera !== null) {
      this.#renderer.update(this.#forcedCamera, { enabled: false });
      // If `describeAgain` ran while the camera was forced on, the description wrongly has it as enabled.
      const released = cameras.find(({ name }) => name === this.#forcedCamera);
      if (released) released.enabled = false;
      this.#forcedCamera = null;
    }

    if (cameras.some(({ name, enabled }) => name === camera && !enabled)) {
      this.#forcedCamera = camera;
      this.#renderer.update(camera, { enabled: true });
    }
  }
}
