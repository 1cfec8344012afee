/** Decodes a file, as an editor on any system may have saved it, to the text that the playground edits. */
import { stripComments } from 'jsonc-parser';
import { CamtexError } from '../../../index.js';

const MAX_SCENE_BYTES = 32 * 2 ** 20;

export interface DecodedText {
  text: string;
  /** Whether the file was not Unicode, so that its code page is a guess. */
  encodingGuessed: boolean;
}

/** Removes a byte-order mark, and makes every line end a `\n`. */
export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

/** UTF-16 shows itself by its byte-order mark, or by the zero byte in its first character, which is always ASCII. */
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/**
 * Decodes 8-bit text that is not valid UTF-8, by the rule of the renderer's own reader. The text is taken to be
 * Windows-1252, unless it has bytes which that code page leaves undefined, or has some valid UTF-8 as well. Any guess
 * could then garble a name, so the text is accepted only if everything outside its comments is ASCII.
 */
function decodeCodePage(bytes: Uint8Array, name: string): string {
  const asWindows1252 = new TextDecoder('windows-1252').decode(bytes);
  const asUtf8 = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  // An undefined byte decodes to a C1 control character, and invalid UTF-8 decodes to U+FFFD.
  const hasUndefinedBytes = /[\x80-\x9f]/.test(asWindows1252);
  const hasSomeUtf8 = /[\x80-\ufffc]/.test(asUtf8);
  if (!hasUndefinedBytes && !hasSomeUtf8) return asWindows1252;

  const code = stripComments(normalizeText(asUtf8));
  const firstNonAscii = code.search(/[\x80-\uffff]/);
  if (firstNonAscii < 0) return asUtf8;
  const line = code.slice(0, firstNonAscii).split('\n').length;
  throw new CamtexError('syntax', `${name} mixes encodings, or is in an unknown code page. Save it as UTF-8`, { line });
}

/** `undefined` if the bytes are not valid in that encoding. */
function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Throws a `CamtexError` about `name` if the file is too large, or is not text. A NUL marks a file as binary. */
export async function readText(blob: Blob, name: string): Promise<DecodedText> {
  if (blob.size > MAX_SCENE_BYTES) throw new CamtexError('limit', `${name} is over the 32 MiB that a scene may have`);
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const encoding = detectEncoding(bytes);

  const unicode = decodeStrictly(bytes, encoding);
  if (unicode !== undefined && !unicode.includes('\0')) {
    return { text: normalizeText(unicode), encodingGuessed: false };
  }
  if (encoding === 'utf-8' && !bytes.includes(0)) {
    return { text: normalizeText(decodeCodePage(bytes, name)), encodingGuessed: true };
  }
  throw new CamtexError('syntax', `${name} is not text in UTF-8, UTF-16 or Windows-1252`);
}
