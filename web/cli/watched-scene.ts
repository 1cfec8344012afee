/** The scene that `camtex serve` shows: which files belong to it, and when one of them is saved. */
import fs from 'node:fs';
import path from 'node:path';
import { unescape as unescapeAddress } from 'node:querystring';
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { CamtexError } from '../core/error.js';
import { sceneFetch, urlToPath } from '../node/files.js';
import { findSceneError } from './validate.js';

/** Polling sees files that do not exist yet, and editors that save by renaming. */
const POLL_MS = 150;

export class WatchedScene {
  /** The scene's path on the server. */
  readonly address: string;
  private readonly file: string;
  /** By their address, unescaped, since one character can be escaped in several ways. */
  private files = new Map<string, string>();
  /** Each file's state on disk just before it was last read. */
  private stamps = new Map<string, string>();

  constructor(file: string) {
    this.file = path.resolve(file);
    this.address = `/scene/${encodeURIComponent(path.basename(file))}`;
  }

  /** The file that a browser means by this path, if the scene refers to it. */
  fileAt(address: string): string | undefined {
    return this.files.get(path.posix.normalize(unescapeAddress(address)));
  }

  /** The path that a browser asks for when the scene refers to `file`; `../x` leaves /scene/. */
  private addressOf(file: string): string {
    const relative = path.relative(path.dirname(this.file), file).split(path.sep).map(encodeURIComponent).join('/');
    return new URL(relative, `http://127.0.0.1${this.address}`).pathname;
  }

  /** Reads the scene to learn its files, and resolves to what is wrong with it, if anything. */
  async scan(): Promise<CamtexError | undefined> {
    const stamps = new Map<string, string>();
    const read = sceneFetch(pathToFileURL(this.file).href);
    const reads: Promise<Response>[] = [];
    const error = await findSceneError(this.file, async (url) => {
      if (url.startsWith('file:')) stamps.set(urlToPath(url), stampOf(urlToPath(url)));
      const reading = read(url);
      reads.push(reading);
      return reading.catch(async (failure) => {
        // A failure ends the scan, so it waits until the files that are there have named theirs.
        for (let settled = 0; settled < reads.length; await nextTurn()) {
          settled = (await Promise.allSettled(reads)).length;
        }
        throw failure;
      });
    });
    // A scan that an error cut short has not seen every file, so the earlier ones stay.
    for (const file of error ? this.stamps.keys() : []) if (!stamps.has(file)) stamps.set(file, stampOf(file));
    this.stamps = stamps;
    this.files = new Map(
      [...stamps.keys()].flatMap((file) =>
        // The second is for a scene that gives an absolute path.
        [this.addressOf(file), pathToFileURL(file).pathname].map((address) => [unescapeAddress(address), file]),
      ),
    );
    return error;
  }

  /** Calls back after each save, once the scene's new files can be served. Never resolves. */
  async watch(onSave: (error: CamtexError | undefined) => void): Promise<never> {
    let seen = '';
    for (;;) {
      await delay(POLL_MS);
      const now = [...this.stamps.keys()].map(stampOf).join();
      // Waiting until two looks agree makes one message of a save that takes several writes.
      if (now === seen && now !== [...this.stamps.values()].join()) onSave(await this.scan());
      seen = now;
    }
  }
}

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}
