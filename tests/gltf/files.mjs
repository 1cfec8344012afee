// glTF files for the tests: written with glTF Transform, or public ones from beside the checkout.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Document, Logger, NodeIO, VertexLayout } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { Euler, Quaternion } from 'three';

export const PUBLIC = fileURLToPath(new URL('../../../shared/gltf', import.meta.url));
/** Options for the server, and for a test that needs the public files. */
export const SERVED = { mounts: { '/public/': PUBLIC } };
export const NEEDS_PUBLIC = { skip: !existsSync(PUBLIC) && 'the public glTF files are not in ../shared/gltf' };

export const list = (length, make) => Array.from({ length }, (_, i) => make(i));
export const turn = (...degrees) =>
  new Quaternion().setFromEuler(new Euler(...degrees.map((d) => (d * Math.PI) / 180))).toArray();

/** A scene that looks at the front of a model about two units across. */
export const viewOf = (objects, camera = {}) => ({
  width: 96,
  height: 72,
  cameras: [{ position: [0.4, 0.5, 3.2], lookAt: [0, 0, 0], farClipPlane: 20, ...camera }],
  objects: [objects].flat().map((object) => (typeof object === 'string' ? { model: object } : object)),
});

/** A rippled square from −1 to 1 that faces +Z, with no symmetry to hide a wrong sign. */
export function sheet(cells = 4) {
  const uvs = list((cells + 1) ** 2, (i) => [(i % (cells + 1)) / cells, 1 - Math.floor(i / (cells + 1)) / cells]);
  const places = uvs.map(([u, v]) => [2 * u - 1, 1 - 2 * v]);
  const normals = places.map(([x, y]) => [-0.4, -0.2].map((slope) => slope * Math.cos(2 * x + y + 0.5)).concat(1));
  return {
    POSITION: places.map(([x, y]) => [x, y, 0.2 * Math.sin(2 * x + y + 0.5)]),
    NORMAL: normals.map((normal) => normal.map((value) => value / Math.hypot(...normal))),
    TEXCOORD_0: uvs,
    indices: list(cells ** 2, (cell) => {
      const i = cell + Math.floor(cell / cells);
      return [i, i + 1, i + cells + 2, i, i + cells + 2, i + cells + 1];
    }).flat(),
  };
}

const QUIET = new Logger(Logger.Verbosity.ERROR);
const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };

/** Shorthand for building a glTF document. */
export class File {
  document = new Document().setLogger(QUIET);
  buffer = this.document.createBuffer();
  scene = this.document.createScene();

  /** From numbers, or rows of them. An accessor passes through. */
  accessor(rows, Type = Float32Array) {
    if (!Array.isArray(rows)) return rows;
    const type = TYPES[rows[0].length ?? 1];
    return this.document.createAccessor('', this.buffer).setType(type).setArray(Type.from(rows.flat()));
  }

  /** Values from −1 or 0 to 1, as normalised integers. */
  quantized(rows, Type) {
    const most = 2 ** (8 * Type.BYTES_PER_ELEMENT - (Type.name.startsWith('U') ? 0 : 1)) - 1;
    const integers = rows.map((row) => row.map((value) => Math.round(value * most)));
    return this.accessor(integers, Type).setNormalized(true);
  }

  /** Keys in capitals are attributes, here and in each of `targets`. */
  primitive({ indices, material, mode = 4, targets = [], ...attributes }) {
    const withAttributes = (holder, given) => {
      for (const [name, rows] of Object.entries(given)) {
        if (rows)
          holder.setAttribute(name, this.accessor(rows, name.startsWith('JOINTS') ? Uint16Array : Float32Array));
      }
      return holder;
    };
    const primitive = withAttributes(this.document.createPrimitive(), attributes).setMode(mode);
    if (indices)
      primitive.setIndices(this.accessor(indices, attributes.POSITION.length > 65535 ? Uint32Array : Uint16Array));
    for (const target of targets) primitive.addTarget(withAttributes(this.document.createPrimitiveTarget(), target));
    return primitive.setMaterial(material ?? null);
  }

  mesh(...primitives) {
    const mesh = this.document.createMesh();
    for (const primitive of primitives) mesh.addPrimitive(this.primitive(primitive));
    return mesh;
  }

  /** Each key of `properties` names a setter: `{ mesh, translation }` calls setMesh and setTranslation. */
  #made(object, properties) {
    for (const [key, value] of Object.entries(properties)) object[`set${key[0].toUpperCase()}${key.slice(1)}`](value);
    return object;
  }

  node(properties = {}, parent = this.scene) {
    const node = this.#made(this.document.createNode(), properties);
    parent.addChild(node);
    return node;
  }

  material(properties) {
    return this.#made(this.document.createMaterial(), properties);
  }

  texture(bytes, type = 'image/png') {
    return this.document.createTexture().setImage(new Uint8Array(bytes)).setMimeType(type);
  }

  /** Each track is `[node, path, times, values, interpolation]`. */
  clip(name, ...tracks) {
    const animation = this.document.createAnimation(name);
    for (const [node, path, times, values, interpolation = 'LINEAR'] of tracks) {
      const [input, output] = [times, values].map((rows) => this.accessor(rows));
      const sampler = this.#made(this.document.createAnimationSampler(), { input, output, interpolation });
      const channel = this.#made(this.document.createAnimationChannel(), {
        sampler,
        targetNode: node,
        targetPath: path,
      });
      animation.addSampler(sampler).addChannel(channel);
    }
  }

  #io(interleaved) {
    const layout = interleaved ? VertexLayout.INTERLEAVED : VertexLayout.SEPARATE;
    return new NodeIO().setLogger(QUIET).registerExtensions(ALL_EXTENSIONS).setVertexLayout(layout);
  }

  /** Serves the file as a .glb, and returns its path. */
  async serve(server, { path = '/model.glb', interleaved = true } = {}) {
    server.route(path, await this.toGlb(interleaved));
    return path;
  }

  toGlb(interleaved = true) {
    return this.#io(interleaved).writeBinary(this.document);
  }

  /** `{ json, resources }`, for a .gltf and the files beside it. */
  toJson() {
    return this.#io(false).writeJSON(this.document);
  }
}
