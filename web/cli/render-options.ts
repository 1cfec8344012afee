/** The options of `camtex render`, checked before any browser starts. */

import { CAMERA_TEXTURES, TEXTURE_NAMES } from '../core/textures.js';
import type { LoadOptions, TextureName } from '../core/types.js';
import { type ExportFormat, FORMATS, formatsFor } from '../export/formats.js';
import { DEFAULT_DEPTH_SCALE, isDepthScale } from '../export/png16.js';
import { DEFAULT_WARM_UP_FRAMES } from '../history.js';
import { checkSceneFile, findName, listOption, numberOption } from './arguments.js';
import { type Option, type OptionValues, UsageError } from './command.js';

const DEFAULT_FORMATS: ExportFormat[] = ['png', 'npy'];
/** As much of a list as fits on one line of the help. */
const LINE_OF_NAMES = /.{55,}?,/g;
const MAX_WARM_UP_FRAMES = 10_000;

export const RENDER_OPTIONS: Record<string, Option> = {
  out: { value: 'DIR', help: 'The folder to write into; made if need be' },
  time: { value: 'T', help: 'Render one frame, at T seconds (default 0)' },
  frames: { value: 'A:B', help: 'Render frames A to B, both included. Frame N is at N / frameRate' },
  'warm-up': {
    value: 'N',
    help: `Draw N frames before the first, for effects with history\n(default: ${DEFAULT_WARM_UP_FRAMES} if the camera has one, else 0)`,
  },
  size: { value: 'WxH', help: "Pixels (default: the scene's size)" },
  camera: { value: 'NAME', help: 'The camera to save (default: the main one)' },
  clip: { value: 'LIST', help: 'For a model: its clips to play, by name or index, or all (default: the first)' },
  wrap: { value: 'MODE', help: 'For a model: loop, pingPong or clamp, at the end of a clip (default loop)' },
  textures: {
    value: 'LIST',
    help: `Any of ${TEXTURE_NAMES.join(',').replace(LINE_OF_NAMES, '$&\n')}\n(default: color, and the camera textures that the camera renders)`,
  },
  format: { value: 'LIST', help: `Any of ${FORMATS.join(',')} (default ${DEFAULT_FORMATS.join(',')})` },
  'depth-scale': { value: 'N', help: `For png16: how many steps make a world unit (default ${DEFAULT_DEPTH_SCALE})` },
  'forward-flow': { help: 'Make .flo lead to the next frame, not to the previous one' },
  webgl: { value: '1|2', help: 'The WebGL version (default: the best there is)' },
  browser: { value: 'PATH', help: 'Chromium, Chrome or Edge (default: CAMTEX_BROWSER, or one that is found)' },
};

/** What the options ask for. `undefined` leaves the choice to the scene. */
export interface RenderJob {
  scene: string;
  out: string;
  time: number;
  /** For a sequence, which takes the place of `time`. Both ends are included. */
  frames: { first: number; last: number } | undefined;
  /** How many frames to draw before the first one that is saved. */
  warmUp: number | undefined;
  size: { width: number; height: number } | undefined;
  camera: string | undefined;
  clip: LoadOptions['clip'];
  wrap: LoadOptions['wrap'];
  textures: TextureName[] | undefined;
  formats: ExportFormat[];
  depthScale: number;
  forwardFlow: boolean;
  webgl: 1 | 2 | 'auto';
  browser: string | undefined;
}

export function savesColor({ textures }: RenderJob): boolean {
  return textures?.includes('color') ?? true;
}

/** The formats that hold only some textures, and those textures. Asking for such a format asks for them. */
const SPECIAL_FORMATS = new Map(
  FORMATS.map((format) => [format, TEXTURE_NAMES.filter((name) => formatsFor(name).includes(format))] as const).filter(
    ([, names]) => names.length < TEXTURE_NAMES.length,
  ),
);

/** The textures that are saved because of the formats, when none are named. */
export function impliedTextures(formats: ExportFormat[]): TextureName[] {
  return formats.flatMap((format) => SPECIAL_FORMATS.get(format) ?? []);
}

function readDepthScale(values: OptionValues, formats: ExportFormat[]): number {
  const text = values['depth-scale'];
  if (text === undefined) return DEFAULT_DEPTH_SCALE;
  if (!formats.includes('png16')) throw new UsageError('--depth-scale needs png16 in --format.');
  if (isDepthScale(Number(text))) return Number(text);
  throw new UsageError(`--depth-scale must be a number above 0, not "${text}".`);
}

