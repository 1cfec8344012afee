// What the further outputs should hold: distance, worldPosition, the two kinds of normals, and partId. Each describes
// the triangle that Depth holds, which is as `Layer.at` gives it. occlusion.mjs has the last one.
import { beam, interpolate, weightsAt } from './cast.mjs';
import { ExpectedTexture } from './expected.mjs';
import { dot, normalize, scale, sub } from './math.mjs';

/** Where the vertices' normals nearly cancel, their blend has no sure direction. */
const SHORTEST_NORMAL = 0.1;

const length = (vector) => Math.sqrt(dot(vector, vector));

/** The unit normal in eye space, or undefined. */
function eyeNormalAt(triangle, ray) {
  // DepthNormals' rule holds where it draws back faces. Otherwise the normal is that of the side that is seen.
  const rule = triangle.surface.rules.depthNormals;
  const { faceCamera, turnBack } = rule?.cull === 'Off' ? rule : { turnBack: true };
  if (faceCamera) return [0, 0, -1];
  const { eyeNormals, faceNormal, front } = triangle;
  const normal = eyeNormals ? interpolate(eyeNormals, [0, 1, 2], weightsAt(triangle, ray)) : faceNormal;
  return length(normal) < SHORTEST_NORMAL ? undefined : normalize(scale(normal, turnBack && !front ? -1 : 1));
}

/** Between two unit vectors a component can pass both of theirs, by up to this share of their distance squared. */
const BULGE = 1 / 4;

function withBulge(normals) {
  const bulge = BULGE * Math.max(...normals.map((normal) => length(sub(normal, normals.at(-1))))) ** 2;
  return [-bulge, bulge].flatMap((change) => normals.map((normal) => normal.map((value) => value + change)));
}

/** The samples of each output at a pixel that shows a triangle. */
function samplesAt(view, triangle, x, y) {
  const centre = [x + 0.5, y + 0.5];
  const rays = [...beam(x, y), centre];
  // A rasteriser may take the depth from anywhere in the beam, but the point is on the pixel's own ray.
  const eyeDepths = rays.map((ray) => dot(weightsAt(triangle, ray), triangle.eyeDepths));
  const perEyeDepth = length(sub(view.worldAt(...centre, view.far), view.worldAt(...centre, 0))) / view.far;
  const normals = rays.map((ray) => eyeNormalAt(triangle, ray));
  const worldAxes = [0, 1, 2].map((axis) => view.directionToEye([0, 1, 2].map((i) => (i === axis ? 1 : 0))));
  return {
    distance: eyeDepths.map((e) => [e * perEyeDepth]),
    worldPosition: eyeDepths.map((e) => view.worldAt(...centre, e)),
    partId: [[triangle.surface.part ?? triangle.surface.id]],
    ...(!normals.includes(undefined) && {
      viewNormals: withBulge(normals.map(([right, up, forward]) => [right, up, -forward])),
      worldNormals: withBulge(normals.map((normal) => worldAxes.map((axis) => dot(axis, normal)))),
    }),
  };
}

/** An `ExpectedTexture` for each of the outputs. An empty pixel has the id 0, and no samples. */
export function expectedOutputs(view, layer) {
  const { width, height } = view;
  const channels = { distance: 1, worldPosition: 3, viewNormals: 3, worldNormals: 3, partId: 1 };
  const textures = Object.entries(channels).map(([name, count]) => [name, new ExpectedTexture(width * height, count)]);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const triangle = layer.at(pixel);
    if (triangle === undefined) continue;
    const samples = triangle && samplesAt(view, triangle, pixel % width, Math.floor(pixel / width));
    for (const [name, texture] of textures) {
      if (!triangle) texture.set(pixel, { id: 0, samples: [] });
      else if (samples[name]) texture.set(pixel, { id: triangle.surface.id, samples: samples[name] });
    }
  }
  return Object.fromEntries(textures);
}
