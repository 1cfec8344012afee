// Where a scene's objects and cameras are at one time.
import * as m from './math.mjs';

const LENS_TRACKS = ['fieldOfView', 'orthographicSize', 'focalLength'];
const TRACKS = ['position', 'rotation', 'scale', ...LENS_TRACKS];
const ORIGIN = { linear: m.IDENTITY, shift: [0, 0, 0], rotation: m.IDENTITY, active: true };
const asVector = (value) => (typeof value === 'number' ? [value, value, value] : value);

function wrapTime(animation, time) {
  const end = Math.max(0, ...TRACKS.map((track) => animation[track]?.at(-1).time ?? 0));
  if (end === 0 || animation.wrap === 'clamp') return m.clamp(time, 0, end);
  if (animation.wrap === 'pingPong') return end - Math.abs(m.modulo(time, 2 * end) - end);
  return m.modulo(time, end);
}

/** A node's position, rotation or scale at a time: from its keyframes if it has any, else its fixed value. */
function sample(node, track, time, fallback) {
  const keys = node.animation?.[track];
  if (!keys) return asVector(node[track] ?? fallback);
  const t = wrapTime(node.animation, time);
  const next = keys.findIndex((key) => key.time > t);
  if (next === 0) return asVector(keys[0].value);
  if (next === -1) return asVector(keys.at(-1).value);

  const [from, to] = [keys[next - 1], keys[next]];
  const linear = (t - from.time) / (to.time - from.time);
  const eased = { linear, step: 0, smooth: linear * linear * (3 - 2 * linear) };
  const blend = from.value.length === 4 ? m.slerp : m.mix;
  return blend(asVector(from.value), asVector(to.value), eased[node.animation.interpolation ?? 'linear']);
}

/** A rotation is three Euler angles or a quaternion. Angular velocity adds to the Euler angles. */
function localRotation(node, time) {
  let rotation = sample(node, 'rotation', time, 0);
  if (rotation.length === 4) {
    if (!node.angularVelocity) return m.fromQuaternion(rotation);
    rotation = m.toEuler(m.fromQuaternion(rotation));
  }
  return m.fromEuler(m.add(rotation, m.scale(node.angularVelocity ?? [0, 0, 0], time)));
}

/** The node's affine map to the world, and the product of the rotations alone. */
function place(node, parent, time) {
  const rotation = localRotation(node, time);
  const local = {
    linear: m.multiply(rotation, m.diagonal(sample(node, 'scale', time, 1))),
    shift: m.add(sample(node, 'position', time, 0), m.scale(node.velocity ?? [0, 0, 0], time)),
  };
  return { ...m.compose(parent, local), rotation: m.multiply(parent.rotation, rotation) };
}

/** Every object, depth first, as `{ node, id, active, linear, shift, rotation }`. */
export function poseObjects(scene, time) {
  const posed = [];
  function visit(node, parent) {
    const active = parent.active && node.active !== false;
    const pose = { ...place(node, parent, time), node, id: posed.length + 1, active };
    posed.push(pose);
    for (const child of node.children ?? []) visit(child, pose);
  }
  for (const node of scene.objects ?? []) visit(node, ORIGIN);
  return posed;
}

/** Turns +Z to `direction`, keeping +Y as nearly up as it can be. */
function lookRotation(direction) {
  const forward = m.normalize(direction);
  const vertical = Math.hypot(forward[0], forward[2]) < 1e-12;
  const right = vertical ? [1, 0, 0] : m.normalize(m.cross([0, 1, 0], forward));
  return m.transpose([right, m.cross(forward, right), forward]);
}

function camerasOf(scene) {
  const [first, ...others] = scene.cameras ?? [{ position: [0, 1, -10] }];
  return [{ name: 'Main', ...first }, ...others];
}

/** The camera of that name, or the main one: the last enabled in order of `depth`. */
export function findCamera(scene, name) {
  const drawn = camerasOf(scene).sort((a, b) => (a.depth ?? 0) - (b.depth ?? 0));
  return drawn.findLast((camera) => (name ? camera.name === name : camera.enabled !== false));
}

/** A camera's rigid map to the world. `objects` is from `poseObjects` at the same time. */
export function poseCamera(scene, camera, objects, time) {
  let parent = ORIGIN;
  if (camera.parent) {
    parent =
      objects.find(({ node }) => node.name === camera.parent) ??
      poseCamera(scene, findCamera(scene, camera.parent), objects, time);
  }
  const { shift, rotation } = place(camera, parent, time);
  const linear = camera.lookAt ? lookRotation(m.sub(camera.lookAt, shift)) : rotation;
  return { linear, shift, rotation: linear };
}

/** The camera with the values that its lens's tracks have at a time. */
export function animateLens(camera, time) {
  const tracks = LENS_TRACKS.filter((track) => camera.animation?.[track]);
  return { ...camera, ...Object.fromEntries(tracks.map((track) => [track, sample(camera, track, time)[0]])) };
}
