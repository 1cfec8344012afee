// Makes the gallery's walking figure, a skinned .glb with two clips.
import { Document, NodeIO } from '@gltf-transform/core';
import { EYE_Y, makeBody, makeEyes } from './figure.mjs';
import { list, subtract } from './math.mjs';
import { JOINTS, jointIndex } from './skeleton.mjs';
import { CYCLES, poseAt } from './walk.mjs';

/**
 * @typedef {import('@gltf-transform/core').Accessor} Accessor
 * @typedef {import('@gltf-transform/core').GLTF.AccessorType} AccessorType
 * @typedef {import('@gltf-transform/core').Node} Node
 * @typedef {import('@gltf-transform/core').TypedArray} TypedArray
 * @typedef {import('./shapes.mjs').Shape} Shape
 */

const KEYS_PER_CYCLE = 30;

/** Seconds for a cycle. A walker of half the size keeps up by trotting. */
const CLIPS = { Walk: 1, Trot: 0.5 };

/** The eyes blink once in a clip: when, and for how long on either side of that, in cycles. */
const BLINK = { time: 2.6, halfLength: 0.1 };
/** How far the morph target flattens the eyes. */
const EYE_CLOSURE = 0.85;

/** @type {(value: number) => number} */
const srgbToLinear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/**
 * glTF's vertex colours are linear RGBA.
 * @param {number} color sRGB, as 0xRRGGBB
 */
function linearBytes(color) {
  const channels = [color >> 16, (color >> 8) & 255, color & 255];
  return [...channels.map((byte) => Math.round(255 * srgbToLinear(byte / 255))), 255];
}

/**
 * A vertex's four strongest joints and their weights, as bytes. The weights sum to exactly 255, as glTF requires.
 * @param {import('./shapes.mjs').Vertex} vertex
 */
function influences({ weights }) {
  const ranked = Object.entries(weights).sort(([, a], [, b]) => b - a);
  const shares = list(4, (i) => Math.round(255 * (ranked[i]?.[1] ?? 0)));
  shares[0] = 255 - shares[1] - shares[2] - shares[3];
  return { shares, joints: shares.map((share, i) => (share ? jointIndex(ranked[i][0]) : 0)) };
}

/** @type {(document: Document, type: AccessorType, array: TypedArray) => Accessor} */
const addAccessor = (document, type, array) =>
  document.createAccessor('', document.getRoot().listBuffers()[0]).setType(type).setArray(array);

/** @type {(document: Document, type: AccessorType, values: number[][]) => Accessor} */
const addFloats = (document, type, values) => addAccessor(document, type, new Float32Array(values.flat()));

/** @type {(document: Document, values: number[][]) => Accessor} */
const addBytes = (document, values) => addAccessor(document, 'VEC4', new Uint8Array(values.flat()));

/**
 * A skin with a node for each of JOINTS, in that order.
 * @param {Document} document
 */
function addSkin(document) {
  const nodes = JOINTS.map(({ name }) => document.createNode(name));
  const skin = document.createSkin().setSkeleton(nodes[0]);
  for (const [i, { parent, at }] of JOINTS.entries()) {
    const [x, y, z] = parent ? subtract(at, JOINTS[jointIndex(parent)].at) : at;
    skin.addJoint(nodes[i].setTranslation([x, y, z]));
    if (parent) nodes[jointIndex(parent)].addChild(nodes[i]);
  }

  // No joint is turned in the bind pose, so each inverse bind matrix is a translation.
  const inverseBinds = JOINTS.map(({ at: [x, y, z] }) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1]);
  return skin.setInverseBindMatrices(addFloats(document, 'MAT4', inverseBinds));
}

/**
 * Joins shapes into one primitive.
 * @param {Document} document
 * @param {Shape[]} shapes
 * @param {(position: number[]) => number[]} [morph] gives a morph target's offset at each vertex
 */
