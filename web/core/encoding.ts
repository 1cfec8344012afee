/** Decodes text for showing and editing, by the rules with which src/scene/json/encoding.c reads it. */

/** UTF-16 shows itself by its byte-order mark, or by the zero byte in its first character, which is always ASCII. */
export function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** `undefined` if the bytes are not valid in that encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** One character for each byte, so that a regular expression can search the bytes. */
export function byteString(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

/** What has the shape of a UTF-8 character, or else one byte that is not ASCII. */
const NON_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Keeps what is well-formed UTF-8, without its byte-order mark, and reads every other byte as Windows-1252. */
export function decodeMixed(bytes: Uint8Array): string {
  const windows1252 = new TextDecoder('windows-1252');
  return byteString(bytes).replace(NON_ASCII, (match, start: number) => {
    const character = bytes.subarray(start, start + match.length);
    return (character.length > 1 ? decodeStrictly(character, 'utf-8') : undefined) ?? windows1252.decode(character);
  });
}
