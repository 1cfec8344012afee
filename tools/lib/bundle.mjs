// Bundles TypeScript with esbuild, in memory. A `Files` maps names in the output folder to their contents.
import path from 'node:path';
import * as esbuild from 'esbuild';
import { moduleMode } from './cmake.mjs';
import { inRoot, root, ToolError } from './project.mjs';

/** @typedef {Map<string, Uint8Array>} Files */

/** The folders of the npm packages whose code has gone into a bundle so far. @type {Set<string>} */
export const bundledPackages = new Set();

/**
 * Leaves certain source files out of a bundle, and imports them from a bundle beside it instead.
 * @param {Record<string, string>} shared source file (no ending) to the bundle's name
 * @returns {esbuild.Plugin}
 */
function importFromBundles(shared) {
  const bundles = new Map(Object.entries(shared).map(([source, name]) => [inRoot(source), name]));
  return {
    name: 'shared',
    setup(build) {
      build.onResolve({ filter: /^\./ }, (request) => {
        const name = bundles.get(path.resolve(request.resolveDir, request.path).replace(/\.[jt]s$/, ''));
        return name && request.kind !== 'entry-point' ? { path: `./${name}`, external: true } : undefined;
      });
    },
  };
}

/** @param {esbuild.Metafile | undefined} metafile */
function noteBundledPackages(metafile) {
  for (const input of Object.keys(metafile?.inputs ?? {})) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
}

/**
 * @param {Record<string, string>} entryPoints output name (no ending) to source file
 * @param {object} [options]
 * @param {Record<string, string>} [options.shared] source file (no ending) to the bundle to import in its place
 * @param {esbuild.BuildOptions} [options.settings]
 * @returns {Promise<Files>}
 */
export async function bundle(entryPoints, { shared = {}, settings = {} } = {}) {
  try {
    const result = await esbuild.build({
      absWorkingDir: root,
      entryPoints,
      outdir: 'dist',
      write: false,
      metafile: true,
      bundle: true,
      splitting: true,
      format: 'esm',
      target: 'es2022',
      charset: 'utf8',
      loader: { '.glsl': 'text' },
      minify: moduleMode === 'release',
      legalComments: 'none', // dist/THIRD-PARTY-NOTICES.txt has them in full
      alias: { '#wasm': inRoot('build', moduleMode, 'camtex.mjs') },
      plugins: [importFromBundles(shared)],
      ...settings,
    });
    noteBundledPackages(result.metafile);
    if (result.warnings.length > 0) throw new ToolError('esbuild gave warnings, which count as errors.');
    const { outputFiles = [] } = result;
    return new Map(outputFiles.map((file) => [path.relative(inRoot('dist'), file.path), file.contents]));
  } catch (error) {
    // esbuild has printed its own errors.
    throw error instanceof Error && 'errors' in error ? new ToolError('Bundling failed.') : error;
  }
}
