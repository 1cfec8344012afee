// Runs in the page: draws the model with three.js, and reads back its own depth, normals and velocity.
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { mrt, normalView, output, texture, velocity } from 'three/tsl';
import * as THREE from 'three/webgpu';

export async function render({ model, width, height, frames }) {
  const renderer = await new THREE.WebGPURenderer({ forceWebGL: true }).init();
  const { scene, animations } = await new GLTFLoader().parseAsync(model.buffer, '');
  const mixer = new THREE.AnimationMixer(scene);
  mixer.clipAction(animations[0]).play();
  const camera = new THREE.PerspectiveCamera(40, width / height, 0.5, 20);

  const depthTexture = new THREE.DepthTexture(width, height);
  const target = new THREE.RenderTarget(width, height, { count: 3, type: THREE.HalfFloatType, depthTexture });
  const outputs = { output, normal: normalView, velocity };
  for (const [index, name] of Object.keys(outputs).entries()) target.textures[index].name = name;
  renderer.setRenderTarget(target);
  renderer.setMRT(mrt(outputs));

  const poses = [];
  for (const { time, eye, lookAt } of frames) {
    // three.js keeps a pose as the previous one only when a new animation frame has begun.
    await new Promise(requestAnimationFrame);
    mixer.setTime(time);
    camera.position.set(...eye);
    camera.lookAt(...lookAt);
    renderer.render(scene, camera);
    poses.push({ time, matrix: camera.matrixWorld.toArray() });
  }

  // WebGL cannot read a depth texture, so this copies it to floats.
  const depthCopy = new THREE.RenderTarget(width, height, { type: THREE.FloatType });
  const copy = new THREE.NodeMaterial();
  copy.fragmentNode = texture(depthTexture);
  renderer.setMRT(null);
  renderer.setRenderTarget(depthCopy);
  new THREE.QuadMesh(copy).render(renderer);

  async function read(from, index) {
    return { width, height, data: await renderer.readRenderTargetPixelsAsync(from, 0, 0, width, height, index) };
  }
  return {
    camera: { axes: 'OpenGL', poses, projectionMatrix: camera.projectionMatrix.toArray() },
    depth: await read(depthCopy, 0),
    normals: await read(target, 1),
    velocity: await read(target, 2),
  };
}
