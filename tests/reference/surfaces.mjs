// A surface is what the ray caster sees of an object: its triangles in world space, now and a frame ago, and the
// rules by which each texture draws them.
import { apply, chunks, determinant, mapPoint, modulo, normalMatrix, sameVector } from './math.mjs';
import { inlineMesh, PRIMITIVES } from './meshes.mjs';
import { inMask, rulesFor } from './rules.mjs';

/** Bilinear alpha of a repeating image; x and y count texels from the bottom left one's centre. */
function bilinearAlpha({ width, height, data }, x, y) {
  const texel = (i, j) => data[((height - 1 - modulo(j, height)) * width + modulo(i, width)) * 4 + 3];
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const row = (at) => texel(i, at) + (texel(i + 1, at) - texel(i, at)) * (x - i);
  return (row(j) + (row(j + 1) - row(j)) * (y - j)) / 255;
}

/** The least and greatest alpha in the box around some UVs. */
export function alphaRange(image, uvs) {
  if (!image) return [1, 1];
  // A bilinear surface has its extremes at the box's sides and at texel centres.
  const [xs, ys] = [image.width, image.height].map((size, axis) => {
    const places = uvs.map((uv) => uv[axis] * size - 0.5);
    // Texture units keep as few as 8 bits of the place between two texels.
    const [low, high] = [Math.min(...places) - 1 / 256, Math.max(...places) + 1 / 256];
    const count = Math.min(size, Math.floor(high) - Math.floor(low));
    return [low, high, ...Array.from({ length: count }, (_, i) => Math.floor(low) + 1 + i)];
  });
  const alphas = xs.flatMap((x) => ys.map((y) => bilinearAlpha(image, x, y)));
  return [alphas.reduce((a, b) => Math.min(a, b)), alphas.reduce((a, b) => Math.max(a, b))];
}

/**
 * A surface from triangles posed elsewhere. Arrays are flat and in world space.
 *
 * - `positions`, `previousPositions` (the same by default), `indices` (in order by default);
 * - `normals`, of any length; without them the surface is flat shaded;
 * - `mirrored`: triangle a, b, c faces against (b − a) × (c − a) instead of along it;
 * - `doubleSided`: backs appear, with the normal turned;
 * - `cutoff` makes it a cutout of `image` (`{ width, height, data }`, RGBA, top row first, repeating)
 *   at `uvs` (from the bottom left), times `alpha`, times the per-vertex `alphas`;
 * - `id` and `motionVectors`, as for an object, and `part`, its partId if that is not `id`.
 */
export function posedSurface(source) {
  const { id = 1, cutoff, alpha = 1, doubleSided, motionVectors = 'Object' } = source;
  const mesh = inlineMesh(source);
  const previous = chunks(source.previousPositions ?? source.positions, 3);
  const rule = { cull: doubleSided ? 'Off' : 'Back', cutoff, turnBack: true };
  return {
    ...mesh,
    id,
    part: source.part,
    previous,
    motionVectors,
    normals: source.normals && mesh.normals,
    moved: previous.some((point, i) => !sameVector(point, mesh.positions[i])),
    mirrored: Boolean(source.mirrored),
    image: source.image,
    alphas: mesh.positions.map((_, i) => alpha * (source.alphas?.[i] ?? 1)),
    rules: { depth: rule, depthNormals: rule, motion: rule },
  };
}

/** What a cutout's alpha test reads: the image, the UVs after tiling, and the tint's alpha at each vertex. */
function texturing(mesh, material, images) {
  const { mainTexture, tiling = [1, 1], offset = [0, 0], color = [] } = material;
  if (mainTexture && !(images[mainTexture] && mesh.uvs)) {
    throw new Error('a textured cutout needs its entry in `images`, and a Quad or inline mesh');
  }
  const alpha = Array.isArray(color) ? (color[3] ?? 1) : 1;
  return {
    image: images[mainTexture],
    uvs: mesh.uvs?.map((uv) => uv.map((value, axis) => value * tiling[axis] + offset[axis])),
    alphas: mesh.positions.map(() => alpha),
  };
}

/** The opaque surfaces that `camera` draws. `now` and `before` are from `poseObjects`. */
export function sceneSurfaces(scene, camera, now, before, { deferred, images }) {
  const meshes = { ...PRIMITIVES };
  for (const [name, mesh] of Object.entries(scene.meshes ?? {})) meshes[name] = inlineMesh(mesh);

  return now.flatMap((pose, index) => {
    const { node, id } = pose;
    if (!node.mesh || !pose.active || !inMask(camera.cullingMask, node.layer)) return [];
    const material = typeof node.material === 'string' ? scene.materials[node.material] : (node.material ?? {});
    const rules = rulesFor(scene, material, deferred);
    if (!rules) return [];

    const mesh = meshes[node.mesh];
    // An object that has just been switched on has no earlier place, and so no motion.
    const earlier = before[index].active ? before[index] : pose;
    const forNormals = normalMatrix(pose.linear);
    const cutsOut = Object.values(rules).some((rule) => rule?.cutoff !== undefined);
    return {
      id,
      rules,
      indices: mesh.indices,
      positions: mesh.positions.map((point) => mapPoint(pose, point)),
      previous: mesh.positions.map((point) => mapPoint(earlier, point)),
      normals: mesh.normals.map((normal) => apply(forNormals, normal)),
      moved: [pose.linear, pose.shift].join() !== [earlier.linear, earlier.shift].join(),
      mirrored: determinant(pose.linear) < 0,
      motionVectors: node.motionVectors ?? 'Object',
      ...(cutsOut && texturing(mesh, material, images)),
    };
  });
}
