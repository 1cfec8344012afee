/** Writes a scene around a ShaderLab file that was opened by itself, so that the user has something to edit. */
import { CamtexError, createRenderer } from '../../../index.js';
import { sceneBytes } from '../../shared/inline-scene.js';
import { formatJson } from '../format-json.js';
import { codeReferencesOf, endOf, treeOf } from '../json.js';
import { isShaderFile, isShaderLab } from '../shaderlab.js';
import { applyEdits } from '../text-edits.js';
import { fileNameOf, pathOf } from './files.js';
import { readShaderText } from './text.js';

/** How much of a file is searched for its first token, which a licence may precede. */
const SNIFF_BYTES = 16384;

/** Tells by the name, or else by the first token. UTF-16 read as UTF-8 has zeros, and U+FFFD for its byte-order mark. */
export async function holdsShaderLab(blob: Blob, name: string): Promise<boolean> {
  if (isShaderFile(name)) return true;
  const start = await blob.slice(0, SNIFF_BYTES).text();
  return isShaderLab(start.replaceAll('\0', '').replaceAll('\ufffd', ''));
}

/** The renderer decides whether ShaderLab is a material or an effect, and has a scene for each. Nothing is compiled. */
async function sceneAround(shader: string): Promise<string | undefined> {
  const renderer = await createRenderer({ shared: true });
  const cancel = new AbortController();
  let scene: string | undefined;
  const onSceneAroundShader = (text: string): void => {
    scene = text;
    cancel.abort();
  };
  try {
    await renderer.load(sceneBytes(shader), { signal: cancel.signal, onSceneAroundShader });
  } catch (error) {
    if (scene === undefined) throw error;
  } finally {
    renderer.dispose();
  }
  return scene;
}

/** The text of a scene that shows the shader in `blob`, and calls it `reference`. The shader may have errors. */
export async function sceneForShader(blob: Blob, reference: string): Promise<string> {
  const name = fileNameOf(pathOf(reference));
  const { text: shader } = await readShaderText(blob, name);
  const scene = isShaderLab(shader) ? await sceneAround(shader) : undefined;
  if (scene === undefined) throw new CamtexError('shader', `${name} is not ShaderLab: its first word is not Shader`);

  const insert = JSON.stringify(reference);
  const edits = codeReferencesOf(treeOf(scene)).map((node) => ({ from: node.offset, to: endOf(node), insert }));
  return `${formatJson(JSON.parse(applyEdits(scene, edits)))}\n`;
}
