/** The parts that tools/lib/split.mjs cuts out of camtex.wasm. Each is a file of its own, which a load may fetch. */
import { CamtexError } from './error.js';
import type { Wasm } from './wasm.js';

/** `needer` starts the sentence that says that the file is missing. */
async function linkPart<Part extends { code: string }>(
  wasm: Wasm,
  file: string,
  needer: string,
  importing: Promise<Part>,
): Promise<Part> {
  const part = await importing.catch((cause: unknown) => {
    throw new CamtexError(
      'asset',
      `${needer} needs ${file}, which could not be loaded. It belongs beside camtex.js. ${cause}`,
    );
  });
  if (part.code) await wasm.link(file, part.code);
  return part;
}

/** Gives the instance the includes and the code that only ShaderLab needs, which it keeps for its life. */
export async function provideShaderLab(wasm: Wasm, signal: AbortSignal): Promise<void> {
  const { text } = await linkPart(wasm, 'camtex-includes.js', 'ShaderLab', import('./includes-text.js'));
  signal.throwIfAborted();
  const bytes = new TextEncoder().encode(text);
  wasm.check(wasm.bridge.set_includes(bytes, bytes.length));
}

/**
 * Runs `step`, which hands C a file and throws if that fails. If C says that the file needs the part for rare files,
 * this links the part and runs `step` again.
 */
export async function withRarePart(wasm: Wasm, signal: AbortSignal, step: () => void): Promise<void> {
  try {
    step();
  } catch (error) {
    if (!wasm.bridge.failed_for_rare_part()) throw error;
    await linkPart(wasm, 'camtex-rare.js', 'This file', import('./rare-code.js'));
    signal.throwIfAborted();
    wasm.bridge.set_rare_part_missing(false);
    step();
  }
}
