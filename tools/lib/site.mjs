// The site: web/site/ with its TypeScript bundled, and the browser files beside it so that it can be hosted alone.
import fs from 'node:fs';
import path from 'node:path';
import { makeWalker } from '../walker/index.mjs';
import { bundle } from './bundle.mjs';
import { fillGallery } from './gallery.mjs';
import { inRoot, listFiles } from './project.mjs';

/**
 * @param {import('./bundle.mjs').Files} browserFiles camtex.js, camtex.wasm, elements.js, its chunks and the schema
 * @returns {Promise<import('./bundle.mjs').Files>}
 */
export async function buildSite(browserFiles) {
  const scripts = listFiles('web/site', /^web\/site\/[^/.]+\.ts$/);
  const files = await bundle(Object.fromEntries(scripts.map((file) => [path.basename(file, '.ts'), file])), {
    shared: { 'web/index': 'camtex.js', 'web/elements/index': 'elements.js' },
  });
  for (const file of listFiles('web/site', /(?<!\.ts)$/)) {
    files.set(path.relative('web/site', file), fs.readFileSync(inRoot(file)));
  }
  files.set('scenes/walker.glb', await makeWalker());
  files.set('index.html', Buffer.from(fillGallery(String(files.get('index.html')))));
  return new Map([...browserFiles, ...files]);
}
