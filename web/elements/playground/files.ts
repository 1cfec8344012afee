/** Files from the user's disk: collecting them from a drop, and serving them to the renderer. */
import { CamtexError } from '../../index.js';

/** By path within the drop, with `/` between folders. */
export type Files = ReadonlyMap<string, Blob>;

/** Dropped files have addresses under this one, which never reach the network. */
export const DROPPED = 'dropped:/';

const MAX_FILES = 2000;

export const fileUrl = (path: string): string => DROPPED + path.split('/').map(encodeURIComponent).join('/');

/** A % that starts no escape is part of the name. */
export function pathOf(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

export const nameOf = (path: string): string => path.replace(/.*[/\\]/s, '');

function checkCount(count: number): void {
  if (count > MAX_FILES) throw new CamtexError('limit', `A drop may hold ${MAX_FILES} files at most`);
}

async function addEntry(entry: FileSystemEntry, files: Map<string, Blob>): Promise<void> {
  if (entry.isFile) {
    checkCount(files.size + 1);
    files.set(
      entry.fullPath.slice(1),
      await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends)),
    );
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return;
    for (const child of batch) if (!child.name.startsWith('.')) await addEntry(child, files);
  }
}

export async function listedFiles(list: Iterable<File>): Promise<Files> {
  const files = [...list];
  checkCount(files.length);
  return new Map(files.map((file) => [file.name, file]));
}

/** Call it during the `drop` event: the transfer is emptied afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<Files> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return listedFiles(transfer.files);
  const files = new Map<string, Blob>();
  for (const entry of entries) await addEntry(entry, files);
  return files;
}

/**
 * The path of the file that a URL means. People drop `textures/Wood.PNG` without its folder, and
 * Windows and macOS ignore letter case, so a looser match counts when it is the only one.
 */
export function findFile(files: Files, url: string): string | undefined {
  const wanted = pathOf(url.startsWith(DROPPED) ? url.slice(DROPPED.length) : url);
  if (files.has(wanted)) return wanted;
  const loose = (path: string): string => path.normalize().toLowerCase().replaceAll('\\', '/');
  for (const key of [loose, (path: string) => nameOf(loose(path))]) {
    const found = [...files.keys()].filter((path) => key(path) === key(wanted));
    if (found.length === 1) return found[0];
    if (found.length > 1) throw new CamtexError('asset', `${wanted} could be ${found.join(' or ')}`);
  }
  return undefined;
}

/** A `fetch` that looks among `files` first. */
export function fetchFrom(files: Files): (url: string, init?: RequestInit) => Promise<Response> {
  return async (url, init) => {
    const path = /^(data|blob):/.test(url) ? undefined : findFile(files, url);
    if (path !== undefined) return new Response(files.get(path));
    if (!url.startsWith(DROPPED)) return fetch(url, init);
    throw new CamtexError('asset', `${nameOf(pathOf(url))} is not among the dropped files: drop it too`);
  };
}
