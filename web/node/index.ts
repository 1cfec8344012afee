/** `camtex/node`: the renderer of `camtex`, in the machine's headless browser. */
export type * from '../core/types.js';
export {
  CamtexError,
  cameraEyeDepth,
  type DepthCamera,
  decodeDepthNormal,
  decodeFloatRG,
  decodeViewNormalStereo,
  linear01Depth,
  linearEyeDepth,
} from '../index.js';
export { closeBrowser } from './browser.js';
export { createRenderer, type NodeRenderer, type NodeRendererOptions } from './renderer.js';
