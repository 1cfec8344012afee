/**
 * Packs a scene for a share link, and unpacks it. The packed form is the format's version, a dot, and then the scene as
 * JSON, deflated, in unpadded URL-safe base64. See docs/playground.md.
 */
import { byteString } from '../../../core/encoding.js';
import { CamtexError } from '../../../index.js';

export interface SharedScene {
  name: string;
  text: string;
  /** What the scene's relative URLs start from. It may itself be relative to the page. */
  base: string;
  /** The text of each ShaderLab file and include, by its URL, which may be relative to the page. Absent if none. */
  files?: Record<string, string> | undefined;
}

const VERSION = '1';
const MAX_INFLATED_BYTES = 4 * 2 ** 20;
/** Deflated data can grow a thousandfold, so a slice of this size inflates to about 1 MiB at most. */
const SLICE_BYTES = 1024;

function toBase64Url(bytes: Uint8Array): string {
  return btoa(byteString(bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** Throws a `limit` error if the scene is too large for `unpackLink` to accept. */
export async function packLink(scene: SharedScene): Promise<string> {
  const json = new Blob([JSON.stringify(scene)]);
  if (json.size > MAX_INFLATED_BYTES) {
    throw new CamtexError('limit', 'The scene is over the 4 MiB that a link may hold. Download it instead');
  }
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  return `${VERSION}.${toBase64Url(new Uint8Array(deflated))}`;
}

/** A link is untrusted. It is inflated a slice at a time, so that a zip bomb is stopped soon after the limit. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.subarray(offset, offset + SLICE_BYTES));
      else controller.close();
      offset += SLICE_BYTES;
    },
  });

  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: BlobPart[] = [];
  let inflatedBytes = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    inflatedBytes += step.value.length;
    if (inflatedBytes > MAX_INFLATED_BYTES) {
      reader.cancel().catch(() => {});
      throw new CamtexError('limit', 'The link inflates to more than the 4 MiB that a link may hold');
    }
    chunks.push(step.value);
  }
  return new Blob(chunks).text();
}

function damagedLink(): CamtexError {
  return new CamtexError('syntax', 'The link is damaged: it may have been cut short when it was copied');
}

function isUrl(url: unknown): boolean {
  return typeof url === 'string' && URL.canParse(url, location.href);
}

function isFileMap(files: unknown): boolean {
  if (typeof files !== 'object' || !files || Array.isArray(files)) return false;
  return Object.entries(files).every(([url, text]) => isUrl(url) && typeof text === 'string');
}

/** Throws a `CamtexError` if the link is damaged, too large, or of a later version. */
export async function unpackLink(packed: string): Promise<SharedScene> {
  const match = /^(\d+)\.(.*)$/.exec(packed);
  if (!match) throw damagedLink();
  const [, version, data] = match;
  if (version !== VERSION) {
    throw new CamtexError('unsupported', `The link is of version ${version}, and needs a newer camtex`);
  }

  try {
    const { name, text, base, files } = JSON.parse(await inflate(fromBase64Url(data)));
    const isComplete = typeof name === 'string' && typeof text === 'string' && isUrl(base);
    if (!isComplete || (files !== undefined && !isFileMap(files))) throw damagedLink();
    return { name, text, base, files };
  } catch (error) {
    throw error instanceof CamtexError ? error : damagedLink();
  }
}
