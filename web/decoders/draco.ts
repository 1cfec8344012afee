/** camtex-draco.js: Google's Draco decoder, for KHR_draco_mesh_compression. */
import type { DecoderModule } from 'draco3dgltf';
// The binary is inside this file, so that no bundler or server has a second one to find.
import wasmBinary from 'draco3dgltf/draco_decoder_gltf.wasm';
import createModule from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import type { Decode, DracoBlock, Room } from '../core/compression.js';

/** Copies one stream out of the decoder, which can write only to its own memory. `write` returns false if it fails. */
function copyStream(draco: DecoderModule, target: Uint8Array, write: (address: number) => unknown): void {
  const address = draco._malloc(target.length);
  if (!address) throw new Error('the decoder has run out of memory');
  try {
    if (!write(address)) throw new Error("its values do not fit their accessor's componentType");
    target.set(draco.HEAPU8.subarray(address, address + target.length));
  } finally {
    draco._free(address);
  }
}

function decodeMesh(draco: DecoderModule, { attributes }: DracoBlock, source: Uint8Array, room: Room): void {
  const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
  try {
    buffer.Init(new Int8Array(source.buffer, source.byteOffset, source.length), source.length);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());

    const [corners, vertices] = [3 * mesh.num_faces(), mesh.num_points()];
    const indices = room(corners, corners * Uint32Array.BYTES_PER_ELEMENT);
    copyStream(draco, indices, (address) => decoder.GetTrianglesUInt32Array(mesh, indices.length, address));
    for (const { id, type, components, stride } of attributes) {
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      if (!(attribute as { ptr?: number }).ptr) throw new Error(`it has no attribute ${id}`);
      if (attribute.num_components() !== components) {
        throw new Error(`attribute ${id} has ${attribute.num_components()} components, and its accessor ${components}`);
      }
      const values = room(vertices, vertices * stride);
      copyStream(draco, values, (address) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco[`DT_${type}`], values.length, address),
      );
    }
  } finally {
    for (const object of [mesh, buffer, decoder]) draco.destroy(object);
  }
}

/** Each decoder has its own wasm memory, which only grows. The browser takes it back when the load drops the decoder. */
export async function createDecoder(): Promise<Decode<DracoBlock>> {
  const draco = await createModule({ wasmBinary });
  return (block, source, room) => decodeMesh(draco, block, source, room);
}
