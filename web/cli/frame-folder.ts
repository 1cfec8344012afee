/**
 * The folders that `camtex render` writes and `camtex diff` reads. A frame is a folder with frame.json and a file for
 * each texture and format, such as depth.npy. A sequence is a folder of those, named by their numbers.
 */
import fs from 'node:fs';
import path from 'node:path';
import { CAMERA_TEXTURES, TEXTURE_NAMES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { type ExportFormat, fileNameOf, formatsFor, isPicture } from '../export/formats.js';
import { FRAME_VERSION, type FrameRecord } from '../export/frame.js';
import { causeOf, writeWhole } from '../node/files.js';
import { readTexture } from '../testing/files.js';
import type { FrameCamera } from '../testing/inputs.js';
import { UsageError } from './command.js';

const RECORD_FILE = 'frame.json';
const FRAME_NUMBER_DIGITS = 6;
const FORMATS_MOST_EXACT_FIRST: ExportFormat[] = ['npy', 'exr', 'flo', 'png16', 'png'];

/** Indented JSON, with lists of numbers on one line. The pattern needs a line break, which no string has. */
function formatRecord(record: FrameRecord): string {
  const listsOfNumbers = /\[\n[-+\de.,\s]+\]/g;
  const json = JSON.stringify(record, null, 2).replace(listsOfNumbers, (list) => `[${JSON.parse(list).join(', ')}]`);
  return `${json}\n`;
}

/**
 * Writes a frame's files, given by name, into `out` or into its own numbered folder there. An old frame.json is removed
 * first and the new one is written last, so a folder that has one holds the whole frame that it describes.
 */
export function writeFrame(out: string, record: FrameRecord, files: Map<string, Uint8Array>): void {
  const folder = record.frame === null ? out : path.join(out, String(record.frame).padStart(FRAME_NUMBER_DIGITS, '0'));
  const recordFile = path.join(folder, RECORD_FILE);
  if (fs.existsSync(recordFile)) fs.rmSync(recordFile);
  for (const [name, bytes] of files) writeWhole(path.join(folder, name), bytes);
  writeWhole(recordFile, formatRecord(record));
}

/** The folder itself, as the empty string, and the numbered folders in it. */
function possibleFrames(folder: string): string[] {
  try {
    return ['', ...fs.readdirSync(folder).filter((name) => /^\d+$/.test(name))];
  } catch (error) {
    throw new UsageError(`Cannot read the folder ${folder}: ${causeOf(error)}.`);
  }
}

function hasRecord(folder: string): boolean {
  return fs.existsSync(path.join(folder, RECORD_FILE));
}

/** The frames in a folder that `camtex render` wrote, as paths from it. */
export function listFrames(folder: string): string[] {
  const frames = possibleFrames(folder).filter((name) => hasRecord(path.join(folder, name)));
  if (frames.length === 0) {
    throw new UsageError(`${folder} has no frame.json. Name a folder that "camtex render" wrote.`);
  }
  return frames;
}

/**
 * The frames in a folder that either `camtex render` or another engine wrote. If any has a frame.json, it is the
 * former, and a frame without one is unfinished.
 */
export function listAnyFrames(folder: string): { frames: string[]; isLoose: boolean } {
  const possible = possibleFrames(folder);
  if (possible.some((name) => hasRecord(path.join(folder, name))))
    return { frames: listFrames(folder), isLoose: false };
  const frames = possible.filter((name) => new LooseFrame(path.join(folder, name)).textures.length > 0);
  if (frames.length === 0) {
    const examples = 'depth.npy, normals.exr or motionVectors.flo';
    throw new UsageError(
      `${folder} has no frame.json, and no file that is named after a texture, such as ${examples}.`,
    );
  }
  return { frames, isLoose: true };
}

function readRecord(file: string): FrameRecord {
  try {
    // TextDecoder drops the byte-order mark that an editor may have added.
    const record: FrameRecord = JSON.parse(new TextDecoder().decode(fs.readFileSync(file)));
    if (record?.version > FRAME_VERSION) throw new Error(`it is of version ${record.version}, from a later camtex`);
    const hasPlanes = Number.isFinite(record?.nearClipPlane) && Number.isFinite(record?.farClipPlane);
    if (!hasPlanes || !record.files) throw new Error('"camtex render" did not write it');
    return record;
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${causeOf(error)}.`);
  }
}

/** A folder with a file for each texture and format. */
export abstract class Frame {
  constructor(readonly folder: string) {}

  get textures(): TextureName[] {
    return TEXTURE_NAMES.filter((name) => this.formats(name).length > 0);
  }

  /** The formats that a texture was saved in, the most exact first. */
  formats(name: TextureName): ExportFormat[] {
    return FORMATS_MOST_EXACT_FIRST.filter((format) => formatsFor(name).includes(format) && this.has(name, format));
  }

  file(name: TextureName, format: ExportFormat): string {
    return path.join(this.folder, fileNameOf(name, format));
  }

  /** Whether the file in this format is flow that leads to the next frame, and so is not the motion texture. */
  abstract isForwardFlow(format: ExportFormat): boolean;

  protected abstract has(name: TextureName, format: ExportFormat): boolean;
}

/** Another engine's files, with no frame.json. */
export class LooseFrame extends Frame {
  isForwardFlow(): boolean {
    return false;
  }

  protected has(name: TextureName, format: ExportFormat): boolean {
    return fs.existsSync(this.file(name, format));
  }
}

/** A frame that camtex wrote. Only the files that its frame.json lists count, and not what an earlier render left. */
export class SavedFrame extends Frame {
  private readonly record: FrameRecord;

  constructor(folder: string) {
    super(folder);
    this.record = readRecord(path.join(folder, RECORD_FILE));
  }

  get camera(): FrameCamera {
    return { ...this.record, depthBits: this.record.tier?.depthBits };
  }

  protected has(name: TextureName, format: ExportFormat): boolean {
    return Boolean(this.record.files[fileNameOf(name, format)]);
  }

  isForwardFlow(format: ExportFormat): boolean {
    if (format !== 'flo') return false;
    const { files, time } = this.record;
    const targetTime = files[fileNameOf(CAMERA_TEXTURES.MotionVectors, format)]?.targetTime ?? time;
    return targetTime > time;
  }

  /** A picture is read as a colour image. */
  read(name: TextureName, format: ExportFormat): Promise<Texture> {
    const { depthScale } = this.record.files[fileNameOf(name, format)];
    return readTexture(isPicture(name, format) ? 'color' : name, this.file(name, format), { depthScale });
  }
}
