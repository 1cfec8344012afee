/** Which scene a playground has open, and every way in which that changes. No change loses an edit. */
import { resolveUrl } from '../../../core/files.js';
import type { SceneSource } from '../../../index.js';
import type { SceneElement } from '../../shared/scene-element.js';
import { packedSceneFor, slotOf } from '../address.js';
import { sceneToOpen, shadersAmong } from '../sources/drop.js';
import { droppedUrl, type Files, fileNameOf, findFile, pathOf } from '../sources/files.js';
import { emptySource, type Source, sourceFromDrop, sourceFromElement, sourceFromLink } from '../sources/sources.js';
import { type Draft, holdsEdit, listDrafts, type ShaderEdit } from './drafts.js';
import { type Notice, notices } from './notices.js';
import { OpenScene } from './open-scene.js';
import { changedOriginal } from './shader-files.js';
import { fingerprint, recallOpenDraft, rememberOpenDraft } from './tab-memory.js';

export interface SessionListener {
  /** The text or the files have changed, other than by typing. `isSameScene` is false if another scene was opened. */
  sceneChanged(isSameScene: boolean): void;
  /** `undefined` takes the notice away. */
  showNotice(notice: Notice | undefined): void;
  /** Something could not be opened. What was open stays. */
  failed(error: unknown): void;
}

/** What was found to open. With neither a source nor a draft, the open scene stays. */
interface Found {
  source?: Source | undefined;
  /** A draft that was asked for. It is shown in place of `source` if there are both. */
  draft?: Draft | undefined;
  /** Whether the source is a drop, whose files only this browser has. */
  dropped?: boolean;
  /** Why this is a fallback, and not what was asked for. */
  failure?: unknown;
}

/** The drafts that hold an edit of the scene at this origin, newest first. */
function editsOf(source: Source | undefined): Draft[] {
  return listDrafts().filter((draft) => draft.origin === source?.origin && holdsEdit(draft));
}

/** The name of a file, the scene or a shader, that is no longer what it was when the draft's edit was made. */
async function changedSince(draft: Draft, source: Source): Promise<string | undefined> {
  return draft.original === source.original ? changedOriginal(draft.shaders ?? [], source.files) : source.name;
}

/** The first of these drafts whose edit was made to the files as they are. */
async function editToResume(drafts: Draft[], source: Source): Promise<Draft | undefined> {
  for (const draft of drafts) {
    if ((await changedSince(draft, source)) === undefined) return draft;
  }
  return undefined;
}

export class Session {
  /** `undefined` until a scene has been opened. */
  current: OpenScene | undefined;
  /** Why the browser did not store the last change, as the end of a sentence. */
  saveFailure: string | undefined;
  /** Whether another scene is on its way. */
  isOpening = false;

  readonly #element: SceneElement;
  readonly #listener: SessionListener;
  /** The fingerprint of what a reload of the page would open: the element's own scene, or the one in the link. */
  #ownFingerprint = '';
  /** Counts calls of `#open`, so that each can tell when a later one has overtaken it. */
  #openCount = 0;

  constructor(element: SceneElement, listener: SessionListener) {
    this.#element = element;
    this.#listener = listener;
  }

  /** Whether closing the page, or opening another scene, would lose an edit. */
  get hasUnsavedEdit(): boolean {
    return Boolean(this.saveFailure && this.current?.isEdited);
  }

  /**
   * Opens the first scene: the one in a share link, or failing that the element's own. After a reload of the page, the
   * draft that this tab had open comes back in its place. `given` is the element's `scene` property.
   */
  start(given: SceneSource | null): Promise<void> {
    const packed = packedSceneFor(this.#element);
    return this.#open(async () => {
      let failure: unknown;
      const keepFirstFailure = (error: unknown): undefined => {
        failure ??= error;
      };
      let source = packed ? await sourceFromLink(packed).catch(keepFirstFailure) : undefined;
      source ??= await this.#ownSource(given).catch(keepFirstFailure);
      const draft = recallOpenDraft(this.#slot, source && fingerprint(source));
      // The fingerprint does not cover shader files on the server. With dropped files, the draft has its own.
      const isStale = source && draft?.origin === source.origin && !draft.files && (await changedSince(draft, source));
      return { source, failure, draft: isStale ? undefined : draft };
    });
  }

