/** A scene that is open in the editor: where it came from, its text as edited, and the draft that stores the edit. */
import { thisPage } from '../address.js';
import { isShaderFile } from '../shaderlab.js';
import { type Files, mergeFiles } from '../sources/files.js';
import { isLocalOnly, type Source } from '../sources/sources.js';
import { type Draft, deleteDraft, holdsEdit, newId, readDraft, readFiles, writeDraft, writeFiles } from './drafts.js';
import { ShaderFiles } from './shader-files.js';

export class OpenScene {
  source: Source;
  text: string;
  readonly shaders: ShaderFiles;
  /** The draft as this tab last read or wrote it. */
  draft: Draft | undefined;
  #filesKey: string | null;

  constructor(source: Source, draft?: Draft) {
    this.source = source;
    this.text = draft?.text ?? source.original;
    this.shaders = new ShaderFiles(this, draft?.shaders ?? []);
    this.draft = draft;
    this.#filesKey = draft?.files ?? null;
  }

  /** Opens a draft. If the browser has lost its files, each is reported by name when the scene asks for it. */
  static async resume(draft: Draft): Promise<OpenScene> {
    const files = draft.files ? await readFiles(draft.files) : undefined;
    const { origin, name, original, baseUrl } = draft;
    const isAroundShader = isShaderFile(origin);
    return new OpenScene({ origin, name, original, baseUrl, files: files ?? new Map(), isAroundShader }, draft);
  }

  get isEdited(): boolean {
    return this.text !== this.source.original || this.shaders.edits.length > 0;
  }

  /** Whether a draft of it would lack files that only this tab has. */
  get hasUnstoredFiles(): boolean {
    return this.source.files.size > 0 && this.#filesKey === null;
  }

  /**
   * Adds dropped files. If one takes the place of a shader file that has been edited, the edit is left behind in the
   * draft as it stands, which is returned, and the scene goes on in a new draft.
   */
  addFiles(files: Files): Draft | undefined {
    this.source = { ...this.source, files: mergeFiles(this.source.files, files) };
    if (!this.shaders.dropEditsOf(files)) return undefined;
    const { draft } = this;
    this.draft = undefined;
    this.#filesKey = null;
    return draft;
  }

  /** Stores the text as a draft, or deletes the draft if there is nothing to keep. Throws if the browser refuses. */
  save(): void {
    const ownDraft = this.#storedDraftIfOurs();
    if (!this.isEdited && !isLocalOnly(this.source)) {
      if (ownDraft) deleteDraft(ownDraft);
      this.draft = undefined;
      return;
    }

    const { origin, name, original, baseUrl } = this.source;
    const { edits } = this.shaders;
    const draft: Draft = {
      version: 1,
      id: ownDraft?.id ?? newId(),
      page: thisPage(),
      origin,
      name,
      baseUrl,
      original,
      files: this.#filesKey,
      text: this.text,
      shaders: edits.length > 0 ? edits : undefined,
      savedAt: Date.now(),
    };
    writeDraft(draft);
    this.draft = draft;
  }

  /** Two tabs can resume one draft. Once the other tab has written to it, it is theirs, and this tab starts another. */
  #storedDraftIfOurs(): Draft | undefined {
    if (!this.draft) return undefined;
    const stored = readDraft(this.draft.id);
    const contentOf = (draft: Draft | undefined): string => JSON.stringify([draft?.text, draft?.shaders]);
    return contentOf(stored) === contentOf(this.draft) ? stored : undefined;
  }

  /** Stores the dropped files. Rejects if the browser refuses. */
  async saveFiles(): Promise<void> {
    if (this.source.files.size === 0) return;
    this.#filesKey ??= newId();
    await writeFiles(this.#filesKey, this.source.files);
  }

  /** A drop that was never edited has a draft only so that it survives a reload. That goes when the scene is closed. */
  close(): void {
    const ownDraft = this.#storedDraftIfOurs();
    if (ownDraft && !this.isEdited && !holdsEdit(ownDraft)) deleteDraft(ownDraft);
  }
}
