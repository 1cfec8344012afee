/** Files on disk, as the scene loader and the exports need them. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CamtexError } from '../core/error.js';
import { MAX_FILE_BYTES } from '../core/files.js';
import { isWithinBounds } from './include-bounds.js';

/** Plain words for the commonest of Node's error codes. */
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
  const code = (error as NodeJS.ErrnoException)?.code ?? '';
  return CAUSES[code] ?? (error instanceof Error ? error.message : String(error));
}

/** The path of a file in dist/, where this code's own bundle lies beside all the others. */
export function distPath(name: string): string {
  return path.join(path.dirname(fileURLToPath(import.meta.url)), name);
}

export function readDistFile(name: string): Promise<Uint8Array<ArrayBuffer>> {
  return fs.promises.readFile(distPath(name));
}

/**
 * The path of a file: URL. It is as lenient as web servers are, where Node would throw: a `%` that starts no escape
 * stands for itself, as in "50%.png", and `%2F` is a slash.
 */
export function urlToPath(url: string | URL): string {
  const { host, pathname } = new URL(url);
  const strictPathname = pathname.replace(/%(?![\da-f]{2})/gi, '%25').replace(/%2f/gi, '/');
  return fileURLToPath(`file://${host}${strictPathname}`);
}

/** A path stays as it is, and a file: URL becomes one. */
export function toPath(file: string | URL): string {
  return file instanceof URL ? urlToPath(file) : file;
}

/** A URL stays as it is. A path becomes one, which for a folder ends in a slash, so that it can be a base URL. */
export function toUrl(place: string | URL): string {
  if (place instanceof URL || /^(https?|file|data):/i.test(place)) return String(place);
  const isFolder = fs.existsSync(place) && fs.statSync(place).isDirectory();
  return pathToFileURL(isFolder ? path.join(place, path.sep) : place).href;
}

/** A file: URL in a sentence. It ends at white space, and does not take in the punctuation before that. */
const FILE_URL_IN_TEXT = /file:\/\/\/\S*?(?=[:.,]?(\s|$))/g;

/** The same error, with each file: URL in its message shown as the path that the user knows. */
export function withPaths(error: CamtexError): CamtexError {
  const reason = error.reason.replace(FILE_URL_IN_TEXT, (url) => {
    try {
      return urlToPath(url);
    } catch {
      return url; // not every URL is a path
    }
  });
  return new CamtexError(error.code, reason, error);
}

/** A file as `fetch` would give it. Devices and pipes are refused, since they could be read for ever. */
async function fetchFile(file: string): Promise<Response> {
  try {
    const stats = await fs.promises.stat(file);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
    // A file that is over the limit is not read. The loader sees its declared length, and refuses it.
    const body = stats.size > MAX_FILE_BYTES ? null : await fs.promises.readFile(file);
    return new Response(body, { headers: { 'content-length': String(stats.size) } });
  } catch (error) {
    throw new Error(`${causeOf(error)}.`);
  }
}

/** `givenUrls` is passed for an #include alone. They are the scene's and its shaders'. */
export type SceneFetch = (url: string, init: { signal: AbortSignal }, givenUrls?: string[]) => Promise<Response>;

/** Whether a request for this file: URL is an #include that leads away from all that the user gave. */
export function isStrayInclude(url: string, givenUrls: string[] | undefined): boolean {
  if (!givenUrls) return false;
  const folders = givenUrls.filter((given) => given.startsWith('file:')).map((given) => urlToPath(new URL('.', given)));
  return !isWithinBounds(urlToPath(url), folders);
}

/** `fetch` that also reads file: URLs, unless the scene itself came from the network. */
export function sceneFetch(sceneUrl: string): SceneFetch {
  return async (url, init, givenUrls) => {
    if (!url.startsWith('file:')) return fetch(url, init);
    if (/^https?:/i.test(sceneUrl)) throw new Error('a scene from the network may not read files on this machine.');
    if (isStrayInclude(url, givenUrls)) {
      throw new Error("it is outside the shader's folder and project. Run camtex from a folder that holds both files.");
    }
    return fetchFile(urlToPath(url));
  };
}

/**
 * Writes a file, and its folders, by way of a temporary file, so that it appears whole or not at all. Writing is
 * synchronous, so that no signal handler can end the process while the temporary file exists.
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
