/** Decodes a load's Draco and meshopt blocks. Each decoder is a file of its own, fetched when a block first needs it. */
import { CamtexError } from './error.js';
import type { Wasm } from './wasm.js';

export interface DracoAttribute {
  id: number;
  type: 'INT8' | 'UINT8' | 'INT16' | 'UINT16' | 'UINT32' | 'FLOAT32';
  components: number;
  /** The bytes of one vertex's value. */
  stride: number;
}

export interface DracoBlock {
  codec: 'draco';
  attributes: DracoAttribute[];
}

export interface MeshoptBlock {
  codec: 'meshopt';
  count: number;
  stride: number;
  mode: string;
  filter: string;
}

/** As model_describe_compressed writes it. */
type Block = (DracoBlock | MeshoptBlock) & { address: number; size: number };

/**
 * Gives the memory for a block's next stream, of `count` elements and `size` bytes. It is valid until the next call.
 * Throws if that is over a limit, so a decoder asks before it copies.
 */
export type Room = (count: number, size: number) => Uint8Array;

/** Throws if the data is broken. */
export type Decode<Kind> = (block: Kind, source: Uint8Array, room: Room) => void;

async function start<Decoder>(codec: string, making: Promise<Decoder>): Promise<Decoder> {
  try {
    return await making;
  } catch (cause) {
    throw new CamtexError(
      'asset',
      `A model needs the decoder in camtex-${codec}.js, which could not be loaded. It belongs beside camtex.js. ${cause}`,
    );
  }
}

const startDraco = (): Promise<Decode<DracoBlock>> =>
  start(
    'draco',
    import('../decoders/draco.js').then((module) => module.createDecoder()),
  );

const startMeshopt = (): Promise<Decode<MeshoptBlock>> =>
  start(
    'meshopt',
    import('../decoders/meshopt.js').then((module) => module.createDecoder()),
  );

/** For a load that has all of its files. The load may be freed once `signal` aborts. */
export async function decodeCompressed(wasm: Wasm, load: number, signal: AbortSignal): Promise<void> {
  let draco: Decode<DracoBlock> | undefined;
  let meshopt: Decode<MeshoptBlock> | undefined;
  const room: Room = (count, size) => {
    const address = wasm.check('load_decoded_room', load, count);
    return wasm.glue.HEAPU8.subarray(address, address + size);
  };

  for (;;) {
    signal.throwIfAborted();
    const block = wasm.json<Block | null>('load_next_compressed', load);
    if (!block) return;
    const source = wasm.copy(block.address, block.size);
    if (block.codec === 'draco') draco ??= await startDraco();
    else meshopt ??= await startMeshopt();
    signal.throwIfAborted();
    try {
      if (block.codec === 'draco') draco?.(block, source, room);
      else meshopt?.(block, source, room);
    } catch (cause) {
      if (cause instanceof CamtexError) throw cause;
      wasm.check('load_refuse_compressed', load, cause instanceof Error ? cause.message : String(cause));
    }
  }
}
