/** An assertion on a texture, which works under any test runner. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CamtexError } from '../core/error.js';
import type { Texture, TextureName } from '../core/types.js';
import { toPath } from '../node/files.js';
import { type Comparison, compareInputs } from './compare.js';
import { type Cause, checkDepthOption, type DiagnoseOptions, describeCauses, findCauses } from './diagnose.js';
import { readTexture, writeDifference, writeTexture } from './files.js';
import { readInputs, toCamtexTexture } from './inputs.js';
import type { RawTexture } from './raw.js';
import { writeReport } from './report.js';

export interface AssertOptions extends DiagnoseOptions {
  /** Where a failure's difference image goes. By default beside the expected file, or else in a temporary folder. */
  diffPath?: string | URL | undefined;
  /** An HTML file to write, whether or not the textures agree. It shows both, their error and the causes. */
  report?: string | URL | undefined;
  /** Writes the expected file instead of comparing with it. By default, when `CAMTEX_UPDATE` is 1. */
  update?: boolean | undefined;
}

/** What `assertTexture` throws when the textures differ. */
export class TextureMismatchError extends Error {
  override readonly name: string = 'TextureMismatchError';
  declare readonly comparison: Comparison;
  /** The difference image; `null` if the sizes differ. */
  readonly diffPath: string | null;

  /** The known mistakes that explain the difference, as `diagnose` gives them. */
  readonly causes: Cause[];

  constructor(comparison: Comparison, diffPath: string | null, causes: Cause[] = [], reportPath?: string) {
    const files = [diffPath && `Difference image: ${diffPath}`, reportPath && `Report: ${reportPath}`];
    super([comparison.message, ...describeCauses(causes), ...files].filter(Boolean).join('\n'));
    // Not enumerable, or test runners would print the image's bytes.
    Object.defineProperty(this, 'comparison', { value: comparison });
    this.diffPath = diffPath;
    this.causes = causes;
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
    if (shouldUpdate)
      return writeTexture(name, toCamtexTexture(name, actual, options), expectedFile, { camera: options.camera });
    if (!fs.existsSync(expectedFile)) {
      throw new CamtexError('asset', `${expectedFile} does not exist. Run once with CAMTEX_UPDATE=1 to write it.`);
    }
    expectedTexture = await readTexture(name, expectedFile);
  } else {
    expectedTexture = expected;
  }

  const inputs = readInputs(name, actual, expectedTexture, options);
  checkDepthOption(options, inputs);
  const comparison = compareInputs(inputs);
  const causes = comparison.pass ? [] : findCauses(inputs, options.depth);
  const reportPath = options.report === undefined ? undefined : toPath(options.report);
  if (reportPath !== undefined) await writeReport(reportPath, [{ ...inputs, comparison, causes }]);
  if (comparison.pass) return;

  const diffPath = comparison.image && toPath(options.diffPath ?? defaultDiffPath(name, expectedFile));
  if (diffPath) await writeDifference(comparison, diffPath);
  throw new TextureMismatchError(comparison, diffPath, causes, reportPath);
}
