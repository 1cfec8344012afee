// What a pixel of each texture should hold, once the triangle that it shows is known.
//
// `frame` is `{ view, previousView, depthStep, reversedZ }`. A triangle is as `Layer.at` gives it: null for the sky, and
// undefined where there is no one answer. Each exported function returns what `ExpectedTexture.set` takes, or undefined.
import { interpolate, weightsAt } from './cast.mjs';
import { clamp, dot, scale } from './math.mjs';

/** The constant of the stereographic projection by which DepthNormals encodes a normal. */
const STEREO_SCALE = 1.7777;
/** That projection has a pole where the normal points away from the camera. Within this of it, nothing is expected. */
const POLE_MARGIN = 1e-3;
const LARGEST_HALF_FLOAT = 65504;

const idOf = (triangle) => triangle?.surface.id ?? 0;
const eyeDepthAt = (triangle, ray) => dot(weightsAt(triangle, ray), triangle.eyeDepths);

export function expectedDepth({ view, reversedZ }, triangle, rays) {
  if (triangle === undefined) return undefined;
  const depths = triangle ? rays.map((ray) => view.depthOf(eyeDepthAt(triangle, ray), ray)) : [1];
  const samples = depths.map((depth) => [reversedZ ? 1 - depth : depth]);
  return { id: idOf(triangle), samples, exact: triangle === null };
}

/** The normal in view space, where +Z points at the camera. It is normalised at the vertices only. */
function viewNormalAt(triangle, ray) {
  const rule = triangle.surface.rules.depthNormals;
  if (rule.faceCamera) return [0, 0, 1];
  const { eyeNormals, faceNormal, front } = triangle;
  const normal = eyeNormals ? interpolate(eyeNormals, [0, 1, 2], weightsAt(triangle, ray)) : faceNormal;
  const [x, y, z] = scale(normal, rule.turnBack && !front ? -1 : 1);
  return [x, y, -z];
}

/** The channels are R, G, and the eye depth over the far plane, which B and A hold together. */
export function expectedDepthNormals({ view }, triangle, rays) {
  if (triangle === undefined) return undefined;
  if (triangle === null) return { id: 0, samples: [] };

  const samples = [];
  for (const ray of rays) {
    const [x, y, z] = viewNormalAt(triangle, ray);
    if (1 + z < POLE_MARGIN) return undefined;
    const encode = (component) => clamp(0.5 + component / (2 * STEREO_SCALE * (1 + z)), 0, 1);
    samples.push([encode(x), encode(y), clamp(eyeDepthAt(triangle, ray) / view.far, 0, 1)]);
  }
  return { id: idOf(triangle), samples };
}

/**
 * The motion of points, each given as the `ray` that shows it now and its `previousPosition` in the world. Undefined if
 * they lay on both sides of the previous camera's plane, because motion is unbounded in between.
 */
function motionOfPoints({ view, previousView }, points) {
  const samples = [];
  let firstW;
  for (const { ray, previousPosition } of points) {
    const [previousU, previousV, w] = previousView.project(previousView.toEye(previousPosition));
    firstW ??= w;
    if (w * firstW <= 0) return undefined;
    const [u, v] = view.uvAt(ray[0], ray[1]);
    samples.push([
      clamp(u - previousU / w, -LARGEST_HALF_FLOAT, LARGEST_HALF_FLOAT),
      clamp(v - previousV / w, -LARGEST_HALF_FLOAT, LARGEST_HALF_FLOAT),
    ]);
  }
  return samples;
}

/** The points of a moving object, at their own earlier places. */
function pointsOnObject(triangle, rays) {
  const { surface, corners } = triangle;
  return rays.map((ray) => ({
    ray,
    previousPosition: interpolate(surface.previous, corners, weightsAt(triangle, ray)),
  }));
}

/** The points that Depth holds, taken to be still. Each is known only to within a step of that texture. */
function pointsInDepth({ view, depthStep }, triangle, rays) {
  const points = [];
  for (const ray of rays) {
    let eyeDepths = [view.skyDepth];
    if (triangle) {
      const depth = view.depthOf(eyeDepthAt(triangle, ray), ray);
      eyeDepths = [view.eyeDepthOf(depth - depthStep, ray), view.eyeDepthOf(depth + depthStep, ray)];
    }
    for (const eyeDepth of eyeDepths) points.push({ ray, previousPosition: view.worldAt(ray[0], ray[1], eyeDepth) });
  }
  return points;
}

/**
 * An object that moved has its own motion. Every other pixel has the camera's, which is worked out from Depth.
 * `triangle` is the nearest opaque one, and `triangleInDepth` the one that Depth holds.
 */
export function expectedMotion(frame, triangle, triangleInDepth, rays) {
  if (triangle === undefined) return undefined;
  const id = idOf(triangle);
  const mode = triangle?.surface.motionVectors;
  const ownMotion = mode === 'Object' && triangle.surface.moved;
  const cameraIsStill = frame.view.signature === frame.previousView.signature;
  if (mode === 'ForceNoMotion' || (!ownMotion && cameraIsStill)) return { id, samples: [[0, 0]], exact: true };
  if (!ownMotion && triangleInDepth === undefined) return undefined;

  const points = ownMotion ? pointsOnObject(triangle, rays) : pointsInDepth(frame, triangleInDepth, rays);
  const samples = motionOfPoints(frame, points);
  return samples && { id, samples };
}
