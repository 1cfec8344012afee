/** The Share, Embed and Drafts dialogs. They take turns in one `<dialog>` element. */
import { html, nothing, type TemplateResult } from 'lit';
import type { SceneElement } from '../../shared/scene-element.js';
import { type Draft, deleteDraft, listDrafts } from '../session/drafts.js';
import type { OpenScene } from '../session/open-scene.js';
import type { Session } from '../session/session.js';
import { type EmbedTag, makeEmbedCode, makeShareLink, type Shareable } from '../sharing.js';
import { icon } from './icons.js';

export class Dialogs {
  readonly #host: SceneElement;
  readonly #session: Session;
  readonly #fail: (error: unknown) => void;

  #title = '';
  #renderBody: () => TemplateResult = () => html``;
  /** How the last copy to the clipboard went. */
  #copyStatus = '';
  #drafts: Draft[] = [];
  /** Deleting takes two presses. This is the id of the draft that has had the first. */
  #draftToDelete: string | undefined;

  /** `fail` reports a link or embed code that could not be made. */
  constructor(host: SceneElement, session: Session, fail: (error: unknown) => void) {
    this.#host = host;
    this.#session = session;
    this.#fail = fail;
  }

  render(): TemplateResult {
    return html`
      <dialog aria-labelledby="dialog-title">
        <form method="dialog">
          <h2 id="dialog-title">${this.#title}</h2>
          <button class="icon" aria-label="Close">${icon('close')}</button>
        </form>
        ${this.#renderBody()}
      </dialog>`;
  }

  /** Shows a share link, and copies it. */
  showShare(): Promise<void> {
    return this.#withOpenScene(async (scene) => {
      const link = await makeShareLink(this.#host, scene);
      await this.#show(
        'Share this scene',
        () => html`<p>The whole scene is in the link. Nothing is uploaded.</p>${this.#copyBox('Link', link)}`,
      );
      await this.#copy(link.text);
    });
  }

  /** Shows embed code for an element of this tag, and copies it. */
  showEmbed(tag: EmbedTag): Promise<void> {
    return this.#withOpenScene(async (scene) => {
      const code = makeEmbedCode(this.#host, scene, tag);
      const choice = (value: EmbedTag, label: string): TemplateResult =>
        html`<button aria-pressed=${value === tag} @click=${() => this.showEmbed(value)}>${label}</button>`;
      await this.#show(
        'Embed this scene',
        () => html`
          <div class="choices">
            ${choice('camtex-inspector', 'Inspector')}${choice('camtex-playground', 'Inspector and editor')}
          </div>
          ${this.#copyBox('Embed code', code)}`,
      );
      await this.#copy(code.text);
    });
  }

  showDrafts(): Promise<void> {
    this.#draftToDelete = undefined;
    this.#drafts = listDrafts();
    return this.#show(
      'Drafts',
      () => html`
        <p>${this.#drafts.length > 0 ? '' : 'None yet. '}Each edit is kept in this browser as you type, until you reset or delete it.</p>
        <ul>${this.#drafts.map((draft) => this.#draftRow(draft))}</ul>`,
    );
  }

  #draftRow(draft: Draft): TemplateResult {
    const isOpen = draft.id === this.#session.current?.draft?.id;
    const savedAt = new Date(draft.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    return html`
      <li>
        <button class="draft" @click=${() => this.#openDraft(draft)}>
          <b>${draft.name}</b> <small>${savedAt}${isOpen ? ' · open now' : ''}</small>
        </button>
        <button class="delete" ?disabled=${isOpen} @click=${() => this.#pressDelete(draft)}>
          ${this.#draftToDelete === draft.id ? 'Delete for good' : 'Delete'}
        </button>
      </li>`;
  }

  #openDraft(draft: Draft): void {
    this.#dialog?.close();
    this.#session.openDraft(draft);
  }

  #pressDelete(draft: Draft): void {
    if (this.#draftToDelete === draft.id) deleteDraft(draft);
    this.#draftToDelete = draft.id;
    this.#drafts = listDrafts();
    this.#host.requestUpdate();
  }

  get #dialog(): HTMLDialogElement | null {
    return this.#host.renderRoot.querySelector('dialog');
  }

  async #withOpenScene(run: (scene: OpenScene) => Promise<void>): Promise<void> {
    const { current } = this.#session;
    if (current) await run(current).catch(this.#fail);
  }

  /** The content is rendered before the dialog opens, so that the browser finds the button to focus. */
  async #show(title: string, renderBody: () => TemplateResult): Promise<void> {
    this.#title = title;
    this.#renderBody = renderBody;
    this.#copyStatus = '';
    this.#host.requestUpdate();
    await this.#host.updateComplete;
    if (!this.#dialog?.open) this.#dialog?.showModal();
  }

  #copyBox(label: 'Link' | 'Embed code', { text, warnings }: Shareable): TemplateResult {
    return html`
      <textarea readonly aria-label=${label} class=${label === 'Link' ? 'link' : nothing} .value=${text}></textarea>
      ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
      <div class="copy">
        <span role="status">${this.#copyStatus}</span>
        <button class="primary" autofocus @click=${() => this.#copy(text)}>Copy ${label.toLowerCase()}</button>
      </div>`;
  }

  async #copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.#copyStatus = 'Copied to the clipboard.';
    } catch {
      this.#host.renderRoot.querySelector('textarea')?.select();
      this.#copyStatus = 'This page may not use the clipboard: copy the selected text.';
    }
    this.#host.requestUpdate();
  }
}
