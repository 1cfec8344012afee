/** camtex-meshopt.js: meshoptimizer's decoder, for EXT_meshopt_compression and KHR_meshopt_compression. */
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import type { Decoder, MeshoptBlock } from './decoder.js';

export async function createDecoder(): Promise<Decoder<MeshoptBlock>> {
  await MeshoptDecoder.ready;
  return ({ count, stride, mode, filter }, source, allocate) => {
    const target = allocate(count, count * stride);
    MeshoptDecoder.decodeGltfBuffer(target, count, stride, source, mode, filter);
  };
}
