/**
 * What the renderer needs to know of the textures that it can read. This file is in camtex.js, so all else about them
 * is in textures.ts, which is not.
 */

/** The array that holds each texture's numbers, in the order of the `CamtexTexture` enum of src/camtex.h. */
export const ARRAY_TYPES = {
  depth: Float32Array,
  depthNormals: Uint8Array,
  motionVectors: Float32Array,
  color: Uint8Array,
  eyeDepth: Float32Array,
  normals: Float32Array,
  objectId: Uint32Array,
  distance: Float32Array,
  worldPosition: Float32Array,
  viewNormals: Float32Array,
  worldNormals: Float32Array,
  partId: Uint32Array,
  occlusion: Uint8Array,
} as const;

export type TextureName = keyof typeof ARRAY_TYPES;
export type TextureArrayType = (typeof ARRAY_TYPES)[TextureName];
/** The array that holds each texture's numbers. */
export type TextureData = { [Name in TextureName]: (typeof ARRAY_TYPES)[Name]['prototype'] };

/** The R and G of DepthNormals, from 0 to 1, span ±this on the plane of the stereographic projection. */
export const STEREO_SCALE = 1.7777;
