// Runs in the page: draws the model with Babylon.js, and reads back its own depth, normals and velocity.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { ImportMeshAsync } from '@babylonjs/core/Loading/sceneLoader.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { GeometryBufferRenderer } from '@babylonjs/core/Rendering/geometryBufferRenderer.js';
import { Scene } from '@babylonjs/core/scene.js';
import '@babylonjs/core/Rendering/geometryBufferRendererSceneComponent.js';
import '@babylonjs/loaders/glTF/2.0/glTFLoader.js';

export async function render({ model, width, height, frames }) {
  const engine = new Engine(Object.assign(document.createElement('canvas'), { width, height }));
  const scene = new Scene(engine);
  const { animationGroups } = await ImportMeshAsync(model, scene, { pluginExtension: '.glb' });
  const [clip] = animationGroups;
  clip.pause();
  const camera = Object.assign(new TargetCamera('camera', Vector3.Zero(), scene), { fov: 0.7, minZ: 0.5, maxZ: 20 });

  const geometry = scene.enableGeometryBufferRenderer();
  geometry.enableVelocityLinear = true;
  await scene.whenReadyAsync(true);

  // Babylon.js is left-handed, and negates a glTF's X as camtex does.
  const fromGltf = ([x, y, z]) => new Vector3(-x, y, z);
  const poses = [];
  for (const { time, eye, lookAt } of frames) {
    clip.goToFrame(time * 60); // the loader counts 60 frames to a second
    camera.position = fromGltf(eye);
    camera.setTarget(fromGltf(lookAt));
    scene.render();
    poses.push({ time, matrix: [...camera.getWorldMatrix().asArray()] });
  }

  async function read(type) {
    return { width, height, data: await geometry.getGBuffer().textures[geometry.getTextureIndex(type)].readPixels() };
  }
  // Its view space looks along +Z, and OpenGL's along −Z: so the third column changes sign.
  const projectionMatrix = Array.from(camera.getProjectionMatrix().asArray(), (v, i) => (i >= 8 && i < 12 ? -v : v));
  return {
    camera: { axes: 'Unity', poses, projectionMatrix },
    depth: await read(GeometryBufferRenderer.DEPTH_TEXTURE_TYPE),
    normals: await read(GeometryBufferRenderer.NORMAL_TEXTURE_TYPE),
    velocity: await read(GeometryBufferRenderer.VELOCITY_LINEAR_TEXTURE_TYPE),
  };
}
