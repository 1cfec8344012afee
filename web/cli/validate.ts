/** `camtex validate` */
import { pathToFileURL } from 'node:url';
import { CamtexError } from '../core/error.js';
import { download } from '../core/files.js';
import { validateScene } from '../core/validate.js';
import { readProduct, sceneFetch, withPaths } from '../node/files.js';
import { type Command, checkSceneFile, describeSceneError, printable, UsageError } from './command.js';

type Fetch = (url: string) => Promise<Response>;

/** What is wrong with a scene file, if anything. It and its files are read by `fetch`. */
export async function findSceneError(
  file: string,
  fetch?: Fetch,
  onNotice?: (notice: string) => void,
): Promise<CamtexError | undefined> {
  const baseUrl = pathToFileURL(file).href;
  const options = { baseUrl, wasm: await readProduct('camtex.wasm'), fetch: fetch ?? sceneFetch(baseUrl) };
  try {
    for (const notice of await validateScene(await download(baseUrl, options), options)) onNotice?.(notice);
    return undefined;
  } catch (error) {
    if (error instanceof CamtexError) return withPaths(error);
    throw error;
  }
}

export const validate: Command = {
  summary: 'Check scenes and the files that they refer to, with no browser',
  usage: 'validate SCENE...',
  options: {},
  details: `Prints the first error of each scene as file:line:column, or notices of what was skipped or assumed.
GLSL is compiled, and images are decoded in full, only by "camtex render".

Example:
  camtex validate scenes/*.json`,

  async run(files) {
    if (files.length === 0) throw new UsageError('Name at least one scene.');
    files.forEach(checkSceneFile);
    let status = 0;
    for (const file of files) {
      const error = await findSceneError(file, undefined, (notice) =>
        console.error(printable(`${file}: notice: ${notice}`)),
      );
      if (error) status = 1;
      if (error) console.error(describeSceneError(file, error));
      else console.log(printable(`${file}: ok`));
    }
    return status;
  },
};
