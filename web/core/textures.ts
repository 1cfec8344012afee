/**
 * Every texture that can be read, described once. Exports, comparisons, views and the command all follow from
 * `TEXTURES`, and choose what to do by a row's `kind`. The type checker asks for a row for each name in readable.ts,
 * and lists the places that a new kind must be handled in. camtex.js takes only types from this file.
 *
 * Only `pick` goes by name. Add the new output's field to `Pick` in types.ts, and words for it to
 * web/elements/inspector/readout.ts.
 */
import { ARRAY_TYPES, type TextureArrayType, type TextureName } from './readable.js';

export { STEREO_SCALE, type TextureData, type TextureName } from './readable.js';

/** The texture that each flag of a camera's `depthTextureMode` renders. */
export const CAMERA_TEXTURES = {
  Depth: 'depth',
  DepthNormals: 'depthNormals',
  MotionVectors: 'motionVectors',
} as const;

export type DepthTextureFlag = keyof typeof CAMERA_TEXTURES;
export type CameraTextureName = (typeof CAMERA_TEXTURES)[DepthTextureFlag];

/** A length in world units, one float a pixel. */
export interface LengthKind {
  kind: 'length';
  /** What legends and messages call it. */
  noun: string;
  /** What a pixel with no surface holds. The far plane of an oblique or infinite projection counts as Infinity. */
  empty: 'farPlane' | 'infinity';
}

/**
 * A unit normal, three floats a pixel. Pictures show a zero vector as a pixel with no surface. `normals` has none: its
 * empty pixels are the decoded clear value of DepthNormals, which is about (0, 0, 1).
 */
export interface DirectionKind {
  kind: 'direction';
  space: 'view' | 'world';
  /** Whether it was decoded from the two bytes of DepthNormals, and so is only as precise as they are. */
  quantized: boolean;
}

/** A whole number that names something and has no magnitude. 0 names nothing. */
export interface IdKind {
  kind: 'id';
  /** What an id names, as legends and messages call it. */
  noun: string;
}

/** One of a few states, numbered from 0. */
export interface StateKind {
  kind: 'state';
  /** What messages call it. */
  noun: string;
  /** What legends call it, and what each number means. */
  label: string;
  states: readonly string[];
}

/** What a texture's numbers measure, with whatever else is needed to show and compare numbers of that kind. */
type TextureKind =
  | { kind: 'color' } // sRGB and alpha, in bytes
  | { kind: 'bufferDepth' } // a depth buffer's value, which cannot be decoded without the camera
  | { kind: 'packedDepthNormal' } // a stereographic normal in R and G, and linear depth in B and A
  | { kind: 'motion' } // a displacement on the screen, in UV units
  | { kind: 'position' } // a point of the world, or NaN where there is no surface
  | LengthKind
  | DirectionKind
  | IdKind
  | StateKind;

/** What frame.json says of a texture's numbers, for someone who reads its file without camtex. */
interface Meaning {
  channels: readonly string[];
  /** For an OpenEXR file, web/export/frame.ts replaces the words "bytes, 0 to 255" in it. */
  units: string;
  /** Which way the numbers run: their axes, or what the ends of their range mean. */
  sign: string;
  /** Takes the place of `sign` in a frame with reversed Z. */
  reversedZSign?: string;
}

type Description = TextureKind & {
  channels: number;
  /** What the camera's `depthTextureMode` must include for it to be read. */
  flag?: DepthTextureFlag;
  /** The heading of its panel. */
  title: string;
  /** The ways to view it, with their labels. The first is the default. `viewTexture` has the modes of each kind. */
  modes: Readonly<Record<string, string>>;
  /** A camera texture whose default view shows the same values, so that this one needs no panel of its own. */
  shownBy?: CameraTextureName;
  meaning: Meaning;
};

export type TextureRow = Description & { type: TextureArrayType };

const WORLD_AXES = 'world space, left-handed: +X right, +Y up, +Z forward';
const VIEW_AXES = 'view space: +X right, +Y up, +Z towards the camera';

