// A workload's objects in three.js. Its world is camtex's with Z negated, which gives both the same view space.
import {
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferAttribute,
  InstancedMesh,
  Matrix4,
  Mesh,
  PlaneGeometry,
} from 'three';

const RADIANS = Math.PI / 180;
const ZERO = [0, 0, 0];

/** Position, velocity, angles, angular velocity and scale of each object, in one flat array. */
export function flatten(objects) {
  const point = ([x, y, z] = ZERO) => [x, y, -z];
  const angles = ([x, y, z] = ZERO) => [-x * RADIANS, -y * RADIANS, z * RADIANS];
  return Float64Array.from(
    objects.flatMap(({ position, velocity, rotation, angularVelocity, scale = [1, 1, 1] }) =>
      [point(position), point(velocity), angles(rotation), angles(angularVelocity), scale].flat(),
    ),
  );
}

/** Writes an object's matrix straight into an array, which is faster than going through Euler and Quaternion. */
export function pose(flat, index, time, out, at) {
  const i = 15 * index;
  const x = flat[i + 6] + flat[i + 9] * time;
  const y = flat[i + 7] + flat[i + 10] * time;
  const z = flat[i + 8] + flat[i + 11] * time;
  const sx = Math.sin(x);
  const cx = Math.cos(x);
  const sy = Math.sin(y);
  const cy = Math.cos(y);
  const sz = Math.sin(z);
  const cz = Math.cos(z);
  out[at] = (cy * cz + sy * sx * sz) * flat[i + 12];
  out[at + 1] = cx * sz * flat[i + 12];
  out[at + 2] = (cy * sx * sz - sy * cz) * flat[i + 12];
  out[at + 4] = (sy * sx * cz - cy * sz) * flat[i + 13];
  out[at + 5] = cx * cz * flat[i + 13];
  out[at + 6] = (sy * sz + cy * sx * cz) * flat[i + 13];
  out[at + 8] = sy * cx * flat[i + 14];
  out[at + 9] = -sx * flat[i + 14];
  out[at + 10] = cy * cx * flat[i + 14];
  for (let axis = 0; axis < 3; axis++) out[at + 12 + axis] = flat[i + axis] + flat[i + 3 + axis] * time;
  out[at + 15] = 1;
}

function makeGeometry(name, meshes) {
  if (name === 'Cube') return new BoxGeometry();
  if (name === 'Plane') return new PlaneGeometry(10, 10).rotateX(-Math.PI / 2);
  const { positions, normals, indices } = meshes[name];
  const mirrored = (values) =>
    new BufferAttribute(
      Float32Array.from(values, (v, i) => (i % 3 === 2 ? -v : v)),
      3,
    );
  return new BufferGeometry()
    .setAttribute('position', mirrored(positions))
    .setAttribute('normal', mirrored(normals))
    .setIndex(indices.map((_, i) => indices[i + [0, 1, -1][i % 3]]));
}

/** A Mesh for each object: three.js culls them and draws them near to far. */
function asMeshes(world, { geometry, material, flat, count }) {
  const meshes = Array.from({ length: count }, (_, i) => {
    const mesh = new Mesh(geometry, material);
    pose(flat, i, 0, mesh.matrixWorld.elements, 0);
    world.add(mesh);
    return mesh;
  });
  if (!material.defines.MOVING) return undefined;
  function givePreviousMatrix() {
    material.uniforms.previousMatrix.value = this.previousMatrix;
    material.uniformsNeedUpdate = true;
  }
  for (const mesh of meshes) Object.assign(mesh, { previousMatrix: new Matrix4(), onBeforeRender: givePreviousMatrix });
  return (time) => {
    for (let i = 0; i < count; i++) {
      const mesh = meshes[i];
      const spare = mesh.previousMatrix;
      mesh.previousMatrix = mesh.matrixWorld;
      mesh.matrixWorld = spare;
      pose(flat, i, time, spare.elements, 0);
    }
  };
}

/** One InstancedMesh. The last frame's matrices stay on the GPU and become the previous ones. */
function asInstances(world, { geometry, material, flat, count }) {
  const mesh = new InstancedMesh(geometry, material, count);
  const poseAll = (time) => {
    const { array } = mesh.instanceMatrix;
    for (let i = 0; i < count; i++) pose(flat, i, time, array, 16 * i);
    mesh.instanceMatrix.needsUpdate = true;
  };
  poseAll(0);
  mesh.frustumCulled = false;
  world.add(mesh);
  if (!material.defines.MOVING) return undefined;
  mesh.instanceMatrix.setUsage(DynamicDrawUsage);
  let spare = new InstancedBufferAttribute(new Float32Array(16 * count), 16).setUsage(DynamicDrawUsage);
  return (time) => {
    [spare, mesh.instanceMatrix] = [mesh.instanceMatrix, spare];
    geometry.setAttribute('previousMatrix', spare);
    poseAll(time);
  };
}

/** Adds the scene's objects to `world`, and returns the functions that move them to a time. Still ones need none. */
export function addObjects(world, scene, instanced, makeMaterial) {
  const moves = (object) => Boolean(object.velocity ?? object.angularVelocity);
  const groups = Map.groupBy(scene.objects, (object) => `${object.mesh} ${moves(object)}`);
  return [...groups.values()].flatMap((objects) => {
    const INSTANCED = instanced && objects.length > 1;
    const group = {
      geometry: makeGeometry(objects[0].mesh, scene.meshes),
      material: makeMaterial({ INSTANCED, MOVING: moves(objects[0]) }),
      flat: flatten(objects),
      count: objects.length,
    };
    return (INSTANCED ? asInstances : asMeshes)(world, group) ?? [];
  });
}
