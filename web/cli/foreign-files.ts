/** Reads the files of another engine, which are named as camtex's are, and may hold other channels and number types. */
import fs from 'node:fs';
import { CamtexError } from '../core/error.js';
import { TEXTURES } from '../core/textures.js';
import type { TextureName } from '../core/types.js';
import { decodeExr } from '../export/exr-read.js';
import { decodeTexture, type ExportFormat } from '../export/formats.js';
import { decodeAnyNpy } from '../export/npy.js';
import { causeOf } from '../node/files.js';
import type { RawTexture } from '../testing/raw.js';

/** The channels of an OpenEXR file that may hold a texture, by how many it has. The first that the file has are read. */
const EXR_CHANNELS: Record<number, string[]> = {
  1: ['Y', 'Z', 'R', 'V'],
  2: ['RG', 'XY', 'UV'],
  3: ['RGB', 'XYZ'],
};

/** Whether a format itself says what its numbers mean and which row is first, so that no convention applies to it. */
export function isSelfDescribing(format: ExportFormat): boolean {
  return format === 'flo' || format === 'png16';
}

function decode(
  name: TextureName,
  bytes: Uint8Array,
  format: ExportFormat,
  depthScale: number | undefined,
): RawTexture {
  const choices = EXR_CHANNELS[TEXTURES[name].channels];
  if (format === 'exr' && choices)
    return decodeExr(
      bytes,
      choices.map((letters) => [...letters]),
    );
  return format === 'npy' ? decodeAnyNpy(bytes) : decodeTexture(name, bytes, format, depthScale);
}

export async function readForeignTexture(
  name: TextureName,
  file: string,
  format: ExportFormat,
  depthScale: number | undefined,
): Promise<RawTexture> {
  try {
    return decode(name, await fs.promises.readFile(file), format, depthScale);
  } catch (error) {
    const cause = causeOf(error).replace('so depthScale must', 'so --depth-scale must');
    throw new CamtexError('asset', `Cannot read ${name} from ${file}: ${cause}.`);
  }
}
