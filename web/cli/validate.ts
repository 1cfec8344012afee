/** `camtex validate`: checks scenes with the renderer's own parser, which needs no browser. */
import { pathToFileURL } from 'node:url';
import { CamtexError } from '../core/error.js';
import { validateScene } from '../core/validate.js';
import { readDistFile, type SceneFetch, sceneFetch, withPaths } from '../node/files.js';
import { checkSceneFile } from './arguments.js';
import { type Command, EXIT_PROBLEM_FOUND, EXIT_SUCCESS, UsageError } from './command.js';
import { printNotice, printSceneStatus } from './print.js';

export interface SceneCheck {
  /** The first thing that is wrong with the scene, if anything is. */
  error?: CamtexError;
  /** What the reader skipped or assumed. A scene with an error has none. */
  notices: string[];
}

/** Checks a scene and the files that it refers to. If `fetch` is given, all of them are read through it. */
export async function checkScene(file: string, fetch?: SceneFetch): Promise<SceneCheck> {
  const url = pathToFileURL(file);
  fetch ??= sceneFetch(url.href);
  const options = { wasm: await readDistFile('camtex.wasm'), fetch, fetchInclude: fetch };
  try {
    return { notices: await validateScene(url, options) };
  } catch (error) {
    if (error instanceof CamtexError) return { error: withPaths(error), notices: [] };
    throw error;
  }
}

export const validate: Command = {
  summary: 'Check scenes, shaders and the files that they refer to, with no browser',
  usage: 'validate SCENE...',
  options: {},
  details: `SCENE is a JSON scene, a .gltf, a .glb or a .shader. Prints the first error of each as file:line:column, or
notices of what was skipped or assumed. Shaders are compiled, with their includes. Only "camtex render" decodes images
in full, and finds what a device cannot run.

Examples:
  camtex validate scenes/*.json
  camtex validate Assets/Shaders/*.shader`,

  async run(files) {
    if (files.length === 0) throw new UsageError('Name at least one scene.');
    for (const file of files) checkSceneFile(file);

    let status = EXIT_SUCCESS;
    for (const file of files) {
      const { error, notices } = await checkScene(file);
      for (const notice of notices) printNotice(file, notice);
      printSceneStatus(file, error);
      if (error) status = EXIT_PROBLEM_FOUND;
    }
    return status;
  },
};
