/** What the commands print. All text that can hold words from a user's file goes through here. */
import { resolve } from 'node:path';
import type { CamtexError } from '../core/error.js';
import { pathFromScene, sourceExcerpt } from './source-excerpt.js';

/** Every control character but the line break and the tab. */
const CONTROL_CHARACTERS = /[^\P{Cc}\n\t]/gu;

/** Spells out control characters, so that a name in a file cannot steer the terminal. */
function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function print(text: string): void {
  console.log(printable(text));
}

export function printError(text: string): void {
  console.error(printable(text));
}

export function printNotice(file: string, notice: string): void {
  printError(`${file}: notice: ${notice}`);
}

/** An error in a shader file or an include, with the line that it is on. Many scenes may use one such file. */
function printFileError(scene: string, file: string, { reason, line, column }: CamtexError): void {
  const user = resolve(file) === resolve(scene) ? '' : ` (used by ${scene})`;
  printError(`${[file, line, column].filter(Boolean).join(':')}: error: ${reason}${user}`);
  const excerpt = line && sourceExcerpt(file, line, column);
  if (excerpt) printError(excerpt);
}

/** Prints `file:line:column: error: cause`, which editors and CI logs turn into a link. */
export function printSceneError(scene: string, error: CamtexError): void {
  const { code, reason, path, file, line, column } = error;
  if (file) {
    printFileError(scene, pathFromScene(scene, file), error);
    return;
  }

  const position: (string | number | undefined)[] = [scene];
  const details = [path];
  // The line of code in the scene counts from the start of that code, so it would link to the wrong line of the file.
  if (code !== 'shader') position.push(line, column);
  else if (line) details.push(`line ${line}${column ? `, column ${column}` : ''} of its code`);

  const place = details.filter(Boolean).join(', ');
  printError(`${position.filter(Boolean).join(':')}: error: ${reason}${place ? ` (at ${place})` : ''}`);
}

/** Prints a scene's error, or that it has none. */
export function printSceneStatus(file: string, error: CamtexError | undefined): void {
  if (error) printSceneError(file, error);
  else print(`${file}: ok`);
}

/** Such as "1 frame" and "2 frames". */
export function counted(count: number, noun: string): string {
  return count === 1 ? `${count} ${noun}` : `${count} ${noun}s`;
}
