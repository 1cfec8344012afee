// Builds everything in dist/.
import fs from 'node:fs';
import path from 'node:path';
import { bundle, bundledPackages } from './bundle.mjs';
import { buildC, moduleMode } from './cmake.mjs';
import { thirdPartyNotices } from './notices.mjs';
import { digest, inRoot, listFiles, runPackage, writeIfChanged } from './project.mjs';
import { shaderIncludes } from './shaders.mjs';
import { buildSite } from './site.mjs';
import { splitModule } from './split.mjs';

/** The decoders are files of their own, which every bundle that loads scenes imports on demand. */
const decoders = { 'web/decoders/draco': 'camtex-draco.js', 'web/decoders/meshopt': 'camtex-meshopt.js' };

/** So are the parts of the module. */
const parts = { 'web/core/includes-text': 'camtex-includes.js', 'web/core/rare-code': 'camtex-rare.js' };
const onDemand = { ...decoders, ...parts };

/** What camtex.js exports is imported from it, so that there is one renderer and one CamtexError class. */
const shared = { 'web/index': 'camtex.js', 'web/core/error': 'camtex.js', 'web/core/decode': 'camtex.js', ...onDemand };

/** @param {Record<string, string>} bundles source file (no ending) to the bundle's name */
const entryPoints = (bundles) =>
  Object.fromEntries(Object.entries(bundles).map(([source, name]) => [path.basename(name, '.js'), `${source}.ts`]));

/**
 * Draco's loader looks for Node, to read its binary from disk there. It is handed the binary, so that branch is compiled
 * out, and the same file runs in a page, a worker and Node.
 */
function bundleDecoders() {
  return bundle(entryPoints(decoders), {
    settings: {
      splitting: false,
      minify: true,
      loader: { '.wasm': 'binary' },
      define: { 'globalThis.process': 'undefined' },
      external: ['node:fs'],
    },
  });
}

/** @param {Record<string, Buffer>} modules as `splitModule` gives them. A dev build has only `main` */
function bundleParts({ shaderlab, rare }) {
  const define = {
    SHADER_INCLUDES: JSON.stringify(shaderIncludes()),
    SHADERLAB_CODE: JSON.stringify(shaderlab?.toString('base64') ?? ''),
    RARE_CODE: JSON.stringify(rare?.toString('base64') ?? ''),
  };
  return bundle(entryPoints(parts), { settings: { splitting: false, define } });
}

/** Writes dist/types/, unless no TypeScript has changed since it was last written. */
function writeDeclarations() {
  const stamp = inRoot('build', 'types.stamp');
  const sources = digest(...listFiles('web', /\.ts$/).flatMap((file) => [file, fs.readFileSync(inRoot(file))]));
  if (fs.existsSync(inRoot('dist/types')) && fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === sources) return;
  fs.rmSync(inRoot('dist/types'), { recursive: true, force: true });
  runPackage('typescript/bin/tsc', ['-p', 'tools/tsconfig.types.json']);
  writeIfChanged(stamp, sources);
}

/**
 * What a page loads. The site gets a copy of these too.
 * @param {string} wasmFolder
 */
async function browserFiles(wasmFolder) {
  const renderer = await bundle({ camtex: 'web/index.ts' }, { shared: onDemand, settings: { splitting: false } });
  const elements = await bundle(
    { elements: 'web/elements/index.ts' },
    { shared, settings: { inject: ['web/elements/server.ts'] } },
  );
  const modules =
    moduleMode === 'release'
      ? splitModule(wasmFolder)
      : { main: fs.readFileSync(path.join(wasmFolder, 'camtex.wasm')) };
  const files = new Map([...renderer, ...(await bundleDecoders()), ...(await bundleParts(modules)), ...elements]);
  files.set('camtex.wasm', modules.main);
  files.set('scene.schema.json', fs.readFileSync(inRoot('web/schema/scene.schema.json')));
  return files;
}

/** What Node runs, the script of the page that it drives, and the one that it puts into reports. */
async function nodeFiles() {
  const programs = await bundle(
    { node: 'web/node/index.ts', testing: 'web/testing/index.ts', cli: 'web/cli/main.ts' },
    { shared, settings: { platform: 'node', minify: false, external: ['playwright-core'], chunkNames: 'node-[hash]' } },
  );
  const page = await bundle({ 'node-page': 'web/node/page.ts' }, { shared });
  // A report is passed on by itself, so its script is whole and keeps its libraries' licence notices.
  const report = await bundle(
    { 'report-page': 'web/report/main.ts' },
    { settings: { splitting: false, minify: true, legalComments: 'eof' } },
  );
  return new Map([...programs, ...page, ...report]);
}

/**
 * Makes dist/ hold these files, its types and nothing else. Unchanged files are not touched, so a build with nothing
 * to do does not disturb a test or a server that is reading them.
 * @param {import('./bundle.mjs').Files} files
 */
function writeDist(files) {
  for (const [name, content] of files) writeIfChanged(inRoot('dist', name), content);
  fs.chmodSync(inRoot('dist/cli.js'), 0o755);
  for (const file of listFiles('dist', /^dist\/(?!types\/)/)) {
    if (!files.has(path.relative('dist', file))) fs.rmSync(inRoot(file));
  }
}

export async function buildDist() {
  const forBrowsers = await browserFiles(buildC(moduleMode));
  const files = new Map([...forBrowsers, ...(await nodeFiles())]);
  for (const [name, content] of await buildSite(forBrowsers)) files.set(path.join('site', name), content);

  // The notices come last, when every bundle has said which packages it holds.
  const notices = Buffer.from(thirdPartyNotices(bundledPackages));
  for (const folder of ['.', 'site']) files.set(path.join(folder, 'THIRD-PARTY-NOTICES.txt'), notices);

  writeDist(files);
  if (moduleMode === 'release') writeDeclarations();
}
