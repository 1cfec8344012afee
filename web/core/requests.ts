/** Waits for transfers from the GPU without blocking the thread. */
import { CamtexError } from './error.js';
import type { Wasm } from './wasm.js';

let channel: MessageChannel | undefined;
let waiting: (() => void)[] = [];

/** In about a millisecond. A timer set from a timer would take four, so a message goes between. */
function soon(callback: () => void): void {
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => {
      const due = waiting;
      waiting = [];
      for (const each of due) each();
    };
  }
  if (waiting.push(callback) === 1) setTimeout(() => channel?.port2.postMessage(0), 1);
}

/** One renderer's open CamtexRequests. */
export class Requests {
  readonly #wasm: Wasm;
  readonly #open = new Set<(error?: CamtexError) => void>();

  constructor(wasm: Wasm) {
    this.#wasm = wasm;
  }

  /** Resolves with `take()` once the request is ready, and frees it however it ends. */
  wait<Result>(request: number, take: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle = (error?: CamtexError): void => {
        this.#open.delete(settle);
        try {
          if (error) reject(error);
          else resolve(take());
        } catch (cause) {
          const full = cause instanceof RangeError;
          reject(full ? new CamtexError('limit', 'There is no memory for the pixels.') : cause);
        }
        this.#wasm.call('request_free', request);
      };
      const poll = (): void => {
        if (!this.#open.has(settle)) return;
        if (this.#wasm.call('request_ready', request)) settle();
        else soon(poll);
      };
      this.#open.add(settle);
      poll();
    });
  }

  rejectAll(error: CamtexError): void {
    for (const settle of this.#open) settle(error);
  }
}
