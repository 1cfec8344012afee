/** frame.json: all that is needed to use a frame's files without camtex. */
import type { FrameInfo, Mat4, ObjectRef, SceneDescription, TextureName, Vec2 } from '../core/types.js';
import { exrChannels } from './exr.js';
import { type ExportFormat, isPicture } from './formats.js';
import { npyShape } from './npy.js';
import { TEXTURES } from './textures.js';

export const FRAME_VERSION = 1;

export interface FileRecord {
  texture: TextureName;
  format: ExportFormat;
  /** False for a picture, which is only for looking at. */
  exact: boolean;
  dtype: 'uint8' | 'uint32' | 'float32';
  shape: number[];
  channels: string[];
  units: string;
  sign: string;
  origin: 'top-left';
  /** Of a .flo file: the time of the frame that its vectors lead to. */
  targetTime?: number;
}

/** In pixels from the image's top left corner, for a camera with +X right, +Y down and +Z forward. */
export interface Intrinsics {
  fx: number;
  fy: number;
  cx: number;
  cy: number;
}

export interface FrameRecord {
  version: number;
  /** Its number in a sequence. */
  frame: number | null;
  time: number;
  previousTime: number;
  frameRate: number;
  width: number;
  height: number;
  camera: string;
  nearClipPlane: number;
  farClipPlane: number;
  orthographic: boolean;
  reversedZ: boolean;
  jitter: Vec2;
  view: Mat4;
  projection: Mat4;
  previousViewProjection: Mat4;
  intrinsics: Intrinsics | null;
  conventions: Record<string, string>;
  tier: Pick<FrameInfo, 'webgl' | 'motionFormat' | 'depthBits' | 'clipControl' | 'gpu'>;
  renderingPath: FrameInfo['renderingPath'];
  notices: string[];
  files: Record<string, FileRecord>;
  objects: ObjectRef[];
}

type Meaning = Pick<FileRecord, 'channels' | 'units' | 'sign'>;

const RGBA = ['r', 'g', 'b', 'a'];
const VIEW_AXES = 'view space: +X right, +Y up, +Z towards the camera';

const CONVENTIONS = {
  matrices: 'column by column, for column vectors; without jitter',
  world: 'left-handed: +X right, +Y up, +Z forward',
  view: '+X right, +Y up, the camera looks along -Z',
  projection: "OpenGL's: clip Z runs from -W at the near plane to +W at the far plane, also with reversedZ",
  intrinsics:
    'x = fx X/Z + cx, y = fy Y/Z + cy, with +Y down and Z the eye depth; jitter included; the first pixel has its centre at (0.5, 0.5)',
  jitter: 'pixels, +X right, +Y up',
};

function meaning(name: TextureName, reversedZ: boolean): Meaning {
  switch (name) {
    case 'color':
      return { channels: RGBA, units: 'sRGB, 0 to 255', sign: 'unsigned' };
    case 'depth':
      return {
        channels: ['depth'],
        units: 'depth buffer value, 0 to 1',
        sign: reversedZ
          ? '1 at the near plane; 0 at the far plane and where empty'
          : '0 at the near plane; 1 at the far plane and where empty',
      };
    case 'depthNormals':
      return {
        channels: ['normalX', 'normalY', 'depthHigh', 'depthLow'],
        units: 'bytes, 0 to 255: a stereographic normal (k = 1.7777), then eye depth / far = B/255 + A/65025',
        sign: VIEW_AXES,
      };
    case 'motionVectors':
      return {
        channels: ['u', 'v'],
        units: 'UV: 1 is the width or height of the image',
        sign: 'present minus previous position, +X right, +Y up, stored at the present pixel',
      };
    case 'eyeDepth':
      return {
        channels: ['eyeDepth'],
        units: 'world units along the view axis',
        sign: 'positive in front of the camera',
      };
    case 'normals':
      return { channels: ['x', 'y', 'z'], units: 'unit vector', sign: VIEW_AXES };
    case 'objectId':
      return { channels: ['id'], units: 'an id in "objects", or 0 for none', sign: 'unsigned' };
  }
}

/** `targetTime` is the other time of the render that the texture was read from. */
export function describeFile(
  texture: TextureName,
  format: ExportFormat,
  info: FrameInfo,
  targetTime = info.previousTime,
): FileRecord {
  const { type, channels: count } = TEXTURES[texture];
  const shape = (channels: number): number[] => npyShape({ width: info.width, height: info.height, channels });
  const record: FileRecord = {
    texture,
    format,
    exact: true,
    dtype: type === Uint8Array ? 'uint8' : type === Uint32Array ? 'uint32' : 'float32',
    shape: shape(count),
    ...meaning(texture, info.reversedZ),
    origin: 'top-left',
  };
  if (isPicture(texture, format)) {
    const units = 'a picture to look at, with a colour scale fitted to this frame';
    return { ...record, exact: false, dtype: 'uint8', shape: shape(4), channels: RGBA, units, sign: 'unsigned' };
  }
  if (format === 'flo') {
    const sign = 'from this pixel to the same surface at targetTime, +X right, +Y down';
    return { ...record, units: 'pixels', sign, targetTime };
  }
  if (format !== 'exr') return record;
  const channels = exrChannels(count);
  const units =
    texture === 'color' ? 'linear light, 0 to 1' : record.units.replace('bytes, 0 to 255', 'the bytes, divided by 255');
  return { ...record, dtype: 'float32', shape: shape(channels.length), channels, units };
}

function intrinsics({ projection, width, height, jitter }: FrameInfo): Intrinsics {
  return {
    fx: (projection[0] * width) / 2,
    fy: (projection[5] * height) / 2,
    cx: ((1 - projection[8]) * width) / 2 + jitter[0],
    cy: ((1 + projection[9]) * height) / 2 - jitter[1],
  };
}

export function describeFrame(
  frame: number | null,
  info: FrameInfo,
  scene: SceneDescription,
  files: Record<string, FileRecord>,
): FrameRecord {
  const { webgl, motionFormat, depthBits, clipControl, gpu } = info;
  return {
    version: FRAME_VERSION,
    frame,
    time: info.time,
    previousTime: info.previousTime,
    frameRate: scene.frameRate,
    width: info.width,
    height: info.height,
    camera: info.camera,
    nearClipPlane: info.nearClipPlane,
    farClipPlane: info.farClipPlane,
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
  };
}
