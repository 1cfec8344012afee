/** What the loader and the decoders of compressed glTF data agree on. */

export interface DracoAttribute {
  /** Its unique id within the Draco mesh. */
  id: number;
  /** The component type of its glTF accessor, by Draco's name for it. */
  type: 'INT8' | 'UINT8' | 'INT16' | 'UINT16' | 'UINT32' | 'FLOAT32';
  components: number;
  /** The bytes of one vertex's value. */
  stride: number;
}

/** One primitive. It decodes to a stream of indices, and then one stream for each attribute, in order. */
export interface DracoBlock {
  codec: 'draco';
  attributes: DracoAttribute[];
}

/** One buffer view, with the extension's own parameters. It decodes to one stream. */
export interface MeshoptBlock {
  codec: 'meshopt';
  count: number;
  stride: number;
  mode: string;
  filter: string;
}

/**
 * Gives the memory for a block's next stream, of `count` elements and `size` bytes. It is valid until the next call.
 * It throws if the stream is over a limit, so a decoder asks before it copies.
 */
export type AllocateStream = (count: number, size: number) => Uint8Array;

/** Decodes the bytes `source` of a block into its streams. Throws if the data is broken. */
export type Decoder<Block> = (block: Block, source: Uint8Array, allocate: AllocateStream) => void;
