/**
 * Edits, kept in the browser. Text goes to localStorage, whose writes are done before the page can
 * close; dropped files go to IndexedDB. The formats are in docs/playground.md.
 */
import { createStore, del, get, set, type UseStore } from 'idb-keyval';
import { thisPage } from './address.js';
import type { Files } from './files.js';
import { isLocal, type Opened } from './sources.js';

export interface Draft extends Omit<Opened, 'files' | 'guessed'> {
  version: 1;
  id: string;
  page: string;
  text: string;
  /** The key of its dropped files, if it has any. */
  files: string | null;
  savedAt: number;
}

const PREFIX = 'camtex:draft:';

const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

let store: UseStore | undefined;
function fileStore(): UseStore {
  store ??= createStore('camtex', 'files-1');
  return store;
}

/** What is not ours to read (damaged, or from a later release) is left as it is. */
function readDraft(key: string): Draft | undefined {
  try {
    const draft = JSON.parse(localStorage.getItem(key) ?? '');
    const fields = [draft.id, draft.origin, draft.name, draft.original, draft.text, draft.baseUrl];
    return draft.version === 1 && fields.every((field) => typeof field === 'string') ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** This page's drafts, newest first. */
export function listDrafts(): Draft[] {
  try {
    return Object.keys(localStorage)
      .flatMap((key) => (key.startsWith(PREFIX) && readDraft(key)) || [])
      .filter((draft) => draft.page === thisPage())
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return []; // Storage is switched off. The first edit will say so.
  }
}

export function deleteDraft({ id, files }: Draft): void {
  localStorage.removeItem(PREFIX + id);
  if (files && !listDrafts().some((draft) => draft.files === files)) del(files, fileStore()).catch(() => {});
}

/** A scene that is open, with its edit and the draft that keeps it. */
export class Work {
  text: string;
  /** The draft as this page last read or wrote it. */
  draft: Draft | undefined;
  #filesKey: string | null;

  constructor(
    public opened: Opened,
    draft?: Draft,
  ) {
    this.text = draft?.text ?? opened.original;
    this.draft = draft;
    this.#filesKey = draft?.files ?? null;
  }

  /** Files that the browser has lost are reported by name when the scene asks for them. */
  static async resume(draft: Draft): Promise<Work> {
    const files = draft.files && (await get<Files>(draft.files, fileStore()).catch(() => undefined));
    const { origin, name, original, baseUrl } = draft;
    return new Work({ origin, name, original, baseUrl, files: files || new Map() }, draft);
  }

  get edited(): boolean {
    return this.text !== this.opened.original;
  }

  /** Throws if the browser refuses. */
  save(): void {
    const stored = this.draft && readDraft(PREFIX + this.draft.id);
    // If another tab has written to the draft since, it is theirs, and this edit gets one of its own.
    const ours = stored && stored.text === this.draft?.text ? stored : undefined;
    if (!this.edited && !isLocal(this.opened)) {
      if (ours) deleteDraft(ours);
      this.draft = undefined;
      return;
    }
    const { origin, name, original, baseUrl } = this.opened;
    const draft: Draft = {
      version: 1,
      id: ours?.id ?? newId(),
      page: thisPage(),
      origin,
      name,
      baseUrl,
      original,
      files: this.#filesKey,
      text: this.text,
      savedAt: Date.now(),
    };
    localStorage.setItem(PREFIX + draft.id, JSON.stringify(draft));
    this.draft = draft;
  }

  async saveFiles(): Promise<void> {
    if (this.opened.files.size === 0) return;
    this.#filesKey ??= newId();
    await set(this.#filesKey, this.opened.files, fileStore());
  }

  /** An unedited drop is kept only while it is open. */
  close(): void {
    if (this.draft && !this.edited && readDraft(PREFIX + this.draft.id)?.text === this.text) deleteDraft(this.draft);
  }
}

const tabKey = (slot: string): string => `camtex:open:${thisPage()}#${slot}`;

/** Notes which draft a playground of this tab shows in place of `own`, its own scene, for after a reload. */
export function rememberOpen(slot: string, own: string, draft: Draft | undefined): void {
  try {
    if (draft) sessionStorage.setItem(tabKey(slot), JSON.stringify({ version: 1, own, draft: draft.id }));
    else sessionStorage.removeItem(tabKey(slot));
  } catch {
    // The draft is still in the list.
  }
}

/** Without `own`, whatever the playground's own scene was. */
export function recallOpen(slot: string, own?: string): Draft | undefined {
  try {
    const note = JSON.parse(sessionStorage.getItem(tabKey(slot)) ?? '');
    return note.version === 1 && note.own === (own ?? note.own) ? readDraft(PREFIX + note.draft) : undefined;
  } catch {
    return undefined;
  }
}
