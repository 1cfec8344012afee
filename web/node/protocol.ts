/** What Node and a renderer's page say to each other. Bulk bytes travel by the channel, and only their address here. */
import type { ErrorPlace } from '../core/error.js';
import type { ErrorCode, LoadOptions, LoadProgress, ReadOptions, RendererOptions, TextureName } from '../core/types.js';

export type Command =
  | { kind: 'create'; webgl: RendererOptions['webgl'] }
  | {
      kind: 'load';
      id: number;
      source: { url: string } | { parcel: string };
      baseUrl?: string;
      progress: boolean;
      playback: Pick<LoadOptions, 'clip' | 'wrap'>;
    }
  | { kind: 'abort'; id: number }
  | { kind: 'read'; name: TextureName; options: ReadOptions | undefined; parcel: string }
  | { kind: 'update'; name: string; patch: string }
  | { kind: 'call'; method: 'render' | 'pick' | 'explain' | 'resize' | 'info' | 'describe' | 'stats'; args: unknown[] };

export interface Failure extends ErrorPlace {
  name: string;
  code?: ErrorCode;
  reason: string;
}

/** `json` is absent for `undefined`. Text crosses much faster than a tree of values. */
export type Reply = { json?: string | undefined; failure?: Failure };

export type Notice =
  | { kind: 'fetch'; id: number; url: string }
  | { kind: 'progress'; id: number; progress: LoadProgress }
  | { kind: 'event'; type: string };

/** The answer to a `fetch` notice. */
export type Fetched = { parcel: string } | { problem: string };

/** The page's two globals. */
export interface PageGlobals {
  camtexRun(command: Command): Promise<Reply>;
  camtexNotify(notice: Notice): Promise<Fetched | undefined>;
}
