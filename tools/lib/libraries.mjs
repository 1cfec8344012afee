// Provides cglm, cJSON and cgltf: from the user's folder, else from Debian's packages. CMake fetches them otherwise.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder, run, ToolError } from './project.mjs';
import { isDebian } from './setup.mjs';

/**
 * Makes an apt state of our own, with source packages turned on, so that the system's is left alone.
 * @param {string} folder
 * @returns {string[]} the options that make apt-get use it
 */
function privateApt(folder) {
  for (const part of ['sources', 'lists/partial', 'cache']) fs.mkdirSync(path.join(folder, part), { recursive: true });
  const parts = '/etc/apt/sources.list.d';
  const files = fs.existsSync(parts) ? fs.readdirSync(parts).map((name) => path.join(parts, name)) : [];
  for (const file of ['/etc/apt/sources.list', ...files]) {
    if (!/\.(list|sources)$/.test(file) || !fs.existsSync(file)) continue;
    const withSources = fs
      .readFileSync(file, 'utf8')
      .replace(/^deb\s(.*)$/gm, 'deb $1\ndeb-src $1')
      .replace(/^Types:.*$/gm, 'Types: deb deb-src');
    fs.writeFileSync(path.join(folder, 'sources', path.basename(file)), withSources);
  }
  return [
    `Dir::Etc::sourceparts=${folder}/sources`,
    'Dir::Etc::sourcelist=/dev/null',
    `Dir::State::lists=${folder}/lists`,
    `Dir::Cache=${folder}/cache`,
    'Acquire::Languages=none',
    'Acquire::Retries=3',
  ].flatMap((option) => ['-o', option]);
}

/** @param {string} destination appears whole or not at all, since other checkouts may be looking */
function fetchFromDebian(destination) {
  console.log(`Fetching cglm, cJSON and cgltf from the distribution's packages into ${destination}`);
  fs.mkdirSync(cacheFolder, { recursive: true });
  const cwd = fs.mkdtempSync(path.join(cacheFolder, 'fetch-'));
  /** @param {RegExp} pattern */
  const fetched = (pattern) => fs.readdirSync(cwd).find((name) => pattern.test(name)) ?? pattern.source;
  try {
    const apt = privateApt(path.join(cwd, 'apt'));
    // A third party's repository with no source packages fails the update; the next steps say whether that mattered.
    spawnSync('apt-get', [...apt, 'update']);
    const options = { cwd, quiet: true };
    run('apt-get', [...apt, 'download', 'libcglm-dev'], options);
    run('apt-get', [...apt, 'source', '--download-only', 'cjson', 'meshoptimizer'], options);
    run('dpkg-deb', ['-x', fetched(/^libcglm-dev.*\.deb$/), 'cglm'], options);
    run('dpkg-source', ['-x', fetched(/^cjson.*\.dsc$/), 'cjson'], options);
    run('dpkg-source', ['-x', fetched(/^meshoptimizer.*\.dsc$/), 'meshoptimizer'], options);
    fs.mkdirSync(path.join(cwd, 'out'));
    for (const file of ['cglm/usr/include/cglm', 'cjson/cJSON.c', 'cjson/cJSON.h', 'meshoptimizer/extern/cgltf.h']) {
      if (!fs.existsSync(path.join(cwd, file))) throw new ToolError(`The packages do not hold ${file}.`);
      fs.renameSync(path.join(cwd, file), path.join(cwd, 'out', path.basename(file)));
    }
    if (!fs.existsSync(destination)) fs.renameSync(path.join(cwd, 'out'), destination);
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

/** The folder that holds the three libraries, or '' when CMake is to fetch them from upstream. */
export function provideLibraries() {
  const named = process.env.CAMTEX_LIBRARIES;
  if (named) return path.resolve(process.env.INIT_CWD ?? '.', named);
  if (!isDebian) return '';
  const folder = path.join(cacheFolder, 'libraries');
  try {
    if (!fs.existsSync(folder)) fetchFromDebian(folder);
    return folder;
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    console.warn(`${error.message} The C libraries will be fetched from upstream instead.`);
    return '';
  }
}
