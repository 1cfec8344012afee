/** `camtex diff` */
import fs from 'node:fs';
import path from 'node:path';
import { CamtexError } from '../core/error.js';
import { TEXTURE_NAMES } from '../core/textures.js';
import type { TextureName } from '../core/types.js';
import { type ExportFormat, isPicture } from '../export/formats.js';
import { type CompareOptions, compareTextures, DEFAULT_EDGE_ALLOWANCE } from '../testing/compare.js';
import { writeDifference } from '../testing/files.js';
import { DEFAULT_TOLERANCE } from '../testing/measures.js';
import { type Command, counted, listOption, numberOption, printable, UsageError, type Values } from './command.js';
import { listFrames, RenderedFrame } from './rendered.js';

type Pair = [expected: RenderedFrame, actual: RenderedFrame];

interface Verdict {
  pass: boolean;
  message: string;
}

function readOptions(values: Values): CompareOptions {
  const tolerances = Object.keys(DEFAULT_TOLERANCE).map((key) => [key, numberOption(values, `${key}-tolerance`, 0)]);
  return {
    tolerance: Object.fromEntries(tolerances),
    edgeAllowance: numberOption(values, 'edge-allowance', 0, 1),
    maxPixels: numberOption(values, 'max-pixels', 0),
  };
}

/** A format on each side such that the two files hold the same thing. */
function matchFormats(name: TextureName, [expected, actual]: Pair): [ExportFormat, ExportFormat] | undefined {
  for (const a of expected.formats(name)) {
    const b = actual
      .formats(name)
      .find(
        (format) =>
          isPicture(name, format) === isPicture(name, a) && actual.isForwardFlow(format) === expected.isForwardFlow(a),
      );
    if (b) return [a, b];
  }
  return undefined;
}

async function compare(name: TextureName, pair: Pair, options: CompareOptions, imageFolder: string): Promise<Verdict> {
  const [expected, actual] = pair;
  const lacking = pair.find((frame) => !frame.textures.includes(name));
  if (lacking) return { pass: false, message: `${name}: missing from ${lacking.folder}.` };
  const formats = matchFormats(name, pair);
  if (!formats) {
    const held = pair.map((frame) => `${frame.formats(name)} in ${frame.folder}`).join(' and ');
    throw new UsageError(
      `${name} cannot be compared: ${held} do not hold the same values. Render both with --format npy.`,
    );
  }

  const picture = isPicture(name, formats[0]);
  const wanted = await expected.read(name, formats[0]);
  const cameras = { camera: actual.camera, expectedCamera: expected.camera };
  const comparison = compareTextures(picture ? 'color' : name, await actual.read(name, formats[1]), wanted, {
    ...options,
    ...cameras,
  });
  let message = picture
    ? comparison.message.replace(/^color/, `${name} (only its picture was saved)`)
    : comparison.message;
  const image = path.join(imageFolder, `${name}.diff.png`);
  if (!comparison.pass && comparison.image) {
    await writeDifference(comparison, image);
    message += `\n  Difference image: ${image}`;
  } else if (fs.existsSync(image)) {
    fs.rmSync(image); // an earlier run's, which would now mislead
  }
  return { pass: comparison.pass, message };
}

/** A file that is gone or broken is a difference too. */
function unreadable(error: unknown): Verdict {
  if (error instanceof CamtexError && error.code === 'asset') return { pass: false, message: error.message };
  throw error;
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

  async run(folders, values) {
    if (folders.length !== 2) throw new UsageError('Name two folders: the expected one, then the actual one.');
    const options = readOptions(values);
    const only = listOption(values, 'textures', TEXTURE_NAMES);
    const listed = folders.map((folder) => new Set(listFrames(folder)));
    const frames = [...new Set(listed.flatMap((set) => [...set]))].sort();
    let [compared, failed] = [0, 0];
    const report = (frame: string, { pass, message }: Verdict): void => {
      if (!pass) failed++;
      if (!pass || frames.length === 1) console.log(printable(frame ? `${frame}/${message}` : message));
    };

    for (const frame of frames) {
      const lacking = folders.find((_, side) => !listed[side].has(frame));
      if (lacking !== undefined) {
        report(frame, { pass: false, message: `frame.json: missing from ${lacking}.` });
        continue;
      }
      const pair = folders.map((folder) => new RenderedFrame(path.join(folder, frame))) as Pair;
      for (const name of only ?? new Set(pair.flatMap(({ textures }) => textures))) {
        report(frame, await compare(name, pair, options, path.join(values.out ?? folders[1], frame)).catch(unreadable));
        compared++;
      }
    }
    const scope = `${counted(compared, 'texture')} of ${counted(frames.length, 'frame')}`;
    console.log(`${failed ? counted(failed, 'difference') : 'No difference'} in ${scope}.`);
    return failed ? 1 : 0;
  },
};
