// Finds the triangle that each pixel shows. A rasteriser snaps vertices to a sub-pixel grid, so a
// pixel is cast as a beam: four rays, 1/8 pixel from its centre on each axis. It has an answer only
// when one triangle stops the whole beam before any other could touch it.
import { chunks, cross, dot, mix, normalize, scale, sub } from './math.mjs';
import { alphaRange } from './surfaces.mjs';

const REACH = 1 / 8;
const ALPHA_STEP = 1 / 255;
export const LAYERS = ['depth', 'depthNormals', 'motion'];

/** The places in the image of a pixel's four rays. */
export function beam(x, y) {
  const [left, right] = [x + 0.5 - REACH, x + 0.5 + REACH];
  const [top, bottom] = [y + 0.5 - REACH, y + 0.5 + REACH];
  return [
    [left, top],
    [right, top],
    [left, bottom],
    [right, bottom],
  ];
}

/** A ray's signed volumes against the three edges: all are positive just when it hits. */
const volumes = ({ edges }, [x, y]) => edges.map((edge) => edge[0] * x + edge[1] * y + edge[2]);

/** Barycentric weights of the point where a ray meets the triangle's plane. */
export function weightsAt(triangle, place) {
  const [a, b, c] = volumes(triangle, place);
  return [a / (a + b + c), b / (a + b + c), c / (a + b + c)];
}

/** Blends a vector that the surface has at each vertex. */
export function blend(values, { corners: [a, b, c] }, [wa, wb, wc]) {
  return values[a].map((value, i) => value * wa + values[b][i] * wb + values[c][i] * wc);
}

/** `[first, last]` column and row whose beams can touch the part beyond the near plane. */
function pixelBounds(view, eye) {
  const near = view.near - 1e-6 * Math.abs(view.near); // what lies on the plane may round to either side
  const outline = eye.flatMap((point, i) => {
    const next = eye[(i + 1) % 3];
    const t = (near - point[2]) / (next[2] - point[2]);
    return [...(point[2] >= near ? [point] : []), ...(t > 0 && t < 1 ? [mix(point, next, t)] : [])];
  });
  const image = outline.map(view.toImage);
  return [view.width, view.height].map((size, axis) => {
    const places = image.map((point) => point[axis] / point[2] - 0.5);
    return [
      Math.max(0, Math.ceil(Math.min(...places) - REACH)),
      Math.min(size - 1, Math.floor(Math.max(...places) + REACH)),
    ];
  });
}

function makeTriangle(view, surface, corners, eye) {
  const [a, b, c] = eye.map(view.toImage);
  const facing = scale(cross(sub(eye[1], eye[0]), sub(eye[2], eye[0])), surface.mirrored ? -1 : 1);
  const sign = dot(a, cross(b, c)) < 0 ? -1 : 1;
  return {
    surface,
    corners,
    eyeDepths: eye.map((point) => point[2]),
    edges: [cross(b, c), cross(c, a), cross(a, b)].map((edge) => scale(edge, sign)),
    faceNormal: normalize(facing),
    front: dot(facing, view.orthographic ? [0, 0, 1] : eye[0]) < 0,
  };
}

/** null if the beam surely misses; else whether it surely hits, and its range of stored depth. */
function meet(view, triangle, rays, margin) {
  const all = rays.map((place) => volumes(triangle, place));
  if ([0, 1, 2].some((edge) => all.every((ray) => ray[edge] < 0))) return null;
  const inside = all.every(([a, b, c]) => a > 0 && b > 0 && c > 0);
  let nearest = Math.min(...triangle.eyeDepths);
  let farthest = Math.max(...triangle.eyeDepths);
  if (all.every(([a, b, c]) => a + b + c > 0)) {
    const depths = all.map((ray) => dot(ray, triangle.eyeDepths) / (ray[0] + ray[1] + ray[2]));
    nearest = Math.max(nearest, Math.min(...depths));
    farthest = Math.min(farthest, Math.max(...depths));
  }
  const [low, high] = [nearest, farthest].map((e) => view.depthOf(Math.max(e, view.near / 2)));
  if (high < -margin || low > 1 + margin) return null;
  return { low, high, sure: inside && low > margin && high < 1 - margin };
}

/** The least and greatest alpha of a cutout within a beam. */
function alphasIn(triangle, rays, { untinted }) {
  const { image, uvs, alphas } = triangle.surface;
  const weights = rays.map((place) => weightsAt(triangle, place));
  const own = triangle.corners.map((corner) => (untinted ? 1 : alphas[corner]));
  const tints = weights.map((weight) => dot(weight, own));
  const [low, high] = alphaRange(image, image && weights.map((w) => blend(uvs, triangle, w)));
  // Filtering rounds, but never makes something of nothing.
  const slack = image && high > 0 ? ALPHA_STEP : 0;
  return [(low - slack) * Math.min(...tints), (high + slack) * Math.max(...tints)];
}

/** The nearest sure hit of each pixel, and how near anything else comes. */
class Layer {
  constructor(pixels, margin) {
    this.margin = margin;
    this.triangles = new Array(pixels).fill(null);
    this.low = new Float64Array(pixels).fill(Infinity);
    this.high = new Float64Array(pixels).fill(1);
    this.rival = new Float64Array(pixels).fill(Infinity);
  }

  add(pixel, triangle, { low, high }, sure) {
    const wins = sure && low < this.low[pixel];
    this.rival[pixel] = Math.min(this.rival[pixel], wins ? this.low[pixel] : low);
    if (!wins) return;
    this.triangles[pixel] = triangle;
    this.low[pixel] = low;
    this.high[pixel] = high;
  }

  /** The triangle, null for the sky, or undefined at an edge. */
  at(pixel) {
    return this.rival[pixel] > this.high[pixel] + this.margin ? this.triangles[pixel] : undefined;
  }
}

function record(layers, pixel, triangle, rays, hit) {
  for (const name of LAYERS) {
    const rule = triangle.surface.rules[name];
    if (!rule) continue;
    const culled = rule.cull === (triangle.front ? 'Front' : 'Back');
    // A culled triangle still counts at its edges: snapping can turn a sliver round.
    if (culled && hit.sure) continue;
    let { sure } = hit;
    if (sure && rule.cutoff !== undefined) {
      const alphas = alphasIn(triangle, rays, rule);
      if (alphas[1] < rule.cutoff - 1e-6) continue;
      sure = alphas[0] > rule.cutoff + 1e-6;
    }
    layers[name].add(pixel, triangle, hit, sure);
  }
}

/** A `Layer` for each of `LAYERS`. Stored depths closer than `margin` cannot be told apart. */
export function cast(view, surfaces, margin) {
  const layers = {};
  for (const name of LAYERS) layers[name] = new Layer(view.width * view.height, margin);
  for (const surface of surfaces) {
    const points = surface.positions.map(view.toEye);
    for (const corners of chunks(surface.indices, 3)) {
      const eye = corners.map((corner) => points[corner]);
      const [[left, right], [top, bottom]] = pixelBounds(view, eye);
      if (left > right || top > bottom) continue;
      const triangle = makeTriangle(view, surface, corners, eye);
      if (triangle.faceNormal.every((value) => value === 0)) continue;
      for (let y = top; y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const rays = beam(x, y);
          const hit = meet(view, triangle, rays, margin);
          if (hit) record(layers, y * view.width + x, triangle, rays, hit);
        }
      }
    }
  }
  return layers;
}