/** "A:B", or "A" for one frame. */
function readFrames(text: string | undefined): RenderJob['frames'] {
  if (text === undefined) return undefined;
  const groups = /^(?<first>\d{1,9})(?::(?<last>\d{1,9}))?$/.exec(text)?.groups;
  const frames = groups && { first: Number(groups.first), last: Number(groups.last ?? groups.first) };
  if (frames && frames.first <= frames.last) return frames;
  throw new UsageError(`--frames takes two whole numbers in rising order, such as 0:59, not "${text}".`);
}

function readWarmUp(text: string | undefined): RenderJob['warmUp'] {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= MAX_WARM_UP_FRAMES) return Number(text);
  throw new UsageError(`--warm-up takes a whole number of frames from 0 to ${MAX_WARM_UP_FRAMES}, not "${text}".`);
}

/** "WxH". Nine digits always fit in the C int that the renderer takes. */
function readSize(text: string | undefined): RenderJob['size'] {
  if (text === undefined) return undefined;
  const groups = /^(?<width>\d{1,9})[x×](?<height>\d{1,9})$/i.exec(text)?.groups;
  const size = groups && { width: Number(groups.width), height: Number(groups.height) };
  if (size && size.width > 0 && size.height > 0) return size;
  throw new UsageError(`--size takes a width and a height in pixels, such as 640x360, not "${text}".`);
}

function readWebgl(text = 'auto'): RenderJob['webgl'] {
  if (text === 'auto') return text;
  if (text === '1') return 1;
  if (text === '2') return 2;
  throw new UsageError(`--webgl takes 1 or 2, not "${text}".`);
}

function readWrap(text: string | undefined): RenderJob['wrap'] {
  if (text === undefined) return undefined;
  const wrap = findName(['loop', 'pingPong', 'clamp'], text);
  if (wrap) return wrap;
  throw new UsageError(`--wrap takes loop, pingPong or clamp, not "${text}".`);
}

/** Names or indices with commas between. Text without a comma stays a string, since "all" cannot be in a list. */
function readClip(text: string | undefined): RenderJob['clip'] {
  return text?.includes(',') ? text.split(',').map((name) => name.trim()) : text;
}

/** The options that say which files to write. Each texture must fit one of the formats, and each format a texture. */
function readOutputs(values: OptionValues): Pick<RenderJob, 'textures' | 'formats' | 'depthScale' | 'forwardFlow'> {
  const motion = CAMERA_TEXTURES.MotionVectors;
  const formats = listOption(values, 'format', FORMATS) ?? DEFAULT_FORMATS;
  const hasFlow = formats.includes('flo');
  const areAllSpecial = formats.every((format) => SPECIAL_FORMATS.has(format));
  const textures =
    listOption(values, 'textures', TEXTURE_NAMES) ?? (areAllSpecial ? impliedTextures(formats) : undefined);
  const forwardFlow = 'forward-flow' in values;

  for (const name of textures ?? []) {
    const fitting = formatsFor(name);
    if (!fitting.some((format) => formats.includes(format))) {
      const instead = name === 'depth' && formats.includes('png16') ? ', or save eyeDepth' : '';
      throw new UsageError(
        `${name} cannot be saved as ${formats.join(',')}. Add ${fitting.join(' or ')} to --format${instead}.`,
      );
    }
  }
  if (hasFlow && textures && !textures.includes(motion)) {
    throw new UsageError(`flo holds only motion. Add ${motion} to --textures.`);
  }
  const lengths = impliedTextures(['png16']);
  if (formats.includes('png16') && textures && !textures.some((name) => lengths.includes(name))) {
    throw new UsageError(`png16 holds only ${lengths.join(' and ')}. Add one of them to --textures.`);
  }
  if (forwardFlow && !hasFlow) throw new UsageError('--forward-flow needs flo in --format.');
  return { textures, formats, depthScale: readDepthScale(values, formats), forwardFlow };
}

/** Throws a `UsageError` for anything that can be seen to be wrong without loading the scene. */
export function readJob(operands: string[], values: OptionValues): RenderJob {
  if (operands.length === 0) throw new UsageError('Name a scene.');
  if (operands.length > 1) throw new UsageError('Name one scene only.');
  if (!values.out) throw new UsageError('Name the folder to write into: --out DIR.');
  if (values.time && values.frames) throw new UsageError('Give --time or --frames, not both.');

  const job: RenderJob = {
    scene: operands[0],
    out: values.out,
    ...readOutputs(values),
    time: numberOption(values, 'time') ?? 0,
    frames: readFrames(values.frames),
    warmUp: readWarmUp(values['warm-up']),
    size: readSize(values.size),
    camera: values.camera,
    clip: readClip(values.clip),
    wrap: readWrap(values.wrap),
    webgl: readWebgl(values.webgl),
    browser: values.browser,
  };
  checkSceneFile(job.scene);
  return job;
}
