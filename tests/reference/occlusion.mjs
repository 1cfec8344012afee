// What the occlusion output should hold. Each pixel's point is taken to where it was, and a ray is cast at it through
// the previous frame's triangles.
//
// A renderer knows the previous frame only at its pixels. So the point has an answer only if the beams of the four
// pixels around it tell the same story as its own ray.
import { beam, interpolate, makeRayCaster, weightsAt } from './cast.mjs';
import { ExpectedTexture } from './expected.mjs';
import { dot, sub } from './math.mjs';

const [IN_SIGHT, HIDDEN, OUT_OF_VIEW] = [0, 1, 2];

/** How many pixels' widths apart two surfaces must be, along the ray, before they are sure to be told apart. */
const CLEAR_GAP = 5;
/** A point that is within this many pixels of the image's border may fall on either side of it. */
const BORDER_MARGIN = 1 / 8;
const CLIP_MARGIN = 1e-5;

/** Where a point of the world is in a view: its place in the image, its eye depth, and its clip w. */
function locate(view, point) {
  const eye = view.toEye(point);
  const [x, y, w] = view.toImage(eye);
  return { place: [x / w, y / w], eyeDepth: eye[2], w };
}

/** True or false, or undefined if it is too close to say. The sky is not clipped, so it has no `eyeDepth`. */
function isInView(view, { place: [x, y], eyeDepth, w }) {
  if (w <= 0) return false;
  const depth = eyeDepth === undefined ? 0.5 : view.depthOf(eyeDepth, [x, y]);
  const room = Math.min(
    Math.min(x, y, view.width - x, view.height - y) / BORDER_MARGIN,
    Math.min(depth, 1 - depth) / CLIP_MARGIN,
  );
  return Math.abs(room) > 1 ? room > 0 : undefined;
}

function beamsAround(view, [x, y]) {
  const sides = (at, size) => [Math.floor(at - 0.5), Math.floor(at + 0.5)].filter((i) => i >= 0 && i < size);
  return sides(x, view.width).flatMap((column) => sides(y, view.height).flatMap((row) => beam(column, row)));
}

function stateOfSky(view, castRay, { place }) {
  const hits = [place, ...beamsAround(view, place)].map(castRay);
  if (hits.every((hit) => hit === null)) return IN_SIGHT;
  return hits.every(Boolean) ? OUT_OF_VIEW : undefined;
}

function stateOfPoint(view, castRay, { place, eyeDepth }, id) {
  const hits = [place, ...beamsAround(view, place)].map(castRay);
  if (hits.includes(undefined)) return undefined;
  const step = sub(view.worldAt(place[0], place[1] + 1, eyeDepth), view.worldAt(...place, eyeDepth));
  const pixelWidth = Math.sqrt(dot(step, step));
  const gaps = hits.map((hit) => ((hit?.eyeDepth ?? Infinity) - eyeDepth) / pixelWidth);

  if (Math.abs(gaps[0]) < 1e-4) {
    // Around the point there must be nothing but its own face, and others of its object that are close by.
    const isBeside = (hit, i) =>
      hit?.triangle.surface.id === id && (hit.triangle === hits[0].triangle || Math.abs(gaps[i]) < CLEAR_GAP);
    return hits.every(isBeside) ? IN_SIGHT : undefined;
  }
  // Either something was in front of it, or the rays pass through where it was: it faced away, or was not drawn.
  const finite = gaps.filter(Number.isFinite);
  const margin = CLEAR_GAP + (finite.length > 0 ? Math.max(...finite) - Math.min(...finite) : 0);
  return gaps.every((gap) => gap < -margin) || gaps.every((gap) => gap > margin) ? HIDDEN : undefined;
}

/** `before` is the previous view with this frame's jitter, and `surfacesBefore` is what it drew. */
export function expectedOcclusion(view, layer, before, surfacesBefore) {
  const texture = new ExpectedTexture(view.width * view.height, 1);
  const castRay = makeRayCaster(before, surfacesBefore);

  function stateAt(triangle, ray) {
    if (!triangle) {
      const { place, w } = locate(before, view.worldAt(...ray, view.skyDepth));
      const inView = isInView(before, { place, w });
      return inView ? stateOfSky(before, castRay, { place }) : inView === false && OUT_OF_VIEW;
    }
    const { surface, corners } = triangle;
    const point = locate(before, interpolate(surface.previous, corners, weightsAt(triangle, ray)));
    const inView = isInView(before, point);
    return inView ? stateOfPoint(before, castRay, point, surface.id) : inView === false && OUT_OF_VIEW;
  }

  for (let pixel = 0; pixel < view.width * view.height; pixel++) {
    const triangle = layer.at(pixel);
    if (triangle === undefined) continue;
    const [state, ...others] = beam(pixel % view.width, Math.floor(pixel / view.width)).map((ray) =>
      stateAt(triangle, ray),
    );
    if (Number.isInteger(state) && others.every((other) => other === state)) {
      texture.set(pixel, { id: triangle?.surface.id ?? 0, samples: [[state]] });
    }
  }
  return texture;
}
