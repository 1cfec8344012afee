/** camtex-draco.js: Google's Draco decoder, for KHR_draco_mesh_compression. */
import type { DecoderModule, Decoder as DracoDecoder, Mesh } from 'draco3dgltf';
// The binary is bundled into this file, so that no bundler or server has a second one to find.
import wasmBinary from 'draco3dgltf/draco_decoder_gltf.wasm';
import createModule from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import type { AllocateStream, Decoder, DracoAttribute, DracoBlock } from './decoder.js';

/** A mesh that has been decoded into Draco's own wasm memory, with the objects that are needed to read it. */
interface DecodedMesh {
  draco: DecoderModule;
  decoder: DracoDecoder;
  mesh: Mesh;
}

/** Draco can write only to its own memory, so a stream goes by way of a block there. `write` returns false to fail. */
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

function copyIndices({ draco, decoder, mesh }: DecodedMesh, allocate: AllocateStream): void {
  const count = 3 * mesh.num_faces();
  const target = allocate(count, count * Uint32Array.BYTES_PER_ELEMENT);
  copyStream(draco, target, (address) => decoder.GetTrianglesUInt32Array(mesh, target.length, address));
}

function copyAttribute({ draco, decoder, mesh }: DecodedMesh, wanted: DracoAttribute, allocate: AllocateStream): void {
  const { id, type, components, stride } = wanted;
  const attribute = decoder.GetAttributeByUniqueId(mesh, id);
  // For an id that it lacks, Draco returns a wrapper around a null pointer.
  if (!(attribute as { ptr?: number }).ptr) throw new Error(`it has no attribute ${id}`);
  if (attribute.num_components() !== components) {
    throw new Error(`attribute ${id} has ${attribute.num_components()} components, and its accessor ${components}`);
  }

  const count = mesh.num_points();
  const target = allocate(count, count * stride);
  copyStream(draco, target, (address) =>
    decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco[`DT_${type}`], target.length, address),
  );
}

function decodeBlock(draco: DecoderModule, block: DracoBlock, source: Uint8Array, allocate: AllocateStream): void {
  const decoder = new draco.Decoder();
  const buffer = new draco.DecoderBuffer();
  const mesh = new draco.Mesh();
  try {
    buffer.Init(new Int8Array(source.buffer, source.byteOffset, source.length), source.length);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());

    const decoded = { draco, decoder, mesh };
    copyIndices(decoded, allocate);
    for (const attribute of block.attributes) copyAttribute(decoded, attribute, allocate);
  } finally {
    for (const object of [mesh, buffer, decoder]) draco.destroy(object);
  }
}

/** Each decoder has its own wasm memory, which only grows. It is collected once the load drops the decoder. */
export async function createDecoder(): Promise<Decoder<DracoBlock>> {
  const draco = await createModule({ wasmBinary });
  return (block, source, allocate) => decodeBlock(draco, block, source, allocate);
}
