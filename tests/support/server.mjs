// A loopback static server for dist/, with extra routes held in memory.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

const TYPES = {
  '.css': 'text/css',
  '.gltf': 'model/gltf+json',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

const BLANK_PAGE = '<!doctype html><html lang="en"><meta charset="utf-8"><title>test</title><body>';

/** The file from the first mount that has it. A path that would lead out of a mount's folder is not looked up. */
async function fromDisk(mounts, path) {
  for (const [prefix, folder] of mounts) {
    const file = join(folder, path.slice(prefix.length));
    if (!path.startsWith(prefix) || !file.startsWith(join(folder, sep))) continue;
    const body = await readFile(file).catch(() => null);
    if (body) return { body };
  }
  return { status: 404, type: 'text/plain', body: 'not found' };
}

/**
 * Serves dist/ at both `/` and `/dist/`, and an empty page at `/blank.html`.
 *
 * - `routes` maps a path to a string, bytes, `{ body, type, status, headers }`, or a function of
 *   `(request, response)` that returns one of those, or nothing once it has answered by itself.
 * - `mounts` maps a prefix such as `/models/` to a folder.
 * - `headers` go on every response.
 */
export async function startServer({ routes = {}, mounts = {}, headers = {} } = {}) {
  const table = new Map(Object.entries({ '/blank.html': BLANK_PAGE, '/favicon.ico': { status: 204 }, ...routes }));
  const folders = [...Object.entries(mounts), ['/dist/', DIST], ['/', DIST]];
  const requests = [];

  async function answer(request, response) {
    const path = decodeURIComponent(new URL(request.url, 'http://127.0.0.1').pathname);
    const file = path.endsWith('/') ? `${path}index.html` : path;
    requests.push(path);

    let reply = table.get(path) ?? (await fromDisk(folders, file));
    if (typeof reply === 'function') reply = await reply(request, response);
    if (reply === undefined) return;
    if (typeof reply === 'string' || reply instanceof Uint8Array) reply = { body: reply };

    response.writeHead(reply.status ?? 200, {
      'content-type': reply.type ?? TYPES[extname(file)] ?? 'application/octet-stream',
      'cache-control': 'no-store',
      ...headers,
      ...reply.headers,
    });
    response.end(reply.body);
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => response.writeHead(500).end(String(error)));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;

  return {
    origin,
    /** Every path asked for so far, in order. */
    requests,
    /** Adds or replaces a route, and returns its URL. */
    route(path, reply) {
      table.set(path, reply);
      return origin + path;
    },
    removeRoute: (path) => table.delete(path),
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
