/**
 * Merges requests for a new picture. Reading from the GPU is slow and asynchronous, while a drag or a playing scene
 * asks for work at every tick. So only the greatest pending request is kept, and one run at a time serves it from the
 * state as it is by then. Nothing piles up, and the last request is always served.
 */

/**
 * From least to most: go on with the frames that history needs; pick the probe's pixel; also read the textures again;
 * also render the frame again.
 */
const WORK_LEVELS = ['none', 'warmUp', 'pick', 'read', 'render'] as const;

export type Work = (typeof WORK_LEVELS)[number];

export interface WorkHandler {
  /** While this is false, work waits. The next call of `add`, even with `none`, asks again. */
  canWork(): boolean;
  /** Must call `take`, and must not reject. */
  doWork(): Promise<void>;
}

export class WorkQueue {
  readonly #handler: WorkHandler;
  #pending: Work = 'none';
  #isRunning = false;

  constructor(handler: WorkHandler) {
    this.#handler = handler;
  }

  add(work: Work): void {
    if (WORK_LEVELS.indexOf(work) > WORK_LEVELS.indexOf(this.#pending)) this.#pending = work;
    if (!this.#isRunning) this.#run();
  }

  /** Hands over the pending work. What is added after this is left for the next run. */
  take(): Work {
    const work = this.#pending;
    this.#pending = 'none';
    return work;
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    // Waiting for a microtask lets all the changes that one script makes arrive together.
    await Promise.resolve();
    while (this.#pending !== 'none' && this.#handler.canWork()) await this.#handler.doWork();
    this.#isRunning = false;
  }
}
