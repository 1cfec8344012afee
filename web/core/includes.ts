/**
 * The host's part in #include. camtex's own includes are a separate file, fetched when ShaderLab is first loaded. The
 * user's are assets of the load, and only the host knows why one could not be had.
 */
import { CamtexError } from './error.js';
import type { Wasm } from './wasm.js';

/** Gives the instance the includes and the code that only ShaderLab needs, which it keeps for its life. */
export async function provideIncludes(wasm: Wasm, signal: AbortSignal): Promise<void> {
  const { text, code } = await import('./includes-text.js').catch((cause: unknown) => {
    throw new CamtexError(
      'asset',
      `ShaderLab needs camtex-includes.js, which could not be loaded. It belongs beside camtex.js. ${cause}`,
    );
  });
  if (code.length > 0) await wasm.linkShaderLab(code);
  signal.throwIfAborted();
  const bytes = new TextEncoder().encode(text);
  wasm.check(wasm.bridge.set_includes(bytes, bytes.length));
}

export interface MissingInclude {
  /** As the loader asked for it. */
  url: string;
  cause: string;
}

/** If the compiler's error is that it lacks one of these files, adds why that file could not be fetched. */
export function withIncludeCause(error: unknown, missing: MissingInclude[]): unknown {
  if (!(error instanceof CamtexError) || error.code !== 'shader' || !/include/i.test(error.reason)) return error;
  const named = missing.find(({ url }) => error.reason.includes(url.slice(url.lastIndexOf('/') + 1)));
  return named ? new CamtexError(error.code, `${error.reason} ${named.cause}`, error) : error;
}
