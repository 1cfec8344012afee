// The gallery's HTML, from the `$title` and `$description` of each scene in web/site/scenes/.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { inRoot, listFiles, ToolError } from './project.mjs';

/**
 * The scenes that get a picture, in order; the first opens the site. Each has the texture that its
 * picture shows beside the colour, the time at which it is taken, and the texture's share of the
 * width: from the right, or if negative from the left.
 * @type {Record<string, { texture: string, time: number, share?: number }>}
 */
const FEATURED = {
  carousel: { texture: 'depthNormals', time: 0.5 },
  missing: { texture: 'depthNormals', time: 0.5, share: 0.4 },
  'motion-modes': { texture: 'motionVectors', time: 1 },
  cutouts: { texture: 'depth', time: 1, share: 0.3 },
  bokeh: { texture: 'depth', time: 0, share: 0.25 },
  crowd: { texture: 'motionVectors', time: 1 },
  walker: { texture: 'depthNormals', time: 0.7 },
  fog: { texture: 'depth', time: 1 },
  edges: { texture: 'depthNormals', time: 1 },
  'motion-blur': { texture: 'motionVectors', time: 0.7, share: -0.29 },
  reflections: { texture: 'depthNormals', time: 0, share: 0.3 },
  water: { texture: 'depth', time: 1 },
  shore: { texture: 'depth', time: 1, share: 0.25 },
  'toon-outline': { texture: 'depthNormals', time: 0, share: 0.35 },
  'force-field': { texture: 'depth', time: 1, share: 0.25 },
  scanner: { texture: 'depth', time: 1.8, share: 0.25 },
};

const USUAL_SHARE = 0.38;

/** @param {string} text */
const asHtml = (text) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** @param {string} name */
function listItem(name) {
  const file = `scenes/${name}.json`;
  const { $title, $description } = parse(fs.readFileSync(inRoot('web/site', file), 'utf8'));
  if (!$title || !$description) throw new ToolError(`web/site/${file} needs a "$title" and a "$description".`);

  const { texture, time, share = USUAL_SHARE } = FEATURED[name] ?? {};
  const data = `data-texture="${texture}" data-time="${time}" data-share="${share}"`;
  const picture = texture ? `<canvas width="512" height="288" aria-hidden="true" ${data}></canvas>` : '';
  const words = `<b>${asHtml($title)}</b> <span>${asHtml($description)}</span>`;
  return `<li><a href="?scene=${asHtml(file)}" data-scene="${asHtml(file)}">${picture}${words}</a></li>`;
}

/**
 * Puts the lists of scenes in place of the two comments that mark them.
 * @param {string} page
 */
export function fillGallery(page) {
  const names = listFiles('web/site/scenes', /^web\/site\/scenes\/[^/]+\.json$/).map((file) =>
    path.basename(file, '.json'),
  );
  const featured = Object.keys(FEATURED).filter((name) => names.includes(name));
  const further = names.filter((name) => !featured.includes(name));
  return page
    .replace('<!-- featured -->', () => featured.map(listItem).join('\n'))
    .replace('<!-- further -->', () => further.map(listItem).join('\n'));
}
