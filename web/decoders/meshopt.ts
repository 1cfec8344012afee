/** camtex-meshopt.js: meshoptimizer's decoder, for EXT_meshopt_compression and KHR_meshopt_compression. */
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import type { Decode, MeshoptBlock } from '../core/compression.js';

export async function createDecoder(): Promise<Decode<MeshoptBlock>> {
  await MeshoptDecoder.ready;
  return ({ count, stride, mode, filter }, source, room) => {
    MeshoptDecoder.decodeGltfBuffer(room(count, count * stride), count, stride, source, mode, filter);
  };
}
