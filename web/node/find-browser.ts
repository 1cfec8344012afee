/** Finds the machine's Chromium, Chrome or Edge. */
import fs from 'node:fs';
import path from 'node:path';
import { CamtexError } from '../core/error.js';

/** No browser was found, or it would not start. */
export const noBrowser = (reason: string): CamtexError =>
  new CamtexError('unsupported', `${reason} Install Chromium or Chrome, or set CAMTEX_BROWSER to its path.`);

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome',
  'Chromium/Application/chrome',
  'Microsoft/Edge/Application/msedge',
];

function onPath(commands: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const ending = process.platform === 'win32' ? '.exe' : '';
  return commands.flatMap((command) => folders.map((folder) => path.join(folder, command + ending)));
}

/** Where installers put browsers without adding them to the PATH. */
function usualPlaces(): string[] {
  const { HOME, LOCALAPPDATA, PROGRAMFILES, 'PROGRAMFILES(X86)': PROGRAMFILES_X86 } = process.env;
  const below = (folders: (string | undefined)[], files: string[]): string[] =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? [path.join(folder, file)] : [])));
  if (process.platform === 'darwin') {
    return below(
      ['/', HOME],
      MAC_APPS.map((app) => `Applications/${app}.app/Contents/MacOS/${app}`),
    );
  }
  if (process.platform === 'win32') {
    return below(
      [LOCALAPPDATA, PROGRAMFILES, PROGRAMFILES_X86],
      WINDOWS_PROGRAMS.map((program) => `${program}.exe`),
    );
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

/** `named` is a path or a command. `playwrightBrowser` is where `playwright install` would have put one. */
export function findBrowser(named: string | undefined, playwrightBrowser: string): string {
  const setting = named || process.env.CAMTEX_BROWSER;
  const candidates = setting
    ? [path.resolve(setting), ...onPath([setting])]
    : [...onPath(COMMANDS), ...usualPlaces(), playwrightBrowser];
  const found = candidates.find(isProgram);
  if (found) return found;
  throw noBrowser(
    setting ? `There is no browser at "${setting}".` : 'No browser was found on the PATH or in the usual places.',
  );
}
