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

/** @type {(color: number) => number[]} */
const linearBytes = (color) =>
  [16, 8, 0]
    .map((shift) => ((color >> shift) & 255) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4))
    .map((value) => Math.round(255 * value))
    .concat(255);

/**
 * A vertex's joints and their weights, as four bytes each. The weights sum to exactly 255.
 * @param {import('./shapes.mjs').Vertex} vertex
 */
function influences({ weights }) {
  const ranked = Object.entries(weights).sort(([, a], [, b]) => b - a);
  const shares = list(4, (i) => Math.round(255 * (ranked[i]?.[1] ?? 0)));
  shares[0] = 255 - shares[1] - shares[2] - shares[3];
  return { shares, joints: shares.map((share, i) => (share ? jointIndex(ranked[i][0]) : 0)) };
}

/** @returns {Promise<Uint8Array>} */
export function makeWalker() {
  const document = new Document();
  const buffer = document.createBuffer();
  const material = document.createMaterial('painted').setMetallicFactor(0);
  /** @type {(type: AccessorType, array: TypedArray) => Accessor} */
  const accessor = (type, array) => document.createAccessor('', buffer).setType(type).setArray(array);
  /** @type {(type: AccessorType, values: number[][]) => Accessor} */
  const floats = (type, values) => accessor(type, new Float32Array(values.flat()));
  const bytes = (/** @type {number[][]} */ values) => accessor('VEC4', new Uint8Array(values.flat()));

  const nodes = JOINTS.map(({ name }) => document.createNode(name));
  const skin = document.createSkin().setSkeleton(nodes[0]);
  for (const [i, { parent, at }] of JOINTS.entries()) {
    const [x, y, z] = parent ? subtract(at, JOINTS[jointIndex(parent)].at) : at;
    skin.addJoint(nodes[i].setTranslation([x, y, z]));
    if (parent) nodes[jointIndex(parent)].addChild(nodes[i]);
  }
  const binds = JOINTS.map(({ at }) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -at[0], -at[1], -at[2], 1]);
  skin.setInverseBindMatrices(floats('MAT4', binds));
  const scene = document.createScene().addChild(nodes[0]);
  document.getRoot().setDefaultScene(scene);

  /** @type {(name: string, shapes: Shape[], morph?: (position: number[]) => number[]) => Node} */
  function addMesh(name, shapes, morph) {
    const vertices = shapes.flatMap((shape) => shape.vertices);
    const indices = shapes.flatMap((shape) => {
      const first = vertices.indexOf(shape.vertices[0]);
      return shape.indices.map((index) => first + index);
    });
    const positions = vertices.map(({ position }) => position);
    const primitive = document
      .createPrimitive()
      .setMaterial(material)
      .setIndices(accessor('SCALAR', new Uint16Array(indices)))
      .setAttribute('POSITION', floats('VEC3', positions))
      .setAttribute(
        'NORMAL',
        floats(
          'VEC3',
          vertices.map(({ normal }) => normal),
        ),
      )
      .setAttribute('COLOR_0', bytes(vertices.map(({ color }) => linearBytes(color))).setNormalized(true))
      .setAttribute('JOINTS_0', bytes(vertices.map((vertex) => influences(vertex).joints)))
      .setAttribute('WEIGHTS_0', bytes(vertices.map((vertex) => influences(vertex).shares)).setNormalized(true));
    if (morph)
      primitive.addTarget(
        document.createPrimitiveTarget().setAttribute('POSITION', floats('VEC3', positions.map(morph))),
      );
    const node = document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive)).setSkin(skin);
    scene.addChild(node);
    return node;
  }
  addMesh('body', makeBody());
  const eyes = addMesh('eyes', makeEyes(), ([, y]) => [0, 0.85 * (EYE_Y - y), 0]);

  // The clips differ only in their times, and share their values.
  const cycles = list(CYCLES * KEYS_PER_CYCLE + 1, (i) => i / KEYS_PER_CYCLE);
  const poses = cycles.map((time) => poseAt(time % CYCLES));
  const blink = cycles.map((time) => [Math.max(0, 1 - Math.abs(time - 2.6) / 0.1)]);
  const tracks = /** @type {const} */ ([
    [
      nodes[0],
      'translation',
      floats(
        'VEC3',
        poses.map(({ position }) => position),
      ),
    ],
    [eyes, 'weights', floats('SCALAR', blink)],
    ...JOINTS.map(
      ({ name }, i) =>
        /** @type {const} */ ([
          nodes[i],
          'rotation',
          floats(
            'VEC4',
            poses.map(({ rotations }) => rotations[name]),
          ),
        ]),
    ),
  ]);
  for (const [name, seconds] of Object.entries(CLIPS)) {
    const animation = document.createAnimation(name);
    const times = floats(
      'SCALAR',
      cycles.map((time) => [time * seconds]),
    );
    for (const [node, path, values] of tracks) {
      const sampler = document.createAnimationSampler().setInput(times).setOutput(values);
      animation.addSampler(sampler);
      animation.addChannel(
        document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler),
      );
    }
  }
  return new NodeIO().writeBinary(document);
}
