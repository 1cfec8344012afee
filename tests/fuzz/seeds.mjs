// What the fuzzers start from: small files of our own that between them use every feature, and words to try.
import fs from 'node:fs';
import { inRoot, listFiles } from '../../tools/lib/project.mjs';
import { effectAround, valueAt } from '../shaderlab/numbers.mjs';
import { COMMON, randomCase } from '../shaderlab/random-hlsl.mjs';

const read = (file) => fs.readFileSync(inRoot(file), 'utf8');

const PATCHES = `
@box {"name": "crate", "position": {"y": 1}, "mesh": "Quad", "animation": {"scale": [{"time": 1, "value": 2}]}}
@leaf {"material": {"params": {"size": null}, "offset": [1, 1]}, "active": false}
@eye {"effects": {"file": {"params": {"gain": 1}}}, "parent": "side", "replacement": null}
@eye {"effects": {"glow": {"steps": {"1": {"from": "_Kept"}}, "targets": {"_Half": {"history": true}}}}, "jitter": "Halton"}
@side {"effects": ["fog"], "enabled": true, "orthographic": false}
`;

function sceneSeeds() {
  const everything = read('tests/fuzz/seeds/everything.json').replace(/\n\s*/g, '');
  const effect = (file) => JSON.stringify({ camera: { effects: [{ source: read(file) }] } });
  // Enough objects for occlusion, behind a wall.
  const crowd = Array.from({ length: 70 }, (_, i) => ({ mesh: 'Cube', position: [(i % 9) - 4, i % 4, i] }));
  return [
    everything + PATCHES,
    Buffer.from(`\uFEFF/* é */${everything}`, 'utf16le'),
    Buffer.from('{"objects": [{"name": "caf\xe9\\u00e9", "scale": "2", "mesh": null,},]} // end', 'latin1'),
    JSON.stringify({ objects: [{ mesh: 'Quad', scale: [9, 5, 1], position: [0, 0, -4] }, ...crowd] }),
    ...listFiles('shaders/effects', /\.glsl$/).map(effect),
    ...listFiles('web/site/scenes', /\.json$/).map(read),
  ];
}

/** Collects accessors in one buffer, each with a view of its own. */
function gltfWith(describe) {
  const [chunks, bufferViews, accessors] = [[], [], []];
  const TYPES = { Int8Array: 5120, Uint8Array: 5121, Int16Array: 5122, Uint16Array: 5123, Float32Array: 5126 };
  const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
  const view = (array, more) => {
    const byteOffset = Buffer.concat(chunks).length;
    chunks.push(Buffer.from(array.buffer), Buffer.alloc(-array.byteLength & 3));
    return bufferViews.push({ buffer: 0, byteOffset, byteLength: array.byteLength, ...more }) - 1;
  };
  const accessor = (type, values, more) => {
    const array = Array.isArray(values) ? new Float32Array(values) : values;
    const [componentType, count] = [TYPES[array.constructor.name], array.length / WIDTHS[type]];
    return accessors.push({ bufferView: view(array), componentType, count, type, ...more }) - 1;
  };
  const json = { asset: { version: '2.0' }, ...describe(accessor, view), accessors, bufferViews };
  return { json, binary: Buffer.concat(chunks) };
}

const CORNERS = [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0];
const repeat = (values, count) => Array(count).fill(values).flat();

function deforming(accessor, view) {
  const POSITION = accessor('VEC3', CORNERS);
  const sparse = {
    count: 2,
    indices: { bufferView: view(Uint8Array.of(1, 3)), componentType: 5121 },
    values: { bufferView: view(Float32Array.of(0, 0, 1, 0, 1, 0)) },
  };
  const attributes = {
    POSITION,
    NORMAL: accessor('VEC3', repeat([0, 0, 1], 4)),
    JOINTS_0: accessor('VEC4', Uint8Array.from(repeat([0, 1, 0, 0], 4))),
    WEIGHTS_0: accessor('VEC4', repeat([0.5, 0.5, 0, 0], 4)),
  };
  const targets = [{ POSITION: accessor('VEC3', CORNERS, { bufferView: undefined, sparse }), NORMAL: POSITION }];
  const input = accessor('SCALAR', [0, 1]);
  const clip = (name, ...channels) => ({
    name,
    samplers: channels.map(([, , interpolation, output]) => ({ input, output, interpolation })),
    channels: channels.map(([node, path], sampler) => ({ sampler, target: { node, path } })),
  });
  return {
    scene: 0,
    scenes: [{ nodes: [0, 1] }],
    nodes: [{ mesh: 0, skin: 0, weights: [1] }, { children: [2], rotation: [0, 0, 0, 1] }, { scale: [-1, 1, 1] }],
    skins: [{ joints: [1, 2], inverseBindMatrices: accessor('MAT4', repeat([...repeat([1, 0, 0, 0, 0], 3), 1], 2)) }],
    meshes: [{ primitives: [{ attributes, targets, indices: accessor('SCALAR', Uint16Array.of(0, 1, 2, 2, 1, 3)) }] }],
    animations: [
      clip('a', [2, 'rotation', 'LINEAR', accessor('VEC4', [0, 0, 0, 1, 0, 1, 0, 0])], [0, 'weights', 'STEP', input]),
      clip('b', [1, 'translation', 'CUBICSPLINE', accessor('VEC3', repeat([0, 1, 2], 6))]),
    ],
  };
}

