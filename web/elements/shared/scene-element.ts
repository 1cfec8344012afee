/** What `<camtex-inspector>` and `<camtex-playground>` have in common. An attribute that both take belongs here. */
import { LitElement, type PropertyDeclarations } from 'lit';
import { CamtexError, type Renderer, type SceneSource } from '../../index.js';
import { Ready } from './ready.js';

/**
 * An element that shows a scene. It behaves like `<img>` or `<video>` where it can: a new source starts a load, loading
 * is lazy by default, and the outcome is reported by events that do not bubble.
 */
export abstract class SceneElement extends LitElement {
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

  /** Panels, each with an optional mode: `color depth:raw motionVectors:arrows`. */
  views: string | null = null;
  /** In seconds. */
  abstract time: number | null;
  /** Starts playing at the first frame, unless the user has asked for reduced motion. */
  autoplay = false;
  /** A lazy element loads nothing until it is scrolled near. */
  loading: 'lazy' | 'eager' = 'lazy';
  webgl: 'auto' | '2' | '1' | 2 | 1 = 'auto';
  /** By default the user's own setting decides. */
  theme: 'auto' | 'light' | 'dark' | null = null;
  /** Describes the scene to screen readers. */
  alt: string | null = null;

  /**
   * A subclass renews this when it starts a load, and settles it when the load ends.
   * @internal
   */
  protected readonly firstFrame = new Ready();

  #src: string | null = null;
  #scene: SceneSource | null = null;

  /** The URL of a scene or a glTF model. Setting it replaces `scene`. */
  get src(): string | null {
    return this.#src;
  }

  set src(src: string | null) {
    if (src === this.#src && this.#scene === null) return;
    this.#src = src;
    if (src) this.#scene = null;
    this.reload();
  }

  /** Anything that `renderer.load` takes. While it is set, it is shown in place of `src`. */
  get scene(): SceneSource | null {
    return this.#scene;
  }

  set scene(scene: SceneSource | null | undefined) {
    this.#scene = scene ?? null;
    this.reload();
  }

  /** Resolves when the first frame of the scene last given is on screen, and rejects with that scene's error. */
  get ready(): Promise<void> {
    return this.firstFrame.promise;
  }

  /** `null` until the element starts to load, and after it is removed. */
  abstract get renderer(): Renderer | null;

  /** Loads the element's scene again. */
  abstract reload(): void;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // Moving an element removes it and inserts it again in one task. It is back by the microtask, and loses nothing.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.firstFrame.settle(new CamtexError('disposed', 'The element was removed before its first frame'));
      this.firstFrame.renew();
      this.removedCallback();
    });
  }

  /**
   * Called when the element has really left the page, and was not merely moved.
   * @internal
   */
  protected removedCallback(): void {}
}

/** Fires an event that does not bubble, like the `load` and `error` of an `<img>`. */
export function emit(element: EventTarget, type: string, detail: unknown): void {
  element.dispatchEvent(new CustomEvent(type, { detail }));
}
