/**
 * The editor: one CodeMirror view for the scene's JSON, and another for whichever code has its tab selected. The
 * state is the scene's text and its shader files, both of which the host keeps. Typing in any tab but a shader file's is
 * turned into an edit of the strings in the scene's text.
 */
import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { CamtexError } from '../../../index.js';
import { formatJson } from '../format-json.js';
import { treeOf } from '../json.js';
import type { ShaderFile } from '../session/shader-files.js';
import { commonEnds } from '../text-edits.js';
import { samplersOf } from './effect-names.js';
import { glslLanguage } from './glsl-language.js';
import { glslOf, partsOf } from './glsl-parts.js';
import { languageByText } from './language-by-text.js';
import { type Mark, markInCode, markInScene, partOfError } from './marks.js';
import { sceneLanguage } from './scene-language.js';
import { commonExtensions } from './setup.js';
import { shaderLanguage } from './shader-language.js';
import { isStockEffect, stockGlsl, stockKeys } from './stock.js';
import type { StockKeys } from './stock-copy.js';
import { fileTab, languageOf, type Tab } from './tabs.js';
import { writeGlsl } from './write-glsl.js';

export interface EditorHost {
  /** The user changed the scene's text, in any tab. */
  edited(text: string): void;
  /** The user changed a shader file. */
  editedShader(url: string, text: string): void;
  /** The ShaderLab files and includes that the scene is known to use. */
  shaderFiles(): ShaderFile[];
  /** The one of them at a path from the scene. */
  shaderFileAt(path: string): ShaderFile | undefined;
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
  /** All but the scene's own. */
  tabs: Tab[] = [];
  /** `undefined` while the scene's tab is selected. */
  activeTab: Tab | undefined;
  /** `undefined` if there is no error, or if it is in the scene's JSON. */
  tabWithError: Tab | undefined;

  readonly #host: EditorHost;
  readonly #sceneView: EditorView;
  readonly #codeView: EditorView;
  /** By tab id, so that each tab keeps its cursor and its undo history. */
  readonly #codeStates = new Map<string, EditorState>();
  #text = '';
  /** Those of the selected tab's stock effect. */
  #stockKeys: StockKeys = {};
  #error: CamtexError | undefined;
  /** Counts calls of `selectTab`, so that each can tell when a later one has overtaken it. */
  #selectCount = 0;

  constructor(scenePane: Element, codePane: Element, host: EditorHost) {
    this.#host = host;
    this.#sceneView = new EditorView({ parent: scenePane });
    this.#codeView = new EditorView({ parent: codePane });
  }

