/** The wasm module, and how values cross into it. Pointers go no further than web/core. */
import createModule from '#wasm';
import { CamtexError } from './error.js';
import type { ErrorCode } from './types.js';

/** The functions of src/api/bridge.c, without their prefix. */
type BridgeFunction =
  | 'alloc'
  | 'free'
  | 'error'
  | 'memory'
  | 'device_create'
  | 'device_lost'
  | 'device_restore'
  | 'device_dispose'
  | 'create'
  | 'dispose'
  | 'load_begin'
  | 'load_playback'
  | 'load_next'
  | 'load_file'
  | 'load_image'
  | 'load_is_optional'
  | 'load_skip_image'
  | 'load_next_compressed'
  | 'load_decoded_room'
  | 'load_refuse_compressed'
  | 'load_commit'
  | 'load_check'
  | 'load_free'
  | 'render'
  | 'frame_size'
  | 'present'
  | 'update'
  | 'resize'
  | 'read'
  | 'pick'
  | 'request_ready'
  | 'request_pixels'
  | 'request_json'
  | 'request_free'
  | 'explain'
  | 'info'
  | 'describe';

type Glue = Record<`_bridge_${BridgeFunction}`, (...values: number[]) => number> & {
  HEAPU8: Uint8Array<ArrayBuffer>;
  GL: {
    registerContext(context: WebGLRenderingContext, attributes: object): number;
    makeContextCurrent(handle: number): void;
  };
  /** Called by C: fills the bound texture with one of a renderer's images. */
  uploadImage?: (renderer: number, asset: number) => void;
};

/** Strings and bytes are copied in for the length of the call; `undefined` is NULL. */
type Argument = number | boolean | string | Uint8Array | undefined;

/** CamtexCode, from 1. */
const CODES: readonly ErrorCode[] = [
  'syntax',
  'scene',
  'limit',
  'asset',
  'shader',
  'unsupported',
  'not-rendered',
  'context-lost',
  'disposed',
  'argument',
];
/** Offsets in CamtexError, which the bridge asserts. */
const ERROR_PATH = 12;
const ERROR_MESSAGE = 524;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Wasm {
  readonly glue: Glue;

  private constructor(glue: Glue) {
    this.glue = glue;
  }

  static create(module: WebAssembly.Module): Promise<Wasm> {
    return new Promise((resolve, reject) => {
      const refuse = (cause: unknown): void =>
        reject(
          cause instanceof RangeError
            ? new CamtexError('limit', `There is no memory for another renderer: ${cause}`)
            : new CamtexError('asset', `camtex.wasm does not match camtex.js: ${cause}`),
        );
      createModule({
        instantiateWasm(imports, done) {
          WebAssembly.instantiate(module, imports).then(done).catch(refuse);
          return {};
        },
      }).then((glue) => resolve(new Wasm(glue as Glue)), refuse);
    });
  }

  call(name: BridgeFunction, ...values: Argument[]): number {
    const blocks: number[] = [];
    try {
      const numbers = values.map((value) => {
        const bytes = typeof value === 'string' ? encoder.encode(value) : value;
        if (typeof bytes !== 'object') return Number(bytes ?? 0);
        const block = this.check('alloc', bytes.length + 1); // zeroed, which ends a string
        blocks.push(block);
        this.glue.HEAPU8.set(bytes, block);
        return block;
      });
      return this.glue[`_bridge_${name}`](...numbers);
    } finally {
      for (const block of blocks) this.glue._bridge_free(block);
    }
  }

  /** For functions that return false or NULL when they fail. */
  check(name: BridgeFunction, ...values: Argument[]): number {
    const result = this.call(name, ...values);
    if (result) return result;
    const error = this.call('error');
    throw new CamtexError(CODES[this.field(error, 0) - 1] ?? 'argument', this.string(error + ERROR_MESSAGE), {
      path: this.string(error + ERROR_PATH) || undefined,
      line: this.field(error, 1) || undefined,
      column: this.field(error, 2) || undefined,
    });
  }

  json<Result>(name: BridgeFunction, ...values: Argument[]): Result {
    return JSON.parse(this.string(this.check(name, ...values))) as Result;
  }

  /** A struct's 32-bit field, by its index. */
  field(struct: number, index: number): number {
    return new DataView(this.glue.HEAPU8.buffer).getInt32(struct + 4 * index, true);
  }

  string(pointer: number): string {
    const heap = this.glue.HEAPU8;
    return pointer ? decoder.decode(heap.subarray(pointer, heap.indexOf(0, pointer))) : '';
  }

  copy(pointer: number, size: number): Uint8Array<ArrayBuffer> {
    return this.glue.HEAPU8.slice(pointer, pointer + size);
  }
}
