/** An HTTP server on the loopback interface, for this machine's own browser. */
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

/** If it rejects, the answer is 400, or the connection is cut if an answer has begun. */
export type Handler = (request: http.IncomingMessage, response: http.ServerResponse, url: URL) => Promise<void>;

export interface Loopback {
  readonly server: http.Server;
  readonly origin: string;
  /** Also ends the connections that are open. */
  close(): void;
}

/** By a file name's ending. */
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
  '.txt': 'text/plain; charset=utf-8',
};

/** The ending of `name` gives the media type. Without one the body is plain bytes, which no browser runs. */
export function send(response: http.ServerResponse, body: string | Uint8Array, name = '', status = 200): void {
  response.writeHead(status, {
    'content-type': MEDIA_TYPES[path.extname(name)] ?? 'application/octet-stream',
    'content-length': Buffer.byteLength(body),
  });
  response.end(body);
}

/** Answers with an error status and its standard text. */
export function refuse(response: http.ServerResponse, status: number): void {
  send(response, `${http.STATUS_CODES[status]}\n`, 'status.txt', status);
}

/** By DNS rebinding, a web page can point a name of its own at this machine. The Host header gives that away. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Resolves once the server is listening. Port 0 takes any free port. */
export async function listen(port: number, handler: Handler): Promise<Loopback> {
  const server = http.createServer(async (request, response) => {
    response.setHeader('cache-control', 'no-store');
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    if (!LOCAL_HOST.test(request.headers.host ?? '')) return refuse(response, 403);

    try {
      await handler(request, response, new URL(`http://127.0.0.1${request.url}`));
    } catch {
      if (response.headersSent) response.destroy();
      else refuse(response, 400);
    }
  });

  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return {
    server,
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
