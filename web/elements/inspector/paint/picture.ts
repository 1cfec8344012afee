/** Draws a picture on a stage's canvas, at a viewport's zoom and pan. */
import type { Picture } from '../../../views/index.js';
import type { Viewport } from '../state/viewport.js';
import { clearedContext } from './canvas.js';

/**
 * `putImageData` cannot scale or blend, so a picture passes through this canvas on its way. One serves the whole page.
 */
let scratchCanvas: HTMLCanvasElement | undefined;

/** A cleared context that has one pixel for each device pixel of the stage, and takes coordinates in CSS pixels. */
export function stageContext(canvas: HTMLCanvasElement, { stage }: Viewport): CanvasRenderingContext2D {
  const toDevicePixels = (length: number): number => Math.max(1, Math.round(length * devicePixelRatio));
  const context = clearedContext(canvas, toDevicePixels(stage.width), toDevicePixels(stage.height));
  context.scale(canvas.width / stage.width, canvas.height / stage.height);
  return context;
}

export function drawPicture(
  context: CanvasRenderingContext2D,
  { width, height, data }: Picture,
  viewport: Viewport,
): void {
  const { canvas } = context;
  const image = new ImageData(data, width, height);
  const isTexelForPixel = viewport.zoom === 1 && canvas.width === width && canvas.height === height;
  if (isTexelForPixel && context.globalAlpha === 1) {
    context.putImageData(image, 0, 0);
    return;
  }
  scratchCanvas ??= document.createElement('canvas');
  clearedContext(scratchCanvas, width, height).putImageData(image, 0, 0);

  // Texels stay sharp once they are large enough to be told apart. Below that, filtering prevents aliasing. A user
  // who has zoomed in wants to see texels, so the threshold is lower then.
  const { rect } = viewport;
  const texelWidth = rect.width / width;
  const texelHeight = rect.height / height;
  const sharpFromDevicePixels = viewport.zoom > 1 ? 1 : 2;
  context.imageSmoothingEnabled = texelWidth * devicePixelRatio < sharpFromDevicePixels;
  context.imageSmoothingQuality = 'medium';

  // Only the texels in view are drawn: at the greatest zoom, the whole image can be over 100,000 pixels wide.
  const { first, last } = viewport.visibleTexels;
  const columns = last.x - first.x + 1;
  const rows = last.y - first.y + 1;
  const x = rect.x + first.x * texelWidth;
  const y = rect.y + first.y * texelHeight;
  context.drawImage(scratchCanvas, first.x, first.y, columns, rows, x, y, columns * texelWidth, rows * texelHeight);
}
