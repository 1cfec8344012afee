/**
 * Moves bytes between Node and a renderer's page, as binary. It serves the product, and each parcel once, at an
 * address that only that page is told.
 */
import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { readProduct } from './files.js';
import { type Handler, listen, refuse, send } from './loopback.js';

const PRODUCT = ['/node-page.js', '/camtex.js', '/camtex.wasm', '/camtex-draco.js', '/camtex-meshopt.js'];
const PAGE = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="node-page.js"></script>';

export interface Channel {
  readonly origin: string;
  /** The address at which the page can fetch the body, once, until `signal` aborts. */
  offer(source: Response, signal: AbortSignal): string;
  /** Calls `ask` with an address to post to, and returns its result with the bytes that were posted. */
  receive<Result>(ask: (address: string) => Promise<Result>): Promise<[Result, ArrayBuffer]>;
  close(): void;
}

export async function openChannel(): Promise<Channel> {
  const parcels = new Map<string, Handler>();
  function address(handler: Handler): string {
    const path = `/${randomUUID()}`;
    parcels.set(path, handler);
    return path;
  }

  const { server, origin, close } = await listen(0, async (request, response, url) => {
    const parcel = parcels.get(url.pathname);
    parcels.delete(url.pathname);
    if (parcel) return parcel(request, response, url);
    if (url.pathname === '/') return send(response, PAGE, 'index.html');
    if (PRODUCT.includes(url.pathname)) return send(response, await readProduct(url.pathname.slice(1)), url.pathname);
    refuse(response, 404);
  });
  // Only a call in progress keeps the process alive.
  server.unref().on('connection', (socket) => socket.unref());
  server.keepAliveTimeout = 0;

  return {
    origin,
    close,

    offer({ body, headers }, signal) {
      const path = address(async (_request, response) => {
        // What was compressed on its way here has a length that no longer holds.
        const length = headers.has('content-encoding') ? null : headers.get('content-length');
        if (length) response.setHeader('x-content-length', length);
        await pipeline(body ? Readable.fromWeb(body as ReadableStream) : [], response);
      });
      if (signal.aborted) parcels.delete(path);
      signal.addEventListener('abort', () => parcels.delete(path), { once: true });
      return path;
    },

    async receive(ask) {
      let bytes = new Uint8Array();
      const path = address(async (request, response) => {
        bytes = new Uint8Array(await buffer(request));
        send(response, '');
      });
      try {
        return [await ask(path), bytes.buffer];
      } finally {
        parcels.delete(path);
      }
    },
  };
}
