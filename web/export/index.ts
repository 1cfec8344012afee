/** Saves textures as files. Runs in a page too: the inspector's save button loads it on demand. */
export { type ExportFormat, encodeTexture, formatsFor } from './formats.js';
