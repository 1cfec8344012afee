// Works out the textures that a frame of a scene should have.
import { beam, cast } from './cast.mjs';
import { ExpectedTexture } from './expected.mjs';
import { expectedOcclusion } from './occlusion.mjs';
import { expectedOutputs } from './outputs.mjs';
import { expectedDepth, expectedDepthNormals, expectedMotion } from './pixels.mjs';
import { animateLens, findCamera, poseCamera, poseObjects } from './pose.mjs';
import { rememberFrames } from './remember.mjs';
import { sceneSurfaces } from './surfaces.mjs';
import { makeView } from './view.mjs';

/** What single precision can add to a stored depth, besides the steps of the depth buffer. */
const DEPTH_ROUNDING = 1e-6;

function expectedTextures(frame, layers) {
  const { width, height } = frame.view;
  const depth = new ExpectedTexture(width * height, 1);
  const depthNormals = new ExpectedTexture(width * height, 3);
  const motionVectors = new ExpectedTexture(width * height, 2);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = y * width + x;
      const rays = beam(x, y);
      const inDepth = layers.depth.at(pixel);
      const keep = (texture, answer) => answer && texture.set(pixel, answer);
      keep(depth, expectedDepth(frame, inDepth, rays));
      keep(depthNormals, expectedDepthNormals(frame, layers.depthNormals.at(pixel), rays));
      // Near a horizon, motion can have its least or greatest value inside the beam, so the centre is cast too.
      keep(motionVectors, expectedMotion(frame, layers.motion.at(pixel), inDepth, [...rays, [x + 0.5, y + 0.5]]));
    }
  }
  return { depth, depthNormals, motionVectors };
}

function castFrame(inputs) {
  const { scene, time, previousScene = scene, previousTime, cameraName, width, height } = inputs;
  const { deferred, images, surfaces, further } = inputs;

  function poseAt(source, at, keys = {}) {
    const objects = poseObjects(source, at);
    const camera = { ...animateLens(findCamera(source, cameraName), at), ...keys };
    return { objects, camera, view: makeView(camera, poseCamera(source, camera, objects, at), width, height) };
  }
  const { objects, camera, view } = poseAt(scene, time);
  const previous = poseAt(previousScene, previousTime);
  const own = sceneSurfaces(scene, camera, objects, previous.objects, { deferred, images });

  const depthStep = scene.depthBits === 16 ? 2 ** -16 : 2 ** -24;
  const layers = cast(view, [...own, ...surfaces], DEPTH_ROUNDING + 2 * depthStep);
  const frame = { view, previousView: previous.view, depthStep, reversedZ: scene.reversedZ };
  const truth = { ...frame, width: view.width, height: view.height, ...expectedTextures(frame, layers) };
  if (!further) return truth;

  // Occlusion goes with motion, which takes no account of a change of jitter.
  const before = poseAt(previousScene, previousTime, { jitter: camera.jitter });
  const surfacesBefore = [
    ...sceneSurfaces(previousScene, before.camera, before.objects, before.objects, { deferred, images }),
    ...surfaces.map((surface) => ({ ...surface, positions: surface.previous })),
  ];
  const occlusion = expectedOcclusion(view, layers.depth, before.view, surfacesBefore);
  return { ...truth, ...expectedOutputs(view, layers.depth), occlusion };
}

const castOnce = rememberFrames(castFrame);

/** Tests share one growing table of images. Only those that the scene names are inputs of its frame. */
function imagesNamedIn(scene, images) {
  const named = {};
  function visit(node) {
    const url = node.material?.mainTexture;
    if (url) named[url] = images[url];
    node.children?.forEach(visit);
  }
  for (const material of Object.values(scene.materials ?? {})) visit({ material });
  scene.objects?.forEach(visit);
  return named;
}

/**
 * Casts a frame of a scene that is written in its plain form (exact key names, vectors as arrays). The result has
 * `width`, `height`, the camera's `view`, and an `ExpectedTexture` for each of `depth`, `depthNormals` and
 * `motionVectors`. It may be shared with other callers, so do not change it. The options are:
 *
 * - `time`, `previousTime` (the same by default), `camera` (a name), `width`, `height`;
 * - `previousScene`: the scene as it was a frame ago, before an `update`;
 * - `further`: also work out each of `FURTHER_OUTPUTS`;
 * - `webgl`: 1 makes Deferred fall back to Forward;
 * - `images`: `{ width, height, data }` for each cutout's `mainTexture`;
 * - `surfaces`: more triangles, from `posedSurface`. An object's `model` is ignored.
 */
export function referenceFrame(scene, options = {}) {
  const { time = 0, previousTime = time, previousScene, images = {} } = options;
  const { width = scene.width ?? 640, height = scene.height ?? 360, surfaces = [] } = options;
  const camera = findCamera(scene, options.camera);
  return castOnce({
    scene,
    time,
    previousScene,
    previousTime,
    cameraName: options.camera,
    width,
    height,
    deferred: camera.renderingPath === 'Deferred' && !camera.orthographic && options.webgl !== 1,
    images: { ...imagesNamedIn(scene, images), ...imagesNamedIn(previousScene ?? {}, images) },
    surfaces,
    further: Boolean(options.further),
  });
}
