/** Shows the place of an error in a shader file as a compiler does: the line, with a caret under the column. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodeMixed, decodeStrictly, detectEncoding } from '../core/encoding.js';
import { urlToPath } from '../node/files.js';

/** Of a longer line, this many characters are shown to each side of the column. */
const MAX_CHARACTERS_BESIDE = 100;
const LINE_NUMBER_WIDTH = 5;

/** The path of an error's `file`, relative if `scene` is. A file on the network keeps its URL. */
export function pathFromScene(scene: string, file: string): string {
  if (/^(https?|data):/i.test(file)) return file;
  // A `src` is a URL, and may have escapes. The name in an #include is a plain path.
  const asPath = path.resolve(path.dirname(scene), file);
  const absolute = fs.existsSync(asPath) ? asPath : urlToPath(new URL(file, pathToFileURL(scene)));
  return path.isAbsolute(scene) ? absolute : path.relative('.', absolute);
}

function readLine(file: string, line: number): string | undefined {
  try {
    const bytes = fs.readFileSync(file);
    const text = decodeStrictly(bytes, detectEncoding(bytes)) ?? decodeMixed(bytes);
    return text.split(/\r\n?|\n/)[line - 1];
  } catch {
    return undefined; // the error is still printed, without its excerpt
  }
}

/** `undefined` if the line cannot be read. `line` and `column` count from 1, and `column` counts characters. */
export function sourceExcerpt(file: string, line: number, column: number | undefined): string | undefined {
  const text = readLine(file, line);
  if (!text?.trim()) return undefined;

  const characters = [...text];
  const index = (column ?? 1) - 1;
  const before = characters.slice(Math.max(0, index - MAX_CHARACTERS_BESIDE), index).join('');
  const after = characters.slice(index, index + MAX_CHARACTERS_BESIDE).join('');
  const margin = (label: string): string => `${label.padStart(LINE_NUMBER_WIDTH)} | `;
  const shown = margin(String(line)) + before + after;
  // Tabs are kept, so that the caret lines up however wide the terminal makes them.
  return column ? `${shown}\n${margin('')}${before.replace(/[^\t]/gu, ' ')}^` : shown;
}
