/**
 * `<camtex-playground>`: the small part that every page loads with the inspector. The workbench, which is all the rest,
 * is fetched when the element is scrolled near, so this file may import it only as a type or with `import()`.
 */
import { type CSSResultGroup, css, html, type TemplateResult } from 'lit';
import type { Renderer, SceneSource } from '../../index.js';
import { emit, SceneElement } from '../shared/scene-element.js';
import { controlStyles, themeStyles } from '../shared/theme.js';
import { packedSceneFor } from './address.js';
import type { Workbench } from './workbench.js';

/** A lazy playground starts to load when it is this close to the viewport. */
const LOAD_MARGIN = '400px';

const placeholderStyles = css`
  .waiting {
    min-height: 480px;
    padding: 16px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--raised);
  }
`;

/** An inspector beside an editor for the scene and its shaders. */
export class CamtexPlayground extends SceneElement {
  static override styles: CSSResultGroup = [themeStyles, controlStyles, placeholderStyles];

  /** The time, in seconds, at which a scene opens. */
  time: number | null = null;

  #workbench: Workbench | undefined;
  #started = false;
  /** Shown in the placeholder if the workbench could not be fetched. */
  #failureMessage = '';
  #nearObserver: IntersectionObserver | undefined;

  /** Setting it opens a scene. Reading it gives the editor's text, once there is any. */
  override get scene(): SceneSource | null {
    return this.#workbench?.text ?? super.scene;
  }

  override set scene(source: SceneSource | null | undefined) {
    super.scene = source;
  }

  /** `null` until the element starts to load, and after it is removed. */
  get renderer(): Renderer | null {
    return this.#workbench?.preview.inspector?.renderer ?? null;
  }

  /** Opens the element's own scene again. An edit is kept, as a draft. */
  reload(): void {
    this.firstFrame.renew();
    this.#workbench?.session.openOwn(super.scene);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('hashchange', this.#followShareLink);
    const startIfNear = (entries: IntersectionObserverEntry[]): void => {
      if (entries.some((entry) => entry.isIntersecting)) this.#start();
    };
    this.#nearObserver = new IntersectionObserver(startIfNear, { rootMargin: LOAD_MARGIN });
    this.#nearObserver.observe(this);
    if (!this.#started) this.#followShareLink();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('hashchange', this.#followShareLink);
    this.#nearObserver?.disconnect();
  }

  protected override willUpdate(): void {
    if (this.loading === 'eager') this.#start();
  }

  protected override render(): TemplateResult {
    return this.#workbench?.render() ?? html`<div class="root waiting" role="status">${this.#failureMessage}</div>`;
  }

  /** If the page's address holds a shared scene for this playground, scrolls to the playground and opens the scene. */
  readonly #followShareLink = (): void => {
    if (packedSceneFor(this) === undefined) return;
    this.scrollIntoView({ block: 'nearest' });
    if (this.#workbench) this.#workbench.session.openLink();
    else this.#start();
  };

  async #start(): Promise<void> {
    if (this.#started) return;
    this.#started = true;
    try {
      const { Workbench } = await import('./workbench.js');
      this.#workbench = new Workbench(this, this.firstFrame);
      this.#workbench.session.start(super.scene);
    } catch (error) {
      this.#failureMessage = `The playground could not be loaded: ${error}`;
      this.firstFrame.settle(error as Error);
      emit(this, 'error', error);
    }
    this.requestUpdate();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'camtex-playground': CamtexPlayground;
  }
}