function textured(accessor, view) {
  const interleaved = view(Int16Array.from(repeat(CORNERS, 2)), { byteStride: 12 });
  const attributes = {
    POSITION: accessor('VEC3', Int16Array.from(CORNERS), { bufferView: interleaved, byteOffset: 4 }),
    TEXCOORD_0: accessor('VEC2', Uint16Array.of(0, 0, 9, 0, 0, 9, 9, 9), { normalized: true }),
    COLOR_0: accessor('VEC4', Uint8Array.from(repeat([255, 9, 9, 255], 4)), { normalized: true }),
  };
  const instances = { TRANSLATION: accessor('VEC3', CORNERS), ROTATION: accessor('VEC4', repeat([0, 1, 0, 0], 4)) };
  const transform = { KHR_texture_transform: { offset: [0, 1], rotation: 1, scale: [2, 2], texCoord: 0 } };
  const material = (index, alphaMode) => ({
    alphaMode,
    alphaCutoff: 0.3,
    doubleSided: true,
    pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1], baseColorTexture: { index, extensions: transform } },
  });
  return {
    extensionsRequired: ['KHR_mesh_quantization'],
    scenes: [{ nodes: [0, 1] }],
    nodes: [
      { mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: instances } } },
      { camera: 0, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1] },
    ],
    cameras: [{ type: 'perspective', perspective: { yfov: 1, znear: 0.1, zfar: 9 } }],
    meshes: [{ primitives: [5, 6, 1].map((mode) => ({ attributes, mode, material: mode % 2 })) }],
    materials: [material(0, 'MASK'), material(1, 'BLEND')],
    textures: [{ source: 0, sampler: 0 }, { source: 1 }],
    samplers: [{ wrapS: 33071, magFilter: 9728 }],
    images: [{ bufferView: 0, mimeType: 'image/png' }, { uri: 'a%20b.png' }],
  };
}

function compressed(accessor, view) {
  const block = view(new Uint8Array(8));
  const meshopt = { buffer: 0, byteLength: 8, byteStride: 12, count: 4, mode: 'ATTRIBUTES', filter: 'EXPONENTIAL' };
  const bufferView = view(Float32Array.from(CORNERS), { extensions: { EXT_meshopt_compression: meshopt } });
  const attributes = { POSITION: accessor('VEC3', CORNERS), NORMAL: accessor('VEC3', CORNERS, { bufferView }) };
  const extensions = { KHR_draco_mesh_compression: { bufferView: block, attributes: { POSITION: 0 } } };
  return {
    // Else the uncompressed copies would be read.
    extensionsRequired: ['EXT_meshopt_compression', 'KHR_draco_mesh_compression'],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes, indices: accessor('SCALAR', Uint8Array.of(0, 1, 2)), extensions }] }],
  };
}

/** A model with an outside buffer as gltf_fuzz.c takes it, with an embedded one, and as a .glb. */
function containers({ json, binary }) {
  const text = (uri) => JSON.stringify({ ...json, buffers: [{ byteLength: binary.length, uri }] });
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const padded = text().padEnd((text().length + 3) & ~3);
  const glb = ['glTF', words(2, 28 + padded.length + binary.length, padded.length), `JSON${padded}`];
  return [
    [text('a.bin'), '\0', binary],
    [text(`data:application/octet-stream;base64,${binary.toString('base64')}`)],
    [...glb, words(binary.length), 'BIN\0', binary],
  ].map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part))));
}

const DIALECT_MATERIAL = [
  'void vert(Vertex v, inout Fragment o) { extra = turn * v.texcoord; o.custom0 = UnityObjectToClipPos(v.vertex); }',
  'vec4 frag(Fragment i) { if (i.uv == extra ^^ i.eyeDepth > 1.0) discard; return i.color * SampleEyeDepth(i.screenUV); }',
].map((stage) => `varying vec2 extra; uniform mat2 turn = mat2(1, 0, 0, 1);\n${stage}`);

function shaderSeeds() {
  const generated = (seed) =>
    effectAround(`${COMMON}\n${randomCase(seed, 1 + (seed % 2))}${valueAt([`case${seed}()`])}`, 4);
  return [
    ...['tests/fuzz/seeds', 'web/site/scenes'].flatMap((folder) => listFiles(folder, /\.shader$/)).map(read),
    ...Array.from({ length: 12 }, (_, seed) => generated(seed)),
    ...listFiles('shaders/effects', /\.glsl$/).map(read),
    ...DIALECT_MATERIAL,
  ];
}

export const SEEDS = {
  scene: sceneSeeds,
  gltf: () => [deforming, textured, compressed].map(gltfWith).flatMap(containers),
  shader: shaderSeeds,
};

const NUMBERS = [
  '-1',
  '0',
  '65535',
  '65536',
  '2147483647',
  '4294967295',
  '1073741824',
  '3e38',
  '1e-38',
  '1e999',
  'null',
];

/** A libFuzzer dictionary: the seeds' own words, and numbers at the edges. */
export function dictionary(target, seeds) {
  const word = target === 'shader' ? /#?[A-Za-z_]\w{2,30}/g : /"[\w/]{1,30}":?/g;
  const words = new Set([...seeds.flatMap((seed) => String(seed).match(word) ?? []), ...NUMBERS]);
  return [...words].map((word) => `${JSON.stringify(word)}\n`).join('');
}
