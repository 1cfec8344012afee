/** The editor: the scene's text, which is the only truth, and a tab for each piece of GLSL in it. */
import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { CamtexError } from '../../../index.js';
import { sharedEnds, treeOf } from '../json.js';
import { glslLanguage } from './glsl-language.js';
import { type GlslPart, glslOf, partsOf, writeGlsl } from './glsl-parts.js';
import { type Mark, markInGlsl, markInScene, partOfError } from './marks.js';
import { sceneLanguage } from './scene-language.js';
import { basics } from './setup.js';
import { isStockEffect, stockGlsl } from './stock.js';

export interface EditorHost {
  /** The user changed the text. */
  edited(text: string): void;
  /** The tabs changed. */
  refresh(): void;
  /** The text of a file that the scene names. */
  readFile(url: string): Promise<string>;
  failed(error: unknown): void;
}

/** On a change that the user did not type. */
const fromOutside = Annotation.define<true>();

function setMark(view: EditorView, mark: Mark | undefined): void {
  view.dispatch(setDiagnostics(view.state, mark ? [{ ...mark, severity: 'error' }] : []));
}

export class Editor {
  parts: GlslPart[] = [];
  /** The GLSL on show; none while the scene is. */
  active: GlslPart | undefined;
  /** The GLSL that has the error. */
  faulty: GlslPart | undefined;

  readonly #scene: EditorView;
  readonly #glsl: EditorView;
  /** Each tab keeps its cursor and its undo history. */
  readonly #states = new Map<string, EditorState>();
  #text = '';
  #error: CamtexError | undefined;
  #selections = 0;

  constructor(
    scenePane: Element,
    glslPane: Element,
    private readonly host: EditorHost,
  ) {
    this.#scene = new EditorView({ parent: scenePane });
    this.#glsl = new EditorView({ parent: glslPane });
  }

  /** Starts afresh, with nothing to undo. */
  open(doc: string): void {
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (!docChanged) return;
      this.#findParts();
      if (!transactions[0].annotation(fromOutside)) this.host.edited(this.#text);
    });
    this.#scene.setState(EditorState.create({ doc, extensions: [basics('Scene JSON'), sceneLanguage, listener] }));
    this.#scene.scrollDOM.scrollTop = 0;
    this.#states.clear();
    this.active = undefined;
    this.#findParts();
  }

  /** Changes the text as one step that can be undone, keeping the cursor and the tab. */
  replace(text: string): void {
    const [from, tail] = sharedEnds(this.#text, text);
    const changes = { from, to: this.#text.length - tail, insert: text.slice(from, text.length - tail) };
    this.#scene.dispatch({ changes, annotations: [fromOutside.of(true), isolateHistory.of('full')] });
    this.select(this.active?.id);
  }

  /** Shows a part's GLSL, or without an id, the scene. */
  async select(id: string | undefined): Promise<void> {
    const selection = ++this.#selections;
    const part = this.parts.find((part) => part.id === id);
    let doc = '';
    try {
      if (part?.held === 'inline') doc = glslOf(part.node);
      else if (part) doc = await (part.held === 'file' ? this.host.readFile : stockGlsl)(part.node.value);
    } catch (error) {
      return this.host.failed(error);
    }
    if (selection !== this.#selections) return;
    if (this.active) this.#states.set(this.active.id, this.#glsl.state);
    this.active = part;
    if (part) {
      const kept = this.#states.get(part.id);
      this.#glsl.setState(kept?.doc.toString() === doc ? kept : this.#glslState(part, doc));
      this.#markGlsl();
    }
    this.host.refresh();
  }

  /** The error must be about the present text. */
  mark(error: CamtexError | undefined): void {
    this.#error = error;
    this.faulty = error && partOfError(this.#text, this.parts, error);
    setMark(this.#scene, error && markInScene(this.#text, error, this.faulty));
    this.#markGlsl();
  }

  /** Puts the cursor on the error. `shown` resolves once the right tab is on screen. */
  async reveal(shown: () => Promise<unknown>): Promise<void> {
    await this.select(this.faulty?.id);
    await shown();
    const error = this.#error;
    const view = this.active ? this.#glsl : this.#scene;
    const mark = error && (this.active ? markInGlsl(view.state.doc, error) : markInScene(this.#text, error));
    if (mark)
      view.dispatch({
        selection: { anchor: mark.from },
        effects: EditorView.scrollIntoView(mark.from, { yMargin: 60 }),
      });
    view.focus();
  }

  destroy(): void {
    this.#scene.destroy();
    this.#glsl.destroy();
  }

  #findParts(): void {
    this.#text = this.#scene.state.doc.toString();
    this.parts = partsOf(treeOf(this.#text)).filter(({ held, node }) => held !== 'stock' || isStockEffect(node.value));
    this.active = this.parts.find(({ id }) => id === this.active?.id);
    this.host.refresh();
  }

  #markGlsl(): void {
    const error = this.active && this.active.id === this.faulty?.id ? this.#error : undefined;
    setMark(this.#glsl, error && markInGlsl(this.#glsl.state.doc, error));
  }

  #glslState(part: GlslPart, doc: string): EditorState {
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged || !this.active) return;
      this.#scene.dispatch({ changes: writeGlsl(this.#text, this.active, state.doc.toString()) });
    });
    return EditorState.create({ doc, extensions: [basics(`GLSL of ${part.label}`), glslLanguage, listener] });
  }
}
