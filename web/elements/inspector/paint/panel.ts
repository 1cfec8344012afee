/** Paints a panel's picture on its canvas, at the viewport's zoom and pan. */
import { type Picture, viewTexture } from '../../../views/index.js';
import type { Frame } from '../session/frame.js';
import type { Panel } from '../state/panel.js';
import type { Viewport } from '../state/viewport.js';
import { clearedContext } from './canvas.js';
import { drawArrows, drawTexelGrid, drawTexelValues } from './overlays.js';
import { drawPicture, stageContext } from './picture.js';

/** The opacity of the colour image behind arrows. */
const BACKDROP_OPACITY = 0.24;

/** What each canvas last showed. `layout` is everything else that the painting depended on. */
const lastPainted = new WeakMap<HTMLCanvasElement, { picture: Picture | undefined; layout: string }>();

function drawBackdrop(context: CanvasRenderingContext2D, { textures, info }: Frame, viewport: Viewport): void {
  if (!textures.color) return;
  context.globalAlpha = BACKDROP_OPACITY;
  drawPicture(context, viewTexture('color', textures.color, info), viewport);
  context.globalAlpha = 1;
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
