/** Finds the machine's Chromium, Chrome or Edge. */
import fs from 'node:fs';
import path from 'node:path';
import { CamtexError } from '../core/error.js';

/** The error for a browser that was not found, or would not start. */
export function noBrowserError(reason: string): CamtexError {
  return new CamtexError('unsupported', `${reason} Install Chromium or Chrome, or set CAMTEX_BROWSER to its path.`);
}

// Each list is in order of preference.
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/** Every place on the PATH where one of these commands could be. */
function onPath(commands: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const ending = process.platform === 'win32' ? '.exe' : '';
  return commands.flatMap((command) => folders.map((folder) => path.join(folder, command + ending)));
}

/** Each file in each folder. A folder is `undefined` when its environment variable is not set. */
function inFolders(folders: (string | undefined)[], files: string[]): string[] {
  const known = folders.filter((folder): folder is string => Boolean(folder));
  return files.flatMap((file) => known.map((folder) => path.join(folder, file)));
}

/** Where installers put browsers without adding them to the PATH. */
function usualPlaces(): string[] {
  const { env, platform } = process;
  if (platform === 'darwin') {
    const programs = MAC_APPS.map((app) => `Applications/${app}.app/Contents/MacOS/${app}`);
    return inFolders(['/', env.HOME], programs);
  }
  if (platform === 'win32') {
    return inFolders([env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']], WINDOWS_PROGRAMS);
  }
  return [];
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * The path of the browser to use. `named` is a path or a command, and if it or CAMTEX_BROWSER is given, no other browser
 * is tried. `playwrightBrowser` is where `playwright install` would have put one. Throws if there is none.
 */
export function findBrowser(named: string | undefined, playwrightBrowser: string): string {
  const setting = named || process.env.CAMTEX_BROWSER;
  const candidates = setting
    ? [path.resolve(setting), ...onPath([setting])]
    : [...onPath(COMMANDS), ...usualPlaces(), playwrightBrowser];
  const found = candidates.find(isProgram);
  if (found) return found;
  throw noBrowserError(
    setting ? `There is no browser at "${setting}".` : 'No browser was found on the PATH or in the usual places.',
  );
}
