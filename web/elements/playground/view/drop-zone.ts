/** Takes files that are dragged onto the playground, and covers the playground while they hover over it. */
import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { Session } from '../session/session.js';
import { droppedFiles } from '../sources/drop.js';

/** An event listener for `dragover`, `dragleave` and `drop`. */
export class DropZone {
  /**
   * Lit passes this on as a listener option. The zone must see a drop before the editor, which would paste the file.
   */
  readonly capture = true;

  readonly #host: ReactiveControllerHost;
  readonly #session: Session;
  #filesHover = false;

  constructor(host: ReactiveControllerHost, session: Session) {
    this.#host = host;
    this.#session = session;
  }

  handleEvent(event: DragEvent): void {
    const { type, dataTransfer } = event;
    // Dragged text is left to the editor.
    if (!dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    this.#filesHover = type === 'dragover';
    if (type === 'drop') this.#session.openFiles(droppedFiles(dataTransfer));
    this.#host.requestUpdate();
  }

  render(): TemplateResult {
    return html`
      <div class="drop" ?hidden=${!this.#filesHover} @dragleave=${this}>
        <p><b>Drop to open</b> a scene, a glTF model or a .shader, with its files. Nothing is uploaded.</p>
      </div>`;
  }
}
