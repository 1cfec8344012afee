/**
 * The editor: one CodeMirror view for the scene's JSON, and another for whichever piece of GLSL has its tab selected.
 * The scene's text is the only state. Typing in a GLSL tab is turned into an edit of the strings in that text, so
 * saving, sharing and reloading never need to know about tabs.
 */
import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { CamtexError } from '../../../index.js';
import { formatJson } from '../format-json.js';
import { treeOf } from '../json.js';
import { commonEnds } from '../text-edits.js';
import { samplersOf } from './effect-names.js';
import { glslLanguage } from './glsl-language.js';
import { type GlslPart, glslOf, partsOf } from './glsl-parts.js';
import { type Mark, markInGlsl, markInScene, partOfError } from './marks.js';
import { sceneLanguage } from './scene-language.js';
import { commonExtensions } from './setup.js';
import { isStockEffect, stockGlsl, stockKeys } from './stock.js';
import type { StockKeys } from './stock-copy.js';
import { writeGlsl } from './write-glsl.js';

export interface EditorHost {
  /** The user changed the scene's text, in any tab. */
  edited(text: string): void;
  /** The list of tabs, or the selected one, may have changed. */
  tabsChanged(): void;
  /** The text of a file that the scene names. */
  readFile(url: string): Promise<string>;
  /** A tab's GLSL could not be fetched. */
  failed(error: unknown): void;
}

/** Marks a change that the user did not type, so that it is not reported back as an edit. */
const notTyped = Annotation.define<true>();

/** How many pixels of text stay visible above and below an error that is scrolled into view. */
const REVEAL_MARGIN = 60;

function setMark(view: EditorView, mark: Mark | undefined): void {
  view.dispatch(setDiagnostics(view.state, mark ? [{ ...mark, severity: 'error' }] : []));
}

export class Editor {
  /** The pieces of GLSL in the scene. Each has a tab. */
  parts: GlslPart[] = [];
  /** The part whose tab is selected; `undefined` while the scene's tab is. */
  activePart: GlslPart | undefined;
  /** `undefined` if there is no error, or if it is in the scene's JSON. */
  partWithError: GlslPart | undefined;

  readonly #host: EditorHost;
  readonly #sceneView: EditorView;
  readonly #glslView: EditorView;
  /** By part id, so that each tab keeps its cursor and its undo history. */
  readonly #glslStates = new Map<string, EditorState>();
  #text = '';
  /** Those of the selected tab's stock effect. */
  #stockKeys: StockKeys = {};
  #error: CamtexError | undefined;
  /** Counts calls of `selectTab`, so that each can tell when a later one has overtaken it. */
  #selectCount = 0;

  constructor(scenePane: Element, glslPane: Element, host: EditorHost) {
    this.#host = host;
    this.#sceneView = new EditorView({ parent: scenePane });
    this.#glslView = new EditorView({ parent: glslPane });
  }

  /** The targets, steps and other keys that go with the stock effect on show, as JSON; empty if there are none. */
  get stockKeysText(): string {
    const hasKeys = this.activePart?.storage === 'stock' && Object.keys(this.#stockKeys).length > 0;
    return hasKeys ? formatJson(this.#stockKeys) : '';
  }

  /** Starts afresh with a new scene, on its tab and with nothing to undo. */
  open(text: string): void {
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (!docChanged) return;
      this.#readSceneText();
      if (!transactions[0].annotation(notTyped)) this.#host.edited(this.#text);
    });
    const extensions = [commonExtensions('Scene JSON'), sceneLanguage, listener];
    this.#sceneView.setState(EditorState.create({ doc: text, extensions }));
    this.#sceneView.scrollDOM.scrollTop = 0;
    this.#glslStates.clear();
    this.activePart = undefined;
    this.#readSceneText();
  }

