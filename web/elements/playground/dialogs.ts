/** The share, embed and drafts dialogs. */
import { html, nothing, type TemplateResult } from 'lit';
import { linkTo, relativeToPage } from './address.js';
import { type Draft, deleteDraft, listDrafts, type Work } from './drafts.js';
import { type Embedding, embedCode } from './embed.js';
import { DROPPED, findFile, nameOf } from './files.js';
import { icon } from './icons.js';
import { treeOf, urlsOf } from './json.js';
import { packLink } from './link.js';
import type { Workbench } from './workbench.js';

/** Past this many characters, chat and mail programs start to cut links. */
const LONG_LINK = 8000;

/** The address of a file that the scene names, unless only this browser has the file. */
function publicUrl({ opened: { baseUrl, files } }: Work, address: string): string | undefined {
  const url = URL.canParse(address, baseUrl) ? new URL(address, baseUrl).href : DROPPED;
  if (url.startsWith('data:')) return url;
  return url.startsWith(DROPPED) || findFile(files, url) !== undefined ? undefined : url;
}

/** Why what is copied may not work for somebody else. */
function warnings(work: Work, thing: 'link' | 'code'): string[] {
  const local = urlsOf(treeOf(work.text)).flatMap(({ value }) => (publicUrl(work, value) ? [] : nameOf(value)));
  const found: string[] = [];
  if (local.length > 0) {
    found.push(
      `The ${thing} cannot hold ${[...new Set(local)].join(', ')}. Put files on the web, and name them by URL.`,
    );
  }
  if (/^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname)) {
    found.push(
      thing === 'link'
        ? 'This address is on your own machine. The part from # on works with any copy of this page.'
        : "The script's address is on your own machine. Host camtex's dist folder, and point src at it.",
    );
  }
  return found;
}

export class Dialogs {
  #title = '';
  #body: () => TemplateResult = () => html``;
  #copied = '';
  /** The draft whose Delete has been pressed once. */
  #doomed: string | undefined;

  constructor(private readonly bench: Workbench) {}

  render(): TemplateResult {
    return html`
      <dialog aria-labelledby="dialog-title">
        <form method="dialog">
          <h2 id="dialog-title">${this.#title}</h2>
          <button class="icon" aria-label="Close">${icon('close')}</button>
        </form>
        ${this.#body()}
      </dialog>`;
  }

  share(): Promise<void> {
    return this.#withWork(async (work) => {
      const { name, baseUrl } = work.opened;
      const packed = await packLink({ name, text: work.text, base: relativeToPage(baseUrl) });
      const link = linkTo(this.bench.host, packed);
      const notes = warnings(work, 'link');
      if (link.length > LONG_LINK) notes.push(`At ${link.length} characters, some programs will cut it short.`);
      await this.#show(
        'Share this scene',
        () => html`<p>The whole scene is in the link. Nothing is uploaded.</p>${this.#copyBox('Link', link, notes)}`,
      );
      await this.#copy(link);
    });
  }

  embed(tag: Embedding['tag'] = 'camtex-inspector'): Promise<void> {
    return this.#withWork(async (work) => {
      const { views, autoplay, webgl, alt } = this.bench.host;
      const attributes = { views, autoplay, webgl: webgl !== 'auto' && String(webgl), alt };
      const code = embedCode({ tag, attributes, text: work.text, locate: (url) => publicUrl(work, url) });
      const notes = warnings(work, 'code');
      const choice = (value: Embedding['tag'], label: string) =>
        html`<button aria-pressed=${value === tag} @click=${() => this.embed(value)}>${label}</button>`;
      await this.#show(
        'Embed this scene',
        () => html`
          <div class="choices">
            ${choice('camtex-inspector', 'Inspector')}${choice('camtex-playground', 'Inspector and editor')}
          </div>
          ${this.#copyBox('Embed code', code, notes)}`,
      );
      await this.#copy(code);
    });
  }

  drafts(): Promise<void> {
    this.#doomed = undefined;
    let drafts = listDrafts();
    const remove = (draft: Draft): void => {
      if (this.#doomed === draft.id) deleteDraft(draft);
      this.#doomed = draft.id;
      drafts = listDrafts();
      this.bench.host.requestUpdate();
    };
    const open = (draft: Draft): void => {
      this.#dialog?.close();
      this.bench.session.openDraft(draft);
    };
    const row = (draft: Draft) => {
      const isOpen = draft.id === this.bench.session.work?.draft?.id;
      const when = new Date(draft.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
      return html`
        <li>
          <button class="draft" @click=${() => open(draft)}>
            <b>${draft.name}</b> <small>${when}${isOpen ? ' · open now' : ''}</small>
          </button>
          <button class="delete" ?disabled=${isOpen} @click=${() => remove(draft)}>
            ${this.#doomed === draft.id ? 'Delete for good' : 'Delete'}
          </button>
        </li>`;
    };
    return this.#show(
      'Drafts',
      () => html`
        <p>${drafts.length > 0 ? '' : 'None yet. '}Each edit is kept in this browser as you type, until you reset or delete it.</p>
        <ul>${drafts.map(row)}</ul>`,
    );
  }

  get #dialog(): HTMLDialogElement | null {
    return this.bench.find('dialog');
  }

  async #withWork(run: (work: Work) => Promise<void>): Promise<void> {
    const { work } = this.bench.session;
    if (work) await run(work).catch((error) => this.bench.fail(error));
  }

  async #show(title: string, body: () => TemplateResult): Promise<void> {
    this.#title = title;
    this.#body = body;
    this.#copied = '';
    this.bench.host.requestUpdate();
    await this.bench.host.updateComplete;
    if (!this.#dialog?.open) this.#dialog?.showModal();
  }

  #copyBox(label: string, text: string, notes: string[]): TemplateResult {
    return html`
      <textarea readonly aria-label=${label} class=${label === 'Link' ? 'link' : nothing} .value=${text}></textarea>
      ${notes.map((note) => html`<p class="warning">${note}</p>`)}
      <div class="copy">
        <span role="status">${this.#copied}</span>
        <button class="primary" autofocus @click=${() => this.#copy(text)}>Copy ${label.toLowerCase()}</button>
      </div>`;
  }

  async #copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.#copied = 'Copied to the clipboard.';
    } catch {
      this.bench.find<HTMLTextAreaElement>('textarea')?.select();
      this.#copied = 'This page may not use the clipboard: copy the selected text.';
    }
    this.bench.host.requestUpdate();
  }
}
