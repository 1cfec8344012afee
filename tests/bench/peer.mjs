// three.js as a contestant: the same three textures in one pass, with nothing done that the job does not need.
import {
  BufferAttribute,
  BufferGeometry,
  DepthTexture,
  FloatType,
  GLSL3,
  HalfFloatType,
  Matrix4,
  Mesh,
  NearestFilter,
  PerspectiveCamera,
  RawShaderMaterial,
  RedFormat,
  RGFormat,
  Scene,
  WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { addObjects, flatten, pose } from './peer-objects.mjs';
import * as glsl from './peer-shaders.mjs';

const [NEAR, FAR] = [0.3, 1000];

const makeMaterial = (vertexShader, fragmentShader, uniforms, rest) =>
  new RawShaderMaterial({ glslVersion: GLSL3, vertexShader, fragmentShader, uniforms, ...rest });

function screenTriangle(material) {
  const corners = new BufferAttribute(new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]), 3);
  const mesh = new Mesh(new BufferGeometry().setAttribute('position', corners), material);
  return Object.assign(mesh, { frustumCulled: false, renderOrder: 1 });
}

/** Each of `formats` changes one attachment from RGBA8. */
function makeTarget({ width, height }, formats, options) {
  const filters = { minFilter: NearestFilter, magFilter: NearestFilter };
  const target = new WebGLRenderTarget(width, height, { count: formats.length, ...filters, ...options });
  for (const [i, format] of formats.entries()) Object.assign(target.textures[i], format);
  return target;
}

/** Reads through pixel buffers and polls a fence every millisecond, as camtex does. three.js's own polls every four. */
function makeReader(gl) {
  const channel = new MessageChannel();
  const pause = () =>
    new Promise((resolve) => {
      channel.port1.onmessage = resolve;
      setTimeout(() => channel.port2.postMessage(0), 1);
    });
  return async (width, height, attachments) => {
    const transfers = attachments.map(([format, type, data], i) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.bufferData(gl.PIXEL_PACK_BUFFER, data.byteLength, gl.STREAM_READ);
      gl.readBuffer(gl.COLOR_ATTACHMENT0 + i);
      gl.readPixels(0, 0, width, height, format, type, 0);
      return { buffer, data };
    });
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED) await pause();
    gl.deleteSync(fence);
    return transfers.map(({ buffer, data }) => {
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, data);
      gl.deleteBuffer(buffer);
      return data;
    });
  };
}

export function createPeer(scene, { instanced }) {
  const { width, height } = scene;
  const renderer = new WebGLRenderer({ canvas: new OffscreenCanvas(1, 1), depth: false });
  renderer.autoClearColor = false; // the surfaces and the sky cover every pixel
  renderer.autoClearStencil = false;
  renderer.debug.checkShaderErrors = false;
  const gl = renderer.getContext();
  const read = makeReader(gl);
  const target = makeTarget(scene, [{}, { format: RGFormat, type: HalfFloatType }], {
    depthTexture: new DepthTexture(width, height),
  });

  const [viewProjection, previousViewProjection, reprojection] = [new Matrix4(), new Matrix4(), new Matrix4()];
  const camera = new PerspectiveCamera(60, width / height, NEAR, FAR);
  const cameraPath = flatten(scene.cameras);
  const world = new Scene();
  // Matrices are written directly, so three.js need not walk the tree to update them.
  world.updateMatrixWorld = () => {};
  camera.matrixWorldAutoUpdate = false;
  const movers = addObjects(world, scene, instanced, (defines) => {
    const uniforms = {
      viewProjection: { value: viewProjection },
      previousViewProjection: { value: previousViewProjection },
      previousMatrix: { value: new Matrix4() },
      inverseFar: { value: 1 / FAR },
    };
    return makeMaterial(glsl.SURFACE_VERTEX, glsl.SURFACE_FRAGMENT, uniforms, { defines });
  });
  const skyUniforms = { reprojection: { value: reprojection } };
  world.add(screenTriangle(makeMaterial(glsl.SKY_VERTEX, glsl.SKY_FRAGMENT, skyUniforms, { depthWrite: false })));

  const floats = [{ format: RedFormat, type: FloatType }, {}, { format: RGFormat, type: FloatType }];
  const copyTarget = makeTarget(scene, floats, { depthBuffer: false });
  const copy = screenTriangle(
    makeMaterial(glsl.COPY_VERTEX, glsl.COPY_FRAGMENT, {
      depthSource: { value: target.depthTexture },
      normalsSource: { value: target.textures[0] },
      motionSource: { value: target.textures[1] },
    }),
  );
  const counts = {};

  return {
    render(time) {
      for (const move of movers) move(time);
      pose(cameraPath, 0, time, camera.matrixWorld.elements, 0);
      camera.matrixWorldInverse.copy(camera.matrixWorld).invert();
      previousViewProjection.copy(viewProjection);
      viewProjection.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
      reprojection.copy(viewProjection).invert().premultiply(previousViewProjection);
      renderer.setRenderTarget(target);
      renderer.render(world, camera);
      counts.drawCalls = renderer.info.render.calls;
      counts.triangles = renderer.info.render.triangles;
    },
    wait: () => read(1, 1, [[gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)]]),
    readAll() {
      renderer.setRenderTarget(copyTarget);
      renderer.render(copy, camera);
      return read(width, height, [
        [gl.RED, gl.FLOAT, new Float32Array(width * height)],
        [gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4 * width * height)],
        [gl.RG, gl.FLOAT, new Float32Array(2 * width * height)],
      ]);
    },
    describe: () => counts,
    dispose() {
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
}
