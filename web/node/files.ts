/** Files on disk, as the scene loader and the exports need them. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CamtexError } from '../core/error.js';

/** No file of a scene may be larger, so a larger one is not read. */
const MAX_FILE_BYTES = 256 * 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Why something failed, as the end of a sentence. */
export function causeOf(error: unknown): string {
  return (
    CAUSES[(error as NodeJS.ErrnoException)?.code ?? ''] ?? (error instanceof Error ? error.message : String(error))
  );
}

/** A file of dist/, where every bundle lies side by side. */
export const productPath = (name: string): string => path.join(path.dirname(fileURLToPath(import.meta.url)), name);

export const readProduct = (name: string): Promise<Uint8Array<ArrayBuffer>> => fs.promises.readFile(productPath(name));

/** Takes a `%` that starts no escape as itself, as in "50%.png", and `%2F` as a slash, as web servers do. */
export function urlToPath(url: string | URL): string {
  const { host, pathname } = new URL(url);
  return fileURLToPath(`file://${host}${pathname.replace(/%(?![\da-f]{2})/gi, '%25').replace(/%2f/gi, '/')}`);
}

export const toPath = (file: string | URL): string => (file instanceof URL ? urlToPath(file) : file);

/** A URL stays as it is. A path becomes one, and a folder's ends in a slash. */
export function toUrl(place: string | URL): string {
  if (place instanceof URL || /^(https?|file|data):/i.test(place)) return String(place);
  const isFolder = fs.existsSync(place) && fs.statSync(place).isDirectory();
  return pathToFileURL(isFolder ? path.join(place, path.sep) : place).href;
}

/** The same error, with each file: URL in its message shown as the path that the user knows. */
export function withPaths(error: CamtexError): CamtexError {
  const reason = error.reason.replace(/file:\/\/\/\S*?(?=[:.,]?(\s|$))/g, (url) => {
    try {
      return urlToPath(url);
    } catch {
      return url; // not every URL is a path
    }
  });
  return new CamtexError(error.code, reason, error);
}

/** Refuses devices and pipes, which could be read for ever. */
export async function readFile(file: string): Promise<Response> {
  try {
    const stats = await fs.promises.stat(file);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
    const body = stats.size > MAX_FILE_BYTES ? null : await fs.promises.readFile(file);
    return new Response(body, { headers: { 'content-length': String(stats.size) } });
  } catch (error) {
    throw new Error(`${causeOf(error)}.`);
  }
}

/** `fetch` that also reads file: URLs, unless the scene itself came from the network. */
export function sceneFetch(sceneUrl: string): (url: string, init?: { signal: AbortSignal }) => Promise<Response> {
  return async (url, init) => {
    if (!url.startsWith('file:')) return fetch(url, init);
    if (/^https?:/i.test(sceneUrl)) throw new Error('a scene from the network may not read files on this machine.');
    return readFile(urlToPath(url));
  };
}

/**
 * The file appears whole or not at all. Writing is synchronous, so that no signal handler can end the process while
 * the temporary file exists.
 */
export function writeWhole(file: string, content: string | Uint8Array): void {
  const temporary = path.join(path.dirname(file), `.camtex-${process.pid}.tmp`);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(temporary, content);
    fs.renameSync(temporary, file);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new CamtexError('argument', `Cannot write ${file}: ${causeOf(error)}.`);
  }
}
