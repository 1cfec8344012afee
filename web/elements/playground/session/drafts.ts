/**
 * Edits, stored in the browser. Text goes to localStorage, whose writes are synchronous and so are done before the page
 * can close. Dropped files are too large for that, and go to IndexedDB. The formats are in docs/playground.md.
 */
import { createStore, del, get, set, type UseStore } from 'idb-keyval';
import { thisPage } from '../address.js';
import type { Files } from '../sources/files.js';

/** A ShaderLab file or an include that the user has changed. */
export interface ShaderEdit {
  url: string;
  original: string;
  text: string;
}

/** Version 1 of the stored format, which every later release must read. The four keys after `page` are a `Source`'s. */
export interface Draft {
  version: 1;
  id: string;
  page: string;
  origin: string;
  name: string;
  baseUrl: string;
  original: string;
  /** The text as edited. */
  text: string;
  /** Absent if there are none. */
  shaders?: ShaderEdit[] | undefined;
  /** The key of its dropped files in IndexedDB, if it has any. */
  files: string | null;
  /** In milliseconds since 1970. */
  savedAt: number;
}

const KEY_PREFIX = 'camtex:draft:';

/** A random id for a draft or a set of files. `crypto.randomUUID` is missing on pages served over plain HTTP. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

/** `undefined` if there is no such draft, or if it is damaged or from a later release. Those are left as they are. */
export function readDraft(id: string): Draft | undefined {
  try {
    const draft = JSON.parse(localStorage.getItem(KEY_PREFIX + id) ?? '');
    const strings = [draft.id, draft.origin, draft.name, draft.original, draft.text, draft.baseUrl];
    for (const { url, original, text } of draft.shaders ?? []) strings.push(url, original, text);
    return draft.version === 1 && strings.every((field) => typeof field === 'string') ? draft : undefined;
  } catch {
    return undefined;
  }
}

export function holdsEdit({ original, text, shaders }: Draft): boolean {
  return text !== original || shaders !== undefined;
}

/** Throws if the browser's storage is full or switched off. */
export function writeDraft(draft: Draft): void {
  localStorage.setItem(KEY_PREFIX + draft.id, JSON.stringify(draft));
}

/** This page's drafts, newest first. */
export function listDrafts(): Draft[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(KEY_PREFIX))
      .flatMap((key) => readDraft(key.slice(KEY_PREFIX.length)) ?? [])
      .filter((draft) => draft.page === thisPage())
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    // Storage is switched off. The user is told at the first edit, when it starts to matter.
    return [];
  }
}

/** Deletes the draft's files too, unless another draft uses them. */
export function deleteDraft({ id, files }: Draft): void {
  localStorage.removeItem(KEY_PREFIX + id);
  if (files && !listDrafts().some((draft) => draft.files === files)) del(files, fileStore()).catch(() => {});
}

let store: UseStore | undefined;

/** The database is created at first use, so a page on which nothing is dropped never has one. */
function fileStore(): UseStore {
  store ??= createStore('camtex', 'files-1');
  return store;
}

/** `undefined` if the browser has lost them. */
export function readFiles(key: string): Promise<Files | undefined> {
  return get<Files>(key, fileStore()).catch(() => undefined);
}

export function writeFiles(key: string, files: Files): Promise<void> {
  return set(key, files, fileStore());
}
