/** Fetches and compiles camtex.wasm, once for each URL. */
import { CamtexError } from './error.js';
import { download } from './files.js';

const modules = new Map<string, Promise<WebAssembly.Module>>();

async function compile(url: string): Promise<WebAssembly.Module> {
  // Compiling from bytes works whatever MIME type the host gives.
  const bytes = await download(url, {});
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== '\0asm') {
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

export function compiledModule(wasmUrl: string | URL | undefined): Promise<WebAssembly.Module> {
  const url = String(wasmUrl ?? new URL('camtex.wasm', import.meta.url));
  let module = modules.get(url);
  if (!module) {
    module = compile(url);
    modules.set(url, module);
    module.catch(() => modules.delete(url));
  }
  return module;
}
