/** `<camtex-playground>`: the part that every page loads. The rest arrives when it is scrolled near. */
import { type CSSResultGroup, css, html, LitElement, type PropertyDeclarations, type TemplateResult } from 'lit';
import { CamtexError, type Renderer, type SceneSource } from '../../index.js';
import { Ready } from '../inspector/ready.js';
import { controls, theme } from '../theme.js';
import { linkFor } from './address.js';
import type { Workbench } from './workbench.js';

/** An inspector beside an editor for the scene and its GLSL. */
export class CamtexPlayground extends LitElement {
  static override properties: PropertyDeclarations = {
    src: {},
    scene: { attribute: false },
    views: {},
    time: { type: Number },
    autoplay: { type: Boolean },
    loading: {},
    webgl: {},
    theme: { reflect: true },
    alt: {},
  };

  static override styles: CSSResultGroup = [
    theme,
    controls,
    css`
      .waiting {
        min-height: 480px;
        padding: 16px;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--raised);
      }
    `,
  ];

  views: string | null = null;
  time: number | null = null;
  autoplay = false;
  loading: 'lazy' | 'eager' = 'lazy';
  webgl: 'auto' | '2' | '1' | 2 | 1 = 'auto';
  theme: 'auto' | 'light' | 'dark' | null = null;
  alt: string | null = null;

  readonly #ready = new Ready();
  #src: string | null = null;
  #given: SceneSource | null = null;
  #workbench: Workbench | undefined;
  #started = false;
  #failure = '';
  #observer: IntersectionObserver | undefined;

  /** The URL of a scene or a glTF model. Setting it replaces `scene`. */
  get src(): string | null {
    return this.#src;
  }

  set src(src: string | null) {
    if (src === this.#src && this.#given === null) return;
    this.#src = src;
    if (src) this.#given = null;
    this.reload();
  }

  /** Setting it opens a scene. Reading it gives the editor's text, once there is any. */
  get scene(): SceneSource | null {
    return this.#workbench?.text ?? this.#given;
  }

  set scene(source: SceneSource | null | undefined) {
    this.#given = source ?? null;
    this.reload();
  }

  /** `null` until the element starts to load, and after it is removed. */
  get renderer(): Renderer | null {
    return this.#workbench?.inspector?.renderer ?? null;
  }

  /** Resolves when the first frame of the scene last given is on screen; rejects with its error. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Opens the element's own scene again. An edit is kept, as a draft. */
  reload(): void {
    this.#ready.renew();
    this.#workbench?.session.openOwn(this.#given);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('hashchange', this.#followLink);
    this.#observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
      { rootMargin: '400px' },
    );
    this.#observer.observe(this);
    if (!this.#started) this.#followLink();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('hashchange', this.#followLink);
    this.#observer?.disconnect();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#ready.settle(new CamtexError('disposed', 'The element was removed before its first frame'));
      this.#ready.renew();
    });
  }

  protected override willUpdate(): void {
    if (this.loading === 'eager') this.#start();
  }

  protected override render(): TemplateResult {
    return this.#workbench?.render() ?? html`<div class="root waiting" role="status">${this.#failure}</div>`;
  }

  #followLink = (): void => {
    if (linkFor(this) === undefined) return;
    this.scrollIntoView({ block: 'nearest' });
    if (this.#workbench) this.#workbench.session.openLink();
    else this.#start();
  };

  async #start(): Promise<void> {
    if (this.#started) return;
    this.#started = true;
    try {
      const { Workbench } = await import('./workbench.js');
      this.#workbench = new Workbench(this, this.#ready);
      this.#workbench.session.start(this.#given);
    } catch (error) {
      this.#failure = `The playground could not be loaded: ${error}`;
      this.#ready.settle(error as Error);
      this.dispatchEvent(new CustomEvent('error', { detail: error }));
    }
    this.requestUpdate();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'camtex-playground': CamtexPlayground;
  }
}
