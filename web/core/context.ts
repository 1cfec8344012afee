/** Getting a WebGL context. */
import { CamtexError } from './error.js';
import type { RendererOptions } from './types.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

export interface Context {
  canvas: Canvas;
  gl: WebGLRenderingContext;
  version: 1 | 2;
}

/**
 * Hidden canvases that are free again. A context cannot be destroyed, and a browser that has too
 * many drops the oldest, in use or not.
 */
const spare: Record<1 | 2, Canvas[]> = { 1: [], 2: [] };

function open(canvas: Canvas | undefined, version: 1 | 2): Context | undefined {
  // Frames are drawn off screen, so the canvas needs neither depth nor anti-aliasing.
  const attributes = { alpha: false, antialias: false, depth: false, preserveDrawingBuffer: true };
  const kind = version === 2 ? 'webgl2' : 'webgl';
  const gl = (canvas as HTMLCanvasElement | undefined)?.getContext(kind, attributes);
  return canvas && gl ? { canvas, gl: gl as WebGLRenderingContext, version } : undefined;
}

function openHidden(version: 1 | 2): Context | undefined {
  const reused = open(spare[version].pop(), version);
  if (reused && !reused.gl.isContextLost()) return reused;
  const canvas = globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1);
  canvas.width = 1;
  canvas.height = 1;
  return open(canvas, version);
}

export function openContext({ canvas, webgl = 'auto' }: RendererOptions): Context {
  if (!canvas && !globalThis.document && !globalThis.OffscreenCanvas) {
    throw new CamtexError('unsupported', 'There is no WebGL here. In Node, import camtex/node.');
  }
  for (const version of webgl === 'auto' ? ([2, 1] as const) : [webgl]) {
    const context = canvas ? open(canvas, version) : openHidden(version);
    if (context) return context;
  }
  throw new CamtexError(
    'unsupported',
    `WebGL${webgl === 'auto' ? '' : webgl} is not available: the browser lacks it or has it turned off${canvas ? ', or the canvas has another kind of context' : ''}.`,
  );
}

export function releaseHiddenContext({ canvas, version }: Context): void {
  spare[version].push(canvas);
}
