/** Reads and writes the memory of a wasm instance. */
import { NULL } from './bridge.js';
import type { Bytes } from './bytes.js';

const decoder = new TextDecoder();

export class Heap {
  readonly #module: { readonly HEAPU8: Bytes };

  /** Emscripten replaces `HEAPU8` whenever the memory grows, so it is looked up at every use. */
  constructor(module: { readonly HEAPU8: Bytes }) {
    this.#module = module;
  }

  get size(): number {
    return this.#module.HEAPU8.length;
  }

  /** The memory itself, not a copy. Any call into C can make the memory grow, which empties the view. */
  view(address: number, size: number): Bytes {
    return this.#module.HEAPU8.subarray(address, address + size);
  }

  copy(address: number, size: number): Bytes {
    return this.view(address, size).slice();
  }

  bool(address: number): boolean {
    return this.#module.HEAPU8[address] !== 0;
  }

  /** An `int` or an enum. Memory stops at 2 GB, so this serves for a pointer or a size too. */
  int(address: number): number {
    return new DataView(this.#module.HEAPU8.buffer).getInt32(address, true);
  }

  /** UTF-8 up to a zero byte. NULL gives the empty string. */
  string(address: number): string {
    if (address === NULL) return '';
    const bytes = this.#module.HEAPU8;
    return decoder.decode(bytes.subarray(address, bytes.indexOf(0, address)));
  }
}
