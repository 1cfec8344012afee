/** Advances the model's time by the wall clock, in whole frames, round the scene's duration. */
import type { Model } from './model.js';

export class Clock {
  readonly #model: Model;
  #handle = 0;
  #lastTick = 0;
  /** Seconds that have passed and do not yet make a frame. */
  #owed = 0;

  constructor(model: Model) {
    this.#model = model;
  }

  set running(running: boolean) {
    if (running === (this.#handle !== 0)) return;
    cancelAnimationFrame(this.#handle);
    this.#handle = running ? requestAnimationFrame(this.#tick) : 0;
    this.#lastTick = 0;
  }

  readonly #tick = (now: number): void => {
    this.#handle = requestAnimationFrame(this.#tick);
    const model = this.#model;
    const scene = model.session?.description;
    // A tab that was in the background goes on from where it stopped.
    this.#owed += this.#lastTick ? Math.min(0.25, (now - this.#lastTick) / 1000) : 0;
    this.#lastTick = now;
    if (!scene || !model.playing) return;
    // Rounding, not flooring, gives one frame a tick when the display runs at the scene's own rate.
    const frames = Math.round(this.#owed * scene.frameRate);
    if (frames < 1) return;
    this.#owed -= frames / scene.frameRate;
    const count = Math.max(1, Math.round(scene.duration * scene.frameRate));
    model.time = ((Math.round(model.time * scene.frameRate) + frames) % count) / scene.frameRate;
    model.session?.invalidate('render');
  };
}
