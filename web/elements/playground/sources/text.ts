/** Decodes a file, as an editor on any system may have saved it, to the text that the playground edits. */
import { stripComments } from 'jsonc-parser';
import { byteString, decodeMixed, decodeStrictly, detectEncoding } from '../../../core/encoding.js';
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

/** Throws a `CamtexError` about `name` if the file is too large, or is not text. A NUL marks a file as binary. */
async function readUnicode(blob: Blob, name: string): Promise<{ bytes: Uint8Array; unicode: string | undefined }> {
  if (blob.size > MAX_SCENE_BYTES) throw new CamtexError('limit', `${name} is over the 32 MiB that a scene may have`);
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const encoding = detectEncoding(bytes);
  const unicode = decodeStrictly(bytes, encoding);
  const isText = unicode === undefined ? encoding === 'utf-8' && !bytes.includes(0) : !unicode.includes('\0');
  if (!isText) throw new CamtexError('syntax', `${name} is not text in UTF-8, UTF-16 or Windows-1252`);
  return { bytes, unicode };
}

/** Throws a `CamtexError` about `name` if the file cannot be read as text. */
export async function readText(blob: Blob, name: string): Promise<DecodedText> {
  const { bytes, unicode } = await readUnicode(blob, name);
  return { text: normalizeText(unicode ?? decodeCodePage(bytes, name)), encodingGuessed: unicode === undefined };
}

/** For each code page, the bytes of a word in it: two common characters, which are unlikely in a Western text. */
const WORDS_BY_CODE_PAGE = {
  Shift_JIS: /([\x82\x83\x88-\x98][\x40-\xfc]){2}/,
  GBK: /([\xb0-\xd7][\xa1-\xfe]){2}/,
};

export interface ShaderText {
  text: string;
  /** What it was taken to be in, if it is not Unicode. */
  codePage?: string | undefined;
}

/** In a shader only comments and labels can be other than ASCII, so no code page is refused. */
export async function readShaderText(blob: Blob, name: string): Promise<ShaderText> {
  const { bytes, unicode } = await readUnicode(blob, name);
  if (unicode !== undefined) return { text: normalizeText(unicode) };

  for (const [codePage, word] of Object.entries(WORDS_BY_CODE_PAGE)) {
    const text = word.test(byteString(bytes)) ? decodeStrictly(bytes, codePage) : undefined;
    if (text !== undefined) return { text: normalizeText(text), codePage };
  }
  // In a code page such as Big5 a character may end in a backslash, which would join the next line to a comment.
  const text = normalizeText(decodeMixed(bytes)).replace(/(?<=\P{ASCII})\\$/gmu, '?');
  return { text, codePage: 'Windows-1252' };
}
