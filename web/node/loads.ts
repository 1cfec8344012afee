/** Node's side of `load`: it sends the scene to the page, and fetches each file that the page then asks for. */
import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import { type Bytes, bytesOf } from '../core/bytes.js';
import { CamtexError } from '../core/error.js';
import { resolveUrl, sourceUrl } from '../core/files.js';
import { toJson } from '../core/json.js';
import type { LoadOptions, LoadProgress, SceneSource } from '../core/types.js';
import { causeOf, type SceneFetch, sceneFetch, toUrl } from './files.js';
import type { FetchAnswer } from './protocol.js';
import type { Session } from './session.js';

/** No path is this long, so longer text is not looked for on the disk. */
const PATH_LENGTH_LIMIT = 4096;

interface RunningLoad {
  session: Session;
  fetch: SceneFetch;
  onProgress: LoadOptions['onProgress'];
  /** Aborted when the load is over, however it ends. */
  finished: AbortSignal;
}

/** The scene's URL, if `source` is a URL or a path. */
function sceneUrl(source: SceneSource, baseUrl: string | undefined): string | undefined {
  // A path can look like JSON, as "[old] scene" does. If there is such a file, that settles it.
  if (typeof source === 'string' && source.length < PATH_LENGTH_LIMIT && fs.existsSync(source)) return toUrl(source);

  const place = sourceUrl(source);
  if (place === undefined) return undefined;
  // As everywhere in Node, a relative path starts from the working directory. Only a remote base changes that.
  return baseUrl && !baseUrl.startsWith('file:') ? resolveUrl(place, baseUrl) : toUrl(place);
}

/** The bytes of a source that is not a URL. They are copied at once, so the caller may go on changing the source. */
function sceneBody(source: SceneSource): Response {
  if (typeof source === 'string' || source instanceof Blob || source instanceof ArrayBuffer) {
    return new Response(source);
  }
  if (ArrayBuffer.isView(source)) return new Response(bytesOf(source) as Bytes);
  if (typeof source === 'object' && source) return new Response(toJson(source));
  throw new CamtexError('argument', 'load() takes an object, JSON or ShaderLab text, bytes, a path or a URL.');
}

/** The loads of one renderer that are running. The page refers to them by id. */
export class Loads {
  private readonly running = new Map<number, RunningLoad>();
  private nextId = 1;

  /** As `Renderer.load`. */
  async run(session: Session, source: SceneSource, options: LoadOptions): Promise<void> {
    const { signal, onProgress, clip, wrap } = options;
    session.checkOpen();
    signal?.throwIfAborted();

    const givenBaseUrl = options.baseUrl === undefined ? undefined : toUrl(options.baseUrl);
    const url = sceneUrl(source, givenBaseUrl);
    const baseUrl = givenBaseUrl ?? url ?? toUrl('.');

    const id = this.nextId++;
    const finish = new AbortController();
    const finished = finish.signal;
    setMaxListeners(0, finished); // there is one for each file, and Node would warn of a leak
    const { fetch: ownFetch } = options;
    const fetch: SceneFetch = ownFetch ? (wanted, init) => ownFetch(wanted, init) : sceneFetch(url ?? baseUrl);
    this.running.set(id, { session, fetch, onProgress, finished });

    // If the abort cannot be sent, the page has gone, and the load fails for that reason.
    const abortInPage = (): Promise<unknown> => session.run({ kind: 'abort', id }).catch(() => {});
    signal?.addEventListener('abort', abortInPage, { signal: finished });
    try {
      await session.run({
        kind: 'load',
        id,
        source: url === undefined ? { address: session.channel.offer(sceneBody(source), finished) } : { url },
        baseUrl,
        reportsProgress: Boolean(onProgress),
        playback: { clip, wrap },
      });
    } catch (error) {
      throw signal?.aborted ? signal.reason : error;
    } finally {
      this.running.delete(id);
      finish.abort();
    }
  }

  /** Fetches a file for the page, and offers it on the channel. A load that is over gets no answer. */
  async fetch(id: number, url: string, givenUrls: string[] | undefined): Promise<FetchAnswer | undefined> {
    const load = this.running.get(id);
    if (!load) return undefined;
    try {
      const response = await load.fetch(url, { signal: load.finished }, givenUrls);
      if (!response.ok) return { problem: `${response.status} ${response.statusText}`.trim() };
      return { address: load.session.channel.offer(response, load.finished) };
    } catch (error) {
      // Node's fetch says only "fetch failed", and keeps the reason in `cause`.
      return { problem: causeOf((error as Error)?.cause ?? error) };
    }
  }

  reportProgress(id: number, progress: LoadProgress): void {
    this.running.get(id)?.onProgress?.(progress);
  }
}
