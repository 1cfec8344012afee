/** Textures in files, and the assertions that use them. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CamtexError } from '../core/error.js';
import { TEXTURES } from '../core/textures.js';
import type { Texture, TextureName } from '../core/types.js';
import { decodeTexture, type ExportFormat, encodeTexture, formatsFor, isPicture } from '../export/formats.js';
import { encodePng } from '../export/png.js';
import { causeOf, toPath, writeWhole } from '../node/files.js';
import { type CompareOptions, type Comparison, checkTexture, compareTextures } from './compare.js';

export interface AssertOptions extends CompareOptions {
  /** Where a failure's difference image goes. By default beside the expected file, or else in a temporary folder. */
  diffPath?: string | URL | undefined;
  /** Writes the expected file instead of comparing with it. By default, when `CAMTEX_UPDATE` is 1. */
  update?: boolean | undefined;
}

/** What `assertTexture` throws when the textures differ. */
export class TextureMismatchError extends Error {
  override readonly name: string = 'TextureMismatchError';
  declare readonly comparison: Comparison;
  /** The difference image; `null` if the sizes differ. */
  readonly diffPath: string | null;

  constructor(comparison: Comparison, diffPath: string | null) {
    super(diffPath ? `${comparison.message}\nDifference image: ${diffPath}` : comparison.message);
    // Not enumerable, or test runners would print the image's bytes.
    Object.defineProperty(this, 'comparison', { value: comparison });
    this.diffPath = diffPath;
  }
}

/** The format that a file's ending names, if it holds this texture's values. */
function exactFormat(name: TextureName, file: string): ExportFormat {
  if (!Object.hasOwn(TEXTURES, name)) throw new CamtexError('argument', `There is no texture "${name}".`);
  const formats = formatsFor(name).filter((format) => !isPicture(name, format));
  const format = formats.find((ending) => file.toLowerCase().endsWith(`.${ending}`));
  if (format) return format;
  throw new CamtexError('argument', `${file} cannot hold the values of ${name}. Use .${formats.join(', .')}.`);
}

/** Reads a file that `writeTexture`, `camtex render` or the inspector wrote. Its ending gives the format. */
export async function readTexture<Name extends TextureName>(name: Name, file: string | URL): Promise<Texture<Name>> {
  const place = toPath(file);
  const format = exactFormat(name, place);
  try {
    const texture = decodeTexture(name, await fs.promises.readFile(place), format);
    const { type, channels } = TEXTURES[name];
    if (!(texture.data instanceof type) || texture.channels !== channels) throw new Error('it holds another texture');
    return texture as Texture<Name>;
  } catch (error) {
    throw new CamtexError('asset', `Cannot read ${name} from ${place}: ${causeOf(error)}.`);
  }
}

/** Writes a texture's values. The file's ending gives the format. */
export async function writeTexture(name: TextureName, texture: Texture, file: string | URL): Promise<void> {
  checkTexture(name, texture, 'given');
  const place = toPath(file);
  const { type, channels } = TEXTURES[name];
  // A texture that crossed from a page may hold a plain array.
  const typed = { width: texture.width, height: texture.height, channels, data: new type(texture.data) };
  const noCamera = { nearClipPlane: 0, farClipPlane: 0 }; // only pictures need one
  writeWhole(place, await encodeTexture(name, typed, exactFormat(name, place), noCamera));
}

/** Writes a comparison's difference image as a PNG. */
export async function writeDifference({ image, message }: Comparison, file: string | URL): Promise<void> {
  if (!image) throw new CamtexError('argument', `There is no difference image. ${message}`);
  writeWhole(toPath(file), encodePng(image));
}

/** Rejects with a `TextureMismatchError`, after writing a difference image, unless the textures agree. */
export async function assertTexture(
  name: TextureName,
  actual: Texture,
  expected: Texture | string | URL,
  options: AssertOptions = {},
): Promise<void> {
  const file = typeof expected === 'string' || expected instanceof URL ? toPath(expected) : undefined;
  if (file !== undefined) {
    if (options.update ?? process.env.CAMTEX_UPDATE === '1') return writeTexture(name, actual, file);
    if (!fs.existsSync(file)) {
      throw new CamtexError('asset', `${file} does not exist. Run once with CAMTEX_UPDATE=1 to write it.`);
    }
  }
  const wanted = file === undefined ? (expected as Texture) : await readTexture(name, file);
  const comparison = compareTextures(name, actual, wanted, options);
  if (comparison.pass) return;
  if (!comparison.image) throw new TextureMismatchError(comparison, null);

  const stem = (): string =>
    file?.replace(/\.\w+$/, '') ?? path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'camtex-')), name);
  const diffPath = toPath(options.diffPath ?? `${stem()}.diff.png`);
  await writeDifference(comparison, diffPath);
  throw new TextureMismatchError(comparison, diffPath);
}
