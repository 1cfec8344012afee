// Holds the download to its budget.
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { inRoot, ToolError } from './project.mjs';

/**
 * A file of dist/ and all that it imports before it runs. Lazy chunks are not counted.
 * @param {string} name
 * @param {Set<string>} [found]
 */
function withImports(name, found = new Set()) {
  if (found.has(name)) return found;
  found.add(name);
  const code = fs.readFileSync(inRoot('dist', name), 'utf8');
  // Static imports, minified or not: from"./x.js" and import"./x.js".
  for (const match of code.matchAll(/\b(?:from|import) ?"\.\/([^"]+)"/g)) withImports(match[1], found);
  return found;
}

/** Gzipped bytes (level 9) of the renderer, and of what the inspector adds to it. */
export function measureDownload() {
  /** @param {string[]} names */
  const gzipped = (names) =>
    names.reduce((sum, name) => sum + gzipSync(fs.readFileSync(inRoot('dist', name)), { level: 9 }).length, 0);
  return {
    renderer: gzipped(['camtex.js', 'camtex.wasm']),
    inspector: gzipped([...withImports('elements.js')].filter((name) => name !== 'camtex.js')),
  };
}

const CEILINGS = { renderer: 200_000, inspector: 60_000 };

export function checkSize() {
  const { renderer, inspector } = measureDownload();
  console.log(`Gzipped, the renderer is ${renderer} bytes of ${CEILINGS.renderer}.`);
  console.log(`The inspector adds ${inspector} of ${CEILINGS.inspector}.`);
  if (renderer > CEILINGS.renderer || inspector > CEILINGS.inspector) {
    throw new ToolError('The download is over its budget.');
  }
}
