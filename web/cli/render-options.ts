/** The options of `camtex render`, checked before any browser starts. */

import { TEXTURE_NAMES } from '../core/textures.js';
import type { LoadOptions, TextureName } from '../core/types.js';
import { type ExportFormat, FORMATS, formatsFor } from '../export/formats.js';
import { checkSceneFile, listOption, numberOption, type Option, UsageError, type Values } from './command.js';

export const RENDER_OPTIONS: Record<string, Option> = {
  out: { value: 'DIR', help: 'The folder to write into; made if need be' },
  time: { value: 'T', help: 'Render one frame, at T seconds (default 0)' },
  frames: { value: 'A:B', help: 'Render frames A to B, both included. Frame N is at N / frameRate' },
  size: { value: 'WxH', help: "Pixels (default: the scene's size)" },
  camera: { value: 'NAME', help: 'The camera to save (default: the main one)' },
  clip: { value: 'LIST', help: 'For a model: its clips to play, by name or index, or all (default: the first)' },
  wrap: { value: 'MODE', help: 'For a model: loop, pingPong or clamp, at the end of a clip (default loop)' },
  textures: {
    value: 'LIST',
    help: `Any of ${TEXTURE_NAMES.join(',')}\n(default: color, and the camera textures that the camera renders)`,
  },
  format: { value: 'LIST', help: `Any of ${FORMATS.join(',')} (default png,npy)` },
  'forward-flow': { help: 'Make .flo lead to the next frame, not to the previous one' },
  webgl: { value: '1|2', help: 'The WebGL version (default: the best there is)' },
  browser: { value: 'PATH', help: 'Chromium, Chrome or Edge (default: CAMTEX_BROWSER, or one that is found)' },
};

export interface RenderJob {
  scene: string;
  out: string;
  time: number;
  /** The first and the last, for a sequence. */
  frames: [number, number] | undefined;
  size: [number, number] | undefined;
  camera: string | undefined;
  clip: LoadOptions['clip'];
  wrap: LoadOptions['wrap'];
  textures: TextureName[] | undefined;
  formats: ExportFormat[];
  forwardFlow: boolean;
  webgl: 1 | 2 | 'auto';
  browser: string | undefined;
}

function readFrames(text: string | undefined): RenderJob['frames'] {
  if (text === undefined) return undefined;
  const [, first, last = first] = /^(\d{1,9})(?::(\d{1,9}))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return [Number(first), Number(last)];
  throw new UsageError(`--frames takes two whole numbers in rising order, such as 0:59, not "${text}".`);
}

function readSize(text: string | undefined): RenderJob['size'] {
  if (text === undefined) return undefined;
  const [, width, height] = (/^(\d{1,9})[x×](\d{1,9})$/i.exec(text) ?? []).map(Number);
  if (width > 0 && height > 0) return [width, height];
  throw new UsageError(`--size takes a width and a height in pixels, such as 640x360, not "${text}".`);
}

function readWebgl(text = 'auto'): RenderJob['webgl'] {
  if (text === 'auto') return text;
  if (text === '1' || text === '2') return Number(text) as 1 | 2;
  throw new UsageError(`--webgl takes 1 or 2, not "${text}".`);
}

function readWrap(text: string | undefined): RenderJob['wrap'] {
  const wrap = (['loop', 'pingPong', 'clamp'] as const).find((mode) => mode.toLowerCase() === text?.toLowerCase());
  if (wrap || text === undefined) return wrap;
  throw new UsageError(`--wrap takes loop, pingPong or clamp, not "${text}".`);
}

/** Names or indices with commas between. One without a comma is not a list, so that it may be "all". */
function readClip(text: string | undefined): RenderJob['clip'] {
  return text?.includes(',') ? text.split(',').map((name) => name.trim()) : text;
}

export function readJob(operands: string[], values: Values): RenderJob {
  if (operands.length !== 1) throw new UsageError(operands.length ? 'Name one scene only.' : 'Name a scene.');
  if (!values.out) throw new UsageError('Name the folder to write into: --out DIR.');
  if (values.time && values.frames) throw new UsageError('Give --time or --frames, not both.');

  const formats = listOption(values, 'format', FORMATS) ?? ['png', 'npy'];
  const onlyFlow = formats.every((format) => format === 'flo');
  const textures = listOption(values, 'textures', TEXTURE_NAMES) ?? (onlyFlow ? ['motionVectors'] : undefined);
  const unsaved = textures?.find((name) => !formatsFor(name).some((format) => formats.includes(format)));
  if (unsaved)
    throw new UsageError(
      `${unsaved} cannot be saved as ${formats}. Add ${formatsFor(unsaved).join(' or ')} to --format.`,
    );
  if (formats.includes('flo') && textures && !textures.includes('motionVectors')) {
    throw new UsageError('flo holds only motion. Add motionVectors to --textures.');
  }
  const forwardFlow = 'forward-flow' in values;
  if (forwardFlow && !formats.includes('flo')) throw new UsageError('--forward-flow needs flo in --format.');

  const job = {
    scene: operands[0],
    out: values.out,
    time: numberOption(values, 'time') ?? 0,
    frames: readFrames(values.frames),
    size: readSize(values.size),
    camera: values.camera,
    clip: readClip(values.clip),
    wrap: readWrap(values.wrap),
    textures,
    formats,
    forwardFlow,
    webgl: readWebgl(values.webgl),
    browser: values.browser,
  };
  checkSceneFile(job.scene);
  return job;
}