/** In the order that users see, in help texts and messages. */
const DESCRIPTIONS: Record<TextureName, Description> = {
  color: {
    kind: 'color',
    channels: 4,
    title: 'Colour',
    modes: { rgb: 'RGB', a: 'Alpha' },
    meaning: { channels: ['r', 'g', 'b', 'a'], units: 'sRGB, 0 to 255', sign: 'unsigned' },
  },
  depth: {
    kind: 'bufferDepth',
    channels: 1,
    flag: 'Depth',
    title: 'Depth',
    modes: { eye: 'Eye', linear: 'Linear', raw: 'Raw' },
    meaning: {
      channels: ['depth'],
      units: 'depth buffer value, 0 to 1',
      sign: '0 at the near plane; 1 at the far plane and where empty',
      reversedZSign: '1 at the near plane; 0 at the far plane and where empty',
    },
  },
  depthNormals: {
    kind: 'packedDepthNormal',
    channels: 4,
    flag: 'DepthNormals',
    title: 'DepthNormals',
    modes: { normals: 'Normals', depth: 'Depth', packed: 'Packed', r: 'R', g: 'G', b: 'B', a: 'A' },
    meaning: {
      channels: ['normalX', 'normalY', 'depthHigh', 'depthLow'],
      units: 'bytes, 0 to 255: a stereographic normal (k = 1.7777), then eye depth / far = B/255 + A/65025',
      sign: VIEW_AXES,
    },
  },
  motionVectors: {
    kind: 'motion',
    channels: 2,
    flag: 'MotionVectors',
    title: 'MotionVectors',
    modes: { wheel: 'Wheel', arrows: 'Arrows', size: 'Size' },
    meaning: {
      channels: ['u', 'v'],
      units: 'UV: 1 is the width or height of the image',
      sign: 'present minus previous position, +X right, +Y up, stored at the present pixel',
    },
  },
  eyeDepth: {
    kind: 'length',
    noun: 'eye depth',
    empty: 'farPlane',
    channels: 1,
    flag: 'Depth',
    title: 'Eye depth',
    modes: { eye: 'Eye' },
    shownBy: 'depth',
    meaning: {
      channels: ['eyeDepth'],
      units: 'world units along the view axis',
      sign: 'positive in front of the camera',
    },
  },
  normals: {
    kind: 'direction',
    space: 'view',
    quantized: true,
    channels: 3,
    flag: 'DepthNormals',
    title: 'Decoded normals',
    modes: { normals: 'Normals' },
    shownBy: 'depthNormals',
    meaning: { channels: ['x', 'y', 'z'], units: 'unit vector', sign: VIEW_AXES },
  },
  objectId: {
    kind: 'id',
    noun: 'object',
    channels: 1,
    flag: 'Depth',
    title: 'Objects',
    modes: { id: 'Id' },
    meaning: { channels: ['id'], units: 'an id in "objects", or 0 for none', sign: 'unsigned' },
  },
  distance: {
    kind: 'length',
    noun: 'distance',
    empty: 'infinity',
    channels: 1,
    flag: 'Depth',
    title: 'Distance',
    modes: { distance: 'Distance' },
    meaning: {
      channels: ['distance'],
      units: "world units along the pixel's ray",
      sign: 'positive in front of the camera; Infinity where empty',
    },
  },
  worldPosition: {
    kind: 'position',
    channels: 3,
    flag: 'Depth',
    title: 'World position',
    modes: { xyz: 'XYZ', x: 'X', y: 'Y', z: 'Z' },
    meaning: { channels: ['x', 'y', 'z'], units: 'world units', sign: `${WORLD_AXES}; NaN where empty` },
  },
  viewNormals: {
    kind: 'direction',
    space: 'view',
    quantized: false,
    channels: 3,
    flag: 'Depth',
    title: 'View normals',
    modes: { normals: 'Normals' },
    meaning: { channels: ['x', 'y', 'z'], units: 'unit vector', sign: `${VIEW_AXES}; zeros where empty` },
  },
  worldNormals: {
    kind: 'direction',
    space: 'world',
    quantized: false,
    channels: 3,
    flag: 'Depth',
    title: 'World normals',
    modes: { normals: 'Normals' },
    meaning: { channels: ['x', 'y', 'z'], units: 'unit vector', sign: `${WORLD_AXES}; zeros where empty` },
  },
  partId: {
    kind: 'id',
    noun: 'part',
    channels: 1,
    flag: 'Depth',
    title: 'Parts',
    modes: { id: 'Id' },
    meaning: { channels: ['id'], units: 'an id in "parts", or 0 for none', sign: 'unsigned' },
  },
  occlusion: {
    kind: 'state',
    noun: 'occlusion',
    label: 'at the previous time',
    states: ['was in sight', 'was hidden', 'was out of view'],
    channels: 1,
    flag: 'Depth',
    title: 'Occlusion',
    modes: { state: 'State' },
    meaning: {
      channels: ['state'],
      units: 'at previousTime the point was in sight (0), behind another surface (1) or out of view (2)',
      sign: 'unsigned; 0 or 2 where empty',
    },
  },
};

export const TEXTURE_NAMES: readonly TextureName[] = Object.keys(DESCRIPTIONS) as TextureName[];

export const TEXTURES = Object.fromEntries(
  TEXTURE_NAMES.map((name) => [name, { ...DESCRIPTIONS[name], type: ARRAY_TYPES[name] }]),
) as Readonly<Record<TextureName, TextureRow>>;

export function isTextureName(name: unknown): name is TextureName {
  return TEXTURE_NAMES.includes(name as TextureName);
}
