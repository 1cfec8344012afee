/** Gets a WebGL context, on the user's canvas or on a hidden one. */
import { CamtexError } from './error.js';
import type { RendererOptions } from './types.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;
type WebglVersion = 1 | 2;

export interface Context {
  canvas: Canvas;
  gl: WebGLRenderingContext;
  version: WebglVersion;
}

/** Frames are drawn off screen and then copied, so the canvas needs neither depth nor anti-aliasing. */
const CONTEXT_ATTRIBUTES = { alpha: false, antialias: false, depth: false, preserveDrawingBuffer: true };

/**
 * Hidden canvases that are free to be used again. A context cannot be destroyed, and a browser that has too many drops
 * the oldest, whether or not it is in use.
 */
const spareCanvases: Record<WebglVersion, Canvas[]> = { 1: [], 2: [] };

function openOn(canvas: Canvas, version: WebglVersion): Context | undefined {
  const gl = (canvas as HTMLCanvasElement).getContext(version === 2 ? 'webgl2' : 'webgl', CONTEXT_ATTRIBUTES);
  return gl ? { canvas, gl: gl as WebGLRenderingContext, version } : undefined;
}

function openHidden(version: WebglVersion): Context | undefined {
  const spare = spareCanvases[version].pop();
  const reused = spare && openOn(spare, version);
  if (reused && !reused.gl.isContextLost()) return reused;

  // A worker has no document.
  const canvas = globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1);
  canvas.width = 1;
  canvas.height = 1;
  return openOn(canvas, version);
}

/** Opens the version that was asked for, or else the highest that there is. Throws if there is none. */
export function openContext({ canvas, webgl = 'auto' }: RendererOptions): Context {
  if (!canvas && !globalThis.document && !globalThis.OffscreenCanvas) {
    throw new CamtexError('unsupported', 'There is no WebGL here. In Node, import camtex/node.');
  }
  const versions: WebglVersion[] = webgl === 'auto' ? [2, 1] : [webgl];
  for (const version of versions) {
    const context = canvas ? openOn(canvas, version) : openHidden(version);
    if (context) return context;
  }

  const wanted = webgl === 'auto' ? 'WebGL' : `WebGL${webgl}`;
  const otherCause = canvas ? ', or the canvas has another kind of context' : '';
  throw new CamtexError(
    'unsupported',
    `${wanted} is not available: the browser lacks it or has it turned off${otherCause}.`,
  );
}

/** Keeps a context that was opened without a canvas for the next renderer that needs one. */
export function releaseHiddenContext({ canvas, version }: Context): void {
  spareCanvases[version].push(canvas);
}
