/** Share links: `#camtex=1.` and then the scene, deflated, in URL-safe base64. See docs/playground.md. */
import { CamtexError } from '../../index.js';

export interface SharedScene {
  name: string;
  text: string;
  /** What the scene's relative URLs start from, itself relative to the page where it can be. */
  base: string;
}

const VERSION = '1';
const MAX_INFLATED_BYTES = 4 * 2 ** 20;
/** Deflate can grow a thousandfold, so it is fed in slices and stopped at the limit. */
const SLICE = 1024;

export async function packLink(scene: SharedScene): Promise<string> {
  const json = new Blob([JSON.stringify(scene)]);
  if (json.size > MAX_INFLATED_BYTES) {
    throw new CamtexError('limit', 'The scene is over the 4 MiB that a link may hold. Download it instead');
  }
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join(''));
  return `${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.subarray(offset, offset + SLICE));
      else controller.close();
      offset += SLICE;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    size += step.value.length;
    if (size > MAX_INFLATED_BYTES) {
      reader.cancel().catch(() => {});
      throw new CamtexError('limit', 'The link inflates to more than the 4 MiB that a link may hold');
    }
    chunks.push(step.value);
  }
  return new Blob(chunks).text();
}

export async function unpackLink(packed: string): Promise<SharedScene> {
  const [, version, data] = /^(\d+)\.(.*)$/.exec(packed) ?? [];
  if (version && version !== VERSION) {
    throw new CamtexError('unsupported', `The link is of version ${version}, and needs a newer camtex`);
  }
  try {
    const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
    const { name, text, base } = JSON.parse(await inflate(Uint8Array.from(binary, (char) => char.charCodeAt(0))));
    if ([name, text, base].every((field) => typeof field === 'string') && URL.canParse(base, location.href)) {
      return { name, text, base };
    }
  } catch (error) {
    if (error instanceof CamtexError) throw error;
  }
  throw new CamtexError('syntax', 'The link is damaged: it may have been cut short when it was copied');
}
