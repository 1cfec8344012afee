/** The running playground: joins the session, the editor and the inspector. Loaded lazily. */
import { adoptStyles, type CSSResultOrNative, type ReactiveController, type TemplateResult } from 'lit';
import { download, resolveUrl } from '../../core/files.js';
import { CamtexError } from '../../index.js';
import type { Ready } from '../inspector/ready.js';
import type { CamtexInspector } from '../inspector.js';
import { controls, theme } from '../theme.js';
import { Dialogs } from './dialogs.js';
import type { Editor } from './editor/editor.js';
import { droppedFiles, fetchFrom, listedFiles } from './files.js';
import type { CamtexPlayground } from './playground.js';
import { type Notice, Session } from './session.js';
import { styles } from './styles.js';
import { readText } from './text.js';
import { renderWorkbench } from './view.js';

/** How long typing must pause before the scene is loaded again, in milliseconds. */
const PAUSE = 200;

export class Workbench implements ReactiveController {
  readonly session: Session;
  readonly dialogs: Dialogs;
  editor: Editor | undefined;
  notice: Notice | undefined;
  /** What is wrong with the text last sent to the inspector. */
  error: CamtexError | undefined;
  /** Whether the inspector has shown any scene yet. */
  hasPicture = false;
  dropping = false;

  #sent: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly host: CamtexPlayground,
    private readonly ready: Ready,
  ) {
    this.session = new Session(host, {
      changed: (same) => this.#show(same),
      noticed: (notice) => this.tell(notice),
      failed: (error) => this.fail(error),
    });
    this.dialogs = new Dialogs(this);
    adoptStyles(host.renderRoot as ShadowRoot, [theme, controls, styles] as CSSResultOrNative[]);
    host.addController(this);
  }

  get text(): string | undefined {
    return this.session.work?.text;
  }

  get inspector(): CamtexInspector | null {
    return this.find('camtex-inspector');
  }

  find<Found extends Element>(selector: string): Found | null {
    return this.host.renderRoot.querySelector<Found>(selector);
  }

  render(): TemplateResult {
    return renderWorkbench(this);
  }

  hostConnected(): void {
    addEventListener('beforeunload', this.#guardUnsaved);
    this.#makeEditor().catch((error) => this.fail(error));
  }

  hostDisconnected(): void {
    removeEventListener('beforeunload', this.#guardUnsaved);
    this.editor?.destroy();
    this.editor = undefined;
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.host.requestUpdate();
  }

  fail(error: unknown): void {
    this.tell({ text: error instanceof Error ? error.message : String(error), bad: true });
    this.ready.settle(error as Error);
    this.#emit('error', error);
  }

  /** The inspector's events become the playground's. */
  onInspector = (event: Event): void => {
    const { type, detail } = event as CustomEvent;
    if (type === 'load' || type === 'error') {
      this.hasPicture ||= type === 'load';
      this.error = type === 'error' ? detail : undefined;
      this.#mark();
      if (!this.session.opening) this.ready.settle(this.error);
    }
    this.#emit(type, detail);
  };

  /** Runs before the editor sees a drag, so that a file is opened and not pasted. */
  onDrag = {
    capture: true,
    handleEvent: (event: DragEvent): void => {
      const { type, dataTransfer } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      this.dropping = type === 'dragover';
      if (type === 'drop') this.session.openFiles(droppedFiles(dataTransfer));
      this.host.requestUpdate();
    },
  };

  onChoose = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    this.session.openFiles(listedFiles(input.files ?? []));
    input.value = '';
  };

  download(): void {
    const { work } = this.session;
    if (!work) return;
    const href = URL.createObjectURL(new Blob([work.text], { type: 'application/json' }));
    const name = work.opened.name.replace(/(?<!\.json[c5]?)$/i, '.json');
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  #guardUnsaved = (event: Event): void => {
    if (this.session.unsaved && this.session.work?.edited) event.preventDefault();
  };

  #emit(type: string, detail: unknown): void {
    this.host.dispatchEvent(new CustomEvent(type, { detail }));
  }

  async #makeEditor(): Promise<void> {
    const { Editor } = await import('./editor/editor.js');
    await this.host.updateComplete;
    const [scenePane, glslPane] = this.host.renderRoot.querySelectorAll('.pane');
    if (this.editor || !this.host.isConnected) return;
    this.editor = new Editor(scenePane, glslPane, {
      edited: (text) => this.#edited(text),
      refresh: () => this.host.requestUpdate(),
      readFile: (url) => this.#readFile(url),
      failed: (error) => this.fail(error),
    });
    this.editor.open(this.text ?? '');
    this.#mark();
  }

  async #readFile(address: string): Promise<string> {
    const { baseUrl, files = new Map() } = this.session.work?.opened ?? {};
    const bytes = await download(resolveUrl(address, baseUrl), { fetch: fetchFrom(files) });
    return (await readText(new Blob([bytes]), address)).text;
  }

  #edited(text: string): void {
    this.session.edit(text);
    if (this.notice?.untilEdit) this.notice = undefined;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), PAUSE);
    this.host.requestUpdate();
  }

  async #show(same: boolean): Promise<void> {
    const { work } = this.session;
    if (!work) return;
    if (same) this.editor?.replace(work.text);
    else this.editor?.open(work.text);
    this.error = undefined;
    this.#emit('open', {
      name: work.opened.name,
      url: /^https?:/.test(work.opened.origin) ? work.opened.origin : null,
    });
    this.host.requestUpdate();
    await this.host.updateComplete;
    this.#send();
    if (same || !this.inspector) return;
    this.inspector.resetView();
    this.inspector.time = this.host.time;
  }

  #send(): void {
    const { inspector } = this;
    const { work } = this.session;
    clearTimeout(this.#timer);
    if (!inspector || !work) return;
    this.#sent = work.text;
    inspector.baseUrl = work.opened.baseUrl;
    inspector.fetch = fetchFrom(work.opened.files);
    // As bytes, since half-typed text could pass for a URL.
    inspector.scene = new TextEncoder().encode(work.text);
  }

  #mark(): void {
    if (this.#sent === this.text) this.editor?.mark(this.error instanceof CamtexError ? this.error : undefined);
    this.host.requestUpdate();
  }
}
