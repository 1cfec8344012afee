// Configures and builds the C, in build/<mode>.
import fs from 'node:fs';
import path from 'node:path';
import { provideLibraries } from './libraries.mjs';
import { inRoot, root, run, showsProgress } from './project.mjs';

/** @typedef {'release' | 'dev' | 'unit'} Mode */

/**
 * How camtex.wasm is built.
 * @type {Mode}
 */
export const moduleMode = process.env.CAMTEX_DEV === '1' ? 'dev' : 'release';

/**
 * Runs CMake, unless the folder has already been configured with the same settings.
 * @param {Mode} mode
 * @returns {string} the build folder
 */
export function configure(mode) {
  const folder = inRoot('build', mode);
  const args = ['-S', root, '-G', 'Ninja', `-DCAMTEX_MODE=${mode}`, `-DCAMTEX_LIBRARIES=${provideLibraries()}`];
  const stamp = path.join(folder, 'configured-with');

  // CMake would keep the compiler that it found first, so another version of Emscripten starts the folder afresh.
  const settings = [...args, run('emcc', ['--version'], { quiet: true })].join('\n');
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== settings) {
    fs.rmSync(folder, { recursive: true, force: true });
    run('emcmake', ['cmake', ...args, '-B', folder, '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'], { quiet: true });
    fs.writeFileSync(stamp, settings);
  }
  return folder;
}

/**
 * @param {Mode} mode
 * @param {string[]} [targets] all by default
 * @returns {string} the build folder
 */
export function buildC(mode, targets = []) {
  const folder = configure(mode);
  console.log(`Building the C in ${path.relative(root, folder)}`);
  // First CMake looks for new and removed files. That step prints a lot, and a new test has no target until it has run.
  run('ninja', ['build.ninja'], { cwd: folder, quiet: true });
  run('ninja', targets, { cwd: folder, quiet: !showsProgress });
  return folder;
}
