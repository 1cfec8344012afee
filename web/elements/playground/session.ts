/** What a playground has open, and every way that it changes. No change loses an edit. */
import { resolveUrl } from '../../core/files.js';
import { CamtexError, type SceneSource } from '../../index.js';
import { linkFor, slotOf } from './address.js';
import { type Draft, listDrafts, recallOpen, rememberOpen, Work } from './drafts.js';
import { type Files, findFile, nameOf } from './files.js';
import { treeOf, urlsOf } from './json.js';
import type { CamtexPlayground } from './playground.js';
import { emptyScene, fromDrop, fromElement, fromLink, isSideFile, mainFile, type Opened } from './sources.js';

export interface Notice {
  text: string;
  bad?: boolean;
  /** It goes with the next keystroke. */
  untilEdit?: boolean;
  action?: { label: string; run(): void };
}

export interface SessionListener {
  /** There is a new text, or new files. `same` if it is still the same scene. */
  changed(same: boolean): void;
  noticed(notice: Notice | undefined): void;
  /** Something could not be opened, and what was open stays. */
  failed(error: unknown): void;
}

/** What an opening came to. */
interface Found {
  opened?: Opened | undefined;
  /** Is shown in place of `opened`, if there are both. */
  draft?: Draft | undefined;
  dropped?: boolean;
  /** Why this is not what was asked for. */
  failure?: unknown;
}

/** FNV-1a. A collision would only reopen a draft in place of the scene that it came from. */
function fingerprint({ origin, original }: Opened): string {
  let hash = 0x811c9dc5;
  for (const char of origin + original) hash = Math.imul(hash ^ char.charCodeAt(0), 0x01000193);
  return (hash >>> 0).toString(16);
}

export class Session {
  work: Work | undefined;
  /** Why the browser has not kept the edit. */
  unsaved: string | undefined;

  /** Whether another scene is on its way. */
  opening = false;

  /** Stands for the element's own scene, or its link: what a reload of the page would open. */
  #own = '';
  #openings = 0;

  constructor(
    private readonly element: CamtexPlayground,
    private readonly listener: SessionListener,
  ) {}

