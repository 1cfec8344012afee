/** The promise behind an element's `ready`. There is one for each scene that gets as far as a frame or an error. */
export class Ready {
  promise!: Promise<void>;
  /** `null` once the promise is settled. */
  #settle: ((error?: Error) => void) | null = null;

  constructor() {
    this.renew();
  }

  /**
   * Makes a new promise for the next scene. A promise that is still pending is kept instead, so that code which awaits
   * it hears about the scene that replaced its own, and does not wait for ever.
   */
  renew(): void {
    if (this.#settle) return;
    this.promise = new Promise((resolve, reject) => {
      this.#settle = (error) => (error ? reject(error) : resolve());
    });
    // A page need not await `ready`, so a rejection must not be reported as unhandled.
    this.promise.catch(() => {});
  }

  /** Resolves the promise, or rejects it with `error`. Does nothing if it is already settled. */
  settle(error?: Error): void {
    this.#settle?.(error);
    this.#settle = null;
  }
}
