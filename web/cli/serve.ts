/** `camtex serve` */
import fs from 'node:fs';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import type { CamtexError } from '../core/error.js';
import { causeOf, productPath } from '../node/files.js';
import { type Handler, type Loopback, listen, refuse, send } from '../node/loopback.js';
import { type Command, checkSceneFile, describeSceneError, numberOption, printable, UsageError } from './command.js';
import { WatchedScene } from './watched-scene.js';

/** The same port each time lets the playground find its drafts, which browsers keep by origin. */
const USUAL_PORT = 5180;

/** `name` gives the media type. A user's file gets none, so that a browser never runs it as a page. */
async function sendFile(response: ServerResponse, file: string | undefined, name?: string): Promise<void> {
  const stats = file === undefined ? undefined : await fs.promises.stat(file).catch(() => undefined);
  if (file === undefined || !stats?.isFile()) return refuse(response, 404);
  send(response, await fs.promises.readFile(file), name);
}

function siteFile(address: string): string | undefined {
  const site = productPath(`site${path.sep}`);
  const file = path.join(site, decodeURIComponent(address), address.endsWith('/') ? 'index.html' : '');
  return file.startsWith(site) ? file : undefined;
}

async function listenOn(port: number | undefined, handler: Handler): Promise<Loopback> {
  try {
    return await listen(port ?? USUAL_PORT, handler);
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (taken && port === undefined) return listen(0, handler);
    throw new UsageError(`Cannot listen on port ${port ?? USUAL_PORT}: ${taken ? 'it is in use' : causeOf(error)}.`);
  }
}

export const serve: Command = {
  summary: 'Serve the playground on this machine, with your scene or the gallery',
  usage: 'serve [SCENE] [options]',
  options: { port: { value: 'N', help: `The port (default ${USUAL_PORT}, or any free one if that is taken)` } },
  details: `It listens on 127.0.0.1 only, and gives out the site, the scene and the files that the scene refers to.
The page reloads the scene whenever one of them is saved.

Example:
  camtex serve my-scene.json`,

  async run([file, ...others], values) {
    if (others.length > 0) throw new UsageError('Name one scene only.');
    const port = numberOption(values, 'port', 0, 65535);
    if (port !== undefined && !Number.isInteger(port)) throw new UsageError('--port must be a whole number.');
    if (file !== undefined) checkSceneFile(file);
    const scene = file === undefined ? undefined : new WatchedScene(file);
    const firstError = await scene?.scan();
    // The scene's address is a value in a query, so its own escapes are escaped again.
    const start = scene ? `/?scene=${scene.address.replaceAll('%', '%25')}&watch=/events` : '/';
    const watchers = new Set<ServerResponse>();

    const { origin } = await listenOn(port, async ({ method }, response, { pathname, search }) => {
      if (method !== 'GET' && method !== 'HEAD') return refuse(response, 405);
      if (scene && pathname === '/' && !search) return void response.writeHead(302, { location: start }).end();
      if (scene && pathname === '/events') {
        response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': watching\n\n');
        watchers.add(response.on('close', () => watchers.delete(response)));
        return;
      }
      const own = scene?.fileAt(pathname);
      if (own) return sendFile(response, own);
      const page = siteFile(pathname);
      return sendFile(response, page, page);
    });
    console.log(`camtex is at ${origin}${start}\nPress Ctrl-C to stop.`);
    if (!scene) return 0;

    const report = (error: CamtexError | undefined): void =>
      error ? console.error(describeSceneError(file, error)) : console.log(printable(`${file}: ok`));
    if (firstError) report(firstError);
    return scene.watch((error) => {
      report(error);
      for (const watcher of watchers) watcher.write('data: saved\n\n');
    });
  },
};
