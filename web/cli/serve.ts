/** `camtex serve`: serves the site on this machine, and with it a scene that reloads when it is saved. */
import fs from 'node:fs';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import { causeOf, distPath } from '../node/files.js';
import { type Handler, type Loopback, listen, refuse, send } from '../node/loopback.js';
import { checkSceneFile, numberOption } from './arguments.js';
import { type Command, EXIT_SUCCESS, type OptionValues, UsageError } from './command.js';
import { printSceneError, printSceneStatus } from './print.js';
import { WatchedScene } from './watched-scene.js';

/** The same port each time lets the playground find its drafts, which browsers keep by origin. */
const USUAL_PORT = 5180;
const ANY_FREE_PORT = 0;
/** Where a page hears of saves, as server-sent events. */
const EVENTS_ADDRESS = '/events';

/** `name` gives the media type. A user's file gets none, so that a browser never runs it as a page. */
async function sendFile(response: ServerResponse, file: string, name?: string): Promise<void> {
  const stats = await fs.promises.stat(file).catch(() => undefined);
  if (!stats?.isFile()) return refuse(response, 404);
  send(response, await fs.promises.readFile(file), name);
}

const serveSite: Handler = async (_request, response, { pathname }) => {
  const site = distPath(`site${path.sep}`);
  const file = path.join(site, decodeURIComponent(pathname), pathname.endsWith('/') ? 'index.html' : '');
  // An escaped "../" survives the parsing of the URL, and could lead out of the site.
  if (!file.startsWith(site)) return refuse(response, 404);
  return sendFile(response, file, file);
};

/** The address of the playground with this scene open. */
function startAddress(scene: WatchedScene): string {
  // The scene's address is a value in a query, so its own escapes are escaped again.
  return `/?scene=${scene.address.replaceAll('%', '%25')}&watch=${EVENTS_ADDRESS}`;
}

/** Serves the scene's files ahead of the site's, and keeps each open event stream in `listeners`. */
function sceneHandler(scene: WatchedScene, listeners: Set<ServerResponse>): Handler {
  return async (request, response, url) => {
    const file = scene.fileAt(url.pathname);
    if (url.pathname === '/' && !url.search) {
      response.writeHead(302, { location: startAddress(scene) }).end();
    } else if (url.pathname === EVENTS_ADDRESS) {
      // The stream starts with a comment, since the headers are not sent until something is written.
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': watching\n\n');
      listeners.add(response);
      response.on('close', () => listeners.delete(response));
    } else if (file) {
      await sendFile(response, file);
    } else {
      await serveSite(request, response, url);
    }
  };
}

/** Only a port that the user did not choose is given up for another when it is taken. */
async function listenOn(port: number | undefined, handler: Handler): Promise<Loopback> {
  try {
    return await listen(port ?? USUAL_PORT, handler);
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (taken && port === undefined) return listen(ANY_FREE_PORT, handler);
    throw new UsageError(`Cannot listen on port ${port ?? USUAL_PORT}: ${taken ? 'it is in use' : causeOf(error)}.`);
  }
}

/** Starts a server that only gives files out, and tells the user to open `start` on it. */
async function startServer(port: number | undefined, start: string, handler: Handler): Promise<void> {
  const { origin } = await listenOn(port, async (request, response, url) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405);
    return handler(request, response, url);
  });
  console.log(`camtex is at ${origin}${start}\nPress Ctrl-C to stop.`);
}

async function serveScene(file: string, port: number | undefined): Promise<never> {
  checkSceneFile(file);
  const scene = new WatchedScene(file);
  const firstError = await scene.scan();
  const listeners = new Set<ServerResponse>();
  await startServer(port, startAddress(scene), sceneHandler(scene, listeners));

  if (firstError) printSceneError(file, firstError);
  return scene.watch((error) => {
    printSceneStatus(file, error);
    for (const listener of listeners) listener.write('data: saved\n\n');
  });
}

function readPort(values: OptionValues): number | undefined {
  const port = numberOption(values, 'port', { min: 0, max: 65535 });
  if (port !== undefined && !Number.isInteger(port)) throw new UsageError('--port must be a whole number.');
  return port;
}

export const serve: Command = {
  summary: 'Serve the playground on this machine, with your scene or the gallery',
  usage: 'serve [SCENE] [options]',
  options: { port: { value: 'N', help: `The port (default ${USUAL_PORT}, or any free one if that is taken)` } },
  details: `It listens on 127.0.0.1 only, and gives out the site, the scene and the files that the scene refers to.
The page reloads the scene whenever one of them is saved. SCENE may also be a model or a .shader.

Examples:
  camtex serve my-scene.json
  camtex serve Water.shader`,

  async run([file, ...others], values) {
    if (others.length > 0) throw new UsageError('Name one scene only.');
    const port = readPort(values);
    if (file !== undefined) return serveScene(file, port);
    await startServer(port, '/', serveSite);
    return EXIT_SUCCESS; // the server keeps the process running
  },
};
