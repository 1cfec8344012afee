/** Waits for transfers from the GPU without blocking the thread. WebGL has no event for that, so they are polled. */
import type { Bridge, RequestPointer } from './bridge.js';
import { CamtexError } from './error.js';

const POLL_INTERVAL_MS = 1;

let pollChannel: MessageChannel | undefined;
let pendingPolls: (() => void)[] = [];

function runPendingPolls(): void {
  const due = pendingPolls;
  pendingPolls = [];
  for (const poll of due) poll();
}

/**
 * Calls `poll` in about a millisecond. Browsers clamp nested timers to at least four milliseconds. To avoid nesting,
 * the timer only posts a message, and the polls run in that message's handler. All waiting polls share one timer.
 */
function schedulePoll(poll: () => void): void {
  if (!pollChannel) {
    pollChannel = new MessageChannel();
    pollChannel.port1.onmessage = runPendingPolls;
  }
  if (pendingPolls.length === 0) setTimeout(() => pollChannel?.port2.postMessage(0), POLL_INTERVAL_MS);
  pendingPolls.push(poll);
}

/** Ends a request: with its result, or with `error` if one is given. */
type Settle = (error?: CamtexError) => void;

/** The reads and picks of one renderer that have yet to finish. */
export class Requests {
  readonly #bridge: Bridge;
  readonly #pending = new Set<Settle>();

  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  /** Resolves to what `takeResult` returns once the request is ready. Frees the request however it ends. */
  wait<Result>(request: RequestPointer, takeResult: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle: Settle = (error) => {
        this.#pending.delete(settle);
        try {
          if (error) reject(error);
          else resolve(takeResult());
        } catch (cause) {
          // A typed array that cannot be allocated throws a RangeError.
          reject(cause instanceof RangeError ? new CamtexError('limit', 'There is no memory for the pixels.') : cause);
        }
        this.#bridge.request_free(request);
      };
      const poll = (): void => {
        if (!this.#pending.has(settle)) return; // `rejectAll` has ended it
        if (this.#bridge.request_ready(request)) settle();
        else schedulePoll(poll);
      };

      this.#pending.add(settle);
      poll();
    });
  }

  rejectAll(error: CamtexError): void {
    for (const settle of this.#pending) settle(error);
  }
}
