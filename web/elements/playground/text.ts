/** Bytes, as editors on any system save them, to the text that the playground edits. */
import { stripComments } from 'jsonc-parser';
import { CamtexError } from '../../index.js';

const MAX_SCENE_BYTES = 32 * 2 ** 20;

/** No byte-order mark, and `\n` for every line end. */
export function tidyText(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

/** UTF-16 shows itself by its mark, or by the zero beside the first character, which is always ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/**
 * Text that is not UTF-8, by the rule of the renderer's own reader: it is Windows-1252, unless it has bytes that
 * this lacks or some UTF-8 as well. Then only its comments may be other than ASCII.
 */
function decodeCodePage(bytes: Uint8Array, name: string): string {
  const western = new TextDecoder('windows-1252').decode(bytes);
  const mixed = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (!/[\x80-\x9f]/.test(western) && !/[\x80-\ufffc]/.test(mixed)) return western;
  const code = stripComments(tidyText(mixed));
  const at = code.search(/[\x80-\uffff]/);
  if (at < 0) return mixed;
  const line = code.slice(0, at).split('\n').length;
  throw new CamtexError('syntax', `${name} mixes encodings, or is in an unknown code page. Save it as UTF-8`, { line });
}

export interface Decoded {
  text: string;
  /** Whether the file was not Unicode, so that its code page is a guess. */
  guessed: boolean;
}

export async function readText(blob: Blob, name: string): Promise<Decoded> {
  if (blob.size > MAX_SCENE_BYTES) throw new CamtexError('limit', `${name} is over the 32 MiB that a scene may have`);
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const encoding = encodingOf(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return { text: tidyText(text), guessed: false };
  } catch {
    if (encoding === 'utf-8' && !bytes.includes(0))
      return { text: tidyText(decodeCodePage(bytes, name)), guessed: true };
  }
  throw new CamtexError('syntax', `${name} is not text in UTF-8, UTF-16 or Windows-1252`);
}
