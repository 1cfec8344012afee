/** `camtex diff`: compares a folder that `camtex render` wrote with another, frame by frame and texture by texture. */
import fs from 'node:fs';
import path from 'node:path';
import { CamtexError } from '../core/error.js';
import { TEXTURE_NAMES } from '../core/textures.js';
import type { TextureName } from '../core/types.js';
import { causeOf } from '../node/files.js';
import { CONVENTION_NAMES, type Convention, resolveConvention } from '../testing/conventions.js';
import { describeCauses } from '../testing/diagnose.js';
import { writeDifference } from '../testing/files.js';
import { DEFAULT_EDGE_ALLOWANCE } from '../testing/inputs.js';
import { DEFAULT_TOLERANCE } from '../testing/measures.js';
import { type ComparedEntry, Report, type ReportEntry } from '../testing/report.js';
import { listOption, numberOption } from './arguments.js';
import { type Command, EXIT_PROBLEM_FOUND, EXIT_SUCCESS, type OptionValues, UsageError } from './command.js';
import { compareFiles, type DiffOptions, type FramePair } from './diff-texture.js';
import { LooseFrame, listAnyFrames, listFrames, SavedFrame } from './frame-folder.js';
import { counted, print } from './print.js';

/** A diagnosis takes longer than a comparison, and a mistake is the same in every frame. */
const MAX_DIAGNOSED_FRAMES = 5;

interface DiffJob {
  folders: Record<keyof FramePair, string>;
  /** Where difference images go. */
  out: string;
  reportFile: string | undefined;
  /** `undefined` for all that there are. */
  textures: TextureName[] | undefined;
  options: DiffOptions;
}

function conventionOption({ convention: text }: OptionValues): Convention | undefined {
  if (text === undefined) return undefined;
  try {
    const convention: Convention = text.trimStart().startsWith('{') ? JSON.parse(text) : text;
    resolveConvention(convention);
    return convention;
  } catch (error) {
    if (error instanceof CamtexError) throw new UsageError(`--convention: ${error.message}`);
    throw new UsageError(`--convention must be a name, or JSON such as '{"origin": "bottom"}': ${causeOf(error)}.`);
  }
}

function readJob(operands: string[], values: OptionValues): DiffJob {
  if (operands.length !== 2) throw new UsageError('Name two folders: the expected one, then the actual one.');
  const [expected, actual] = operands;
  const tolerances = Object.keys(DEFAULT_TOLERANCE).map((key) => [
    key,
    numberOption(values, `${key}-tolerance`, { min: 0 }),
  ]);
  const depthScale = numberOption(values, 'depth-scale');
  if (depthScale !== undefined && depthScale <= 0) throw new UsageError('--depth-scale must be a number above 0.');
  return {
    folders: { expected, actual },
    out: values.out ?? actual,
    reportFile: values.report,
    options: {
      convention: conventionOption(values),
      depthScale,
      tolerance: Object.fromEntries(tolerances),
      edgeAllowance: numberOption(values, 'edge-allowance', { min: 0, max: 1 }),
      maxPixels: numberOption(values, 'max-pixels', { min: 0 }),
    },
    textures: listOption(values, 'textures', TEXTURE_NAMES),
  };
}

/** One run of the command, which prints each difference as it is found. */
class Diff {
  private compared = 0;
  private differences = 0;
  private isSequence = false;
  /** In how many frames each texture has differed. */
  private readonly failures = new Map<TextureName, number>();
  private readonly report: Report | undefined;

  constructor(private readonly job: DiffJob) {
    this.report = job.reportFile === undefined ? undefined : new Report();
  }

