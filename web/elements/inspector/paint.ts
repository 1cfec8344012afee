/** Draws a panel's picture on its canvas: zoomed, with arrows, and with the texels' values when they fit. */
import type { Texture } from '../../index.js';
import { formatNumber, type Picture, viewTexture, wheelColor } from '../../views/index.js';
import type { Panel } from './panel.js';
import type { Frame } from './session.js';
import { texelAt, type Viewport } from './viewport.js';

/** CSS pixels: across a texel before it gets an outline, and before it gets its values; between arrows. */
const GRID_TEXEL = 12;
const LABEL_TEXEL = 56;
const ARROW_SPACING = 15;

type Context = CanvasRenderingContext2D;

/** Holds a picture at its own size on the way to a panel. One serves the whole page. */
let scratch: Context | undefined;
/** What each canvas last showed. */
const painted = new WeakMap<HTMLCanvasElement, { picture: Picture | undefined; placement: string }>();

export function cssColor(packed: number): string {
  return `rgb(${packed & 255} ${(packed >> 8) & 255} ${(packed >> 16) & 255})`;
}

/** The canvas's context, with its pixels at the given size and cleared. */
export function freshContext(canvas: HTMLCanvasElement, width: number, height: number): Context {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  const context = canvas.getContext('2d', { willReadFrequently: true }) as Context;
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  return context;
}

function drawPicture(context: Context, { width, height, data }: Picture, viewport: Viewport): void {
  const { rect, stage } = viewport;
  const { canvas } = context;
  // The usual case, texel for pixel, needs no copy.
  if (viewport.zoom === 1 && canvas.width === width && canvas.height === height && context.globalAlpha === 1) {
    context.putImageData(new ImageData(data, width, height), 0, 0);
    return;
  }
  scratch = freshContext(scratch?.canvas ?? document.createElement('canvas'), width, height);
  scratch.putImageData(new ImageData(data, width, height), 0, 0);
  const texel = { width: rect.width / width, height: rect.height / height };
  // Texels stay sharp once they are large enough to be told apart, and a shrunken picture does not alias.
  context.imageSmoothingEnabled = texel.width * devicePixelRatio < (viewport.zoom > 1 ? 1 : 2);
  context.imageSmoothingQuality = 'medium';
  const from = texelAt(viewport.toImage({ x: 0, y: 0 }), { width, height });
  const to = texelAt(viewport.toImage({ x: stage.width, y: stage.height }), { width, height });
  const [columns, rows] = [to.x - from.x + 1, to.y - from.y + 1];
  const [x, y] = [rect.x + from.x * texel.width, rect.y + from.y * texel.height];
  context.drawImage(scratch.canvas, from.x, from.y, columns, rows, x, y, columns * texel.width, rows * texel.height);
}

/** Calls `visit` for every `step`th texel in view, with its index and the place of its centre on the stage. */
function eachTexel(viewport: Viewport, step: number, visit: (index: number, x: number, y: number) => void): void {
  const { rect, stage, image } = viewport;
  const from = texelAt(viewport.toImage({ x: 0, y: 0 }), image);
  const to = texelAt(viewport.toImage({ x: stage.width, y: stage.height }), image);
  const first = (start: number): number => start - (start % step) + (step >> 1);
  for (let row = first(from.y); row <= to.y; row += step) {
    for (let column = first(from.x); column <= to.x; column += step) {
      const x = rect.x + ((column + 0.5) * rect.width) / image.width;
      visit(row * image.width + column, x, rect.y + ((row + 0.5) * rect.height) / image.height);
    }
  }
}

/** An arrow as long as the grid's step stands for `rim` pixels or more. */
function drawArrows(context: Context, { data, width, height }: Texture, rim: number, viewport: Viewport): void {
  const texel = viewport.rect.width / width;
  const step = Math.ceil(Math.max(ARROW_SPACING, viewport.stage.width / 40) / texel);
  context.lineWidth = 1.4;
  context.lineCap = 'round';
  context.lineJoin = 'round';
  eachTexel(viewport, step, (index, x, y) => {
    const [dx, dy] = [data[2 * index] * width, data[2 * index + 1] * height];
    const size = Math.hypot(dx, dy);
    const length = Math.min(1, size / rim) * step * texel * 0.84;
    if (!(length >= 1)) {
      context.fillStyle = '#ffffff38';
      context.fillRect(x - 0.5, y - 0.5, 1, 1);
      return;
    }
    const head = Math.min(4, length * 0.45);
    context.save();
    context.translate(x, y);
    context.rotate(Math.atan2(-dy, dx));
    context.strokeStyle = cssColor(wheelColor(dx / size, dy / size));
    context.beginPath();
    context.moveTo(-length / 2, 0);
    context.lineTo(length / 2, 0);
    context.moveTo(length / 2 - head, -head * 0.65);
    context.lineTo(length / 2, 0);
    context.lineTo(length / 2 - head, head * 0.65);
    context.stroke();
    context.restore();
  });
}

function drawTexels(context: Context, { data, channels }: Texture, picture: Picture | null, viewport: Viewport): void {
  const size = viewport.rect.width / viewport.image.width;
  if (size < GRID_TEXEL) return;
  context.strokeStyle = '#80808050';
  context.lineWidth = 0.5;
  context.font = `${Math.min(11, size / 6.4)}px ui-monospace, Menlo, Consolas, monospace`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  eachTexel(viewport, 1, (index, x, y) => {
    context.strokeRect(x - size / 2, y - size / 2, size, size);
    if (size < LABEL_TEXEL || !picture) return;
    const [red, green, blue] = picture.data.subarray(4 * index);
    context.fillStyle = 0.3 * red + 0.6 * green + 0.1 * blue > 130 ? '#000' : '#fff';
    for (let channel = 0; channel < channels; channel++) {
      const text = formatNumber(data[index * channels + channel], channels === 1 ? 7 : 3);
      context.fillText(text, x, y + (channel - (channels - 1) / 2) * 12, size - 4);
    }
  });
}

/** Does nothing when the canvas already shows this picture in this place. */
export function paintPanel(canvas: HTMLCanvasElement, panel: Panel, frame: Frame | null, viewport: Viewport): void {
  const { picture } = panel;
  const { stage } = viewport;
  const placement = JSON.stringify([viewport.rect, stage, devicePixelRatio, Object.keys(frame?.textures ?? {})]);
  const last = painted.get(canvas);
  if (last?.picture === picture && (!picture || last?.placement === placement)) return;
  painted.set(canvas, { picture, placement });

  const texture = frame?.textures[panel.name];
  if (!picture || !texture || !stage.width || !stage.height) {
    freshContext(canvas, 1, 1);
    return;
  }
  const pixels = (length: number): number => Math.max(1, Math.round(length * devicePixelRatio));
  const context = freshContext(canvas, pixels(stage.width), pixels(stage.height));
  context.scale(canvas.width / stage.width, canvas.height / stage.height);
  if (panel.mode === 'arrows' && picture.legend.kind === 'wheel') {
    const { color } = frame.textures;
    context.globalAlpha = 0.24;
    if (color) drawPicture(context, viewTexture('color', color, frame.info), viewport);
    context.globalAlpha = 1;
    drawTexels(context, texture, null, viewport);
    drawArrows(context, texture, picture.legend.range[1], viewport);
  } else {
    drawPicture(context, picture, viewport);
    drawTexels(context, texture, picture, viewport);
  }
}
