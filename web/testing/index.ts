/** `camtex/testing`: compares textures and writes difference images, under any test runner. */
export { type CompareOptions, type Comparison, compareTextures, type WorstPixel } from './compare.js';
export {
  type AssertOptions,
  assertTexture,
  readTexture,
  TextureMismatchError,
  writeDifference,
  writeTexture,
} from './files.js';
export type { Tolerance } from './measures.js';
