/** Getting bytes: from a URL, or from any of the forms that a scene may be given in. */
import { CamtexError, type ErrorPlace } from './error.js';
import type { LoadOptions, SceneSource } from './types.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** The largest file of any kind: a model. */
const MAX_FILE_BYTES = 256 * 2 ** 20;

export interface DownloadOptions {
  fetch?: LoadOptions['fetch'] | undefined;
  signal?: AbortSignal;
  maxBytes?: number;
  /** Where the scene asks for the file. */
  place?: ErrorPlace;
  onBytes?: (count: number) => void;
}

/** A URL as a message shows it: a data: URL can run to megabytes. */
export function shortUrl(url: string): string {
  return url.length > 300 ? `${url.slice(0, 60)}…` : url;
}

export function resolveUrl(url: string | URL, base?: string, place?: ErrorPlace): string {
  try {
    return new URL(url, base).href;
  } catch {
    const shown = shortUrl(String(url));
    throw new CamtexError('asset', `Cannot make a URL of "${shown}". Is baseUrl set?`, place);
  }
}

export async function download(url: string, options: DownloadOptions): Promise<Bytes> {
  const { signal = new AbortController().signal, maxBytes = MAX_FILE_BYTES, place } = options;
  const checkSize = (size: number): void => {
    if (size <= maxBytes) return;
    const limit = `${Math.round(maxBytes / 2 ** 20)} MiB`;
    throw new CamtexError('limit', `${shortUrl(url)} is over the limit of ${limit}.`, place);
  };
  try {
    const response = await (options.fetch ?? fetch)(url, { signal });
    if (!response.ok) throw new Error(`${response.status} ${response.statusText}`.trim());
    checkSize(Number(response.headers.get('content-length')));
    const reader = response.body?.getReader();
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      signal.throwIfAborted();
      chunks.push(next.value);
      size += next.value.length;
      checkSize(size);
      options.onBytes?.(next.value.length);
    }
    const bytes = new Uint8Array(size);
    size = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, size);
      size += chunk.length;
    }
    return bytes;
  } catch (cause) {
    if (cause instanceof CamtexError || signal.aborted) throw cause;
    const reason = cause instanceof Error ? cause.message : cause;
    throw new CamtexError('asset', `Cannot load ${shortUrl(url)}: ${reason}`, place);
  }
}

/** JSON text for a scene or a patch. Unlike JSON.stringify, it does not turn NaN into null. */
export function toJson(value: object): string {
  try {
    const text = JSON.stringify(value, (_key, item: unknown) => {
      if (ArrayBuffer.isView(item)) return Array.from(item as Float32Array);
      return typeof item === 'number' && !Number.isFinite(item) ? '\0non-finite' : item;
    });
    // The reader refuses this number, and says where it stands.
    return text.replaceAll('"\\u0000non-finite"', '1e999');
  } catch (cause) {
    throw new CamtexError('argument', `This object cannot be written as JSON. ${cause}`);
  }
}

/** The scene's URL, if that is what `source` is. JSON starts with a bracket or a comment. */
export function sourceUrl(source: SceneSource): string | URL | undefined {
  if (source instanceof URL) return source;
  if (typeof source !== 'string' || /^\s*([[{"<]|\/\*|\/\/\s|$)|\n/.test(source)) return undefined;
  return /^[a-z][a-z\d+.-]+:\S|^[^{}]*[./][^{}]*$/i.test(source) ? source : undefined;
}

export async function sourceBytes(source: SceneSource): Promise<Uint8Array> {
  if (typeof source === 'string') return new TextEncoder().encode(source);
  if (source instanceof Blob) {
    if (source.size > MAX_FILE_BYTES) throw new CamtexError('limit', 'The file is over 256 MiB.');
    return new Uint8Array(await source.arrayBuffer());
  }
  if (source instanceof ArrayBuffer) return new Uint8Array(source.slice(0));
  if (ArrayBuffer.isView(source)) {
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
  }
  if (typeof source === 'object' && source) return sourceBytes(toJson(source));
  throw new CamtexError('argument', 'load() takes an object, JSON text, bytes or a URL.');
}
