/** `camtex diff`: compares two folders that `camtex render` wrote, frame by frame and texture by texture. */
import fs from 'node:fs';
import path from 'node:path';
import { CamtexError } from '../core/error.js';
import { TEXTURE_NAMES } from '../core/textures.js';
import type { TextureName } from '../core/types.js';
import { type ExportFormat, isPicture } from '../export/formats.js';
import { type Comparison, compareTextures } from '../testing/compare.js';
import { writeDifference } from '../testing/files.js';
import { type CompareOptions, DEFAULT_EDGE_ALLOWANCE } from '../testing/inputs.js';
import { DEFAULT_TOLERANCE } from '../testing/measures.js';
import { listOption, numberOption } from './arguments.js';
import { type Command, EXIT_PROBLEM_FOUND, EXIT_SUCCESS, type OptionValues, UsageError } from './command.js';
import { listFrames, SavedFrame } from './frame-folder.js';
import { counted, print } from './print.js';

/** One thing from each of the two folders. */
interface Pair<Value> {
  expected: Value;
  actual: Value;
}

interface DiffJob {
  folders: Pair<string>;
  /** Where difference images go. */
  out: string;
  /** `undefined` for all that either folder has. */
  textures: TextureName[] | undefined;
  options: CompareOptions;
}

interface Verdict {
  pass: boolean;
  message: string;
}

function readJob(operands: string[], values: OptionValues): DiffJob {
  if (operands.length !== 2) throw new UsageError('Name two folders: the expected one, then the actual one.');
  const [expected, actual] = operands;
  const tolerances = Object.keys(DEFAULT_TOLERANCE).map((key) => [
    key,
    numberOption(values, `${key}-tolerance`, { min: 0 }),
  ]);
  return {
    folders: { expected, actual },
    out: values.out ?? actual,
    options: {
      tolerance: Object.fromEntries(tolerances),
      edgeAllowance: numberOption(values, 'edge-allowance', { min: 0, max: 1 }),
      maxPixels: numberOption(values, 'max-pixels', { min: 0 }),
    },
    textures: listOption(values, 'textures', TEXTURE_NAMES),
  };
}

/**
 * Picks a format from each folder, as exact as possible. Values cannot be compared with a picture, nor forward flow
 * with motion, so this throws if those are the only pairs.
 */
function matchFormats(name: TextureName, frames: Pair<SavedFrame>): Pair<ExportFormat> {
  for (const expected of frames.expected.formats(name)) {
    for (const actual of frames.actual.formats(name)) {
      const bothOrNeitherPicture = isPicture(name, expected) === isPicture(name, actual);
      const sameDirection = frames.expected.isForwardFlow(expected) === frames.actual.isForwardFlow(actual);
      if (bothOrNeitherPicture && sameDirection) return { expected, actual };
    }
  }
  const held = (frame: SavedFrame): string => `${frame.formats(name).join(',')} in ${frame.folder}`;
  throw new UsageError(
    `${name} cannot be compared: ${held(frames.expected)} and ${held(frames.actual)} do not hold the same values. Render both with --format npy.`,
  );
}

/** Compares a texture's values, or where only its picture was saved, the two pictures as colour images. */
async function compareFiles(name: TextureName, frames: Pair<SavedFrame>, options: CompareOptions): Promise<Comparison> {
  const formats = matchFormats(name, frames);
  const expected = await frames.expected.read(name, formats.expected);
  const actual = await frames.actual.read(name, formats.actual);
  const withCameras = { ...options, camera: frames.actual.camera, expectedCamera: frames.expected.camera };
  if (!isPicture(name, formats.expected)) return compareTextures(name, actual, expected, withCameras);

  const comparison = compareTextures('color', actual, expected, withCameras);
  // The message starts with the name that it was compared under, which is put right here.
  return { ...comparison, message: comparison.message.replace(/^color/, `${name} (only its picture was saved)`) };
}

