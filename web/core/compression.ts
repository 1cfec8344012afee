/** Decodes a load's Draco and meshopt blocks. Each decoder is a separate file, fetched when it is first needed. */
import type { AllocateStream, Decoder, DracoBlock, MeshoptBlock } from '../decoders/decoder.js';
import type { LoadPointer } from './bridge.js';
import { CamtexError } from './error.js';
import type { Wasm } from './wasm.js';

/** The JSON of `load_next_compressed`. `address` and `size` give the compressed bytes in wasm memory. */
type Block = (DracoBlock | MeshoptBlock) & { address: number; size: number };

async function startDecoder<Kind>(
  codec: Block['codec'],
  importing: Promise<{ createDecoder(): Promise<Decoder<Kind>> }>,
): Promise<Decoder<Kind>> {
  try {
    const module = await importing;
    return await module.createDecoder();
  } catch (cause) {
    throw new CamtexError(
      'asset',
      `A model needs the decoder in camtex-${codec}.js, which could not be loaded. It belongs beside camtex.js. ${cause}`,
    );
  }
}

/** The decoders that one load has started. */
class Decoders {
  #draco: Decoder<DracoBlock> | undefined;
  #meshopt: Decoder<MeshoptBlock> | undefined;

  /** Resolves to a function that decodes this block. */
  async prepare(block: Block): Promise<(source: Uint8Array, allocate: AllocateStream) => void> {
    if (block.codec === 'draco') {
      this.#draco ??= await startDecoder('draco', import('../decoders/draco.js'));
      return this.#draco.bind(undefined, block);
    }
    this.#meshopt ??= await startDecoder('meshopt', import('../decoders/meshopt.js'));
    return this.#meshopt.bind(undefined, block);
  }
}

/** For a load that has all of its files. The load may be freed once `signal` aborts, and is not touched after that. */
export async function decodeCompressed(wasm: Wasm, load: LoadPointer, signal: AbortSignal): Promise<void> {
  const { bridge, heap } = wasm;
  const decoders = new Decoders();
  const allocate: AllocateStream = (count, size) => heap.view(wasm.check(bridge.load_decoded_room(load, count)), size);

  while (true) {
    signal.throwIfAborted();
    const block = wasm.parseJson<Block | null>(bridge.load_next_compressed(load));
    if (!block) return;

    // A copy, since allocating the streams can make the memory grow, which would empty a view.
    const source = heap.copy(block.address, block.size);
    const decode = await decoders.prepare(block);
    signal.throwIfAborted();
    try {
      decode(source, allocate);
    } catch (cause) {
      if (cause instanceof CamtexError) throw cause;
      // C knows which model the block is from, so it words the error.
      wasm.check(bridge.load_refuse_compressed(load, cause instanceof Error ? cause.message : String(cause)));
    }
  }
}
