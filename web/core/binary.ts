/** Fetches and compiles camtex.wasm, once for each URL. */
import { startsWith } from './bytes.js';
import { CamtexError } from './error.js';
import { download } from './files.js';

/** "\0asm" */
const WASM_MAGIC = Uint8Array.of(0x00, 0x61, 0x73, 0x6d);

const modulesByUrl = new Map<string, Promise<WebAssembly.Module>>();

/** Compiles from bytes and not from a stream, which works whatever media type the server gives. */
async function compile(url: string): Promise<WebAssembly.Module> {
  const bytes = await download(url, {});
  if (!startsWith(bytes, WASM_MAGIC)) {
    throw new CamtexError(
      'asset',
      `${url} is not WebAssembly; the server may have sent a page in its place. Put camtex.wasm there, or pass wasmUrl.`,
    );
  }
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw new CamtexError(
      'unsupported',
      `${url} could not be compiled. camtex needs WebAssembly with SIMD, and 'wasm-unsafe-eval' in a Content-Security-Policy. ${cause}`,
    );
  }
}

/** By default the binary is the one beside this script. A failure is not remembered, so the next call tries again. */
export function compiledModule(wasmUrl: string | URL | undefined): Promise<WebAssembly.Module> {
  const url = String(wasmUrl ?? new URL('camtex.wasm', import.meta.url));
  let module = modulesByUrl.get(url);
  if (!module) {
    module = compile(url);
    modulesByUrl.set(url, module);
    module.catch(() => modulesByUrl.delete(url));
  }
  return module;
}
