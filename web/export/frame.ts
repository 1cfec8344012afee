/**
 * frame.json, which holds all that is needed to use a frame's files without camtex: the camera, the conventions, and
 * what the numbers in each file mean. Keys are written in the order in which they are listed here.
 */
import { TEXTURES } from '../core/textures.js';
import type {
  FrameInfo,
  Mat4,
  ObjectRef,
  PartDescription,
  SceneDescription,
  TextureName,
  Vec2,
} from '../core/types.js';
import { exrChannels } from './exr.js';
import { type ExportFormat, hasZChannel, isPicture } from './formats.js';
import { npyShape } from './npy.js';

/** The version of the format. A reader refuses a later one. */
export const FRAME_VERSION = 1;

/** How to read one of a frame's files. `dtype` and `shape` are as NumPy has them. */
export interface FileRecord {
  texture: TextureName;
  format: ExportFormat;
  /** False for a picture, which is only for looking at, and for png16, which is rounded. */
  exact: boolean;
  dtype: 'uint8' | 'uint16' | 'uint32' | 'float32';
  shape: number[];
  channels: string[];
  units: string;
  sign: string;
  origin: 'top-left';
  /** Of a .flo file: the time of the frame that its vectors lead to. */
  targetTime?: number;
  /** Of a png16 file: how many steps make a world unit, and how many pixels are 0 because they did not fit. */
  depthScale?: number;
  outOfRange?: number;
  /** Of an OpenEXR file of depth: what the channels that are not in `channels` hold, by name. */
  extraChannels?: Record<string, string>;
}

/** What is known of a file only once it has been made. */
export interface FileDetails {
  /** The time that motion was measured against. By default the frame's `previousTime`. */
  targetTime?: number | undefined;
  depthScale?: number | undefined;
  outOfRange?: number | undefined;
}

/**
 * A pinhole camera as computer vision describes it: focal lengths and the principal point, in pixels from the image's
 * top left corner, for a camera with +X right, +Y down and +Z forward.
 */
export interface Intrinsics {
  fx: number;
  fy: number;
  cx: number;
  cy: number;
}

/** What came before a frame whose colour depends on earlier ones. */
export interface HistoryRecord {
  /** How many frames were drawn, and not saved, before the first one of the run. */
  warmUp: number;
  /** How many frames led up to this one: the warm-up, and the sequence's earlier frames. */
  historyFrames: number;
}

export interface FrameRecord {
  version: number;
  /** Its number in a sequence; `null` for a single frame. */
  frame: number | null;
  time: number;
  previousTime: number;
  frameRate: number;
  /** As in `HistoryRecord`. A frame with neither history nor a warm-up lacks both. */
  warmUp?: number;
  historyFrames?: number;
  width: number;
  height: number;
  camera: string;
  nearClipPlane: number;
  farClipPlane: number;
  /** Whether those two planes cannot decode Depth, and `projection` must. */
  depthNeedsProjection: boolean;
  orthographic: boolean;
  reversedZ: boolean;
  jitter: Vec2;
  view: Mat4;
  projection: Mat4;
  previousViewProjection: Mat4;
  /** `null` for an orthographic camera. */
  intrinsics: Intrinsics | null;
  conventions: Record<string, string>;
  tier: Pick<FrameInfo, 'webgl' | 'motionFormat' | 'depthBits' | 'clipControl' | 'gpu'>;
  renderingPath: FrameInfo['renderingPath'];
  notices: string[];
  /** By file name. */
  files: Record<string, FileRecord>;
  /** The objects whose ids can appear in a texture. */
  objects: ObjectRef[];
  /** What the ids of `partId` stand for. */
  parts: PartDescription[];
}

const CONVENTIONS = {
  matrices: 'column by column, for column vectors; without jitter',
  world: 'left-handed: +X right, +Y up, +Z forward',
  view: '+X right, +Y up, the camera looks along -Z',
  projection: "OpenGL's: clip Z runs from -W at the near plane to +W at the far plane, also with reversedZ",
  intrinsics:
    'x = fx X/Z + cx, y = fy Y/Z + cy, with +Y down and Z the eye depth; jitter included; the first pixel has its centre at (0.5, 0.5)',
  jitter: 'pixels, +X right, +Y up',
};

function dtypeOf(name: TextureName): FileRecord['dtype'] {
  const { type } = TEXTURES[name];
  if (type === Uint8Array) return 'uint8';
  return type === Uint32Array ? 'uint32' : 'float32';
}

