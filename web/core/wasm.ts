/** An instance of camtex.wasm, and how values cross into it. Pointers go no further than web/core. */
import createModule from '#wasm';
import { type Bridge, type JsonPointer, NULL, type Nullable, type Pointer, type RendererPointer } from './bridge.js';
import type { Bytes } from './bytes.js';
import { CamtexError } from './error.js';
import { Heap } from './heap.js';
import { readError } from './structs.js';

/** Fills the texture that is bound with one of a renderer's images. */
type ImageUploader = (renderer: RendererPointer, assetId: number) => void;

/** What is used of the object that Emscripten's JavaScript makes. It also has a property for each C export. */
interface EmscriptenModule {
  HEAPU8: Bytes;
  GL: {
    registerContext(context: WebGLRenderingContext, attributes: object): number;
    makeContextCurrent(handle: number): void;
  };
  /** Called by src/gpu/images.c. */
  uploadImage?: ImageUploader;
}

type WasmFunction = (...values: number[]) => number;
type Argument = number | boolean | string | Uint8Array | undefined;

/** Emscripten puts an underscore before the name of each C function. */
const EXPORT_PREFIX = '_camtex_bridge_';

const encoder = new TextEncoder();

function instantiationError(cause: unknown): CamtexError {
  if (cause instanceof RangeError) return new CamtexError('limit', `There is no memory for another renderer: ${cause}`);
  return new CamtexError('asset', `camtex.wasm does not match camtex.js: ${cause}`);
}

/** Stands for each function of a part that `link` adds, until then. */
function notLinked(): never {
  throw new Error('camtex called a part of its code before loading it. This is a bug in camtex.');
}

/** Emscripten's imports, and `notLinked` for any other. */
function withPlaceholders(imports: WebAssembly.Imports): WebAssembly.Imports {
  const placeholders = new Proxy({}, { get: () => notLinked });
  return new Proxy(imports, { get: (_, namespace: string) => imports[namespace] ?? placeholders });
}

export class Wasm {
  /** The C functions. */
  readonly bridge: Bridge;
  readonly heap: Heap;
  readonly #module: EmscriptenModule;
  readonly #instance: WebAssembly.Instance;
  /** By file. */
  readonly #parts: Record<string, Promise<unknown>> = {};

  private constructor(module: EmscriptenModule, instance: WebAssembly.Instance) {
    this.#module = module;
    this.#instance = instance;
    this.heap = new Heap(module);

    const methods: Record<string, unknown> = {};
    for (const name of Object.keys(module).filter((key) => key.startsWith(EXPORT_PREFIX))) {
      // Emscripten replaces each of its stubs at the first call, so the function is looked up every time.
      methods[name.slice(EXPORT_PREFIX.length)] = (...values: Argument[]) =>
        this.#call(Reflect.get(module, name), values);
    }
    this.bridge = methods as unknown as Bridge;
    this.bridge.set_rare_part_missing(true);
  }

  /** Makes an instance with a memory of its own. */
  static create(compiled: WebAssembly.Module): Promise<Wasm> {
    return new Promise((resolve, reject) => {
      const fail = (cause: unknown): void => reject(instantiationError(cause));
      let instance: WebAssembly.Instance;
      createModule({
        // Emscripten's hook has no way to report a failure, so this promise is rejected directly.
        instantiateWasm(imports, done) {
          WebAssembly.instantiate(compiled, withPlaceholders(imports))
            .then((made) => {
              instance = made;
              done(made);
            })
            .catch(fail);
          return {}; // says that the exports will come later, through `done`
        },
      }).then((module) => resolve(new Wasm(module as EmscriptenModule, instance)), fail);
    });
  }

  /** Adds the part that `file` holds, once. It puts itself into this instance's memory and function table. */
  async link(file: string, base64: string): Promise<void> {
    this.#parts[file] ??= WebAssembly.instantiate(
      Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
      { main: this.#instance.exports },
    );
    await this.#parts[file].catch((cause: unknown) => {
      throw new CamtexError('asset', `${file} does not match camtex.wasm: ${cause}`);
    });
  }

  /** Sends this instance's GL calls to `gl`. The C code turns on the extensions that it wants. */
  useContext(gl: WebGLRenderingContext, version: 1 | 2, uploadImage: ImageUploader): void {
    const { GL } = this.#module;
    GL.makeContextCurrent(GL.registerContext(gl, { majorVersion: version, enableExtensionsByDefault: false }));
    this.#module.uploadImage = uploadImage;
  }

  /** Returns the result of the C function that was just called, or throws its error if that is false or NULL. */
  check<Result extends number>(result: Nullable<Result>): Result {
    if (result === NULL) throw readError(this.heap, this.bridge.last_error());
    return result as Result;
  }

  /** As `check`, for a function that returns JSON text, which is parsed. */
  parseJson<Result>(result: Nullable<JsonPointer>): Result {
    return JSON.parse(this.heap.string(this.check(result)));
  }

  /** Calls a C function. Strings and bytes are copied into wasm memory, and freed when it returns. */
  #call(wasmFunction: WasmFunction, values: Argument[]): number {
    const copies: Pointer<'void'>[] = [];
    const toNumber = (value: Argument): number => {
      if (value === undefined) return NULL;
      if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
      const copy = this.#copyIn(typeof value === 'string' ? encoder.encode(value) : value);
      copies.push(copy);
      return copy;
    };

    try {
      return wasmFunction(...values.map(toNumber));
    } finally {
      for (const copy of copies) this.bridge.free(copy);
    }
  }

  /** The block is zeroed and one byte longer than `bytes`, so it is a C string too. */
  #copyIn(bytes: Uint8Array): Pointer<'void'> {
    const block = this.check(this.bridge.alloc(bytes.length + 1));
    this.heap.view(block, bytes.length).set(bytes);
    return block;
  }
}