  /** After a reload of the page, this comes back to what was open. */
  async start(source: SceneSource | null): Promise<void> {
    const link = linkFor(this.element);
    await this.#open(async () => {
      let failure: unknown;
      const note = (error: unknown): undefined => {
        failure ??= error;
      };
      const opened = (link && (await fromLink(link).catch(note))) || (await this.#ownScene(source).catch(note));
      return { opened, failure, draft: recallOpen(this.#slot, opened && fingerprint(opened)) };
    });
  }

  openOwn(source: SceneSource | null): Promise<void> {
    return this.#open(async () => ({ opened: await this.#ownScene(source) }));
  }

  openLink(): Promise<void> {
    return this.#open(async () => ({ opened: await fromLink(linkFor(this.element) ?? '') }));
  }

  openDraft(draft: Draft): Promise<void> {
    return this.#open(async () => ({ draft }));
  }

  /** A scene or a model opens. Other files, and a model that the open scene names, join that scene. */
  openFiles(collecting: Promise<Files>): Promise<void> {
    return this.#open(async () => {
      const files = await collecting;
      const main = await mainFile(files);
      const named = urlsOf(treeOf(this.work?.text ?? '')).map((node) => findFile(files, node.value));
      if (main !== undefined && !named.includes(main)) return { opened: await fromDrop(files, main), dropped: true };
      if (![...files.keys()].some((path) => isSideFile(path) || named.includes(path))) {
        const what = files.size === 1 ? `${[...files.keys()]} is not` : 'Nothing in the drop is';
        throw new CamtexError(
          'argument',
          `${what} a scene (.json), a glTF model (.gltf, .glb) or a file that one uses`,
        );
      }
      await this.#addFiles(files);
      return {};
    });
  }

  edit(text: string): void {
    this.work ??= new Work(emptyScene(this.#slot)); // The element's own scene could not be opened.
    this.work.text = text;
    this.#save(this.work);
  }

  reset(): void {
    const edit = this.work?.text ?? '';
    const replace = (text: string, notice?: Notice): void => {
      this.edit(text);
      this.listener.changed(true);
      this.listener.noticed(notice);
    };
    replace(this.work?.opened.original ?? '', {
      text: 'Back to the original.',
      action: { label: 'Undo', run: () => replace(edit) },
      untilEdit: true,
    });
  }

  get #slot(): string {
    return slotOf(this.element);
  }

  async #ownScene(source: SceneSource | null): Promise<Opened> {
    const { src } = this.element;
    return fromElement(this.element, this.#slot, source ?? (src ? new URL(resolveUrl(src, document.baseURI)) : null));
  }

  /** Of overlapping openings the last wins. */
  async #open(find: () => Promise<Found>): Promise<void> {
    const opening = ++this.#openings;
    this.opening = true;
    this.listener.noticed(undefined);
    try {
      const { opened, draft: chosen, dropped, failure } = await find();
      if (failure && opening === this.#openings) this.listener.failed(failure);
      const earlier = listDrafts().filter(
        ({ origin, text, original }) => origin === opened?.origin && text !== original,
      );
      const draft = chosen ?? earlier.find(({ original }) => original === opened?.original);
      const work = draft ? await Work.resume(draft) : opened && new Work(opened);
      if (opening !== this.#openings || !work || !this.#mayLeave()) return;
      if (opened && !dropped) this.#own = fingerprint(opened);
      if (dropped && opened) work.opened = opened;

      this.opening = false;
      const before = this.work;
      this.work = work;
      if (before?.draft?.id !== draft?.id) before?.close();
      this.listener.changed(before?.opened.origin === work.opened.origin);
      if (opened && !chosen && !failure) this.#tell(opened, draft !== undefined, earlier[0]);
      this.unsaved = undefined;
      if (dropped) await this.#saveWithFiles(work);
      else this.#remember(work);
    } catch (error) {
      if (opening === this.#openings) this.listener.failed(error);
    } finally {
      if (opening === this.#openings) this.opening = false;
    }
  }

  /** Only an edit that the browser refused to keep could be lost, so that is the user's choice. */
  #mayLeave(): boolean {
    if (!this.unsaved || !this.work?.edited) return true;
    return confirm(`Your edit of ${this.work.opened.name} could not be saved in this browser. Discard it?`);
  }

  /** Says what the reader could not guess: that the text is not simply that of the file. */
  #tell({ name, origin, guessed }: Opened, resumed: boolean, outdated: Draft | undefined): void {
    if (resumed) {
      this.listener.noticed({
        text: `This is your earlier edit of ${name}.`,
        action: { label: 'Reset it', run: () => this.reset() },
        untilEdit: true,
      });
    } else if (outdated && !origin.startsWith('link:')) {
      this.listener.noticed({
        text: `${name} has changed since you edited it here. Your edit is kept as a draft.`,
        action: { label: 'Open my edit', run: () => this.openDraft(outdated) },
      });
    } else if (guessed) {
      this.listener.noticed({ text: `${name} is not UTF-8, and was read as Windows-1252. Save it as UTF-8.` });
    }
  }

  async #addFiles(files: Files): Promise<void> {
    const { work } = this;
    if (!work || files.size === 0) return;
    work.opened = { ...work.opened, files: new Map([...work.opened.files, ...files]) };
    this.listener.changed(true);
    const names = files.size > 3 ? `${files.size} files` : [...files.keys()].map(nameOf).join(', ');
    this.listener.noticed({ text: `The scene can now use ${names}.` });
    await this.#saveWithFiles(work);
  }

  async #saveWithFiles(work: Work): Promise<void> {
    const saving = work.saveFiles();
    this.#save(work);
    await saving.catch((error) => {
      this.listener.noticed({
        text: `After a reload, drop the files again: the browser did not keep them (${error}).`,
      });
    });
  }

  #save(work: Work): void {
    try {
      work.save();
      this.unsaved = undefined;
      this.#remember(work);
    } catch (error) {
      this.unsaved = (error as Error).name === 'QuotaExceededError' ? 'its storage is full' : 'its storage is off';
    }
  }

  #remember(work: Work): void {
    rememberOpen(this.#slot, this.#own, work.draft);
  }
}
