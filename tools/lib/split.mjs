// Splits the linked module in two: camtex.wasm, and the part that only ShaderLab needs, which loads on demand.
//
// The part has the functions that src/ marks SHADERLAB_ONLY, and the functions and strings that only they reach. It is a
// second module that shares the memory and the function table of the first. When it is instantiated, it writes its
// strings to the addresses that the linker gave, and its functions into the table, through which the first calls them.
import fs from 'node:fs';
import path from 'node:path';
import { orderByLikeness } from './likeness.mjs';
import { digest, inRoot, listFiles, run, ToolError } from './project.mjs';

/** @typedef {{ start: number, end: number }} Range */

const TOOLS = ['tools/lib/split.mjs', 'tools/lib/likeness.mjs'];
const FEATURES = ['simd', 'bulk-memory', 'sign-ext', 'nontrapping-float-to-int', 'mutable-globals'];
/** A long function that is inlined into its one caller compresses worse. */
const OPTIMIZE = [
  '-Oz',
  '--converge',
  '--one-caller-inline-max-function-size=150',
  '--low-memory-unused',
  '--zero-filled-memory',
];
/** Not -Oz, which would cut the data into pieces that compress worse. Alignments are only hints, and are dropped. */
const ASSEMBLE = ['--shrink-level=2', '--dealign', '--generate-stack-ir', '--optimize-stack-ir'];

/**
 * cgltf is given only the keys of src/model/gltf/schema.c, and nothing frees its result, so it never calls these. They go
 * with the part.
 */
const UNUSED_IN_CGLTF = [
  ...['clearcoat', 'emissive_strength', 'ior', 'iridescence', 'sheen', 'specular', 'transmission', 'volume'],
  ...['images', 'mesh_gpu_instancing', 'meshopt_compression'],
  ...[
    'extras',
    'lights',
    'material_mappings',
    'string_array',
    'unprocessed_extension',
    'unprocessed_extensions',
    'variants',
  ],
]
  .map((name) => `cgltf_parse_json_${name}`)
  .concat('cgltf_free');

/** A shorter string may be a table, such as "xyzw", which compiled code can index from an address outside it. */
const MIN_MOVED_STRING = 5;

// ---- Binaryen's text format

/**
 * The top-level fields of a module, such as `(func $name …)`.
 * @param {string} text
 */
