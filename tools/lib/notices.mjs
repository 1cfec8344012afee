// The licences of others' code that dist/ holds.
import fs from 'node:fs';
import { inRoot, ToolError } from './project.mjs';

/** What camtex.wasm and its loader are made of. Each is under the MIT licence. */
const COMPILED_IN = {
  cglm: 'Copyright (c) Recep Aslantas',
  cJSON: 'Copyright (c) 2009-2017 Dave Gamble and cJSON contributors',
  cgltf: 'Copyright (c) 2018-2021 Johannes Kuhlmann',
  'jsmn (in cgltf)': 'Copyright (c) 2010 Serge A. Zaitsev',
  Emscripten: 'Copyright (c) The Emscripten Authors',
  'musl (in Emscripten)': 'Copyright (c) 2005-2020 Rich Felker, et al.',
};

/** @param {string} folder an npm package's, from the root */
function packageNotice(folder) {
  const { name, version } = JSON.parse(fs.readFileSync(inRoot(folder, 'package.json'), 'utf8'));
  const licence = fs.readdirSync(inRoot(folder)).find((file) => /^licen[cs]e/i.test(file));
  // Lit's packages share one licence, which some of them do not carry.
  const file = licence ? inRoot(folder, licence) : name.startsWith('@lit') && inRoot('node_modules/lit/LICENSE');
  if (!file) throw new ToolError(`${name} is bundled, but has no licence file to pass on.`);
  return `${name} ${version}\n\n${fs.readFileSync(file, 'utf8').trim()}`;
}

/** @param {Iterable<string>} packageFolders */
export function thirdPartyNotices(packageFolders) {
  const ours = fs.readFileSync(inRoot('LICENSE'), 'utf8');
  const mitTerms = ours.slice(ours.indexOf('Permission is')).trim();
  const sections = [
    "camtex's built files hold code from the projects below, under these licences.",
    ...Object.entries(COMPILED_IN).map(([name, holder]) => `${name}\n\n${holder}\n\n${mitTerms}`),
    ...[...packageFolders].sort().map(packageNotice),
  ];
  return `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
