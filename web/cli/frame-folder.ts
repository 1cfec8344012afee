/** Reads back the folders that `camtex render` writes. */
import fs from 'node:fs';
import path from 'node:path';
import { TEXTURE_NAMES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { type ExportFormat, formatsFor, isPicture } from '../export/formats.js';
import { FRAME_VERSION, type FrameRecord } from '../export/frame.js';
import { causeOf } from '../node/files.js';
import { readTexture } from '../testing/files.js';
import type { Camera } from '../testing/measures.js';
import { UsageError } from './command.js';

/** The most exact first. */
const PREFERRED: ExportFormat[] = ['npy', 'exr', 'flo', 'png'];

/** The frames in a folder, as paths from it: '' for the folder itself, and a sequence's numbered folders. */
export function listFrames(folder: string): string[] {
  let names: string[];
  try {
    names = fs.readdirSync(folder).filter((name) => /^\d+$/.test(name));
  } catch (error) {
    throw new UsageError(`Cannot read the folder ${folder}: ${causeOf(error)}.`);
  }
  const frames = ['', ...names].filter((name) => fs.existsSync(path.join(folder, name, 'frame.json')));
  if (frames.length === 0)
    throw new UsageError(`${folder} has no frame.json. Name a folder that "camtex render" wrote.`);
  return frames;
}

function readRecord(file: string): FrameRecord {
  try {
    const record: FrameRecord = JSON.parse(new TextDecoder().decode(fs.readFileSync(file)));
    if (record?.version > FRAME_VERSION) throw new Error(`it is of version ${record.version}, from a later camtex`);
    const planes = [record?.nearClipPlane, record?.farClipPlane];
    if (!planes.every(Number.isFinite) || !record.files) throw new Error('"camtex render" did not write it');
    return record;
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${causeOf(error)}.`);
  }
}

export class RenderedFrame {
  private readonly record: FrameRecord;

  constructor(readonly folder: string) {
    this.record = readRecord(path.join(folder, 'frame.json'));
  }

  get camera(): Camera {
    return { ...this.record, depthBits: this.record.tier?.depthBits };
  }

  get textures(): TextureName[] {
    return TEXTURE_NAMES.filter((name) => this.formats(name).length > 0);
  }

  /** Those that frame.json lists, so that what an earlier render left in the folder is ignored. */
  formats(name: TextureName): ExportFormat[] {
    return PREFERRED.filter((format) => formatsFor(name).includes(format) && this.record.files[`${name}.${format}`]);
  }

  /** Whether a .flo file leads to the next frame, and so is not the motion texture. */
  isForwardFlow(format: ExportFormat): boolean {
    const { files, time } = this.record;
    return format === 'flo' && (files['motionVectors.flo']?.targetTime ?? time) > time;
  }

  /** A picture is read as a colour image. */
  read(name: TextureName, format: ExportFormat): Promise<Texture> {
    return readTexture(isPicture(name, format) ? 'color' : name, path.join(this.folder, `${name}.${format}`));
  }
}
