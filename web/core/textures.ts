/**
 * Every texture that can be read, described once. The public types, reading, exports, comparisons, views and the
 * command all follow from `TEXTURES`, and choose what to do by a row's `kind`. So a new output of a known kind is one
 * new row, and the type checker lists the places that a new kind must be handled in.
 *
 * Only `pick` goes by name. If it reports the new output, add that field to `Pick` in types.ts. The inspector shows the
 * plain numbers under its probe, unless web/elements/inspector/readout.ts is given words for them.
 */

/** The texture that each flag of a camera's `depthTextureMode` renders. */
export const CAMERA_TEXTURES = {
  Depth: 'depth',
  DepthNormals: 'depthNormals',
  MotionVectors: 'motionVectors',
} as const;

export type DepthTextureFlag = keyof typeof CAMERA_TEXTURES;
export type CameraTextureName = (typeof CAMERA_TEXTURES)[DepthTextureFlag];

/** The R and G of DepthNormals, from 0 to 1, span ±this on the plane of the stereographic projection. */
export const STEREO_SCALE = 1.7777;

/** A length in world units, one float a pixel. */
export interface LengthKind {
  kind: 'length';
  /** What legends and messages call it. */
  noun: string;
  /** What a pixel with no surface holds. */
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

/** What a texture's numbers measure, with whatever else is needed to show and compare numbers of that kind. */
type TextureKind =
  | { kind: 'color' } // sRGB and alpha, in bytes
  | { kind: 'bufferDepth' } // a depth buffer's value, which cannot be decoded without the camera
  | { kind: 'packedDepthNormal' } // a stereographic normal in R and G, and linear depth in B and A
  | { kind: 'motion' } // a displacement on the screen, in UV units
  | LengthKind
  | DirectionKind
  | IdKind;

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

export type TextureRow = TextureKind & {
  /** Its value in the `CamtexTexture` enum of src/camtex.h. */
  enumValue: number;
  type: Float32ArrayConstructor | Uint8ArrayConstructor | Uint32ArrayConstructor;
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

const VIEW_AXES = 'view space: +X right, +Y up, +Z towards the camera';

/** In the order that users see, in help texts and messages. */
const ROWS = {
  color: {
    kind: 'color',
    enumValue: 3,
    type: Uint8Array,
    channels: 4,
    title: 'Colour',
    modes: { rgb: 'RGB', a: 'Alpha' },
    meaning: { channels: ['r', 'g', 'b', 'a'], units: 'sRGB, 0 to 255', sign: 'unsigned' },
  },
  depth: {
    kind: 'bufferDepth',
    enumValue: 0,
    type: Float32Array,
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
    enumValue: 1,
    type: Uint8Array,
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
    enumValue: 2,
    type: Float32Array,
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
    enumValue: 4,
    type: Float32Array,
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
    enumValue: 5,
    type: Float32Array,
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
    enumValue: 6,
    type: Uint32Array,
    channels: 1,
    flag: 'Depth',
    title: 'Objects',
    modes: { id: 'Id' },
    meaning: { channels: ['id'], units: 'an id in "objects", or 0 for none', sign: 'unsigned' },
  },
} as const satisfies Record<string, TextureRow>;

/** The array that holds each texture's numbers. */
export type TextureData = { -readonly [Name in keyof typeof ROWS]: (typeof ROWS)[Name]['type']['prototype'] };
export type TextureName = keyof TextureData;

export const TEXTURES: Readonly<Record<TextureName, TextureRow>> = ROWS;
export const TEXTURE_NAMES: readonly TextureName[] = Object.keys(TEXTURES) as TextureName[];

export function isTextureName(name: unknown): name is TextureName {
  return TEXTURE_NAMES.includes(name as TextureName);
}
