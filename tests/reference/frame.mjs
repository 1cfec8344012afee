// What each pixel of a frame should hold.
import { beam, blend, cast, weightsAt } from './cast.mjs';
import { clamp, dot, normalize, scale } from './math.mjs';
import { findCamera, poseCamera, poseObjects } from './pose.mjs';
import { sceneSurfaces } from './surfaces.mjs';
import { makeView } from './view.mjs';

const STEREO_SCALE = 1.7777;
const HALF_MAX = 65504;
const STILL = [[0, 0]];

const eyeDepthAt = (triangle, place) => dot(weightsAt(triangle, place), triangle.eyeDepths);

/** The view-space normal, normalised at the vertices only. */
function normalAt(view, triangle, place) {
  const { normals, rules } = triangle.surface;
  if (rules.depthNormals.faceCamera) return [0, 0, 1];
  let normal = triangle.faceNormal;
  if (normals) {
    triangle.normals ??= triangle.corners.map((i) => normalize(view.directionToEye(normals[i])));
    normal = blend(triangle.normals, { corners: [0, 1, 2] }, weightsAt(triangle, place));
  }
  const [x, y, z] = scale(normal, rules.depthNormals.turnBack && !triangle.front ? -1 : 1);
  return [x, y, -z];
}

/** `[R, G, v]` for each ray, or undefined where the encoding is singular. */
function depthNormalsOf(view, triangle, rays) {
  const normals = rays.map((place) => normalAt(view, triangle, place));
  if (normals.some(([, , z]) => 1 + z < 1e-3)) return undefined;
  return normals.map(([x, y, z], i) => [
    ...[x, y].map((value) => clamp(0.5 + value / (2 * STEREO_SCALE * (1 + z)), 0, 1)),
    eyeDepthAt(triangle, rays[i]) / view.far,
  ]);
}

/** From `[place in the image, world point a frame ago]`; undefined if the beam spans a pole. */
function motionFrom({ view, previousView }, pairs) {
  const before = pairs.map(([, point]) => previousView.project(previousView.toEye(point)));
  if (before.some(([, , w]) => w * before[0][2] <= 0)) return undefined;
  return pairs.map(([place], i) =>
    view.uvAt(...place).map((now, axis) => clamp(now - before[i][axis] / before[i][2], -HALF_MAX, HALF_MAX)),
  );
}

function motionOf(frame, nearest, inDepth, rays) {
  if (nearest === undefined) return undefined;
  const { motionVectors, moved, previous } = nearest?.surface ?? {};
  if (motionVectors === 'ForceNoMotion') return STILL;
  if (motionVectors === 'Object' && moved) {
    const pair = (place) => [place, blend(previous, nearest, weightsAt(nearest, place))];
    return motionFrom(frame, rays.map(pair));
  }
  const { view, previousView, depthStep } = frame;
  if (view.signature === previousView.signature) return STILL;
  if (inDepth === undefined) return undefined;
  // "The point that Depth holds" is known only to the depth texture's own step.
  const depthsAt = (place) => {
    if (!inDepth) return [view.far];
    const depth = view.depthOf(eyeDepthAt(inDepth, place));
    return [depth - depthStep, depth + depthStep].map(view.eyeDepthOf);
  };
  return motionFrom(
    frame,
    rays.flatMap((place) => depthsAt(place).map((e) => [place, view.worldAt(...place, e)])),
  );
}

/**
 * One pixel. `depth`, `depthNormals` and `motionVectors` are each undefined at an edge, else
 * `{ id, samples }`: the object shown (0 for none) and the channels as each ray finds them.
 */
function pixelOf(frame, layers, x, y) {
  const { view, reversedZ } = frame;
  const rays = beam(x, y);
  const [inDepth, inNormals, nearest] = [layers.depth, layers.depthNormals, layers.motion].map((layer) =>
    layer.at(y * view.width + x),
  );
  const entry = (triangle, samples) =>
    triangle === undefined || !samples ? undefined : { id: triangle?.surface.id ?? 0, samples };
  const depths = inDepth ? rays.map((place) => view.depthOf(eyeDepthAt(inDepth, place))) : [1];
  // Near a horizon, motion can have its least or greatest value inside the beam, so the pixel's centre is cast too.
  const motion = motionOf(frame, nearest, inDepth, [...rays, [x + 0.5, y + 0.5]]);
  return {
    depth: entry(
      inDepth,
      depths.map((depth) => [reversedZ ? 1 - depth : depth]),
    ),
    depthNormals: entry(inNormals, inNormals ? depthNormalsOf(view, inNormals, rays) : []),
    motionVectors: entry(nearest, motion) && { ...entry(nearest, motion), still: motion === STILL },
  };
}

/**
 * Casts a frame of a scene written in its plain form (exact key names, vectors as arrays).
 *
 * - `time`, `previousTime` (the same by default), `camera` (a name), `width`, `height`;
 * - `previousScene`: the scene as it was a frame ago, before an `update`;
 * - `webgl`: 1 makes Deferred fall back to Forward;
 * - `images`: `{ width, height, data }` for each cutout's `mainTexture`;
 * - `surfaces`: more triangles, from `posedSurface`. An object's `model` is ignored.
 */
export function referenceFrame(scene, options = {}) {
  const { time = 0, previousTime = time, previousScene = scene, images = {} } = options;
  const { width = scene.width ?? 640, height = scene.height ?? 360, surfaces = [] } = options;
  const [now, before] = [
    [scene, time],
    [previousScene, previousTime],
  ].map(([source, at]) => {
    const objects = poseObjects(source, at);
    const camera = findCamera(source, options.camera);
    const view = makeView(camera, poseCamera(source, camera, objects, at), width, height);
    return { objects, camera, view };
  });
  const { camera, view } = now;
  const deferred = camera.renderingPath === 'Deferred' && !view.orthographic && options.webgl !== 1;
  const own = sceneSurfaces(scene, camera, now.objects, before.objects, { deferred, images });

  const depthStep = scene.depthBits === 16 ? 2 ** -16 : 2 ** -24;
  const frame = { view, previousView: before.view, depthStep, reversedZ: scene.reversedZ };
  const layers = cast(view, [...own, ...surfaces], 1e-6 + 2 * depthStep);
  const pixels = Array.from({ length: view.width * view.height }, (_, i) =>
    pixelOf(frame, layers, i % view.width, Math.floor(i / view.width)),
  );
  return { ...frame, width: view.width, height: view.height, pixels };
}
