// Finds the triangle that each pixel shows.
//
// A rasteriser snaps vertices to a sub-pixel grid, so near an edge it may rightly pick either side. A pixel is therefore
// cast as a beam of four rays, 1/8 pixel from its centre on each axis. It has an answer only when one triangle stops the
// whole beam before any other could touch it.
//
// A ray is named by its place in the image, `[x, y]` in pixels from the top left. Triangles are tested in homogeneous
// image coordinates, where no clipping is needed: the ray is the vector (x, y, 1), and it hits when it lies on the inner
// side of the three planes through the eye and the triangle's edges.
import { cross, dot, mix, normalize, sameVector, scale, sub } from './math.mjs';
import { alphaRange } from './surfaces.mjs';

const BEAM_RADIUS = 1 / 8;
const ALPHA_STEP = 1 / 255;
/** An alpha this close to the cutoff may fall on either side of it in single precision. */
const CUTOFF_MARGIN = 1e-6;

/** Each texture has its own rules for who is drawn, and so its own nearest triangle. */
const LAYERS = ['depth', 'depthNormals', 'motion'];

/** The four rays of a pixel. */
export function beam(x, y) {
  const left = x + 0.5 - BEAM_RADIUS;
  const right = x + 0.5 + BEAM_RADIUS;
  const top = y + 0.5 - BEAM_RADIUS;
  const bottom = y + 0.5 + BEAM_RADIUS;
  return [
    [left, top],
    [right, top],
    [left, bottom],
    [right, bottom],
  ];
}

/** Positive when the ray is on the inner side of the edge. It is proportional to the opposite corner's weight. */
const edgeFunction = (edge, ray) => edge[0] * ray[0] + edge[1] * ray[1] + edge[2];

/** The barycentric weights of the point where a ray meets the triangle's plane. */
export function weightsAt({ edges }, ray) {
  const a = edgeFunction(edges[0], ray);
  const b = edgeFunction(edges[1], ray);
  const c = edgeFunction(edges[2], ray);
  const sum = a + b + c;
  return [a / sum, b / sum, c / sum];
}

/** Interpolates a vector that the surface has at each vertex. `corners` are the three vertices' indices. */
export function interpolate(vectors, corners, weights) {
  const a = vectors[corners[0]];
  const b = vectors[corners[1]];
  const c = vectors[corners[2]];
  return a.map((_, i) => a[i] * weights[0] + b[i] * weights[1] + c[i] * weights[2]);
}

/** The outline, in eye space, of the part of a triangle that lies beyond the near plane. */
function clipToNearPlane(view, eyeCorners) {
  const near = view.near - 1e-6 * Math.abs(view.near); // what lies on the plane may round to either side
  const outline = [];
  for (let i = 0; i < 3; i++) {
    const from = eyeCorners[i];
    const to = eyeCorners[(i + 1) % 3];
    if (from[2] >= near) outline.push(from);
    const crossing = (near - from[2]) / (to[2] - from[2]);
    if (crossing > 0 && crossing < 1) outline.push(mix(from, to, crossing));
  }
  return outline;
}

/** The first and last column and row whose centres are within `reach` of a triangle, or null if there are none. */
function pixelBounds(view, eyeCorners, reach) {
  const box = { minX: Infinity, maxX: -Infinity, minY: Infinity, maxY: -Infinity };
  for (const point of clipToNearPlane(view, eyeCorners)) {
    const [x, y, w] = view.toImage(point);
    box.minX = Math.min(box.minX, x / w);
    box.maxX = Math.max(box.maxX, x / w);
    box.minY = Math.min(box.minY, y / w);
    box.maxY = Math.max(box.maxY, y / w);
  }

  const left = Math.max(0, Math.ceil(box.minX - 0.5 - reach));
  const right = Math.min(view.width - 1, Math.floor(box.maxX - 0.5 + reach));
  const top = Math.max(0, Math.ceil(box.minY - 0.5 - reach));
  const bottom = Math.min(view.height - 1, Math.floor(box.maxY - 0.5 + reach));
  return left > right || top > bottom ? null : { left, right, top, bottom };
}

