/** Turns the frame that the inspector is to show into calls of `render`, with the frames that must come before it. */
import { type FrameTimes, frameDrawn, warmUpFrames } from '../../../history.js';
import type { Renderer } from '../../../index.js';

/** How long one slice of a warm-up should take. Input waits for the slice to end. */
const SLICE_MS = 50;
/** Times that are this close are one frame's, for the renderer's history too. */
const SAME_TIME_SECONDS = 1e-6;

/** A frame to show. */
export interface Shot {
  camera: string;
  time: number;
  frameRate: number;
  hasHistory: boolean;
  /** The patch by which the user has moved the camera since the frame before, if they have. */
  move: object | undefined;
}

/** What it takes to draw a shot again, after the frames that lead up to it. */
interface WarmUp {
  shot: Shot;
  /** Those that have still to be drawn. */
  frames: FrameTimes[];
  /** For a shot with a move: the patch that puts the camera back where it was. */
  moveBack: object | undefined;
  hasBegun: boolean;
}

export class Shots {
  readonly #renderer: Renderer;
  /** Gives the patch that puts a camera where the renderer's last frame had it. */
  readonly #placementOf: (camera: string) => object;
  /** The time of the last frame with colour, from which history can go on. */
  #lastTime: number | null = null;
  #warmUp: WarmUp | null = null;
  #framesPerSlice = 1;

  constructor(renderer: Renderer, placementOf: (camera: string) => object) {
    this.#renderer = renderer;
    this.#placementOf = placementOf;
  }

  /** Whether the last shot has history, and has not yet been drawn after its warm-up. */
  get needsWarmUp(): boolean {
    return this.#warmUp !== null;
  }

  /** Whether the renderer's last frame is one of a warm-up, and so not the one that is to be shown. */
  get isWarmingUp(): boolean {
    return this.#warmUp?.hasBegun ?? false;
  }

  /** Draws a shot at once, with whatever history there is. */
  draw(shot: Shot): void {
    const { camera, time, frameRate, hasHistory, move } = shot;
    this.#warmUp = null;
    this.#leadUpTo(shot);
    const moveBack = hasHistory && move ? this.#placementOf(camera) : undefined;
    this.#finish(shot);
    if (hasHistory) this.#warmUp = { shot, frames: warmUpFrames(time, frameRate), moveBack, hasBegun: false };
  }

  /**
   * Draws some more frames of the warm-up, and resolves to false when the GPU is done with them. Once none is left,
   * it draws the shot and resolves to true. The first frame does not follow the shot, so history starts anew there.
   */
  async continueWarmUp(): Promise<boolean> {
    const warmUp = this.#warmUp as WarmUp;
    const { shot, moveBack } = warmUp;
    if (warmUp.frames.length === 0) {
      this.#drawAgain(warmUp);
      this.#warmUp = null;
      return true;
    }

    warmUp.hasBegun = true;
    const startMs = performance.now();
    const frames = warmUp.frames.splice(0, this.#framesPerSlice);
    if (moveBack) this.#renderer.update(shot.camera, moveBack);
    for (const times of frames) this.#render(times);
    const drawn = frameDrawn(this.#renderer, shot.camera);
    // Between slices the camera is where the user left it, since the warm-up may never go on.
    if (shot.move) this.#renderer.update(shot.camera, shot.move);
    await drawn;

    const msPerFrame = (performance.now() - startMs) / frames.length;
    this.#framesPerSlice = Math.max(1, Math.floor(SLICE_MS / msPerFrame));
    return false;
  }

  /** Makes the shot the renderer's last frame again, so that it can be read. A warm-up must then start over. */
  interruptWarmUp(): void {
    const warmUp = this.#warmUp;
    if (!warmUp?.hasBegun) return;
    this.#drawAgain(warmUp);
    this.#warmUp = { ...warmUp, frames: warmUpFrames(warmUp.shot.time, warmUp.shot.frameRate), hasBegun: false };
  }

  abandonWarmUp(): void {
    this.#warmUp = null;
  }

  #drawAgain({ shot, moveBack }: WarmUp): void {
    if (moveBack) this.#renderer.update(shot.camera, moveBack);
    this.#leadUpTo(shot);
    this.#finish(shot);
  }

  /**
   * Renders the frame before the shot, if anything needs it.
   *
   * History does when the last frame was another one, as when playback skips frames or loops. That frame is rendered
   * against the last one, so its motion vectors carry the history over the gap.
   *
   * A move does because it is not part of the scene's animation, so the renderer cannot work out where the camera was.
   */
  #leadUpTo({ time: shotTime, frameRate, hasHistory, move }: Shot): void {
    const time = shotTime - 1 / frameRate;
    const lastTime = this.#lastTime ?? time;
    if (hasHistory && Math.abs(lastTime - time) > SAME_TIME_SECONDS) this.#render({ time, previousTime: lastTime });
    else if (move) this.#renderer.render({ time, color: false });
  }

  /**
   * A shot is always rendered against the time one frame earlier, whatever was shown last, so that a paused or scrubbed
   * frame has its motion vectors. After a move the objects keep their own motion, and the camera's is added.
   */
  #finish({ camera, time, frameRate, move }: Shot): void {
    if (move) this.#renderer.update(camera, move);
    this.#render(move ? { time } : { time, previousTime: time - 1 / frameRate });
  }

  #render(times: FrameTimes | { time: number }): void {
    this.#renderer.render(times);
    this.#lastTime = times.time;
  }
}
