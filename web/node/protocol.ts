/**
 * What Node and a renderer's page say to each other. Node sends commands and gets a reply to each; the page sends
 * messages of its own while a command runs. Bulk bytes travel over the channel, and only their address appears here.
 */
import type { ErrorPlace } from '../core/error.js';
import type { ErrorCode, LoadOptions, LoadProgress, ReadOptions, RendererOptions, TextureName } from '../core/types.js';

/** The renderer's methods whose arguments and results are small, and cross as they are. */
export type PlainMethod = 'render' | 'pick' | 'explain' | 'resize' | 'info' | 'describe' | 'stats';

export interface LoadCommand {
  kind: 'load';
  /** Names the load in an `abort` command, and in the page's messages about it. */
  id: number;
  /** The scene's own URL, or the address on the channel at which its bytes wait. */
  source: { url: string } | { address: string };
  baseUrl?: string;
  reportsProgress: boolean;
  playback: Pick<LoadOptions, 'clip' | 'wrap'>;
}

/** The reply has the texture's size. Its pixels are posted to `address` on the channel. */
export interface ReadCommand {
  kind: 'read';
  name: TextureName;
  options: ReadOptions | undefined;
  address: string;
}

export type Command =
  | { kind: 'create'; webgl: RendererOptions['webgl'] }
  | LoadCommand
  | { kind: 'abort'; id: number }
  | ReadCommand
  | { kind: 'update'; name: string; patchJson: string }
  | { kind: 'call'; method: PlainMethod; args: unknown[] };

/** An error as plain data. Only a `CamtexError` has a `code` and a place. */
export interface Failure extends ErrorPlace {
  name: string;
  code?: ErrorCode;
  reason: string;
}

/** The result is JSON, since text crosses much faster than a tree of values. It is absent for `undefined`. */
export type Reply = { json?: string | undefined; failure?: Failure };

/** A file that a load needs, a load's progress, or an event of the renderer. `givenUrls` is as in `SceneFetch`. */
export type PageMessage =
  | { kind: 'fetch'; id: number; url: string; givenUrls: string[] | undefined }
  | { kind: 'progress'; id: number; progress: LoadProgress }
  | { kind: 'event'; type: string };

/** The answer to a `fetch` message: the file's address on the channel, or why there is none. */
export type FetchAnswer = { address: string } | { problem: string };

/** Only a `fetch` message has an answer, and then only while its load is running. */
export type PageMessageHandler = (message: PageMessage) => Promise<FetchAnswer | undefined>;

/** The header in which the channel passes on the length that a file's source declared, which may be untrue. */
export const DECLARED_LENGTH_HEADER = 'x-content-length';

/** The page's two globals. The page defines the first, and Node the second. */
export interface PageGlobals {
  camtexRun(command: Command): Promise<Reply>;
  camtexNotify: PageMessageHandler;
}
