/**
 * Moves bytes between Node and a renderer's page, over HTTP on the loopback interface. The debugging protocol would
 * carry them as text, which is slow.
 *
 * The server gives out the page and camtex's own scripts. Each other transfer has a random address that only the page
 * is told, and that works once, so no other program on the machine can read a user's files through it.
 */
import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { readDistFile } from './files.js';
import { type Handler, listen, refuse, send } from './loopback.js';
import { DECLARED_LENGTH_HEADER } from './protocol.js';

/** The files of dist/ that the page needs. */
const PAGE_FILES = [
  'node-page.js',
  'camtex.js',
  'camtex.wasm',
  'camtex-draco.js',
  'camtex-meshopt.js',
  'camtex-includes.js',
  'camtex-rare.js',
];
/** The empty icon saves a request for one. */
const PAGE = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="node-page.js"></script>';

export interface Channel {
  /** Where the page is. */
  readonly origin: string;
  /** Returns the address at which the page can fetch the body of `source`, once, until `signal` aborts. */
  offer(source: Response, signal: AbortSignal): string;
  /** Calls `ask` with an address for the page to post to. Resolves to its result, and the bytes that were posted. */
  receive<Result>(ask: (address: string) => Promise<Result>): Promise<{ result: Result; bytes: ArrayBuffer }>;
  close(): void;
}

export async function openChannel(): Promise<Channel> {
  /** The transfers that have yet to be made, by their address. */
  const transfers = new Map<string, Handler>();

  function addTransfer(handler: Handler): string {
    const address = `/${randomUUID()}`;
    transfers.set(address, handler);
    return address;
  }

  const { server, origin, close } = await listen(0, async (request, response, url) => {
    const transfer = transfers.get(url.pathname);
    if (transfer) {
      transfers.delete(url.pathname);
      return transfer(request, response, url);
    }
    const name = url.pathname.slice(1);
    if (name === '') return send(response, PAGE, 'index.html');
    if (PAGE_FILES.includes(name)) return send(response, await readDistFile(name), name);
    refuse(response, 404);
  });
  // Only a call in progress keeps the process alive.
  server.unref().on('connection', (socket) => socket.unref());
  // An idle connection is never closed, since that could happen just as the browser takes it up again.
  server.keepAliveTimeout = 0;

  return {
    origin,
    close,

    offer({ body, headers }, signal) {
      const address = addTransfer(async (_request, response) => {
        // A body that was compressed on its way here has been expanded, so its declared length is not its length.
        const length = headers.has('content-encoding') ? null : headers.get('content-length');
        if (length) response.setHeader(DECLARED_LENGTH_HEADER, length);
        await pipeline(body ? Readable.fromWeb(body as ReadableStream) : [], response);
      });
      if (signal.aborted) transfers.delete(address);
      signal.addEventListener('abort', () => transfers.delete(address), { once: true });
      return address;
    },

    async receive(ask) {
      let posted = new Uint8Array();
      const address = addTransfer(async (request, response) => {
        posted = new Uint8Array(await buffer(request)); // a copy, since a small Buffer shares its memory with others
        send(response, '');
      });
      try {
        const result = await ask(address);
        return { result, bytes: posted.buffer };
      } finally {
        transfers.delete(address);
      }
    },
  };
}
