/** The entry point `camtex`: the renderer, for a page or a worker. */
export {
  cameraEyeDepth,
  type DepthCamera,
  decodeDepthNormal,
  decodeFloatRG,
  decodeViewNormalStereo,
  linear01Depth,
  linearEyeDepth,
} from './core/decode.js';
export { CamtexError, type ErrorPlace } from './core/error.js';
export { createRenderer } from './core/renderer.js';
export type * from './core/types.js';