function signOf(name: TextureName, { reversedZ, depthNeedsProjection }: FrameInfo): string {
  const row = TEXTURES[name];
  const sign = (reversedZ && row.meaning.reversedZSign) || row.meaning.sign;
  if (!depthNeedsProjection) return sign;
  if (row.kind === 'bufferDepth') return `${sign}; the planes are those of "projection"`;
  return row.kind === 'length' && row.empty === 'farPlane' ? `${sign}; Infinity where empty` : sign;
}

/** The record of a file that holds a texture's numbers unchanged. */
function describeValues(name: TextureName, format: ExportFormat, info: FrameInfo): FileRecord {
  const { channels, meaning } = TEXTURES[name];
  return {
    texture: name,
    format,
    exact: true,
    dtype: dtypeOf(name),
    shape: npyShape({ width: info.width, height: info.height, channels }),
    channels: [...meaning.channels],
    units: meaning.units,
    sign: signOf(name, info),
    origin: 'top-left',
  };
}

/** The units of a texture after `encodeTexture` has turned its numbers into OpenEXR's floats. */
function exrUnits(name: TextureName): string {
  const { kind, meaning } = TEXTURES[name];
  if (kind === 'color') return 'linear light, 0 to 1';
  return meaning.units.replace('bytes, 0 to 255', 'the bytes, divided by 255');
}

/** Describes the file that `encodeTexture` writes. */
export function describeFile(
  name: TextureName,
  format: ExportFormat,
  info: FrameInfo,
  { targetTime = info.previousTime, depthScale, outOfRange }: FileDetails = {},
): FileRecord {
  const values = describeValues(name, format, info);
  const withChannels = (channels: string[]): FileRecord => ({
    ...values,
    shape: npyShape({ width: info.width, height: info.height, channels: channels.length }),
    channels,
  });

  if (isPicture(name, format)) {
    const units = 'a picture to look at, with a colour scale fitted to this frame';
    return { ...withChannels(['r', 'g', 'b', 'a']), exact: false, dtype: 'uint8', units, sign: 'unsigned' };
  }
  if (format === 'flo') {
    const sign = 'from this pixel to the same surface at targetTime, +X right, +Y down';
    return { ...values, units: 'pixels', sign, targetTime };
  }
  if (format === 'exr') {
    const extra = hasZChannel(name) && { extraChannels: { Z: 'eye depth, in world units, as in eyeDepth' } };
    return { ...withChannels(exrChannels(TEXTURES[name].channels)), dtype: 'float32', units: exrUnits(name), ...extra };
  }
  if (format === 'png16') {
    const units = `${values.units}, times depthScale and rounded`;
    const sign = 'unsigned; 0 where empty, and where the value does not fit';
    return { ...values, exact: false, dtype: 'uint16', units, sign, depthScale, outOfRange };
  }
  return values;
}

/**
 * OpenGL's perspective matrix has the focal lengths on its diagonal and the lens shift in its third column, both in
 * normalised device coordinates, which span 2 units with +Y up. The matrix is without jitter, so that is added here.
 */
function intrinsics({ projection, width, height, jitter }: FrameInfo): Intrinsics {
  const element = (row: number, column: number): number => projection[4 * column + row];
  return {
    fx: (element(0, 0) * width) / 2,
    fy: (element(1, 1) * height) / 2,
    cx: ((1 - element(0, 2)) * width) / 2 + jitter[0],
    cy: ((1 + element(1, 2)) * height) / 2 - jitter[1],
  };
}

/** The content of frame.json. `frame` is the number in a sequence, and `files` come from `describeFile`. */
export function describeFrame(
  frame: number | null,
  info: FrameInfo,
  scene: SceneDescription,
  files: Record<string, FileRecord>,
  history?: HistoryRecord,
): FrameRecord {
  const { webgl, motionFormat, depthBits, clipControl, gpu } = info;
  return {
    version: FRAME_VERSION,
    frame,
    time: info.time,
    previousTime: info.previousTime,
    frameRate: scene.frameRate,
    ...history,
    width: info.width,
    height: info.height,
    camera: info.camera,
    nearClipPlane: info.nearClipPlane,
    farClipPlane: info.farClipPlane,
    depthNeedsProjection: info.depthNeedsProjection,
    orthographic: info.orthographic,
    reversedZ: info.reversedZ,
    jitter: info.jitter,
    view: info.view,
    projection: info.projection,
    previousViewProjection: info.previousViewProjection,
    intrinsics: info.orthographic ? null : intrinsics(info),
    conventions: CONVENTIONS,
    tier: { webgl, motionFormat, depthBits, clipControl, gpu },
    renderingPath: info.renderingPath,
    notices: info.notices,
    files,
    objects: scene.objects.filter(({ drawable }) => drawable).map(({ id, name }) => ({ id, name })),
    parts: scene.parts,
  };
}
