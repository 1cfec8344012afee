/** Paints a panel's picture on its canvas, at the viewport's zoom and pan. */
import { type Picture, viewTexture } from '../../../views/index.js';
import type { Frame } from '../session/frame.js';
import type { Panel } from '../state/panel.js';
import type { Viewport } from '../state/viewport.js';
import { clearedContext } from './canvas.js';
import { drawArrows, drawTexelGrid, drawTexelValues } from './overlays.js';

/** The opacity of the colour image behind arrows. */
const BACKDROP_OPACITY = 0.24;

/**
 * `putImageData` cannot scale or blend, so a picture passes through this canvas on its way. One serves the whole page.
 */
let scratchCanvas: HTMLCanvasElement | undefined;

/** What each canvas last showed. `layout` is everything else that the painting depended on. */
const lastPainted = new WeakMap<HTMLCanvasElement, { picture: Picture | undefined; layout: string }>();

function drawPicture(context: CanvasRenderingContext2D, { width, height, data }: Picture, viewport: Viewport): void {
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

function drawBackdrop(context: CanvasRenderingContext2D, { textures, info }: Frame, viewport: Viewport): void {
  if (!textures.color) return;
  context.globalAlpha = BACKDROP_OPACITY;
  drawPicture(context, viewTexture('color', textures.color, info), viewport);
  context.globalAlpha = 1;
}

/** A cleared context that has one pixel for each device pixel of the stage, and takes coordinates in CSS pixels. */
function stageContext(canvas: HTMLCanvasElement, { stage }: Viewport): CanvasRenderingContext2D {
  const toDevicePixels = (length: number): number => Math.max(1, Math.round(length * devicePixelRatio));
  const context = clearedContext(canvas, toDevicePixels(stage.width), toDevicePixels(stage.height));
  context.scale(canvas.width / stage.width, canvas.height / stage.height);
  return context;
}

/** Does nothing if the canvas already shows this picture in this place. */
export function paintPanel(canvas: HTMLCanvasElement, panel: Panel, frame: Frame | null, viewport: Viewport): void {
  const { picture } = panel;
  const { stage } = viewport;
  const layout = JSON.stringify([viewport.rect, stage, devicePixelRatio, Object.keys(frame?.textures ?? {})]);
  const last = lastPainted.get(canvas);
  if (last?.picture === picture && (!picture || last?.layout === layout)) return;
  lastPainted.set(canvas, { picture, layout });

  const texture = frame?.textures[panel.name];
  if (!picture || !texture || !stage.width || !stage.height) {
    // There is nothing to show, so the canvas gives its memory back.
    clearedContext(canvas, 1, 1);
    return;
  }

  const context = stageContext(canvas, viewport);
  if (panel.mode === 'arrows' && picture.legend.kind === 'wheel') {
    const [, longestMotion] = picture.legend.range;
    drawBackdrop(context, frame, viewport);
    drawTexelGrid(context, viewport);
    drawArrows(context, texture, longestMotion, viewport);
  } else {
    drawPicture(context, picture, viewport);
    drawTexelGrid(context, viewport);
    drawTexelValues(context, texture, picture, viewport);
  }
}
