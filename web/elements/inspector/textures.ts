/** The inspector's queries on the table in web/core/textures.ts. */
import { CAMERA_TEXTURES, TEXTURE_NAMES, TEXTURES } from '../../core/textures.js';
import type { CameraTextureName, FrameInfo, TextureName } from '../../index.js';

/** The textures that can have a panel. The values of each of the others are in the panel of one of these. */
export const PANEL_TEXTURES: TextureName[] = TEXTURE_NAMES.filter((name) => !TEXTURES[name].shownBy);

/** The panels of an inspector with no `views` attribute. */
export const DEFAULT_PANEL_TEXTURES: TextureName[] = ['color', ...Object.values(CAMERA_TEXTURES)];

/** Whether the camera rendered what this texture needs, so that it can be read. */
export function isRendered(name: TextureName, info: FrameInfo): boolean {
  const { flag } = TEXTURES[name];
  return !flag || info.depthTextureMode.includes(flag);
}

export function renderedCameraTextures(info: FrameInfo): CameraTextureName[] {
  return Object.values(CAMERA_TEXTURES).filter((name) => isRendered(name, info));
}
