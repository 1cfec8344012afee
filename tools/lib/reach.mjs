// Finds the functions and constants that only one part of the module can reach, so that split.mjs may move them.
import { ToolError } from './project.mjs';
import { captures, fieldsOf, namesIn, numbersInCode, ofKind } from './wat.mjs';

/** @typedef {{ start: number, end: number }} Range */
/** @typedef {{ literals: Range, tables: Range[] }} Layout the pool of string literals, and every other constant */
/** @typedef {{ moved: Map<string, string>, kept: string[] }} Functions their texts, the first by name */

/** A shorter string may be a table, such as "xyzw", which compiled code can index from an address outside it. */
const MIN_MOVED_STRING = 5;

/**
 * Divides the functions into those that the exports and the table reach only through a marked one, and the rest.
 * @param {string} text the module
 * @param {string[]} marked
 * @returns {Functions}
 */
export function divideFunctions(text, marked) {
  const fields = fieldsOf(text);
  const moved = new Map(ofKind(fields, 'func').map((body) => [namesIn(body)[0], body]));
  /** @type {string[]} */
  const kept = [];
  /** @param {string} name */
  const keep = (name) => {
    const body = moved.get(name);
    if (!body || marked.includes(name)) return;
    moved.delete(name);
    kept.push(body);
    captures(body, /\(call \$([^\s()]+)/g).forEach(keep);
  };
  for (const root of [...ofKind(fields, 'export'), ...ofKind(fields, 'elem')]) namesIn(root).forEach(keep);
  return { moved, kept };
}

/**
 * A marked function that has been inlined or renamed would stay in camtex.wasm unnoticed.
 * @param {Functions} functions
 * @param {string[]} marked
 * @param {string} marker
 */
export function checkMarked({ moved }, marked, marker) {
  const missing = marked.find((name) => !moved.has(name));
  if (missing) throw new ToolError(`${missing} is marked ${marker}, but the module has no such function.`);
}

/**
 * @param {string} map as wasm-ld writes it: a line has an address, an offset, a size and `object:(name)`
 * @returns {Layout}
 */
export function readLayout(map) {
  /** @param {RegExp} name */
  const find = (name) =>
    [...map.matchAll(new RegExp(`^ *(\\w+) +\\w+ +(\\w+) +${name.source}$`, 'gm'))].map(([, address, size]) => {
      const start = Number.parseInt(address, 16);
      return { start, end: start + Number.parseInt(size, 16) };
    });
  const [literals] = find(/<internal>:\(\.rodata\)/);
  if (!literals) throw new ToolError('camtex.map does not say where the string literals are.');
  return { literals, tables: find(/.+:\(\.rodata\..+\)/) };
}

/**
 * Every word that could be a pointer.
 * @param {Buffer} memory
 * @param {Range} range
 */
function wordsIn(memory, { start, end }) {
  const words = [];
  for (let at = 4 * Math.ceil(start / 4); at + 4 <= end; at += 4) words.push(memory.readUInt32LE(at));
  return words;
}

/**
 * Every word outside some ranges.
 * @param {Buffer} memory
 * @param {Range[]} ranges
 */
function wordsOutside(memory, ranges) {
  const rest = Buffer.from(memory);
  for (const { start, end } of ranges) rest.fill(0, start, end);
  return wordsIn(rest, { start: 0, end: rest.length });
}

/**
 * The tables that some code may read, directly or through other tables. Code that indexes a table from 1 may hold an
 * address before it, so an address that is not the start of a table also counts for the next one.
 * @param {Buffer} memory
 * @param {Range[]} tables in order
 * @param {number[]} addresses
 * @param {{ orNext: boolean }} options
 */
function tablesReached(memory, tables, addresses, { orNext }) {
  /** @type {Set<Range>} */
  const reached = new Set();
  const waiting = new Set(addresses.filter(Boolean));
  for (const address of waiting) {
    const index = tables.findLastIndex(({ start }) => start <= address);
    const isStart = tables[index]?.start === address;
    for (const table of [address < tables[index]?.end && tables[index], orNext && !isStart && tables[index + 1]]) {
      if (!table || reached.has(table)) continue;
      reached.add(table);
      for (const word of wordsIn(memory, table).filter(Boolean)) waiting.add(word);
    }
  }
  return reached;
}

/**
 * @param {Buffer} memory
 * @param {Range} literals
 * @param {Set<number>} ofPart every address that the part holds
 * @param {Set<number>} ofRest likewise
 */
function stringsOnlyOf(memory, literals, ofPart, ofRest) {
  const strings = [];
  for (let start = literals.start, end; start < literals.end; start = end) {
    end = memory.indexOf(0, start) + 1;
    // The linker lets a string be the end of a longer one, so what follows a pointer from the rest has to stay.
    let length = 0;
    while (start + length < end && !ofRest.has(start + length)) length++;
    if (ofPart.has(start) && length > MIN_MOVED_STRING) strings.push({ start, end: start + length });
  }
  return strings;
}

/**
 * The constants that only moved code can point to. Any number in other code or in data counts as a pointer.
 * @param {Buffer} memory
 * @param {Layout} layout
 * @param {Functions} functions
 * @returns {Range[]}
 */
export function constantsToMove(memory, { literals, tables }, { moved, kept }) {
  const [inPart, inRest] = [numbersInCode([...moved.values()]), numbersInCode(kept)];
  const ofPart = [...tablesReached(memory, tables, inPart, { orNext: false })];
  const roots = [...inRest, ...wordsOutside(memory, [literals, ...ofPart])];
  const ofRest = tablesReached(memory, tables, roots, { orNext: true });
  const own = ofPart.filter((table) => !ofRest.has(table));

  const pointersOfPart = new Set([...inPart, ...own.flatMap((table) => wordsIn(memory, table))]);
  const pointersOfRest = new Set([...inRest, ...wordsOutside(memory, [literals, ...own])]);
  return [...stringsOnlyOf(memory, literals, pointersOfPart, pointersOfRest), ...own];
}