function fieldsOf(text) {
  const [, ...fields] = text.slice(0, text.lastIndexOf(')')).split(/^ (?=\()/m);
  return fields;
}

/** @type {(fields: string[], kind: string) => string[]} */
const ofKind = (fields, kind) => fields.filter((field) => field.startsWith(`(${kind} `));

/** @type {(text: string, pattern: RegExp) => string[]} */
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** @type {(text: string) => string[]} */
const namesIn = (text) => captures(text, /\$([^\s()]+)/g);

/** @type {(bytes: Buffer, start: number) => string} */
const dataField = (bytes, start) => `(data (i32.const ${start}) "${bytes.toString('hex').replace(/../g, '\\$&')}")\n`;

// ---- What moves

function markedFunctions() {
  return listFiles('src', /\.[ch]$/).flatMap((file) =>
    captures(fs.readFileSync(inRoot(file), 'utf8'), /^SHADERLAB_ONLY\s[^(]*?(\w+)\(/gm),
  );
}

/**
 * Divides the functions into those that the exports and the table reach only through a marked one, and the rest.
 * @param {string} text the module
 * @param {string[]} marked
 * @returns {{ moved: Map<string, string>, kept: string[] }} their texts, the first by name
 */
export function divideFunctions(text, marked) {
  const fields = fieldsOf(text);
  const moved = new Map(ofKind(fields, 'func').map((body) => [namesIn(body)[0], body]));
  const missing = marked.find((name) => !moved.has(name));
  if (missing) throw new ToolError(`${missing} is marked SHADERLAB_ONLY, but the module has no such function.`);

  /** @type {string[]} */
  const kept = [];
  /** @param {string} name */
  const keep = (name) => {
    const body = moved.get(name);
    if (!body || marked.includes(name) || UNUSED_IN_CGLTF.includes(name)) return;
    moved.delete(name);
    kept.push(body);
    captures(body, /\(call \$([^\s()]+)/g).forEach(keep);
  };
  for (const root of [...ofKind(fields, 'export'), ...ofKind(fields, 'elem')]) namesIn(root).forEach(keep);
  return { moved, kept };
}

/**
 * Every number in some functions that could be an address. An i64 may hold two.
 * @param {string[]} bodies
 */
function numbersInCode(bodies) {
  const text = bodies.join('');
  const vectors = captures(text, /v128\.const i32x4 ([^)]+)/g).flatMap((lanes) => lanes.split(' '));
  const scalars = captures(text, /(?:i(?:32|64)\.const |offset=)(-?\d+)/g);
  return [...vectors, ...scalars]
    .map(BigInt)
    .flatMap((bits) => [bits, bits >> 32n].map((half) => Number(half & 0xffffffffn)));
}

/**
 * The string literals that only moved code can point to. Any number in other code or in data counts as a pointer.
 * @param {Buffer} memory
 * @param {Range} literals where the linker has pooled them
 * @param {{ moved: Map<string, string>, kept: string[] }} functions
 * @returns {Range[]}
 */
export function stringsToMove(memory, literals, { moved, kept }) {
  const [ofPart, ofRest] = [new Set(numbersInCode([...moved.values()])), new Set(numbersInCode(kept))];
  for (let at = 0; at + 4 <= memory.length; at += 4)
    if (at < literals.start || at + 4 > literals.end) ofRest.add(memory.readUInt32LE(at));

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
 * @param {string} map as wasm-ld writes it: a line has an address, an offset, a size and `object:(name)`
 * @returns {Range}
 */
function findLiterals(map) {
  const [, address, size] = /^ *(\w+) +\w+ +(\w+) +<internal>:\(\.rodata\)$/m.exec(map) ?? [];
  if (!address) throw new ToolError('camtex.map does not say where the string literals are.');
  const start = Number.parseInt(address, 16);
  return { start, end: start + Number.parseInt(size, 16) };
}

/**
 * What the memory of a new instance holds.
 * @param {Buffer<ArrayBuffer>} binary
 */
function initialMemory(binary) {
  const anyFunction = new Proxy({}, { get: () => () => {} });
  const { exports } = new WebAssembly.Instance(
    new WebAssembly.Module(binary),
    new Proxy({}, { get: () => anyFunction }),
  );
  const [memory] = Object.values(exports).filter((value) => value instanceof WebAssembly.Memory);
  return Buffer.from(memory.buffer);
}

// ---- Splitting

/**
 * @param {string} tool
 * @param {string[]} args
 */
function binaryen(tool, ...args) {
  const program = path.join(run('em-config', ['BINARYEN_ROOT'], { quiet: true }).trim(), 'bin', tool);
  run(program, [...FEATURES.map((name) => `--enable-${name}`), ...args], { quiet: true });
}

/** @param {string} file */
function disassemble(file) {
  binaryen('wasm-dis', file, '-o', `${file}.wat`);
  return fs.readFileSync(`${file}.wat`, 'utf8');
}

/**
 * Optimises a module for gzip, and gives it other data.
 * @param {string} file
 * @param {string[]} data fields
 */
function finish(file, data) {
  binaryen('wasm-opt', file, ...OPTIMIZE, '-o', file);
  const fields = fieldsOf(disassemble(file));
  const others = fields.filter((field) => !/^\((func|data) /.test(field));
  const text = [...others, ...data, ...orderByLikeness(ofKind(fields, 'func'))].join(' ');
  fs.writeFileSync(`${file}.wat`, `(module\n ${text})\n`);
  binaryen('wasm-opt', `${file}.wat`, ...ASSEMBLE, '-o', file);
}

/**
 * @param {string} folder holds camtex.wasm, with the names of its functions, and camtex.map
 * @returns {{ main: Buffer, shaderLab: Buffer }}
 */
export function splitModule(folder) {
  const files = ['camtex.wasm', 'camtex.map', 'main.wasm', 'shaderlab.wasm', 'moved.txt', 'split.stamp'];
  const [linked, map, main, shaderLab, movedList, stamp] = files.map((name) => path.join(folder, name));
  const [binary, marked] = [fs.readFileSync(linked), markedFunctions()];
  const madeFrom = digest(binary, marked.join(), ...TOOLS.map((file) => fs.readFileSync(inRoot(file))));

  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== madeFrom) {
    fs.rmSync(stamp, { force: true });
    const functions = divideFunctions(disassemble(linked), marked);
    fs.writeFileSync(movedList, [...functions.moved.keys()].join('\n'));
    // With the digest in the names that join them, the part of another build fails to link.
    const names = ['--import-namespace=main', `--export-prefix=${madeFrom.slice(0, 4)}`];
    binaryen('wasm-split', linked, `--split-funcs=@${movedList}`, ...names, '-o1', main, '-o2', shaderLab);

    const memory = initialMemory(binary);
    const strings = stringsToMove(memory, findLiterals(fs.readFileSync(map, 'utf8')), functions);
    finish(
      shaderLab,
      strings.map(({ start, end }) => dataField(memory.subarray(start, end), start)),
    );
    for (const { start, end } of strings) memory.fill(0, start, end);
    const first = memory.findIndex(Boolean);
    finish(main, [dataField(memory.subarray(first, memory.findLastIndex(Boolean) + 1), first)]);
    fs.writeFileSync(stamp, madeFrom);
  }
  return { main: fs.readFileSync(main), shaderLab: fs.readFileSync(shaderLab) };
}