/** Compares one texture of one frame, and writes its difference image into `imageFolder` if it fails. */
async function diffTexture(
  name: TextureName,
  frames: Pair<SavedFrame>,
  options: CompareOptions,
  imageFolder: string,
): Promise<Verdict> {
  const lacking = [frames.expected, frames.actual].find((frame) => !frame.textures.includes(name));
  if (lacking) return { pass: false, message: `${name}: missing from ${lacking.folder}.` };

  let comparison: Comparison;
  try {
    comparison = await compareFiles(name, frames, options);
  } catch (error) {
    // A file that is gone or broken is a difference too.
    if (error instanceof CamtexError && error.code === 'asset') return { pass: false, message: error.message };
    throw error;
  }

  const imageFile = path.join(imageFolder, `${name}.diff.png`);
  if (!comparison.pass && comparison.image) {
    await writeDifference(comparison, imageFile);
    return { pass: false, message: `${comparison.message}\n  Difference image: ${imageFile}` };
  }
  if (fs.existsSync(imageFile)) fs.rmSync(imageFile); // an earlier run's, which would mislead
  return { pass: comparison.pass, message: comparison.message };
}

/** Prints each difference and then a summary. Resolves to the number of differences. */
async function diffFolders({ folders, out, textures, options }: DiffJob): Promise<number> {
  const expectedFrames = new Set(listFrames(folders.expected));
  const actualFrames = new Set(listFrames(folders.actual));
  const allFrames = [...new Set([...expectedFrames, ...actualFrames])].sort();

  let compared = 0;
  let differences = 0;
  function report(frame: string, { pass, message }: Verdict): void {
    if (!pass) differences++;
    // In a sequence, lines for the textures that agree would bury the rest.
    if (!pass || allFrames.length === 1) print(frame ? `${frame}/${message}` : message);
  }

  for (const frame of allFrames) {
    if (!expectedFrames.has(frame) || !actualFrames.has(frame)) {
      const lacking = expectedFrames.has(frame) ? folders.actual : folders.expected;
      report(frame, { pass: false, message: `frame.json: missing from ${lacking}.` });
      continue;
    }
    const expected = new SavedFrame(path.join(folders.expected, frame));
    const actual = new SavedFrame(path.join(folders.actual, frame));
    for (const name of textures ?? new Set([...expected.textures, ...actual.textures])) {
      report(frame, await diffTexture(name, { expected, actual }, options, path.join(out, frame)));
      compared++;
    }
  }

  const found = differences > 0 ? counted(differences, 'difference') : 'No difference';
  print(`${found} in ${counted(compared, 'texture')} of ${counted(allFrames.length, 'frame')}.`);
  return differences;
}

export const diff: Command = {
  summary: 'Compare two rendered folders, in decoded units',
  usage: 'diff EXPECTED_DIR ACTUAL_DIR [options]',
  options: {
    out: { value: 'DIR', help: 'Where difference images go (default: ACTUAL_DIR)' },
    textures: { value: 'LIST', help: 'Compare only these (default: all that either folder has)' },
    'depth-tolerance': { value: 'N', help: `A part of the eye depth (default ${DEFAULT_TOLERANCE.depth})` },
    'normal-tolerance': { value: 'N', help: `Degrees (default ${DEFAULT_TOLERANCE.normal})` },
    'motion-tolerance': { value: 'N', help: `Pixels (default ${DEFAULT_TOLERANCE.motion})` },
    'color-tolerance': { value: 'N', help: `Levels of 255 (default ${DEFAULT_TOLERANCE.color})` },
    'edge-allowance': {
      value: 'N',
      help: `The part of the edge pixels that may change sides (default ${DEFAULT_EDGE_ALLOWANCE})`,
    },
    'max-pixels': { value: 'N', help: 'How many pixels of a texture may differ beyond all that (default 0)' },
  },
  details: `Tolerances are on top of each texture's storage step. A difference is printed with its count of
pixels and the worst one, and drawn in TEXTURE.diff.png: red differs, amber was let through at an edge.

Example:
  camtex render scene.json --out actual && camtex diff expected actual`,

  async run(operands, values) {
    const differences = await diffFolders(readJob(operands, values));
    return differences > 0 ? EXIT_PROBLEM_FOUND : EXIT_SUCCESS;
  },
};
