// What a scene with models should show: three.js loads and poses them on the CPU, and the reference casts the rays.
import { decode } from 'fast-png';
import { AnimationMixer, DoubleSide, Matrix3, Matrix4, Texture, Vector2, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { assertMatches, posedSurface, referenceFrame } from '../reference/index.mjs';
import { clamp, modulo } from '../reference/math.mjs';
import { poseObjects } from '../reference/pose.mjs';
import { makeImage } from '../support/index.mjs';

globalThis.ProgressEvent ??= class extends Event {}; // three.js's file loader makes one

const [CLAMP, MIRROR] = [33071, 33648];
const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** The reference only repeats images, so each is laid out over UVs from −1 to 2 as its sampler would wrap it. */
function unwrapped({ width, height, channels, depth, data }, { wrapS, wrapT } = {}) {
  const wrap = (i, size, mode) => {
    if (mode === CLAMP) return Math.min(size - 1, Math.max(0, i));
    return mode === MIRROR && (i < 0 || i >= size) ? size - 1 - modulo(i, size) : modulo(i, size);
  };
  return makeImage(3 * width, 3 * height, (x, y) => {
    const texel = wrap(y - height, height, wrapT) * width + wrap(x - width, width, wrapS);
    return [0, 0, 0, channels === 4 ? data[4 * texel + 3] >> (depth - 8) : 255];
  });
}

/** A model is loaded again for each time and tier, and a large image takes a second to unwrap. */
const unwrappedImages = new Map();

function unwrapOnce(bytes, sampler) {
  const key = `${sampler?.wrapS} ${sampler?.wrapT} ${Buffer.from(bytes).toString('base64')}`;
  if (!unwrappedImages.has(key)) unwrappedImages.set(key, unwrapped(decode(bytes), sampler));
  return unwrappedImages.get(key);
}

/** A loader plug-in that decodes PNGs without a DOM. */
const decodeTextures = (parser) => ({
  name: 'decode',
  async loadTexture(index) {
    const { source, sampler } = parser.json.textures[index];
    const { uri, bufferView } = parser.json.images[source];
    const bytes = uri
      ? await (await fetch(new URL(uri, parser.options.path))).arrayBuffer()
      : await parser.getDependency('bufferView', bufferView);
    return new Texture({ decode: () => unwrapOnce(bytes, parser.json.samplers?.[sampler]) });
  },
});

export const loadInThree = (url) => new GLTFLoader().register(decodeTextures).loadAsync(url);

function wrapTime(time, duration, wrap) {
  if (wrap === 'clamp') return clamp(time, 0, duration);
  return wrap === 'pingPong' ? duration - Math.abs(modulo(time, 2 * duration) - duration) : modulo(time, duration);
}

function playClips({ scene, animations }, { clip, wrap }, time = 0) {
  const find = (key) => (typeof key === 'string' ? animations.find(({ name }) => name === key) : animations[key]);
  const mixer = new AnimationMixer(scene);
  for (const animation of /^all$/i.test(clip) ? animations : [clip ?? 0].flat().map(find)) {
    if (animation) mixer.clipAction(animation).play().time = wrapTime(time, animation.duration, wrap);
  }
  mixer.update(0);
  scene.updateMatrixWorld(true);
}

/** Morphed, then carried to the world by the inverse transpose of the node, or of each joint. */
function normalOf(mesh, i, toWorld, fromModel) {
  const { attributes, morphAttributes } = mesh.geometry;
  const normal = new Vector3().fromBufferAttribute(attributes.normal, i);
  for (const [k, target] of (morphAttributes.normal ?? []).entries()) {
    normal.addScaledVector(new Vector3().fromBufferAttribute(target, i), mesh.morphTargetInfluences[k]);
  }
  const carried = (matrix) => normal.clone().applyMatrix3(new Matrix3().getNormalMatrix(matrix));
  if (!mesh.isSkinnedMesh) return carried(toWorld);
  const sum = new Vector3();
  for (let k = 0; k < 4; k++) {
    const joint = attributes.skinIndex.getComponent(i, k);
    const matrix = fromModel.clone().multiply(mesh.skeleton.bones[joint].matrixWorld);
    sum.addScaledVector(
      carried(matrix.multiply(mesh.skeleton.boneInverses[joint])),
      attributes.skinWeight.getComponent(i, k),
    );
  }
  return sum;
}

function cutoutOf({ material, geometry: { attributes } }) {
  if (!material.alphaTest) return {};
  const { map, alphaTest, opacity } = material;
  const count = attributes.position.count;
  const alphas = attributes.color?.itemSize === 4 ? list(count, (i) => attributes.color.getW(i)) : undefined;
  if (!map) return { cutoff: alphaTest, alpha: opacity, alphas };
  if (map.matrixAutoUpdate) map.updateMatrix();
  const uvs = list(count, (i) => {
    const { x, y } = new Vector2()
      .fromBufferAttribute(attributes[`uv${map.channel || ''}`], i)
      .applyMatrix3(map.matrix);
    return [(x + 1) / 3, 1 - (y + 1) / 3];
  });
  return { cutoff: alphaTest, alpha: opacity, alphas, uvs: uvs.flat(), image: map.image.decode() };
}

/** The opaque triangles of one object's model, in camtex's world. */
async function poseModel(origin, { node, linear, shift }, time) {
  const gltf = await loadInThree(new URL(node.model, origin).href);
  playClips(gltf, node, time);
  const fromModel = new Matrix4().set(...linear.flatMap((row, i) => [...row, shift[i]]), 0, 0, 0, 1);
  fromModel.multiply(new Matrix4().makeScale(-1, 1, 1));
  const posed = [];
  gltf.scene.traverse((mesh) => {
    if (!mesh.isMesh || mesh.material.transparent) return;
    const { attributes, index } = mesh.geometry;
    function vertices(make) {
      const flat = [];
      for (let i = 0; i < attributes.position.count; i++) make(i).toArray(flat, 3 * i);
      return flat;
    }
    for (let instance = 0; instance < (mesh.isInstancedMesh ? mesh.count : 1); instance++) {
      const toWorld = fromModel.clone().multiply(mesh.matrixWorld);
      if (mesh.isInstancedMesh) toWorld.multiply(new Matrix4().fromArray(mesh.instanceMatrix.array, 16 * instance));
      posed.push({
        positions: vertices((i) => mesh.getVertexPosition(i, new Vector3()).applyMatrix4(toWorld)),
        normals: attributes.normal && vertices((i) => normalOf(mesh, i, toWorld, fromModel)),
        indices: index ? list(index.count, (i) => index.getX(i)) : undefined,
        node: mesh.userData.name ?? mesh.parent.userData.name, // a node of several primitives is a group of meshes
        mirrored: toWorld.determinant() < 0,
        doubleSided: mesh.material.side === DoubleSide,
        ...cutoutOf(mesh),
      });
    }
  });
  return posed;
}

/** `origin` is where the models are served. With `further`, `partOf(object, nodeName)` gives a node's partId. */
export async function modelFrame(scene, { time = 0, previousTime = time, further, partOf }, origin) {
  const [now, before] = [time, previousTime].map((at) => poseObjects(scene, at));
  const surfaces = [];
  for (const [i, pose] of now.entries()) {
    if (!pose.node.model || !pose.active) continue;
    const earlier = await poseModel(origin, before[i], previousTime);
    const { id, node } = pose;
    for (const [k, posed] of (await poseModel(origin, pose, time)).entries()) {
      const part = partOf?.(id, posed.node);
      surfaces.push(
        posedSurface({
          ...posed,
          previousPositions: earlier[k].positions,
          id,
          part,
          motionVectors: node.motionVectors,
        }),
      );
    }
  }
  return referenceFrame(scene, { time, previousTime, further, surfaces });
}

export const TEXTURES = ['depth', 'depthNormals', 'motionVectors', 'objectId'];

/** Renders a scene at each `[time, previousTime]` and holds every texture against the truth. Returns the last frame. */
export async function assertModels({ renderer, server }, scene, timePairs = [[0, 0]], options = {}) {
  await renderer.load(scene);
  let frame;
  for (const [time, previousTime] of timePairs) {
    frame = await renderer.frame(null, { time, previousTime }, TEXTURES);
    const truth = await modelFrame(options.truthScene ?? scene, { time, previousTime }, server.origin);
    assertMatches(frame, truth, { label: `time ${time} after ${previousTime}`, ...options });
  }
  return frame;
}
