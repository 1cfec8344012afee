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

/** For the packages that carry no licence file: another package's copy of the same licence, and whose they are. */
const LICENCES_ELSEWHERE = [
  { packages: /^@lit/, file: 'node_modules/lit/LICENSE', copyright: '' },
  {
    packages: /^draco3dgltf$/,
    file: 'node_modules/typescript/LICENSE.txt', // Apache 2.0
    copyright: 'Copyright 2016 The Draco Authors\n\n',
  },
];

/** @param {string} file */
const readLicence = (file) => fs.readFileSync(inRoot(file), 'utf8').replaceAll('\r', '').trim();

/** @param {string} folder an npm package's, from the root */
function packageNotice(folder) {
  const { name, version } = JSON.parse(fs.readFileSync(inRoot(folder, 'package.json'), 'utf8'));
  const heading = `${name} ${version}\n\n`;
  const ownFile = fs.readdirSync(inRoot(folder)).find((file) => /^licen[cs]e/i.test(file));
  if (ownFile) return heading + readLicence(`${folder}/${ownFile}`);

  const elsewhere = LICENCES_ELSEWHERE.find(({ packages }) => packages.test(name));
  if (!elsewhere) throw new ToolError(`${name} is bundled, but has no licence file to pass on.`);
  return heading + elsewhere.copyright + readLicence(elsewhere.file);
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
