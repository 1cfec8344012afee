/** An assertion on a texture, which works under any test runner. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CamtexError } from '../core/error.js';
import type { Texture, TextureName } from '../core/types.js';
import { toPath } from '../node/files.js';
import { type Comparison, compareTextures } from './compare.js';
import { readTexture, writeDifference, writeTexture } from './files.js';
import { type CompareOptions, toCamtexTexture } from './inputs.js';
import type { RawTexture } from './raw.js';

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

function defaultDiffPath(name: TextureName, expectedFile: string | undefined): string {
  if (expectedFile !== undefined) return `${expectedFile.replace(/\.\w+$/, '')}.diff.png`;
  return path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'camtex-')), `${name}.diff.png`);
}

/** Rejects with a `TextureMismatchError`, after writing a difference image, unless the textures agree. */
export async function assertTexture(
  name: TextureName,
  actual: RawTexture,
  expected: Texture | string | URL,
  options: AssertOptions = {},
): Promise<void> {
  let expectedFile: string | undefined;
  let expectedTexture: Texture;
  if (typeof expected === 'string' || expected instanceof URL) {
    expectedFile = toPath(expected);
    const shouldUpdate = options.update ?? process.env.CAMTEX_UPDATE === '1';
    if (shouldUpdate) return writeTexture(name, toCamtexTexture(name, actual, options), expectedFile);
    if (!fs.existsSync(expectedFile)) {
      throw new CamtexError('asset', `${expectedFile} does not exist. Run once with CAMTEX_UPDATE=1 to write it.`);
    }
    expectedTexture = await readTexture(name, expectedFile);
  } else {
    expectedTexture = expected;
  }

  const comparison = compareTextures(name, actual, expectedTexture, options);
  if (comparison.pass) return;
  if (!comparison.image) throw new TextureMismatchError(comparison, null);

  const diffPath = toPath(options.diffPath ?? defaultDiffPath(name, expectedFile));
  await writeDifference(comparison, diffPath);
  throw new TextureMismatchError(comparison, diffPath);
}
