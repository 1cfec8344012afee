/** Moves the time along the scene's timeline. It always lands on a whole frame, so that a frame can be found again. */
import type { SceneDescription } from '../../../index.js';
import type { InspectorState } from './state.js';

/**
 * A longer gap between ticks counts as this long, so a tab that was in the background goes on from where it stopped.
 */
const MAX_TICK_SECONDS = 0.25;

/** The number of the frame that is nearest to a time. */
export function frameAt(time: number, { frameRate }: SceneDescription): number {
  return Math.round(time * frameRate);
}

/** Pauses at a frame. */
export function seek(state: InspectorState, frame: number, { frameRate }: SceneDescription): void {
  state.set({ playing: false, time: frame / frameRate }, 'render');
}

/** Pauses, and moves by a number of frames. It wraps round the timeline, whose two ends both count as frames. */
export function stepFrames(state: InspectorState, frames: number): void {
  const scene = state.session?.description;
  if (!scene) return;
  const frameCount = frameAt(scene.duration, scene) + 1;
  const remainder = (frameAt(state.time, scene) + frames) % frameCount;
  seek(state, (remainder + frameCount) % frameCount, scene);
}

/** Advances the time by the wall clock while the scene plays. */
export class Clock {
  readonly #state: InspectorState;
  /** The pending animation frame; `null` while the clock is stopped. */
  #handle: number | null = null;
  /** In milliseconds; `null` before the first tick. */
  #lastTick: number | null = null;
  /** Time that has passed and has not been turned into frames. It is negative after a frame that was taken early. */
  #unspentSeconds = 0;

  constructor(state: InspectorState) {
    this.#state = state;
  }

  /** Runs the clock exactly while there is something to animate and someone to see it. */
  startOrStop(): void {
    const { playing, inView, error, drawFailed, session } = this.#state;
    const cannotDraw = error !== null && drawFailed;
    const shouldRun = playing && inView && !cannotDraw && Boolean(session?.description?.animated);
    if (shouldRun && this.#handle === null) {
      this.#lastTick = null;
      this.#handle = requestAnimationFrame(this.#tick);
    } else if (!shouldRun && this.#handle !== null) {
      cancelAnimationFrame(this.#handle);
      this.#handle = null;
    }
  }

  readonly #tick = (now: number): void => {
    this.#handle = requestAnimationFrame(this.#tick);
    if (this.#lastTick !== null) this.#unspentSeconds += Math.min(MAX_TICK_SECONDS, (now - this.#lastTick) / 1000);
    this.#lastTick = now;

    const state = this.#state;
    const scene = state.session?.description;
    if (!scene || !state.playing) return;
    // Rounding to the nearest, and not down, gives exactly one frame a tick when the display has the scene's own rate.
    const frames = frameAt(this.#unspentSeconds, scene);
    if (frames < 1) return;
    this.#unspentSeconds -= frames / scene.frameRate;

    // The frame at the very end is left out, since in a scene that loops it is the same as the first.
    const frameCount = Math.max(1, frameAt(scene.duration, scene));
    // The markup is updated when the frame arrives, so there is no need to update it here as well.
    state.time = ((frameAt(state.time, scene) + frames) % frameCount) / scene.frameRate;
    state.session?.invalidate('render');
  };
}
