/**
 * The running playground. It joins three parts that know nothing of each other: the session (which scene is open), the
 * editor and the preview. This module is fetched on demand, and it fetches the editor in turn.
 */
import { adoptStyles, type CSSResultOrNative, type ReactiveController, type TemplateResult } from 'lit';
import { CamtexError } from '../../index.js';
import type { Ready } from '../shared/ready.js';
import { saveFile } from '../shared/save-file.js';
import { emit, type SceneElement } from '../shared/scene-element.js';
import { controlStyles, themeStyles } from '../shared/theme.js';
import type { Editor } from './editor/editor.js';
import { Preview } from './preview.js';
import type { Notice } from './session/notices.js';
import { Session } from './session/session.js';
import { readSideFile } from './sources/sources.js';
import { showSelectedTab } from './view/code-pane.js';
import type { ViewContext } from './view/context.js';
import { Dialogs } from './view/dialogs.js';
import { DropZone } from './view/drop-zone.js';
import { playgroundStyles } from './view/styles.js';
import { playgroundView } from './view/view.js';

export class Workbench implements ReactiveController, ViewContext {
  readonly host: SceneElement;
  readonly session: Session;
  readonly preview: Preview;
  readonly dialogs: Dialogs;
  readonly dropZone: DropZone;
  editor: Editor | undefined;
  notice: Notice | undefined;

  readonly #firstFrame: Ready;
  #isFreshlyOpened = false;
  /** The id of the tab that was selected at the last update. */
  #shownTab: string | undefined;

  /** `firstFrame` is the promise behind the host's `ready`. */
  constructor(host: SceneElement, firstFrame: Ready) {
    this.host = host;
    this.#firstFrame = firstFrame;
    this.session = new Session(host, {
      sceneChanged: (isSameScene) => this.#showScene(isSameScene),
      showNotice: (notice) => this.showNotice(notice),
      failed: (error) => this.#fail(error),
    });
    this.preview = new Preview(host, this.session);
    this.dialogs = new Dialogs(host, this.session, (error) => this.#fail(error));
    this.dropZone = new DropZone(host, this.session);

    adoptStyles(host.renderRoot as ShadowRoot, [themeStyles, controlStyles, playgroundStyles] as CSSResultOrNative[]);
    // Lit calls hostConnected from here if the host is on the page.
    host.addController(this);
  }

  /** The scene as it stands in the editor. */
  get text(): string | undefined {
    return this.session.current?.text;
  }

  render(): TemplateResult {
    return playgroundView(this);
  }

  hostConnected(): void {
    addEventListener('beforeunload', this.#warnOfUnsavedEdit);
    this.#createEditor().catch((error) => this.#fail(error));
  }

  hostUpdated(): void {
    const id = this.editor?.activeTab?.id;
    if (id !== this.#shownTab) showSelectedTab(this.host.renderRoot);
    this.#shownTab = id;
  }

  hostDisconnected(): void {
    removeEventListener('beforeunload', this.#warnOfUnsavedEdit);
    this.editor?.destroy();
    this.editor = undefined;
  }

  showNotice(notice: Notice | undefined): void {
    this.notice = notice;
    this.host.requestUpdate();
  }

  download(): void {
    const { current } = this.session;
    if (!current) return;
    const { name } = current.source;
    const fileName = /\.json[c5]?$/i.test(name) ? name : `${name}.json`;
    saveFile(new Blob([current.text], { type: 'application/json' }), fileName);
  }

  readonly onInspectorEvent = (event: Event): void => {
    const { type, detail } = event as CustomEvent;
    if (type === 'load') {
      this.preview.loaded();
      this.#previewFinished(undefined);
    } else if (type === 'error') {
      this.#previewFinished(detail);
    }
    emit(this.host, type, detail);
  };

  #previewFinished(error: CamtexError | undefined): void {
    this.preview.error = error;
    if (!error && this.preview.isCurrent) this.session.current?.shaders.loadSucceeded();
    this.editor?.shaderFilesChanged();
    this.#markError();
    this.#openFirstTab();
    // While another scene is being opened, `ready` stands for that scene and not for the one that has just finished.
    if (!this.session.isOpening) this.#firstFrame.settle(error);
  }

  /**
   * A scene's shader files are known only once it has been loaded. It then opens on the file with an error, or on the
   * shader that it was written around, unless the user has started to type or has chosen a tab.
   */
  #openFirstTab(): void {
    const { editor } = this;
    const firstFile = editor?.tabs.find(({ storage }) => storage === 'shaderFile');
    if (!editor || !firstFile || !this.#isFreshlyOpened || !this.preview.isCurrent) return;
    this.#isFreshlyOpened = false;
    if (editor.activeTab) return;
    if (editor.tabWithError?.storage === 'shaderFile') {
      editor.revealError(() => this.host.updateComplete, { focus: false });
    } else if (this.session.current?.source.isAroundShader) {
      editor.selectTab(firstFile.id);
    }
  }

  #fail(error: unknown): void {
    this.showNotice({ text: error instanceof Error ? error.message : String(error), isError: true });
    this.#firstFrame.settle(error as Error);
    emit(this.host, 'error', error);
  }

  /** Cancelling `beforeunload` makes the browser ask before it leaves the page. */
  readonly #warnOfUnsavedEdit = (event: Event): void => {
    if (this.session.hasUnsavedEdit) event.preventDefault();
  };

  async #createEditor(): Promise<void> {
    const { Editor } = await import('./editor/editor.js');
    await this.host.updateComplete;
    // The host may have been removed, or moved and so connected a second time, during the wait.
    if (this.editor || !this.host.isConnected) return;

    const [scenePane, codePane] = this.host.renderRoot.querySelectorAll('.pane');
    this.editor = new Editor(scenePane, codePane, {
      edited: (text) => {
        this.session.edit(text);
        this.#afterEdit();
      },
      editedShader: (url, text) => {
        this.session.editShader(url, text);
        this.#afterEdit();
      },
      shaderFiles: () => this.session.current?.shaders.list ?? [],
      shaderFileAt: (path) => this.session.current?.shaders.fileAt(path),
      tabsChanged: () => this.host.requestUpdate(),
      readFile: (url) => readSideFile(this.session.current?.source, url),
      failed: (error) => this.#fail(error),
    });
    this.editor.open(this.text ?? '');
    this.#markError();
    this.#openFirstTab();
  }

  #afterEdit(): void {
    this.#isFreshlyOpened = false;
    if (this.notice?.untilEdit) this.notice = undefined;
    this.preview.sendAfterPause();
    this.host.requestUpdate();
  }

  /** Puts the session's text in the editor and the preview. The same scene keeps its undo history and its view. */
  async #showScene(isSameScene: boolean): Promise<void> {
    const { current } = this.session;
    if (!current) return;
    if (isSameScene) this.editor?.replace(current.text);
    else this.editor?.open(current.text);
    this.preview.error = undefined;
    if (!isSameScene) this.#isFreshlyOpened = true;

    const { name, origin } = current.source;
    emit(this.host, 'open', { name, url: /^https?:/.test(origin) ? origin : null });

    // The first scene may arrive before the inspector is in the markup.
    this.host.requestUpdate();
    await this.host.updateComplete;
    this.preview.send();
    if (!isSameScene) this.preview.resetView();
  }

  /** Underlines the preview's error in the editor, or clears the underline. */
  #markError(): void {
    const { error, isCurrent } = this.preview;
    if (isCurrent) this.editor?.markError(error instanceof CamtexError ? error : undefined);
    this.host.requestUpdate();
  }
}
