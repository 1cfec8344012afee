/** A short hash, to tell texts apart in what the playground stores. */

const FNV_OFFSET_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** The 32-bit FNV-1a hash, in hexadecimal. */
export function hashOf(text: string): string {
  let hash = FNV_OFFSET_BASIS;
  for (const character of text) hash = Math.imul(hash ^ character.charCodeAt(0), FNV_PRIME);
  return (hash >>> 0).toString(16);
}