function makeTriangle(view, surface, corners, eyeCorners) {
  const [a, b, c] = eyeCorners.map(view.toImage);
  // The edge functions are to be positive inside, whichever way the triangle winds in the image.
  const winding = dot(a, cross(b, c)) < 0 ? -1 : 1;
  const normal = cross(sub(eyeCorners[1], eyeCorners[0]), sub(eyeCorners[2], eyeCorners[0]));
  const facing = scale(normal, surface.mirrored ? -1 : 1);
  const viewDirection = view.orthographic ? view.parallelSight : eyeCorners[0];
  return {
    surface,
    corners,
    eyeDepths: eyeCorners.map((point) => point[2]),
    edges: [cross(b, c), cross(c, a), cross(a, b)].map((edge) => scale(edge, winding)),
    faceNormal: normalize(facing),
    eyeNormals: surface.normals && corners.map((i) => normalize(view.directionToEye(surface.normals[i]))),
    front: dot(facing, viewDirection) < 0,
  };
}

/**
 * Null if the beam surely misses the triangle. Otherwise the range of stored depth, `low` to `high`, in which it may
 * hit, and whether it is `sure` to: all four rays are inside the triangle, and clear of both clip planes by `margin`.
 */
function intersect(view, { edges, eyeDepths }, rays, margin) {
  for (const edge of edges) {
    if (rays.every((ray) => edgeFunction(edge, ray) < 0)) return null;
  }

  let inside = true;
  let crossesHorizon = false;
  let nearestHit = Infinity;
  let farthestHit = -Infinity;
  for (const ray of rays) {
    const a = edgeFunction(edges[0], ray);
    const b = edgeFunction(edges[1], ray);
    const c = edgeFunction(edges[2], ray);
    inside &&= a > 0 && b > 0 && c > 0;
    crossesHorizon ||= !(a + b + c > 0);
    const eyeDepth = (a * eyeDepths[0] + b * eyeDepths[1] + c * eyeDepths[2]) / (a + b + c);
    nearestHit = Math.min(nearestHit, eyeDepth);
    farthestHit = Math.max(farthestHit, eyeDepth);
  }

  // The corners bound the depth. The rays narrow that, unless one of them never meets the triangle's plane.
  let nearest = Math.min(eyeDepths[0], eyeDepths[1], eyeDepths[2]);
  let farthest = Math.max(eyeDepths[0], eyeDepths[1], eyeDepths[2]);
  if (!crossesHorizon) {
    nearest = Math.max(nearest, nearestHit);
    farthest = Math.min(farthest, farthestHit);
  }

  // Stored depth has a pole at the eye. Half way to the near plane is already far outside 0 to 1.
  const floor = view.orthographic ? -Infinity : view.near / 2;
  let low = Infinity;
  let high = -Infinity;
  for (const ray of rays) {
    low = Math.min(low, view.depthOf(Math.max(nearest, floor), ray));
    high = Math.max(high, view.depthOf(Math.max(farthest, floor), ray));
  }
  if (high < -margin || low > 1 + margin) return null;
  return { low, high, sure: inside && low > margin && high < 1 - margin };
}

/** The least and greatest alpha of a cutout within a beam. */
function alphasInBeam(triangle, rays, { untinted }) {
  const { image, uvs, alphas } = triangle.surface;
  const weights = rays.map((ray) => weightsAt(triangle, ray));
  const cornerTints = triangle.corners.map((corner) => (untinted ? 1 : alphas[corner]));
  const tints = weights.map((weight) => dot(weight, cornerTints));
  const [low, high] = alphaRange(image, image && weights.map((weight) => interpolate(uvs, triangle.corners, weight)));
  // Filtering may round by a step, but texels that are all 0 give exactly 0.
  const slack = image && high > 0 ? ALPHA_STEP : 0;
  return [(low - slack) * Math.min(...tints), (high + slack) * Math.max(...tints)];
}

/** A depth buffer that keeps, for each pixel, the nearest sure hit and how near anything else may come. */
class Layer {
  constructor(name, pixelCount, margin) {
    this.name = name;
    this.margin = margin;
    this.triangles = new Array(pixelCount).fill(null);
    this.low = new Float64Array(pixelCount).fill(Infinity);
    this.high = new Float64Array(pixelCount).fill(1);
    this.nearestRival = new Float64Array(pixelCount).fill(Infinity);
  }

  /** Applies this layer's culling and alpha test to what `intersect` found, and keeps the hit if it passes. */
  draw(pixel, triangle, rays, hit) {
    const rule = triangle.surface.rules[this.name];
    if (!rule) return;

    // A culled triangle still counts at its edges, because snapping can reverse the winding of a sliver.
    const culled = rule.cull === (triangle.front ? 'Front' : 'Back');
    if (culled && hit.sure) return;

    let { sure } = hit;
    if (sure && rule.cutoff !== undefined) {
      const [leastAlpha, greatestAlpha] = alphasInBeam(triangle, rays, rule);
      if (greatestAlpha < rule.cutoff - CUTOFF_MARGIN) return;
      sure = leastAlpha > rule.cutoff + CUTOFF_MARGIN;
    }

    const wins = sure && hit.low < this.low[pixel];
    const loserDepth = wins ? this.low[pixel] : hit.low;
    this.nearestRival[pixel] = Math.min(this.nearestRival[pixel], loserDepth);
    if (!wins) return;
    this.triangles[pixel] = triangle;
    this.low[pixel] = hit.low;
    this.high[pixel] = hit.high;
  }

