/** Works out which frame the state calls for, and which of its textures must be read back. */
import type { TextureName } from '../../../index.js';
import type { Size } from '../geometry.js';
import { NOT_IN_QUICK_PICK } from '../readout.js';
import type { FrameRequest } from '../session/frame.js';
import type { InspectorState } from './state.js';

/** The most texels in a frame that is sized by the element. Each one is read back and coloured on the CPU. */
const MAX_TEXELS = 1600 * 900;
/** For an element that is hidden, or not laid out yet. */
const FALLBACK_SIZE: Size = { width: 640, height: 360 };

/** One texel for each device pixel of the stage, or fewer if that would be too many. */
function frameSize(stage: Size): Size {
  const texelsPerCssPixel = Math.min(devicePixelRatio, Math.sqrt(MAX_TEXELS / (stage.width * stage.height)));
  const width = Math.round(stage.width * texelsPerCssPixel);
  const height = Math.round(stage.height * texelsPerCssPixel);
  return width > 0 && height > 0 ? { width, height } : FALLBACK_SIZE;
}

function texturesToRead({ unfoldedPanels }: InspectorState): TextureName[] {
  return [...new Set(unfoldedPanels.flatMap((panel) => panel.textureNames))];
}

export function frameRequest(state: InspectorState): FrameRequest {
  return {
    time: state.time,
    camera: state.camera,
    size: frameSize(state.viewport.stage),
    textures: texturesToRead(state),
    probe: state.hasProbe ? state.probe : null,
    isPickQuick: !state.panels.some(({ name }) => NOT_IN_QUICK_PICK.includes(name)),
  };
}
