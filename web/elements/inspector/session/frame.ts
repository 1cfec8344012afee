/** What the inspector asks its session for, and what it gets. */
import type { FrameInfo, Texture, TextureName } from '../../../index.js';
import type { Point, Size } from '../geometry.js';

export interface FrameRequest {
  /** In seconds. */
  time: number;
  /** `null` for the main camera. */
  camera: string | null;
  /** In texels. It does not apply to a scene that gives its own size. */
  size: Size;
  /** The textures to read back whole. */
  textures: TextureName[];
  /** The point of the image to pick, if any. */
  probe: Point | null;
  /** Whether the pick may leave out the values for which the scene must be drawn again. */
  isPickQuick: boolean;
}

/** A frame that has been rendered and read back. */
export interface Frame {
  info: FrameInfo;
  /** Those that were asked for and that the camera rendered. */
  textures: Partial<Record<TextureName, Texture>>;
}
