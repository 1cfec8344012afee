/** The inspector inside a playground: sends it the editor's text, and remembers how that went. */
import type { CamtexError } from '../../index.js';
import type { CamtexInspector } from '../inspector/inspector.js';
import { sceneBytes } from '../shared/inline-scene.js';
import type { SceneElement } from '../shared/scene-element.js';
import type { ShaderEdit } from './session/drafts.js';
import type { Notice } from './session/notices.js';
import type { Session } from './session/session.js';
import { shaderVerdict } from './shader-verdict.js';

/** How long typing must pause before the scene is loaded again. */
const TYPING_PAUSE_MS = 200;

export class Preview {
  /** What is wrong with the text that was last sent. */
  error: CamtexError | undefined;
  /** Whether the inspector has drawn any scene yet. */
  hasPicture = false;
  /** For a material's shader that was opened by itself: which textures its object is in. */
  verdict: Notice | undefined;

  readonly #host: SceneElement;
  readonly #session: Session;
  #sentText: string | undefined;
  #sentShaderEdits: ShaderEdit[] | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: SceneElement, session: Session) {
    this.#host = host;
    this.#session = session;
  }

  /** `null` until the playground has rendered its markup. */
  get inspector(): CamtexInspector | null {
    return this.#host.renderRoot.querySelector('camtex-inspector');
  }

  /** Whether nothing has been typed since the last send, so that an error's line and column still apply. */
  get isCurrent(): boolean {
    const { current } = this.#session;
    return this.#sentText === current?.text && this.#sentShaderEdits === current?.shaders.edits;
  }

  /** Has the inspector load the text as it stands. */
  send(): void {
    clearTimeout(this.#timer);
    const { inspector } = this;
    const { current } = this.#session;
    if (!inspector || !current) return;
    this.#sentText = current.text;
    this.#sentShaderEdits = current.shaders.edits;
    inspector.baseUrl = current.source.baseUrl;
    inspector.fetch = current.shaders.fetchForLoad();
    inspector.scene = sceneBytes(current.text);
  }

  /** Sends the text once typing pauses. */
  sendAfterPause(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.send(), TYPING_PAUSE_MS);
  }

  /** Forgets the zoom, probe, camera and time, which make no sense in a different scene. */
  resetView(): void {
    const { inspector } = this;
    if (!inspector) return;
    inspector.resetView();
    inspector.time = this.#host.time;
    this.verdict = undefined;
  }

  /** Call this when the inspector has drawn the text that was sent. */
  loaded(): void {
    this.hasPicture = true;
    const { inspector } = this;
    const { current } = this.#session;
    this.verdict = inspector && current?.source.isAroundShader ? shaderVerdict(inspector, current.text) : undefined;
  }
}
