/** `camtex/testing`: compares textures and writes difference images, under any test runner. */

export { type AssertOptions, assertTexture, TextureMismatchError } from './assert.js';
export { type Comparison, compareTextures, type WorstPixel } from './compare.js';
export type { Convention, ConventionDescription, ConventionName } from './conventions.js';
export { type ConvertOptions, convertTexture } from './convert.js';
export { type Cause, type DiagnoseOptions, type Diagnosis, diagnose } from './diagnose.js';
export type { CauseId } from './diagnosis/explanation.js';
export {
  type ReadTextureOptions,
  readTexture,
  type WriteTextureOptions,
  writeDifference,
  writeTexture,
} from './files.js';
export type { CompareOptions } from './inputs.js';
export type { Tolerance } from './measures.js';
export type { RawTexture } from './raw.js';
export { type ReportEntry, writeReport } from './report.js';
