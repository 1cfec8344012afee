/** Reads and writes textures as files that hold their exact values. */
import fs from 'node:fs';
import { CamtexError } from '../core/error.js';
import { isTextureName, TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { decodeTexture, type ExportFormat, encodeTexture, formatsFor, isPicture } from '../export/formats.js';
import { encodePng } from '../export/png.js';
import { causeOf, toPath, writeWhole } from '../node/files.js';
import type { Comparison } from './compare.js';
import { checkTexture } from './inputs.js';

/** The format that a file's ending names. Throws if that format cannot hold this texture's values. */
function exactFormat(name: TextureName, file: string): ExportFormat {
  if (!isTextureName(name)) throw new CamtexError('argument', `There is no texture "${name}".`);
  const formats = formatsFor(name).filter((format) => !isPicture(name, format));
  const format = formats.find((ending) => file.toLowerCase().endsWith(`.${ending}`));
  if (format) return format;
  throw new CamtexError('argument', `${file} cannot hold the values of ${name}. Use .${formats.join(', .')}.`);
}

/** Reads a file that `writeTexture`, `camtex render` or the inspector wrote. Its ending gives the format. */
export async function readTexture<Name extends TextureName>(name: Name, file: string | URL): Promise<Texture<Name>> {
  const filePath = toPath(file);
  const format = exactFormat(name, filePath);
  try {
    const texture = decodeTexture(name, await fs.promises.readFile(filePath), format);
    const { type, channels } = TEXTURES[name];
    if (!(texture.data instanceof type) || texture.channels !== channels) throw new Error('it holds another texture');
    return texture as Texture<Name>;
  } catch (error) {
    throw new CamtexError('asset', `Cannot read ${name} from ${filePath}: ${causeOf(error)}.`);
  }
}

/** Writes a texture's values. The file's ending gives the format. */
export async function writeTexture(name: TextureName, texture: Texture, file: string | URL): Promise<void> {
  checkTexture(name, texture, 'given');
  const filePath = toPath(file);
  const { type, channels } = TEXTURES[name];
  // A texture that crossed from a page may hold a plain array.
  const typed = { width: texture.width, height: texture.height, channels, data: new type(texture.data) };
  if (type !== Float32Array && !typed.data.every((value, index) => value === Math.trunc(texture.data[index] ?? 0))) {
    throw new CamtexError('argument', `The given ${name} has values that do not fit in a ${type.name}.`);
  }
  const noCamera = { nearClipPlane: 0, farClipPlane: 0 }; // only pictures need one
  writeWhole(filePath, await encodeTexture(name, typed, exactFormat(name, filePath), noCamera));
}

/** Writes a comparison's difference image as a PNG. */
export async function writeDifference({ image, message }: Comparison, file: string | URL): Promise<void> {
  if (!image) throw new CamtexError('argument', `There is no difference image. ${message}`);
  writeWhole(toPath(file), encodePng(image));
}
