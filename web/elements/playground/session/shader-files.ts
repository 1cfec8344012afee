/**
 * The ShaderLab files and includes of an open scene, and the user's edits to them. Only the renderer knows where an
 * #include leads, so the files are found by noting what it fetches. An edited file is handed to it in place of the
 * original.
 */
import { download, isHtmlPage } from '../../../core/files.js';
import { codeReferencesOf, treeOf } from '../json.js';
import { isIncludeFile, isShaderFile } from '../shaderlab.js';
import { droppedUrl, type Files, fetchFrom, fileNameOf, findFile, pathOf } from '../sources/files.js';
import type { Source } from '../sources/sources.js';
import { readShaderText, type ShaderText } from '../sources/text.js';
import type { ShaderEdit } from './drafts.js';

export interface ShaderFile {
  /** Identifies it. A dropped file has the URL of its path in the drop, however the scene spells that. */
  url: string;
  /** The URL by which the renderer asked for it. */
  requestedAs: string;
  name: string;
  /** As edited. */
  text: string;
  isEdited: boolean;
  /** What the file was taken to be in, if it is not Unicode. */
  codePage?: string | undefined;
}

interface FetchedFile {
  requestedAs: string;
  original: string;
  codePage?: string | undefined;
}

type Fetch = (url: string, init?: RequestInit) => Promise<Response>;

function nameIn(url: string): string {
  return fileNameOf(pathOf(url));
}

/** The file's text, or if there is none to edit, an answer from which the renderer can tell what is wrong. */
async function readOriginal(files: Files, url: string, init?: RequestInit): Promise<ShaderText | Response> {
  // The cache is revalidated, so that a file that has just been saved is seen.
  const response = await fetchFrom(files)(url, { ...init, cache: 'no-cache' });
  if (!response.ok) return response;
  const bytes = await download(url, { fetch: async () => response });
  if (isHtmlPage(bytes)) return new Response(bytes);
  return readShaderText(new Blob([bytes]), nameIn(url)).catch(() => new Response(bytes));
}

/** The name of the first file that has changed since it was edited. One that has gone missing has not. */
export async function changedOriginal(edits: ShaderEdit[], files: Files): Promise<string | undefined> {
  for (const { url, original } of edits) {
    const present = await readOriginal(files, url).catch(() => undefined);
    if (present && !(present instanceof Response) && present.text !== original) return nameIn(url);
  }
  return undefined;
}

export class ShaderFiles {
  /** This is a new array after every change, so its identity tells whether there has been one. */
  edits: ShaderEdit[];

  readonly #scene: { readonly source: Source; readonly text: string };
  /** By `ShaderFile.url`: what the last good load fetched, and any load since. */
  #fetched = new Map<string, FetchedFile>();
  /** The keys of those that the latest load has asked for. */
  #inLatestLoad = new Set<string>();

  constructor(scene: { readonly source: Source; readonly text: string }, edits: ShaderEdit[]) {
    this.#scene = scene;
    this.edits = edits;
    for (const { url, original } of edits) this.#fetched.set(url, { requestedAs: url, original });
  }

  /** The shaders and then the includes, each by name. */
  get list(): ShaderFile[] {
    const files = [...this.#fetched].map(([url, { requestedAs, original, codePage }]) => {
      const edit = this.#editOf(url);
      const name = nameIn(requestedAs);
      return { url, requestedAs, name, text: edit?.text ?? original, isEdited: Boolean(edit), codePage };
    });
    const rank = ({ name }: ShaderFile): number => (isShaderFile(name) ? 0 : 1);
    return files.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name) || a.url.localeCompare(b.url));
  }

  /** The file at a path from the scene, such as a `src` or the `file` of an error. */
  fileAt(path: string): ShaderFile | undefined {
    const { baseUrl } = this.#scene.source;
    // The name of a shader that was opened by itself is not escaped as a URL is.
    const spellings = [path, path.replace(/[#?%]/g, encodeURIComponent)].filter((url) => URL.canParse(url, baseUrl));
    const paths = spellings.map((spelling) => pathOf(this.#identify(new URL(spelling, baseUrl).href)));
    return this.list.find(({ url }) => paths.includes(pathOf(url)));
  }

  edit(url: string, text: string): void {
    const original = this.#fetched.get(url)?.original;
    if (original === undefined) return;
    const others = this.edits.filter((edit) => edit.url !== url);
    this.edits = text === original ? others : [...others, { url, original, text }];
  }

  /** The edits of the files whose place these would take. */
  editsOf(dropped: Files): ShaderEdit[] {
    const names = new Set([...dropped.keys()].map((path) => fileNameOf(path).toLowerCase()));
    return this.edits.filter(({ url }) => names.has(nameIn(url).toLowerCase()));
  }

  /** Forgets those edits, and returns whether there were any. */
  dropEditsOf(dropped: Files): boolean {
    const replaced = this.editsOf(dropped);
    this.edits = this.edits.filter((edit) => !replaced.includes(edit));
    return replaced.length > 0;
  }

  /** For a scene that is opened again: its tabs stay while it loads. */
  keepListOf(earlier: ShaderFiles): void {
    this.#fetched = new Map([...earlier.#fetched, ...this.#fetched]);
  }

  /** The `fetch` for one load of the scene as it stands. */
  fetchForLoad(): Fetch {
    const { source, text } = this.#scene;
    const asked = new Set<string>();
    this.#inLatestLoad = asked;
    // Whatever its ending, a file that the scene names itself is not an include. It is GLSL, with a tab of that kind.
    const addresses: string[] = codeReferencesOf(treeOf(text)).map((node) => node.value);
    const named = addresses
      .filter((url) => URL.canParse(url, source.baseUrl))
      .map((url) => new URL(url, source.baseUrl).href);

    return async (requestedAs, init) => {
      const isOurs = isShaderFile(requestedAs) || (isIncludeFile(requestedAs) && !named.includes(requestedAs));
      if (!isOurs) return fetchFrom(source.files)(requestedAs, init);

      const url = this.#identify(requestedAs);
      const isFirstRequest = !asked.has(url);
      asked.add(url);
      const edit = this.#editOf(url);
      const found = edit
        ? { text: edit.original, codePage: this.#fetched.get(url)?.codePage }
        : await readOriginal(source.files, requestedAs, init);
      if (found instanceof Response) {
        asked.delete(url);
        return found;
      }
      const { text: original, codePage } = found;
      if (isFirstRequest && asked === this.#inLatestLoad) this.#note(url, { requestedAs, original, codePage });
      return new Response(edit?.text ?? original);
    };
  }

  /** Forgets the files that are no longer used. A load that fails may not have come to them all, so it says nothing. */
  loadSucceeded(): void {
    this.#fetched = new Map([...this.#fetched].filter(([url]) => this.#inLatestLoad.has(url)));
  }

  /** A dropped file takes the place of the one from the network that the same request used to give. */
  #note(url: string, file: FetchedFile): void {
    for (const [other, { requestedAs }] of this.#fetched) {
      if (requestedAs === file.requestedAs) this.#fetched.delete(other);
    }
    this.#fetched.set(url, file);
  }

  #editOf(url: string): ShaderEdit | undefined {
    return this.edits.find((edit) => edit.url === url);
  }

  #identify(url: string): string {
    try {
      const path = findFile(this.#scene.source.files, url);
      return path === undefined ? url : droppedUrl(path);
    } catch {
      return url; // several files match, which the fetch reports
    }
  }
}
