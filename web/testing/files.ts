/** Reads and writes textures as files that hold their values. */
import fs from 'node:fs';
import { CamtexError } from '../core/error.js';
import type { DepthCamera } from '../core/projection.js';
import { isTextureName, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import {
  decodeTexture,
  type ExportFormat,
  encodeTexture,
  formatsFor,
  isPicture,
  png16Misfits,
} from '../export/formats.js';
import { encodePng } from '../export/png.js';
import { DEFAULT_DEPTH_SCALE, describeMisfits, isDepthScale } from '../export/png16.js';
import { causeOf, toPath, writeWhole } from '../node/files.js';
import type { Comparison } from './compare.js';
import { checkTexture } from './inputs.js';

export interface ReadTextureOptions {
  /** For a 16-bit PNG: how many steps make a world unit. One that camtex writes says so itself, and has 1000 by default. */
  depthScale?: number | undefined;
}

export interface WriteTextureOptions extends ReadTextureOptions {
  /** The frame's `renderer.info()`. It gives an .exr of `depth` its Z, and tells a 16-bit PNG which pixels are empty. */
  camera?: DepthCamera | undefined;
}

function checkDepthScale(depthScale: number | undefined): void {
  if (depthScale !== undefined && !isDepthScale(depthScale)) {
    throw new CamtexError('argument', 'depthScale must be a number above 0.');
  }
}

function endingOf(format: ExportFormat): string {
  return format === 'png16' ? '.png' : `.${format}`;
}

/** The format that a file's ending names. Throws if that format cannot hold this texture's values. */
function exactFormat(name: TextureName, file: string): ExportFormat {
  if (!isTextureName(name)) throw new CamtexError('argument', `There is no texture "${name}".`);
  const formats = formatsFor(name).filter((format) => !isPicture(name, format));
  const format = formats.find((candidate) => file.toLowerCase().endsWith(endingOf(candidate)));
  if (format) return format;
  throw new CamtexError(
    'argument',
    `${file} cannot hold the values of ${name}. Use ${formats.map(endingOf).join(', ')}.`,
  );
}

/** Reads a file that `writeTexture`, `camtex render` or the inspector wrote. Its ending gives the format. */
export async function readTexture<Name extends TextureName>(
  name: Name,
  file: string | URL,
  { depthScale }: ReadTextureOptions = {},
): Promise<Texture<Name>> {
  checkDepthScale(depthScale);
  const filePath = toPath(file);
  const format = exactFormat(name, filePath);
  try {
    const texture = decodeTexture(name, await fs.promises.readFile(filePath), format, depthScale);
    const { type, channels } = TEXTURES[name];
    if (!(texture.data instanceof type) || texture.channels !== channels) throw new Error('it holds another texture');
    return texture as Texture<Name>;
  } catch (error) {
    throw new CamtexError('asset', `Cannot read ${name} from ${filePath}: ${causeOf(error)}.`);
  }
}

/** Writes a texture's values. The file's ending gives the format. */
export async function writeTexture(
  name: TextureName,
  texture: Texture,
  file: string | URL,
  { camera, depthScale = DEFAULT_DEPTH_SCALE }: WriteTextureOptions = {},
): Promise<void> {
  checkDepthScale(depthScale);
  checkTexture(name, texture, 'given');
  const filePath = toPath(file);
  const { type, channels } = TEXTURES[name];
  // A texture that crossed from a page may hold a plain array.
  const typed = { width: texture.width, height: texture.height, channels, data: new type(texture.data) };
  if (type !== Float32Array && !typed.data.every((value, index) => value === Math.trunc(texture.data[index] ?? 0))) {
    throw new CamtexError('argument', `The given ${name} has values that do not fit in a ${type.name}.`);
  }
  const format = exactFormat(name, filePath);
  const misfits = format === 'png16' ? png16Misfits(name, typed, camera, depthScale) : undefined;
  if (misfits?.count) {
    const advice =
      name === 'eyeDepth' && !camera ? ' If those are empty pixels, at the far plane, pass the camera.' : '';
    const reason = describeMisfits(misfits, depthScale, 'depthScale');
    throw new CamtexError('argument', `${filePath} cannot hold the given ${name}: ${reason}${advice}`);
  }
  writeWhole(filePath, await encodeTexture(name, typed, format, camera, depthScale));
}

/** Writes a comparison's difference image as a PNG. */
export async function writeDifference({ image, message }: Comparison, file: string | URL): Promise<void> {
  if (!image) throw new CamtexError('argument', `There is no difference image. ${message}`);
  writeWhole(toPath(file), encodePng(image));
}
