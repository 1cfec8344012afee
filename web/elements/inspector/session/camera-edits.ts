/**
 * The user's changes to the cameras, kept so that they can be made again in another renderer or another scene.
 * Patches come from the Camera drawer, and last until the scene is loaded again. Orbits outlive a load, so that the
 * viewpoint stays while the scene is being edited.
 */
import type { CameraDescription, Renderer } from '../../../index.js';
import type { Orbit } from './orbit.js';

export class CameraEdits {
  #patches: { camera: string; patch: object }[] = [];
  /** By the camera's name. */
  readonly #orbits = new Map<string, Orbit>();
  /** Whether an orbit has moved since the last frame was rendered. */
  #orbitHasMoved = false;

  get isEmpty(): boolean {
    return this.#patches.length === 0 && this.#orbits.size === 0;
  }

  addPatch(camera: string, patch: object): void {
    this.#patches.push({ camera, patch });
  }

  clearPatches(): void {
    this.#patches = [];
  }

  applyPatches(renderer: Renderer): void {
    for (const { camera, patch } of this.#patches) renderer.update(camera, patch);
  }

  orbitOf(camera: string): Orbit | undefined {
    return this.#orbits.get(camera);
  }

  /** Records an orbit that has just been moved. The renderer hears of it when the next frame is rendered. */
  setMovedOrbit(camera: string, orbit: Orbit): void {
    this.#orbits.set(camera, orbit);
    this.#orbitHasMoved = true;
  }

  /** The camera's orbit, if there has been a move since the last call. */
  takeMovedOrbit(camera: string): Orbit | undefined {
    const orbit = this.#orbitHasMoved ? this.#orbits.get(camera) : undefined;
    this.#orbitHasMoved = false;
    return orbit;
  }

  clearOrbits(): void {
    this.#orbits.clear();
  }

  /** Moves the cameras of a scene that has just been loaded, and forgets the orbits of cameras that it lacks. */
  applyOrbits(renderer: Renderer, cameras: CameraDescription[]): void {
    for (const [name, orbit] of this.#orbits) {
      if (cameras.some((camera) => camera.name === name)) renderer.update(name, orbit.patch);
      else this.#orbits.delete(name);
    }
  }
}
