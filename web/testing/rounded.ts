/** Lets lengths that were read from a 16-bit PNG be compared with exact ones. */
import { TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { isTooLong, type RoundedLengths } from '../export/png16.js';
import { withInfiniteEmpties } from '../views/depth.js';
import type { Camera } from './measures.js';

interface Pair {
  name: TextureName;
  actual: Texture;
  expected: Texture;
  camera: Camera | undefined;
  expectedCamera: Camera | undefined;
}

/**
 * Such a file has only Infinity for both an empty pixel and a length that is too great for it. So the same pixels of
 * the other texture get Infinity too. Both get the coarser `depthScale`, whose step a comparison then allows.
 */
export function matchRounding<Inputs extends Pair>(inputs: Inputs): Inputs {
  const { name, actual, expected } = inputs;
  const row = TEXTURES[name];
  const scales = [actual, expected].flatMap((texture) => (texture as Partial<RoundedLengths>).depthScale ?? []);
  if (row.kind !== 'length' || scales.length === 0) return inputs;

  const finest = Math.max(...scales);
  const limit = (texture: Texture, camera: Camera | undefined): RoundedLengths => ({
    ...texture,
    data: withInfiniteEmpties(texture, row, camera).map((length) => (isTooLong(length, finest) ? Infinity : length)),
    depthScale: Math.min(...scales),
  });
  return { ...inputs, actual: limit(actual, inputs.camera), expected: limit(expected, inputs.expectedCamera) };
}