  /** The triangle that a pixel shows, null for the sky, or undefined where there is no one answer. */
  at(pixel) {
    return this.nearestRival[pixel] > this.high[pixel] + this.margin ? this.triangles[pixel] : undefined;
  }
}

/** Visits each triangle that comes within `reach` of a pixel's centre, with the bounds of those pixels. */
function forEachTriangle(view, surfaces, visit, reach = BEAM_RADIUS) {
  for (const surface of surfaces) {
    const eyePoints = surface.positions.map(view.toEye);
    for (let first = 0; first + 3 <= surface.indices.length; first += 3) {
      const corners = surface.indices.slice(first, first + 3);
      const eyeCorners = corners.map((corner) => eyePoints[corner]);
      const bounds = pixelBounds(view, eyeCorners, reach);
      if (!bounds) continue;
      const triangle = makeTriangle(view, surface, corners, eyeCorners);
      const hasArea = !sameVector(triangle.faceNormal, [0, 0, 0]);
      if (hasArea) visit(triangle, bounds);
    }
  }
}

/** A `Layer` for each of `LAYERS`, by name. Stored depths closer than `margin` cannot be told apart. */
export function cast(view, surfaces, margin) {
  const pixelCount = view.width * view.height;
  const layers = LAYERS.map((name) => new Layer(name, pixelCount, margin));
  const beams = Array.from({ length: pixelCount }, (_, pixel) =>
    beam(pixel % view.width, Math.floor(pixel / view.width)),
  );

  function draw(triangle, { left, right, top, bottom }) {
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const pixel = y * view.width + x;
        const hit = intersect(view, triangle, beams[pixel], margin);
        if (hit) for (const layer of layers) layer.draw(pixel, triangle, beams[pixel], hit);
      }
    }
  }

  forEachTriangle(view, surfaces, draw);
  return Object.fromEntries(layers.map((layer) => [layer.name, layer]));
}

/** What a single ray meets in Depth: `{ triangle, eyeDepth }`, null for nothing, or undefined at the edge of a hole. */
function nearestHit(view, triangles, ray) {
  let nearest = { eyeDepth: Infinity, answer: null };
  for (const triangle of triangles) {
    if (triangle.edges.some((edge) => edgeFunction(edge, ray) < 0)) continue;
    const eyeDepth = dot(weightsAt(triangle, ray), triangle.eyeDepths);
    const depth = view.depthOf(eyeDepth, ray);
    if (!(eyeDepth < nearest.eyeDepth && depth >= 0 && depth <= 1)) continue;

    const rule = triangle.surface.rules.depth;
    const [leastAlpha, greatestAlpha] = rule.cutoff === undefined ? [] : alphasInBeam(triangle, [ray], rule);
    if (greatestAlpha < rule.cutoff - CUTOFF_MARGIN) continue;
    nearest = { eyeDepth, answer: leastAlpha <= rule.cutoff + CUTOFF_MARGIN ? undefined : { triangle, eyeDepth } };
  }
  return nearest.answer;
}

/** A function that gives `nearestHit` for any ray within the image. */
export function makeRayCaster(view, surfaces) {
  const { width, height } = view;
  const byPixel = Array.from({ length: width * height }, () => []);
  function sort(triangle, { left, right, top, bottom }) {
    const rule = triangle.surface.rules.depth;
    if (!rule || rule.cull === (triangle.front ? 'Front' : 'Back')) return;
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) byPixel[y * width + x].push(triangle);
    }
  }
  forEachTriangle(view, surfaces, sort, 0.5);

  const known = new Map(); // neighbouring points ask for the same beams
  return (ray) => {
    const key = ray[0] + (width * ray[1]) / BEAM_RADIUS;
    const isOfBeam = Number.isInteger(ray[0] / BEAM_RADIUS) && Number.isInteger(ray[1] / BEAM_RADIUS);
    if (isOfBeam && known.has(key)) return known.get(key);
    const hit = nearestHit(view, byPixel[Math.floor(ray[1]) * width + Math.floor(ray[0])], ray);
    if (isOfBeam) known.set(key, hit);
    return hit;
  };
}
