/** Collects the files of a drop or a file picker, and decides which of them to open. */
import { stripComments } from 'jsonc-parser';
import { CamtexError } from '../../../index.js';
import { fileReferencesOf, treeOf } from '../json.js';
import { isIncludeFile, isShaderFile } from '../shaderlab.js';
import { type Files, findFile } from './files.js';
import { holdsShaderLab } from './shader-scene.js';

const MAX_FILES = 2000;
/** How much of a file is searched for its opening brace, which comments may precede. */
const SNIFF_BYTES = 4096;
/** How much of a JSON file is searched for a key that scenes have. */
const KEY_SEARCH_BYTES = 2 ** 20;

const SCENE_FILE = /(?<!\.schema)\.json[c5]?$/i;
const MODEL_FILE = /\.gl(b|tf)$/i;
const SHADER_GRAPH_FILE = /\.shader(sub)?graph$/i;
const COMPUTE_FILE = /\.compute$/i;
/** The images, buffers and shaders that a scene or a model may name. */
const SIDE_FILE = /\.(png|jpe?g|webp|avif|gif|bmp|bin|glsl|frag)$/i;
/** Notepad and mail programs add an extension of their own, as in scene.json.txt, or leave none. */
const PLAIN_TEXT_FILE = /\.txt$|^[^.]+$/i;
/** A Unity project or package has JSON of its own, such as package.json, which has none of these keys. */
const SCENE_KEY = /\b(objects|cameras?|shaders)"\s*:/i;

function checkFileCount(count: number): void {
  if (count > MAX_FILES) throw new CamtexError('limit', `A drop may hold ${MAX_FILES} files at most`);
}

/** Adds a file, or all that a folder holds apart from hidden files and the .meta that Unity keeps for each. */
async function addEntry(entry: FileSystemEntry, files: Map<string, Blob>): Promise<void> {
  if (entry.isFile) {
    checkFileCount(files.size + 1);
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    files.set(entry.fullPath.slice(1), file);
    return;
  }
  // A directory reader hands out its entries in batches, and ends with an empty one.
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const child of batch) {
      if (!/^\.|\.meta$/.test(child.name)) await addEntry(child, files);
    }
  }
}

/** The files of a file picker, or of a drop that has no folders. */
export async function listedFiles(list: Iterable<File>): Promise<Files> {
  const files = [...list];
  checkFileCount(files.length);
  return new Map(files.map((file) => [file.name, file]));
}

/** Call this during the `drop` event: the browser empties the transfer afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<Files> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return listedFiles(transfer.files);
  const files = new Map<string, Blob>();
  for (const entry of entries) await addEntry(entry, files);
  return files;
}

/** UTF-16 read as UTF-8 has zeros between its letters and U+FFFD for its byte-order mark, so both are skipped. */
async function startsAsJson(blob: Blob): Promise<boolean> {
  const start = await blob.slice(0, SNIFF_BYTES).text();
  return /^[\s\ufffd]*\{/.test(stripComments(start.replaceAll('\0', '')));
}

function depthOf(path: string): number {
  return path.split('/').length;
}

/** The paths of the `.shader` files, with those that are inside the fewest folders first. */
export function shadersAmong(files: Files): string[] {
  return [...files.keys()].filter(isShaderFile).sort((a, b) => depthOf(a) - depthOf(b) || a.localeCompare(b));
}

/** The matching file that is inside the fewest folders. Throws if there is a tie. */
function topmostFile(files: Files, pattern: RegExp): string | undefined {
  const matches = [...files.keys()].filter((path) => pattern.test(path));
  const leastDepth = Math.min(...matches.map(depthOf));
  const top = matches.filter((path) => depthOf(path) === leastDepth);
  if (top.length > 1) throw new CamtexError('argument', `Open one at a time: the drop holds ${top.join(' and ')}`);
  return top[0];
}

/** Beside shaders, a JSON file counts only if it looks like a scene. */
async function withoutOtherJson(files: Files): Promise<Files> {
  const kept = new Map(files);
  for (const [path, blob] of files) {
    if (!SCENE_FILE.test(path)) continue;
    const start = await blob.slice(0, KEY_SEARCH_BYTES).text();
    if (!SCENE_KEY.test(start.replaceAll('\0', ''))) kept.delete(path);
  }
  return kept;
}

/** The scene of a drop, or else its model. A lone text file may hold a scene or ShaderLab. */
async function mainFile(files: Files): Promise<string | undefined> {
  const candidates = shadersAmong(files).length > 0 ? await withoutOtherJson(files) : files;
  const byExtension = topmostFile(candidates, SCENE_FILE) ?? topmostFile(files, MODEL_FILE);
  if (byExtension !== undefined || files.size !== 1) return byExtension;
  const [[path, blob]] = files;
  if (!PLAIN_TEXT_FILE.test(path)) return undefined;
  return (await startsAsJson(blob)) || (await holdsShaderLab(blob, path)) ? path : undefined;
}

/**
 * The path of the scene, model or shader to open, or `undefined` if the files should join the scene that is already
 * open. A model or a shader that the open scene names joins it. Throws if the files are of no use either way.
 */
export async function sceneToOpen(files: Files, openText: () => string): Promise<string | undefined> {
  const main = await mainFile(files);
  const namedByOpenScene = fileReferencesOf(treeOf(openText())).map((node) => findFile(files, node.value));
  const isNamed = (path: string): boolean => namedByOpenScene.includes(path);
  if (main !== undefined && !isNamed(main)) return main;

  const shaders = shadersAmong(files);
  if (main === undefined && shaders.length > 0 && !shaders.some(isNamed)) return shaders[0];

  const paths = [...files.keys()];
  if (paths.some((path) => SIDE_FILE.test(path) || isIncludeFile(path) || isNamed(path))) return undefined;
  if (paths.some((path) => SHADER_GRAPH_FILE.test(path))) {
    throw new CamtexError('unsupported', 'Shader Graph files cannot be opened. camtex runs ShaderLab (.shader)');
  }
  if (paths.some((path) => COMPUTE_FILE.test(path))) {
    throw new CamtexError('unsupported', 'Compute shaders cannot be opened: WebGL has no compute stage');
  }
  const subject = paths.length === 1 ? `${paths[0]} is not` : 'Nothing in the drop is';
  const kinds = 'a scene (.json), a glTF model (.gltf, .glb), a shader (.shader) or a file that one uses';
  throw new CamtexError('argument', `${subject} ${kinds}`);
}
