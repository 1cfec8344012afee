/**
 * The scene that `camtex serve` shows: which files belong to it, and when one of them is saved. Its files are found by
 * running the real loader and noting what it reads, so the server gives out those and no others.
 */
import fs from 'node:fs';
import path from 'node:path';
import { unescape as unescapeAddress } from 'node:querystring';
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { CamtexError } from '../core/error.js';
import { isStrayInclude, type SceneFetch, sceneFetch, urlToPath } from '../node/files.js';
import { checkScene } from './validate.js';

/** Files are polled, since that also sees those that do not exist yet, and editors that save by renaming. */
const POLL_MS = 150;
/** The stamp of a file that does not exist. */
const MISSING = 'missing';

/** Text that changes whenever the file is written, replaced, made or removed. */
function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return MISSING;
  }
}

/** Waits until every read has ended, those included that are added to the list in the meantime. */
async function allReadsEnded(reads: Promise<unknown>[]): Promise<void> {
  let ended = 0;
  while (ended < reads.length) {
    ended = (await Promise.allSettled(reads)).length;
    await nextTurn(); // lets the loader look into what was read, and ask for more
  }
}

export class WatchedScene {
  /** The scene's path on the server. */
  readonly address: string;
  private readonly file: string;
  /** The keys are unescaped, since one character can be escaped in several ways. */
  private filesByAddress = new Map<string, string>();
  /** Each file's stamp from just before it was last read. */
  private stampsByFile = new Map<string, string>();

  constructor(file: string) {
    this.file = path.resolve(file);
    this.address = `/scene/${encodeURIComponent(path.basename(file))}`;
  }

  /** The file that a browser means by this path, if the scene refers to it. */
  fileAt(address: string): string | undefined {
    return this.filesByAddress.get(path.posix.normalize(unescapeAddress(address)));
  }

  /** Reads the scene to learn its files, and resolves to what is wrong with it, if anything. */
  async scan(): Promise<CamtexError | undefined> {
    const stamps = new Map<string, string>();
    const { error } = await checkScene(this.file, this.recordingFetch(stamps));
    if (error) {
      // A scan that an error cut short has not seen every file, so the earlier ones stay.
      for (const file of this.stampsByFile.keys()) {
        if (!stamps.has(file)) stamps.set(file, stampOf(file));
      }
    }

    this.stampsByFile = stamps;
    this.filesByAddress = new Map();
    // Paths that climb past the server's root can share an address. An #include has several files looked for, of which
    // those that are missing must not hide the one that is there.
    for (const [file, stamp] of stamps) {
      for (const address of this.addressesOf(file).map((escaped) => unescapeAddress(escaped))) {
        if (stamp !== MISSING || !this.filesByAddress.has(address)) this.filesByAddress.set(address, file);
      }
    }
    return error;
  }

  /** Calls back after each save, once the scene's new files can be served. Never resolves. */
  async watch(onSave: (error: CamtexError | undefined) => void): Promise<never> {
    let previousStamps = '';
    while (true) {
      await delay(POLL_MS);
      const stamps = [...this.stampsByFile.keys()].map(stampOf).join();
      const hasChanged = stamps !== [...this.stampsByFile.values()].join();
      // Waiting until two polls agree makes one message of a save that takes several writes.
      const hasSettled = stamps === previousStamps;
      if (hasChanged && hasSettled) onSave(await this.scan());
      previousStamps = stamps;
    }
  }

  /** A fetch for the loader, which puts each file that it is asked for into `stamps`. */
  private recordingFetch(stamps: Map<string, string>): SceneFetch {
    const read = sceneFetch(pathToFileURL(this.file).href);
    const reads: Promise<Response>[] = [];
    return async (url, init, givenUrls) => {
      if (url.startsWith('file:')) {
        const file = urlToPath(url);
        // A file that an earlier scan allowed may since have become a link that leads outside.
        if (isStrayInclude(url, givenUrls)) this.stampsByFile.delete(file);
        else stamps.set(file, stampOf(file));
      }
      const reading = read(url, init, givenUrls);
      reads.push(reading);
      try {
        return await reading;
      } catch (failure) {
        // A failure ends the scan. It is held back until the other files, and those that they name, have been recorded.
        await allReadsEnded(reads);
        throw failure;
      }
    };
  }

  /**
   * The paths that a browser asks for when the scene refers to `file`: by a relative URL, which can lead out of /scene/
   * with `../`, or by its absolute path.
   */
  private addressesOf(file: string): string[] {
    const relativeUrl = path.relative(path.dirname(this.file), file).split(path.sep).map(encodeURIComponent).join('/');
    return [new URL(relativeUrl, `http://127.0.0.1${this.address}`).pathname, pathToFileURL(file).pathname];
  }
}
