/** Shows the place of an error in a shader file as a compiler does: the line, with a caret under the column. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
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

/** UTF-16 shows itself by its byte-order mark, or by the zero byte in its first character, which is always ASCII. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function readLine(file: string, line: number): string | undefined {
  try {
    return decode(fs.readFileSync(file)).split(/\r\n?|\n/)[line - 1];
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
