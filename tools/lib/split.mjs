// Splits the linked module into camtex.wasm and the parts that load on demand.
//
// A part has the functions that src/ marks for it, and the functions and constants that only they reach. It is a further
// module that shares the memory and the function table of the first. When it is instantiated, it writes its constants to
// the addresses that the linker gave, and its functions into the table, through which the first calls them.
import fs from 'node:fs';
import path from 'node:path';
import { orderByLikeness } from './likeness.mjs';
import { digest, inRoot, listFiles, run } from './project.mjs';
import { checkMarked, constantsToMove, divideFunctions, readLayout } from './reach.mjs';
import { captures, dataField, fieldsOf, ofKind } from './wat.mjs';

const TOOLS = ['split', 'reach', 'wat', 'likeness'].map((name) => `tools/lib/${name}.mjs`);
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

/** cgltf is given only the keys of src/model/gltf/schema.c, and nothing frees its result, so it never calls these. */
const UNUSED_IN_CGLTF = [
  ...['clearcoat', 'emissive_strength', 'ior', 'iridescence', 'sheen', 'specular', 'transmission', 'volume'],
  ...['asset', 'extras', 'images', 'lights', 'material_mappings', 'mesh_gpu_instancing', 'meshopt_compression'],
  ...['string_array', 'unprocessed_extension', 'unprocessed_extensions', 'variants'],
]
  .map((name) => `cgltf_parse_json_${name}`)
  .concat('cgltf_free');

/** `marker` is of src/base/lazy.h. `unmarked` are the functions of libraries that go too, where the module has them. */
const PARTS = [
  { name: 'shaderlab', marker: 'SHADERLAB_ONLY', unmarked: UNUSED_IN_CGLTF },
  { name: 'rare', marker: 'RARE_FILE_ONLY', unmarked: ['cgltf_parse_json_draco_mesh_compression'] },
];

/** Starts the names under which the parts import from camtex.wasm, until they are shortened. */
const JOINT = 'joint:';

/** @param {string} marker */
function markedFunctions(marker) {
  const declaration = new RegExp(`^${marker}\\s[^(]*?(\\w+)\\(`, 'gm');
  return listFiles('src', /\.[ch]$/).flatMap((file) => captures(fs.readFileSync(inRoot(file), 'utf8'), declaration));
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
  const bytes = Buffer.from(memory.buffer);
  return bytes.subarray(0, bytes.findLastIndex(Boolean) + 8); // with the rest of the last word or string
}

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
 * Returns a function that replaces the names that join the modules with numbers. Every part imports the stack pointer,
 * whose name becomes `build`, so a part of another build fails to link.
 * @param {string} build
 */
function jointShortener(build) {
  const names = new Map([[`${JOINT}global`, build]]);
  return (/** @type {string} */ text) =>
    text.replace(new RegExp(`${JOINT}[^"]+`, 'g'), (name) => {
      if (!names.has(name)) names.set(name, String(names.size));
      return String(names.get(name));
    });
}

/**
 * Optimises a module for gzip, and gives it other data.
 * @param {string} file
 * @param {string[]} data fields
 * @param {(text: string) => string} shortenJoints
 */
function finish(file, data, shortenJoints) {
  binaryen('wasm-opt', file, ...OPTIMIZE, '-o', file);
  const fields = fieldsOf(disassemble(file));
  const others = fields.filter((field) => !/^\((func|data) /.test(field)).map(shortenJoints);
  const text = [...others, ...data, ...orderByLikeness(ofKind(fields, 'func'))].join(' ');
  fs.writeFileSync(`${file}.wat`, `(module\n ${text})\n`);
  binaryen('wasm-opt', `${file}.wat`, ...ASSEMBLE, '-o', file);
}

/**
 * Writes main.wasm, and NAME.wasm for each part. NAME.txt lists the part's functions.
 * @param {string} folder
 * @param {string} build a few characters that tell this build from others
 */
function split(folder, build) {
  const [linked, map, main] = ['camtex.wasm', 'camtex.map', 'main.wasm'].map((name) => path.join(folder, name));
  const [text, layout] = [disassemble(linked), readLayout(fs.readFileSync(map, 'utf8'))];
  const whole = initialMemory(fs.readFileSync(linked));
  const rest = Buffer.from(whole);
  const shortenJoints = jointShortener(build);

  fs.copyFileSync(linked, main);
  for (const { name, marker, unmarked } of PARTS) {
    const marked = markedFunctions(marker);
    const functions = divideFunctions(text, [...marked, ...unmarked]);
    checkMarked(functions, marked, marker);

    const [list, part] = ['txt', 'wasm'].map((ending) => path.join(folder, `${name}.${ending}`));
    fs.writeFileSync(list, [...functions.moved.keys()].join('\n'));
    const joints = ['--import-namespace=main', `--export-prefix=${JOINT}`];
    binaryen('wasm-split', main, '-g', `--split-funcs=@${list}`, ...joints, '-o1', main, '-o2', part);

    const constants = constantsToMove(whole, layout, functions);
    for (const { start, end } of constants) rest.fill(0, start, end);
    const data = constants.map(({ start, end }) => dataField(whole.subarray(start, end), start));
    finish(part, data, shortenJoints);
  }
  const first = rest.findIndex(Boolean);
  finish(main, [dataField(rest.subarray(first), first)], shortenJoints);
}

/**
 * @param {string} folder holds camtex.wasm, with the names of its functions, and camtex.map
 * @returns {Record<string, Buffer>} `main`, and each part by its name
 */
export function splitModule(folder) {
  const inputs = [path.join(folder, 'camtex.wasm'), ...TOOLS.map((file) => inRoot(file))];
  const marks = PARTS.map(({ marker }) => markedFunctions(marker).join());
  const madeFrom = digest(...inputs.map((file) => fs.readFileSync(file)), ...marks);
  const stamp = path.join(folder, 'split.stamp');
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== madeFrom) {
    fs.rmSync(stamp, { force: true });
    split(folder, `#${madeFrom.slice(0, 6)}`);
    fs.writeFileSync(stamp, madeFrom);
  }
  const names = ['main', ...PARTS.map(({ name }) => name)];
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, `${name}.wasm`))]));
}
