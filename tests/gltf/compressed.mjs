// Compressed glTF files for the tests, each with a plain twin that glTF Transform has decoded from it.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { File } from './files.mjs';

export const DRACO = 'KHR_draco_mesh_compression';

export const CASES = fileURLToPath(new URL('../../../shared/cases/models', import.meta.url));
export const NEEDS_CASES = { skip: !existsSync(CASES) && 'the public models are not in ../shared/cases/models' };

await Promise.all([MeshoptDecoder.ready, MeshoptEncoder.ready]);
const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.ERROR))
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({
    'draco3d.decoder': await draco.createDecoderModule(),
    'draco3d.encoder': await draco.createEncoderModule(),
    'meshopt.decoder': MeshoptDecoder,
    'meshopt.encoder': MeshoptEncoder,
  });

export const dataUri = (bytes) => `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;

/** The JSON of a .gltf that holds all of its files. */
export function embedded({ json, resources }) {
  for (const item of [...json.buffers, ...(json.images ?? [])]) if (item.uri) item.uri = dataUri(resources[item.uri]);
  return json;
}

/** A plain .glb of a compressed .gltf's JSON, or of the file at a path. */
export async function plainTwin(source) {
  const document = await (typeof source === 'string'
    ? io.read(source)
    : io.readJSON({ json: structuredClone(source), resources: {} }));
  for (const extension of document.getRoot().listExtensionsUsed()) {
    if (extension.extensionName.endsWith('_compression')) extension.dispose();
  }
  return io.writeBinary(document);
}

/** @param {File} file */
export async function withDraco(file, method = KHRDracoMeshCompression.EncoderMethod.EDGEBREAKER) {
  file.document.createExtension(KHRDracoMeshCompression).setRequired(true).setEncoderOptions({ method });
  return embedded(await io.writeJSON(file.document));
}

/** @param {File} file */
export async function withMeshopt(file, method = EXTMeshoptCompression.EncoderMethod.FILTER) {
  file.document.createExtension(EXTMeshoptCompression).setRequired(true).setEncoderOptions({ method });
  return embedded(await io.writeJSON(file.document));
}

/** The text of a .gltf with a square at z = 0, from −3 to 3, that shows from both sides. */
export async function compressedWall(compress) {
  const file = new File();
  const POSITION = [-3, 3].flatMap((y) => [-3, 3].map((x) => [x, y, 0]));
  const material = file.material({ doubleSided: true });
  file.node({ mesh: file.mesh({ POSITION, indices: [0, 1, 2, 2, 1, 3], material }) });
  return JSON.stringify(await compress(file));
}