  /** Opens the element's own scene. `given` is its `scene` property. */
  openOwn(given: SceneSource | null): Promise<void> {
    return this.#open(async () => ({ source: await this.#ownSource(given) }));
  }

  /** Opens the scene in the page's address. */
  openLink(): Promise<void> {
    return this.#open(async () => ({ source: await sourceFromLink(packedSceneFor(this.#element) ?? '') }));
  }

  openDraft(draft: Draft): Promise<void> {
    return this.#open(async () => ({ draft }));
  }

  /** Opens the scene, model or shader among the files. If they hold none, they are added to the open scene's files. */
  openFiles(pendingFiles: Promise<Files>): Promise<void> {
    return this.#open(async () => {
      const files = await pendingFiles;
      const path = await sceneToOpen(files, () => this.current?.text ?? '');
      if (path !== undefined) return { source: await sourceFromDrop(files, path), dropped: true };
      await this.#addFiles(files);
      return {};
    });
  }

  /** Opens one of the open scene's dropped shaders in a scene of its own. */
  openShader(path: string): Promise<void> {
    const files = this.current?.source.files ?? new Map();
    return this.#open(async () => ({ source: await sourceFromDrop(files, path), dropped: true }));
  }

  /** Takes the editor's text, and stores it as a draft. */
  edit(text: string): void {
    // The user can type even when the element's own scene could not be opened.
    this.current ??= new OpenScene(emptySource(this.#slot));
    this.current.text = text;
    this.#saveEdit(this.current);
  }

  /** Takes the text of a shader file's tab, and stores it in the draft. */
  editShader(url: string, text: string): void {
    if (!this.current) return;
    this.current.shaders.edit(url, text);
    this.#saveEdit(this.current);
  }

  /** Goes back to the original scene and shader files, with an offer to undo that. */
  reset(): void {
    const editedText = this.current?.text ?? '';
    const shaderEdits = this.current?.shaders.edits ?? [];
    const undo = (): void => this.#replaceEdits(editedText, shaderEdits, undefined);
    this.#replaceEdits(this.current?.source.original ?? '', [], notices.wasReset(undo));
  }

  #replaceEdits(text: string, shaderEdits: ShaderEdit[], notice: Notice | undefined): void {
    if (this.current) this.current.shaders.edits = shaderEdits;
    this.edit(text);
    this.#listener.sceneChanged(true);
    this.#listener.showNotice(notice);
  }

  get #slot(): string {
    return slotOf(this.#element);
  }

  async #ownSource(given: SceneSource | null): Promise<Source> {
    const { src } = this.#element;
    const scene = given ?? (src ? new URL(resolveUrl(src, document.baseURI)) : null);
    return sourceFromElement(this.#element, this.#slot, scene);
  }

  /**
   * Every way of opening a scene goes through here. Finding a scene takes time, so calls can overlap; the last one
   * wins, and the others are dropped. If the user has edited this same original before, that edit is resumed.
   */
  async #open(find: () => Promise<Found>): Promise<void> {
    const ticket = ++this.#openCount;
    const isLatest = (): boolean => ticket === this.#openCount;
    this.isOpening = true;
    this.#listener.showNotice(undefined);
    try {
      const { source, draft: chosenDraft, dropped, failure } = await find();
      if (failure && isLatest()) this.#listener.failed(failure);

      const earlierEdits = editsOf(source);
      const draft = chosenDraft ?? (source && (await editToResume(earlierEdits, source)));
      const explanation =
        source && !chosenDraft && !failure && (await this.#explainText(source, draft, earlierEdits[0]));
      const next = draft ? await OpenScene.resume(draft) : source && new OpenScene(source);
      if (!isLatest() || !next || !this.#confirmLeaving()) return;

      // A drop has the newest copies of the files, so they replace those that were stored with a draft.
      if (source && dropped) next.source = source;
      if (source && !dropped) this.#ownFingerprint = fingerprint(source);
      this.#switchTo(next);
      if (explanation) this.#listener.showNotice(explanation);

      this.saveFailure = undefined;
      if (dropped) await this.#saveWithFiles(next);
      else this.#rememberForReload(next);
    } catch (error) {
      if (isLatest()) this.#listener.failed(error);
    } finally {
      if (isLatest()) this.isOpening = false;
    }
  }

  /** An edit can be lost only if the browser refused to store it, and then the user decides. */
  #confirmLeaving(): boolean {
    if (!this.hasUnsavedEdit) return true;
    return confirm(`Your edit of ${this.current?.source.name} could not be saved in this browser. Discard it?`);
  }

  #switchTo(next: OpenScene): void {
    const previous = this.current;
    this.current = next;
    this.isOpening = false;
    if (previous?.draft?.id !== next.draft?.id) previous?.close();
    const isSameScene = previous?.source.origin === next.source.origin;
    if (isSameScene) next.shaders.keepListOf(previous.shaders);
    this.#listener.sceneChanged(isSameScene);
  }

  /** What to tell the user, if the text in the editor may not be the one that they expect. */
  async #explainText(source: Source, resumed?: Draft, latestEdit?: Draft): Promise<Notice | undefined> {
    if (resumed) return notices.editResumed(source.name, () => this.reset());
    // Different links often share a name, so an edit of one says nothing about another.
    if (latestEdit && !source.origin.startsWith('link:')) {
      const changed = (await changedSince(latestEdit, source)) ?? source.name;
      return notices.originalChanged(changed, () => this.openDraft(latestEdit));
    }
    return source.encodingGuessed ? notices.encodingGuessed(source.name) : undefined;
  }

  async #addFiles(files: Files): Promise<void> {
    const { current } = this;
    if (!current || files.size === 0) return;
    const [replacedEdit] = current.shaders.editsOf(files);
    if (replacedEdit && !this.#confirmLeaving()) return;
    const draftLeft = current.addFiles(files);
    this.#listener.sceneChanged(true);

    if (draftLeft) {
      const name = fileNameOf(pathOf(replacedEdit.url));
      this.#listener.showNotice(notices.originalChanged(name, () => this.openDraft(draftLeft)));
    } else {
      const shaders = current.source.isAroundShader ? [] : shadersAmong(files);
      const showAlone = (): Promise<void> =>
        this.openShader(findFile(current.source.files, droppedUrl(shaders[0])) ?? '');
      this.#listener.showNotice(notices.filesAdded(files, shaders.length === 1 ? showAlone : undefined));
    }
    await this.#saveWithFiles(current);
  }

  /** The files of a link are stored only once there is an edit to go with them. */
  #saveEdit(scene: OpenScene): void {
    if (scene.hasUnstoredFiles) this.#saveWithFiles(scene);
    else this.#save(scene);
  }

  async #saveWithFiles(scene: OpenScene): Promise<void> {
    // This picks the files' key at once. The draft that names the key is written without waiting for the files, since
    // the page may close before they are stored.
    const savingFiles = scene.saveFiles();
    this.#save(scene);
    await savingFiles.catch((error) => this.#listener.showNotice(notices.filesNotStored(error)));
  }

  #save(scene: OpenScene): void {
    try {
      scene.save();
      this.saveFailure = undefined;
      this.#rememberForReload(scene);
    } catch (error) {
      this.saveFailure = (error as Error).name === 'QuotaExceededError' ? 'its storage is full' : 'its storage is off';
    }
  }

  #rememberForReload(scene: OpenScene): void {
    rememberOpenDraft(this.#slot, this.#ownFingerprint, scene.draft);
  }
}
