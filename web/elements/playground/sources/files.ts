/** Files from the user's disk, and how a scene's URLs find them. */
import { CamtexError } from '../../../index.js';

/** By path within the drop, with `/` between folders. */
export type Files = ReadonlyMap<string, Blob>;

/** Dropped files have URLs under this one, so that relative URLs resolve among them. It never reaches the network. */
export const DROPPED_ROOT = 'dropped:/';

export function droppedUrl(path: string): string {
  return DROPPED_ROOT + path.split('/').map(encodeURIComponent).join('/');
}

/** Whether the URL holds its content or points into memory, and so has no file name or folder. */
export function isDataUrl(url: string): boolean {
  return /^(data|blob):/.test(url);
}

/** A URL without its query and fragment, and with its escapes decoded. A % that starts no valid escape is kept. */
export function pathOf(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** What follows the last slash or backslash. */
export function fileNameOf(path: string): string {
  return path.replace(/.*[/\\]/s, '');
}

/** A path without the differences that Windows and macOS ignore: letter case, Unicode form and the kind of slash. */
function foldedPath(path: string): string {
  return path.normalize().toLowerCase().replaceAll('\\', '/');
}

function foldedFileName(path: string): string {
  return fileNameOf(foldedPath(path));
}

/** The path that a file must have among `Files` to be the exact match of this URL. */
export function exactPathOf(url: string): string {
  return pathOf(url.startsWith(DROPPED_ROOT) ? url.slice(DROPPED_ROOT.length) : url);
}

/**
 * The path of the file that a URL means. People drop `textures/Wood.PNG` without its folder, and write its name in
 * another letter case, so looser matches are tried after the exact one. Throws if a looser match finds several files.
 */
export function findFile(files: Files, url: string): string | undefined {
  const wanted = exactPathOf(url);
  if (files.has(wanted)) return wanted;
  for (const fold of [foldedPath, foldedFileName]) {
    const matches = [...files.keys()].filter((path) => fold(path) === fold(wanted));
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) throw new CamtexError('asset', `${wanted} could be ${matches.join(' or ')}`);
  }
  return undefined;
}

/** Both sets of files. One that is dropped without its folder replaces the earlier file of its name, if there is just one. */
export function mergeFiles(earlier: Files, later: Files): Files {
  const merged = new Map(earlier);
  for (const [path, blob] of later) {
    const namesakes = [...earlier.keys()].filter((other) => foldedFileName(other) === foldedPath(path));
    merged.set(namesakes.length === 1 ? namesakes[0] : path, blob);
  }
  return merged;
}

/** A `fetch` that looks among `files` before it asks the network. */
export function fetchFrom(files: Files): (url: string, init?: RequestInit) => Promise<Response> {
  return async (url, init) => {
    const path = isDataUrl(url) ? undefined : findFile(files, url);
    if (path !== undefined) return new Response(files.get(path));
    if (!url.startsWith(DROPPED_ROOT)) return fetch(url, init);
    throw new CamtexError('asset', `${fileNameOf(pathOf(url))} is not among the dropped files: drop it too`);
  };
}