function addPrimitive(document, shapes, morph) {
  const vertices = [];
  const indices = [];
  for (const shape of shapes) {
    const first = vertices.length;
    indices.push(...shape.indices.map((index) => first + index));
    vertices.push(...shape.vertices);
  }
  const positions = vertices.map(({ position }) => position);
  const normals = vertices.map(({ normal }) => normal);
  const colors = vertices.map(({ color }) => linearBytes(color));
  const joints = vertices.map((vertex) => influences(vertex).joints);
  const weights = vertices.map((vertex) => influences(vertex).shares);

  const primitive = document
    .createPrimitive()
    .setIndices(addAccessor(document, 'SCALAR', new Uint16Array(indices)))
    .setAttribute('POSITION', addFloats(document, 'VEC3', positions))
    .setAttribute('NORMAL', addFloats(document, 'VEC3', normals))
    .setAttribute('COLOR_0', addBytes(document, colors).setNormalized(true))
    .setAttribute('JOINTS_0', addBytes(document, joints))
    .setAttribute('WEIGHTS_0', addBytes(document, weights).setNormalized(true));
  if (morph) {
    const offsets = addFloats(document, 'VEC3', positions.map(morph));
    primitive.addTarget(document.createPrimitiveTarget().setAttribute('POSITION', offsets));
  }
  return primitive;
}

/**
 * The clips differ only in their times, and share their values.
 * @param {Document} document
 * @param {Node[]} joints
 * @param {Node} eyes
 */
function addClips(document, joints, eyes) {
  const keyCycles = list(CYCLES * KEYS_PER_CYCLE + 1, (i) => i / KEYS_PER_CYCLE);
  const poses = keyCycles.map((time) => poseAt(time % CYCLES));
  const hipPositions = poses.map(({ position }) => position);
  const blink = keyCycles.map((time) => [Math.max(0, 1 - Math.abs(time - BLINK.time) / BLINK.halfLength)]);

  /** @type {{ node: Node, path: 'translation' | 'rotation' | 'weights', values: Accessor }[]} */
  const tracks = [
    { node: joints[0], path: 'translation', values: addFloats(document, 'VEC3', hipPositions) },
    { node: eyes, path: 'weights', values: addFloats(document, 'SCALAR', blink) },
  ];
  for (const node of joints) {
    const rotations = poses.map((pose) => pose.rotations[node.getName()]);
    tracks.push({ node, path: 'rotation', values: addFloats(document, 'VEC4', rotations) });
  }

  for (const [name, secondsPerCycle] of Object.entries(CLIPS)) {
    const animation = document.createAnimation(name);
    const keySeconds = keyCycles.map((time) => [time * secondsPerCycle]);
    const times = addFloats(document, 'SCALAR', keySeconds);
    for (const { node, path, values } of tracks) {
      const sampler = document.createAnimationSampler().setInput(times).setOutput(values);
      const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
      animation.addSampler(sampler).addChannel(channel);
    }
  }
}

/** @returns {Promise<Uint8Array>} the .glb */
export function makeWalker() {
  const document = new Document();
  document.createBuffer();
  const material = document.createMaterial('painted').setMetallicFactor(0);
  const skin = addSkin(document);
  const joints = skin.listJoints();
  const scene = document.createScene().addChild(joints[0]);
  document.getRoot().setDefaultScene(scene);

  /** @type {(name: string, primitive: import('@gltf-transform/core').Primitive) => Node} */
  function addSkinnedNode(name, primitive) {
    const mesh = document.createMesh(name).addPrimitive(primitive.setMaterial(material));
    const node = document.createNode(name).setMesh(mesh).setSkin(skin);
    scene.addChild(node);
    return node;
  }
  /** @type {(position: number[]) => number[]} */
  const closeEye = ([, y]) => [0, EYE_CLOSURE * (EYE_Y - y), 0];
  addSkinnedNode('body', addPrimitive(document, makeBody()));
  const eyes = addSkinnedNode('eyes', addPrimitive(document, makeEyes(), closeEye));

  addClips(document, joints, eyes);
  return new NodeIO().writeBinary(document);
}