  /** Changes the text as one step that can be undone. Only the middle that differs is replaced, so the cursor stays. */
  replace(text: string): void {
    const { prefix, suffix } = commonEnds(this.#text, text);
    const changes = { from: prefix, to: this.#text.length - suffix, insert: text.slice(prefix, text.length - suffix) };
    this.#sceneView.dispatch({ changes, annotations: [notTyped.of(true), isolateHistory.of('full')] });
    this.selectTab(this.activePart?.id);
  }

  /** Shows a part's GLSL or, without an id, the scene. */
  async selectTab(id: string | undefined): Promise<void> {
    const ticket = ++this.#selectCount;
    const part = this.parts.find((candidate) => candidate.id === id);
    let glsl = '';
    let keys: StockKeys = {};
    try {
      if (part?.storage === 'inline') glsl = glslOf(part.node);
      else if (part?.storage === 'file') glsl = await this.#host.readFile(part.node.value);
      else if (part) [glsl, keys] = await Promise.all([stockGlsl(part.node.value), stockKeys(part.node.value)]);
    } catch (error) {
      this.#host.failed(error);
      return;
    }
    if (ticket !== this.#selectCount) return;

    if (this.activePart) this.#glslStates.set(this.activePart.id, this.#glslView.state);
    this.activePart = part;
    this.#stockKeys = keys;
    if (part) {
      // The saved state is stale if the GLSL has since been changed through the scene's tab.
      const saved = this.#glslStates.get(part.id);
      this.#glslView.setState(saved?.doc.toString() === glsl ? saved : this.#createGlslState(part, glsl));
      this.#markGlsl();
    }
    this.#host.tabsChanged();
  }

  /** Underlines an error, or clears the underline. The error must be about the text as it stands. */
  markError(error: CamtexError | undefined): void {
    this.#error = error;
    this.partWithError = error && partOfError(this.#text, this.parts, error);
    setMark(this.#sceneView, error && markInScene(this.#text, error, this.partWithError));
    this.#markGlsl();
  }

  /** Puts the cursor on the error. `tabShown` must resolve once the host has put the selected tab on screen. */
  async revealError(tabShown: () => Promise<unknown>): Promise<void> {
    await this.selectTab(this.partWithError?.id);
    await tabShown();
    const view = this.activePart ? this.#glslView : this.#sceneView;
    const error = this.#error;
    const mark = error && (this.activePart ? markInGlsl(view.state.doc, error) : markInScene(this.#text, error));
    if (mark) {
      const scroll = EditorView.scrollIntoView(mark.from, { yMargin: REVEAL_MARGIN });
      view.dispatch({ selection: { anchor: mark.from }, effects: scroll });
    }
    view.focus();
  }

  destroy(): void {
    this.#sceneView.destroy();
    this.#glslView.destroy();
  }

  /** Takes the text from the scene's view, and finds the GLSL in it again. */
  #readSceneText(): void {
    this.#text = this.#sceneView.state.doc.toString();
    this.parts = partsOf(treeOf(this.#text)).filter(
      (part) => part.storage !== 'stock' || isStockEffect(part.node.value),
    );
    this.activePart = this.parts.find(({ id }) => id === this.activePart?.id);
    this.#host.tabsChanged();
  }

  #markGlsl(): void {
    const showsError = this.activePart && this.activePart.id === this.partWithError?.id;
    const error = showsError ? this.#error : undefined;
    setMark(this.#glslView, error && markInGlsl(this.#glslView.state.doc, error));
  }

  #createGlslState(part: GlslPart, glsl: string): EditorState {
    // `part` goes stale with the first edit, so the listener uses `activePart`, which is found again after each one.
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged || !this.activePart) return;
      const changes = writeGlsl(this.#text, this.activePart, state.doc.toString(), this.#stockKeys);
      this.#sceneView.dispatch({ changes });
    });
    const language = glslLanguage(() => samplersOf(this.activePart?.effect, this.#stockKeys));
    const extensions = [commonExtensions(`GLSL of ${part.label}`), language, listener];
    return EditorState.create({ doc: glsl, extensions });
  }
}