  /** Resolves to the number of differences. */
  async run(): Promise<number> {
    const { folders, textures, reportFile } = this.job;
    const expectedFrames = new Set(listFrames(folders.expected));
    const { frames, isLoose } = listAnyFrames(folders.actual);
    const actualFrames = new Set(frames);
    const allFrames = [...new Set([...expectedFrames, ...actualFrames])].sort();
    this.isSequence = allFrames.length > 1;
    const openActual = (frame: string): LooseFrame | SavedFrame =>
      new (isLoose ? LooseFrame : SavedFrame)(path.join(folders.actual, frame));
    // Another engine need not make every texture, but what it makes in one frame it must make in all.
    const made = isLoose ? new Set(frames.flatMap((frame) => openActual(frame).textures)) : undefined;
    const skipped = new Set<TextureName>();

    for (const frame of allFrames) {
      if (!expectedFrames.has(frame) || !actualFrames.has(frame)) {
        const lacking = expectedFrames.has(frame) ? folders.actual : folders.expected;
        const what = isLoose && expectedFrames.has(frame) ? 'the textures' : 'frame.json';
        this.record({ title: frame, pass: false, message: `${what}: missing from ${lacking}.` }, frame);
        continue;
      }
      const pair = { expected: new SavedFrame(path.join(folders.expected, frame)), actual: openActual(frame) };
      for (const name of textures ?? new Set([...pair.expected.textures, ...(made ?? pair.actual.textures)])) {
        if (textures || !made || made.has(name)) await this.diffTexture(name, pair, frame);
        else skipped.add(name);
      }
    }

    if (skipped.size > 0)
      print(`Not compared, since ${folders.actual} has no file for them: ${[...skipped].join(', ')}.`);
    const found = this.differences > 0 ? counted(this.differences, 'difference') : 'No difference';
    print(`${found} in ${counted(this.compared, 'texture')} of ${counted(allFrames.length, 'frame')}.`);
    if (reportFile !== undefined) {
      await this.report?.write(reportFile);
      print(`Report: ${reportFile}`);
    }
    return this.differences;
  }

  /** Compares one texture of one frame, and writes its difference image if it fails. */
  private async diffTexture(name: TextureName, frames: FramePair, frame: string): Promise<void> {
    this.compared++;
    const lacking = [frames.expected, frames.actual].find(({ textures }) => !textures.includes(name));
    if (lacking) {
      this.record({ title: frame, name, pass: false, message: `${name}: missing from ${lacking.folder}.` }, frame);
      return;
    }

    const failures = this.failures.get(name) ?? 0;
    let entry: ComparedEntry;
    try {
      entry = await compareFiles(name, frames, this.job.options, failures < MAX_DIAGNOSED_FRAMES);
    } catch (error) {
      // A file that is gone or broken is a difference too.
      if (!(error instanceof CamtexError && error.code === 'asset')) throw error;
      this.record({ title: frame, name, pass: false, message: error.message }, frame);
      return;
    }

    const { comparison } = entry;
    const details = describeCauses(entry.causes ?? []);
    if (!comparison.pass) this.failures.set(name, failures + 1);
    if (!comparison.pass && failures === MAX_DIAGNOSED_FRAMES)
      details.push(`From here on, no causes are looked for in ${name}.`);

    const imageFile = path.join(this.job.out, frame, `${name}.diff.png`);
    if (!comparison.pass && comparison.image) {
      await writeDifference(comparison, imageFile);
      details.push(`Difference image: ${imageFile}`);
    } else if (fs.existsSync(imageFile)) {
      fs.rmSync(imageFile); // an earlier run's, which would mislead
    }
    // A picture is compared as a colour image, so there the title says whose it is.
    this.record({ ...entry, title: entry.name === name ? frame : path.posix.join(frame, name) }, frame, details);
  }

  private record(entry: ReportEntry, frame: string, details: string[] = []): void {
    const { pass, message } = 'comparison' in entry ? entry.comparison : entry;
    if (!pass) this.differences++;
    this.report?.add(entry);
    // In a sequence, lines for the textures that agree would bury the rest.
    if (!pass || !this.isSequence) print([frame ? `${frame}/${message}` : message, ...details].join('\n  '));
  }
}

export const diff: Command = {
  summary: "Compare a rendered folder with another, or with another engine's files",
  usage: 'diff EXPECTED_DIR ACTUAL_DIR [options]',
  options: {
    out: { value: 'DIR', help: 'Where difference images go (default: ACTUAL_DIR)' },
    textures: { value: 'LIST', help: 'Compare only these (default: all that either folder has)' },
    convention: {
      value: 'NAME|JSON',
      help: `How ACTUAL_DIR's buffers are laid out: a description, or one of\n${CONVENTION_NAMES.join(', ')}`,
    },
    'depth-scale': { value: 'N', help: "Steps to the world unit in another engine's 16-bit PNG" },
    report: { value: 'FILE', help: 'Write one HTML page with each texture, its error and the causes' },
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
If known mistakes explain it, such as flipped rows or wrong units, they are printed as its causes.

ACTUAL_DIR needs no frame.json. It may hold only files such as depth.npy or motionVectors.exr.

Examples:
  camtex render scene.json --out actual && camtex diff expected actual
  camtex diff expected my-engine --convention three --report report.html`,

  async run(operands, values) {
    const differences = await new Diff(readJob(operands, values)).run();
    return differences > 0 ? EXIT_PROBLEM_FOUND : EXIT_SUCCESS;
  },
};
