/** Gets the bytes of a file: from a URL, or from any of the forms that a scene may be given in. */
import { type Bytes, bytesOf, concat } from './bytes.js';
import { CamtexError, type ErrorPlace } from './error.js';
import { toJson } from './json.js';
import type { LoadOptions, SceneSource } from './types.js';

const MEBIBYTE = 2 ** 20;
/** The limit on a model or an image. No kind of file may be larger. */
export const MAX_FILE_BYTES = 256 * MEBIBYTE;

/** A URL that is longer than this is shown by its start alone. */
const LONGEST_URL_SHOWN = 300;
const URL_START_SHOWN = 60;
/** How much of a file is searched for the start of an HTML page. */
const HTML_SNIFF_BYTES = 256;

export interface DownloadOptions {
  fetch?: LoadOptions['fetch'] | undefined;
  signal?: AbortSignal;
  maxBytes?: number | undefined;
  /** Where the scene asks for the file, for errors. */
  place?: ErrorPlace | undefined;
  /** Called with the size of each chunk as it arrives. */
  onBytes?: (count: number) => void;
}

/** A URL as a message shows it. A data: URL can run to megabytes. */
export function shortUrl(url: string): string {
  return url.length > LONGEST_URL_SHOWN ? `${url.slice(0, URL_START_SHOWN)}…` : url;
}

/** An absolute URL. Throws an `asset` error, at `place`, if none can be made. */
export function resolveUrl(url: string | URL, base?: string, place?: ErrorPlace): string {
  try {
    return new URL(url, base).href;
  } catch {
    throw new CamtexError('asset', `Cannot make a URL of "${shortUrl(String(url))}". Is baseUrl set?`, place);
  }
}

/** The last part of a URL's path, with its escapes decoded. `undefined` if there is none, as for a data: URL. */
export function fileNameInUrl(url: string): string | undefined {
  const name = /^(data|blob):/.test(url) ? undefined : new URL(url).pathname.split('/').at(-1);
  try {
    return name ? decodeURIComponent(name) : undefined;
  } catch {
    return name; // it has a % that starts no escape
  }
}

/** Many servers answer a wrong path with their front page, and with status 200. */
export function isHtmlPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype|!--|html|head|body)/i.test(new TextDecoder().decode(bytes.subarray(0, HTML_SNIFF_BYTES)));
}

async function* chunksOf({ body }: Response): AsyncGenerator<Uint8Array> {
  if (!body) return;
  // Not every browser can iterate over a stream directly.
  const reader = body.getReader();
  while (true) {
    const { value } = await reader.read();
    if (!value) return;
    yield value;
  }
}

/**
 * Rejects with an `asset` or `limit` error, unless `signal` has aborted. The size is checked as the body arrives too,
 * since a server's Content-Length may be missing or wrong.
 */
export async function download(url: string, options: DownloadOptions): Promise<Bytes> {
  const { signal = new AbortController().signal, maxBytes = MAX_FILE_BYTES, place } = options;
  const checkSize = (size: number): void => {
    if (size <= maxBytes) return;
    const limit = `${Math.round(maxBytes / MEBIBYTE)} MiB`;
    throw new CamtexError('limit', `${shortUrl(url)} is over the limit of ${limit}.`, place);
  };

  try {
    const response = await (options.fetch ?? fetch)(url, { signal });
    if (!response.ok) throw new Error(`${response.status} ${response.statusText}`.trim());
    checkSize(Number(response.headers.get('content-length')));

    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of chunksOf(response)) {
      signal.throwIfAborted();
      chunks.push(chunk);
      size += chunk.length;
      checkSize(size);
      options.onBytes?.(chunk.length);
    }
    return concat(chunks);
  } catch (cause) {
    if (cause instanceof CamtexError || signal.aborted) throw cause;
    const reason = cause instanceof Error ? cause.message : cause;
    throw new CamtexError('asset', `Cannot load ${shortUrl(url)}: ${reason}`, place);
  }
}

/** How a document starts: with JSON's bracket or quote, with markup, with a comment, or with nothing at all. */
const DOCUMENT_START = /^\s*([[{"<]|\/\*|\/\/\s|$)/;
/** ShaderLab starts with this word and the shader's name, unless a comment comes first. */
const SHADERLAB_START = /^\s*shader\s*"/i;
/** A scheme such as `https:` or `data:`. It has two letters or more, so a Windows drive is not one. */
const URL_SCHEME = /^[a-z][a-z\d+.-]+:\S/i;
/** A dot or a slash, and none of JSON's braces. */
const RELATIVE_URL = /^[^{}]*[./][^{}]*$/;

/**
 * The scene's URL, if that is what `source` is. A string may be a URL or the scene's text. One that is plainly neither
 * counts as text, so that the user is shown a syntax error and not a failed request.
 */
export function sourceUrl(source: SceneSource): string | URL | undefined {
  if (source instanceof URL) return source;
  if (typeof source !== 'string' || /[\r\n]/.test(source)) return undefined;
  if (DOCUMENT_START.test(source) || SHADERLAB_START.test(source)) return undefined;
  return URL_SCHEME.test(source) || RELATIVE_URL.test(source) ? source : undefined;
}

/** The bytes of a source that is not a URL. They are copied at once, so the caller may go on changing the source. */
export async function sourceBytes(source: SceneSource): Promise<Uint8Array> {
  if (typeof source === 'string') return new TextEncoder().encode(source);
  if (source instanceof Blob) {
    if (source.size > MAX_FILE_BYTES) {
      throw new CamtexError('limit', `The file is over ${MAX_FILE_BYTES / MEBIBYTE} MiB.`);
    }
    return new Uint8Array(await source.arrayBuffer());
  }
  if (source instanceof ArrayBuffer) return new Uint8Array(source.slice(0));
  if (ArrayBuffer.isView(source)) return bytesOf(source).slice();
  if (typeof source === 'object' && source) return sourceBytes(toJson(source));
  throw new CamtexError('argument', 'load() takes an object, JSON or ShaderLab text, bytes or a URL.');
}