  /** The targets, steps and other keys that go with the stock effect on show, as JSON; empty if there are none. */
  get stockKeysText(): string {
    const hasKeys = this.activeTab?.storage === 'stock' && Object.keys(this.#stockKeys).length > 0;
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
    this.#codeStates.clear();
    this.activeTab = undefined;
    this.#readSceneText();
  }

  /** Changes the text as one step that can be undone. Only the middle that differs is replaced, so the cursor stays. */
  replace(text: string): void {
    const { prefix, suffix } = commonEnds(this.#text, text);
    const changes = { from: prefix, to: this.#text.length - suffix, insert: text.slice(prefix, text.length - suffix) };
    this.#sceneView.dispatch({ changes, annotations: [notTyped.of(true), isolateHistory.of('full')] });
    this.#findTabs();
    this.selectTab(this.activeTab?.id);
  }

  /** Catches up with the host's list of shader files, and with a new text of the one on show. */
  shaderFilesChanged(): void {
    this.#findTabs();
    const tab = this.activeTab;
    if (tab?.storage === 'shaderFile' && tab.file.text !== this.#codeView.state.doc.toString()) this.selectTab(tab.id);
  }

  /** Shows a tab's code or, without an id, the scene. */
  async selectTab(id: string | undefined): Promise<void> {
    const ticket = ++this.#selectCount;
    const tab = this.tabs.find((candidate) => candidate.id === id);
    let code = '';
    let keys: StockKeys = {};
    try {
      if (tab?.storage === 'shaderFile') code = tab.file.text;
      else if (tab?.storage === 'inline') code = glslOf(tab.node);
      else if (tab?.storage === 'file') code = await this.#host.readFile(tab.node.value);
      else if (tab) [code, keys] = await Promise.all([stockGlsl(tab.node.value), stockKeys(tab.node.value)]);
    } catch (error) {
      this.#host.failed(error);
      return;
    }
    if (ticket !== this.#selectCount) return;

    if (this.activeTab) this.#codeStates.set(this.activeTab.id, this.#codeView.state);
    this.activeTab = tab;
    this.#stockKeys = keys;
    if (tab) {
      // The saved state is stale if the code has since been changed through the scene's tab, or by a reset or a drop.
      const saved = this.#codeStates.get(tab.id);
      this.#codeView.setState(saved?.doc.toString() === code ? saved : this.#createCodeState(tab, code));
      this.#markCode();
    }
    this.#host.tabsChanged();
  }

  /** Underlines an error, or clears the underline. The error must be about the text as it stands. */
  markError(error: CamtexError | undefined): void {
    this.#error = error;
    const parts = this.tabs.filter((tab) => tab.storage !== 'shaderFile');
    const file = error?.file ? this.#host.shaderFileAt(error.file) : undefined;
    const part = error && !file ? partOfError(this.#text, parts, error) : undefined;
    this.tabWithError = file ? fileTab(file, this.#host.shaderFiles()) : part;
    setMark(this.#sceneView, error && markInScene(this.#text, error, part));
    this.#markCode();
  }

  /** Puts the cursor on the error. `tabShown` must resolve once the host has put the selected tab on screen. */
  async revealError(tabShown: () => Promise<unknown>, { focus = true } = {}): Promise<void> {
    await this.selectTab(this.tabWithError?.id);
    await tabShown();
    const view = this.activeTab ? this.#codeView : this.#sceneView;
    const error = this.#error;
    const mark = error && (this.activeTab ? markInCode(view.state.doc, error) : markInScene(this.#text, error));
    if (mark) {
      const scroll = EditorView.scrollIntoView(mark.from, { yMargin: REVEAL_MARGIN });
      view.dispatch({ selection: { anchor: mark.from }, effects: scroll });
    }
    if (focus) view.focus();
  }

  destroy(): void {
    this.#sceneView.destroy();
    this.#codeView.destroy();
  }

  /** Takes the text from the scene's view, and finds the code in it again. */
  #readSceneText(): void {
    this.#text = this.#sceneView.state.doc.toString();
    this.#findTabs();
  }

  #findTabs(): void {
    const files = this.#host.shaderFiles();
    const parts = partsOf(treeOf(this.#text)).filter(
      ({ storage, node }) => storage !== 'stock' || isStockEffect(node.value),
    );
    this.tabs = [...files.map((file) => fileTab(file, files)), ...parts];
    this.activeTab = this.tabs.find(({ id }) => id === this.activeTab?.id);
    this.#host.tabsChanged();
  }

  #markCode(): void {
    const showsError = this.activeTab && this.activeTab.id === this.tabWithError?.id;
    const error = showsError ? this.#error : undefined;
    setMark(this.#codeView, error && markInCode(this.#codeView.state.doc, error));
  }

  /** A tab goes stale with the first edit, so this uses `activeTab`, which is found again after each one. */
  #onCodeEdit(code: string): void {
    const tab = this.activeTab;
    if (tab?.storage === 'shaderFile') {
      this.#host.editedShader(tab.file.url, code);
      this.#findTabs();
    } else if (tab) {
      this.#sceneView.dispatch({ changes: writeGlsl(this.#text, tab, code, this.#stockKeys) });
    }
  }

  #languageOf(tab: Tab, code: string): Extension {
    const otherCode = (): string[] => this.#host.shaderFiles().map(({ text }) => text);
    const shader = shaderLanguage(languageOf(tab) === 'HLSL' ? 'HLSL' : 'ShaderLab', code, otherCode);
    if (tab.storage === 'shaderFile') return shader;
    const samplers = (): string[] =>
      this.activeTab?.storage === 'shaderFile' ? [] : samplersOf(this.activeTab?.effect, this.#stockKeys);
    return languageByText(code, { shaderLab: shader, glsl: glslLanguage(samplers) });
  }

  #createCodeState(tab: Tab, code: string): EditorState {
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) this.#onCodeEdit(state.doc.toString());
    });
    const extensions = [commonExtensions(`${languageOf(tab)} of ${tab.label}`), this.#languageOf(tab, code), listener];
    return EditorState.create({ doc: code, extensions });
  }
}
