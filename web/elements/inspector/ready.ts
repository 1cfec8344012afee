/** The promise behind an element's `ready`: one for each scene that gets as far as a frame or an error. */
export class Ready {
  promise!: Promise<void>;
  #settle: ((error?: Error) => void) | null = null;

  constructor() {
    this.renew();
  }

  /** A promise that is still open stays, so that whoever waits on it gets the scene that replaced theirs. */
  renew(): void {
    if (this.#settle) return;
    this.promise = new Promise((resolve, reject) => {
      this.#settle = (error) => (error ? reject(error) : resolve());
    });
    // Nobody is obliged to wait for it.
    this.promise.catch(() => {});
  }

  settle(error?: Error): void {
    this.#settle?.(error);
    this.#settle = null;
  }
}
