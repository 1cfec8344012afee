/** For `camtex diff`: reads one texture from two frames, compares it, and names the mistakes behind a difference. */
import { CamtexError } from '../core/error.js';
import { TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { type ExportFormat, isPicture } from '../export/formats.js';
import { compareInputs } from '../testing/compare.js';
import { convertTexture } from '../testing/convert.js';
import { findCauses } from '../testing/diagnose.js';
import { type CompareOptions, type FrameCamera, otherConvention, readInputs } from '../testing/inputs.js';
import type { ComparedEntry } from '../testing/report.js';
import { UsageError } from './command.js';
import { isSelfDescribing, readForeignTexture } from './foreign-files.js';
import { type Frame, SavedFrame } from './frame-folder.js';

export interface FramePair {
  expected: SavedFrame;
  actual: Frame;
}

export interface DiffOptions extends CompareOptions {
  /** For another engine's 16-bit PNG. */
  depthScale: number | undefined;
}

/**
 * Picks a format from each folder, as exact as possible. Values cannot be compared with a picture, nor forward flow
 * with motion, so this throws if those are the only pairs.
 */
function matchFormats(name: TextureName, frames: FramePair, isForeign: boolean): Record<keyof FramePair, ExportFormat> {
  for (const expected of frames.expected.formats(name)) {
    for (const actual of frames.actual.formats(name)) {
      // Another engine's PNG is not one of camtex's pictures, and so can only hold values.
      const bothOrNeitherPicture = isPicture(name, expected) === (!isForeign && isPicture(name, actual));
      const sameDirection = frames.expected.isForwardFlow(expected) === frames.actual.isForwardFlow(actual);
      if (bothOrNeitherPicture && sameDirection) return { expected, actual };
    }
  }
  const held = (frame: Frame): string => `${frame.formats(name).join(',')} in ${frame.folder}`;
  throw new UsageError(
    `${name} cannot be compared: ${held(frames.expected)} and ${held(frames.actual)} do not hold the same values. Render both with --format npy.`,
  );
}

/** Another engine's file, in camtex's convention. */
async function readForeign(
  name: TextureName,
  frame: Frame,
  format: ExportFormat,
  camera: FrameCamera,
  options: DiffOptions,
): Promise<Texture> {
  const file = frame.file(name, format);
  const raw = await readForeignTexture(name, file, format, options.depthScale);
  if (isSelfDescribing(format)) return raw as Texture;
  try {
    return convertTexture(name, raw, { from: options.convention, camera });
  } catch (error) {
    if (error instanceof CamtexError) throw new UsageError(`${file}: ${error.message}`);
    throw error;
  }
}

/** The expected Depth, which sharpens a diagnosis of motion. If its file is broken, its own comparison says so. */
async function depthForDiagnosis(name: TextureName, expected: SavedFrame): Promise<Texture | undefined> {
  const format = expected.formats('depth').find((each) => !isPicture('depth', each));
  if (TEXTURES[name].kind !== 'motion' || !format) return undefined;
  return expected.read('depth', format).catch(() => undefined);
}

/** Compares a texture's values, or where only its picture was saved, the two pictures as colour images. */
export async function compareFiles(
  name: TextureName,
  frames: FramePair,
  options: DiffOptions,
  wantsCauses: boolean,
): Promise<ComparedEntry> {
  const saved = frames.actual instanceof SavedFrame ? frames.actual : undefined;
  const isForeign = !saved || options.convention !== undefined;
  const formats = matchFormats(name, frames, isForeign);
  const expectedCamera = frames.expected.camera;
  const camera = saved?.camera ?? expectedCamera;
  const expected = await frames.expected.read(name, formats.expected);
  const actual = isForeign
    ? await readForeign(name, frames.actual, formats.actual, camera, options)
    : await saved.read(name, formats.actual);

  const asPictures = isPicture(name, formats.expected);
  const inputs = readInputs(asPictures ? 'color' : name, actual, expected, {
    ...options,
    convention: undefined,
    camera,
    expectedCamera,
  });
  const convention = otherConvention(options.convention);
  if (!isSelfDescribing(formats.actual)) inputs.convertedFrom = convention;
  const comparison = compareInputs(inputs);
  // The message starts with the name that it was compared under, which is put right here.
  if (asPictures) comparison.message = comparison.message.replace(/^color/, `${name} (only its picture was saved)`);
  if (convention && !inputs.convertedFrom)
    comparison.message += ` A ${formats.actual} file has its own convention, so --convention was not applied.`;

  // frame.json's previous camera is not that of forward flow.
  if (frames.expected.isForwardFlow(formats.expected))
    inputs.expectedCamera = { ...expectedCamera, previousViewProjection: [] };
  const needsCauses = wantsCauses && !comparison.pass;
  const causes = needsCauses ? findCauses(inputs, await depthForDiagnosis(name, frames.expected)) : [];
  return { name: inputs.name, actual, expected, camera, expectedCamera, comparison, causes };
}
