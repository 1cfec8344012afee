/**
 * What is drawn over a panel's picture: the outlines and values of texels, and motion as arrows. Lengths are CSS
 * pixels.
 */
import type { Texture } from '../../../index.js';
import { formatNumber, type Picture, wheelColor } from '../../../views/index.js';
import type { Viewport } from '../state/viewport.js';
import { cssColor } from './canvas.js';

/** How wide a texel must be to get an outline, and to get its values printed in it. */
const MIN_OUTLINED_TEXEL = 12;
const MIN_LABELLED_TEXEL = 56;

const LABEL = {
  maxFontSize: 11,
  /** The font is made small enough that a texel is this many ems wide, which holds the longest value. */
  emsPerTexel: 6.4,
  lineHeight: 12,
  padding: 2,
  /** Text is black on a texel whose luma, from 0 to 255, is above this, and white on the others. */
  brightLuma: 130,
};

const ARROW = {
  minSpacing: 15,
  maxColumns: 40,
  /** The longest arrow's share of the spacing, which keeps neighbours from touching. */
  maxShareOfSpacing: 0.84,
  lineWidth: 1.4,
  maxHeadLength: 4,
  maxHeadShareOfLength: 0.45,
  headHalfWidthPerLength: 0.65,
};

/**
 * Calls `visit` for every `step`th texel in view, along both axes, with the texel's index and its centre on the stage.
 * The texels are counted from the image's corner, so that panning does not change which ones are visited.
 */
function forEachTexel(viewport: Viewport, step: number, visit: (index: number, x: number, y: number) => void): void {
  const { rect, image } = viewport;
  const { first, last } = viewport.visibleTexels;
  const middleOfCell = (texel: number): number => texel - (texel % step) + Math.floor(step / 2);
  for (let row = middleOfCell(first.y); row <= last.y; row += step) {
    const y = rect.y + ((row + 0.5) * rect.height) / image.height;
    for (let column = middleOfCell(first.x); column <= last.x; column += step) {
      const x = rect.x + ((column + 0.5) * rect.width) / image.width;
      visit(row * image.width + column, x, y);
    }
  }
}

export function drawTexelGrid(context: CanvasRenderingContext2D, viewport: Viewport): void {
  const side = viewport.texelWidth;
  if (side < MIN_OUTLINED_TEXEL) return;
  context.strokeStyle = '#80808050';
  context.lineWidth = 0.5;
  forEachTexel(viewport, 1, (_index, x, y) => context.strokeRect(x - side / 2, y - side / 2, side, side));
}

/** Prints each texel's stored values in it, one channel to a line. */
export function drawTexelValues(
  context: CanvasRenderingContext2D,
  { data, channels }: Texture,
  picture: Picture,
  viewport: Viewport,
): void {
  const side = viewport.texelWidth;
  if (side < MIN_LABELLED_TEXEL) return;
  const digits = channels === 1 ? 7 : 3; // neighbouring depths differ only in their last digits
  context.font = `${Math.min(LABEL.maxFontSize, side / LABEL.emsPerTexel)}px ui-monospace, Menlo, Consolas, monospace`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  forEachTexel(viewport, 1, (index, x, y) => {
    const [red, green, blue] = picture.data.subarray(4 * index);
    const luma = 0.3 * red + 0.6 * green + 0.1 * blue;
    context.fillStyle = luma > LABEL.brightLuma ? '#000' : '#fff';
    for (let channel = 0; channel < channels; channel++) {
      const lineY = y + (channel - (channels - 1) / 2) * LABEL.lineHeight;
      context.fillText(formatNumber(data[index * channels + channel], digits), x, lineY, side - 2 * LABEL.padding);
    }
  });
}

/** An arrow that is centred on the origin and points along +X. */
function strokeArrow(context: CanvasRenderingContext2D, length: number): void {
  const tip = length / 2;
  const headLength = Math.min(ARROW.maxHeadLength, length * ARROW.maxHeadShareOfLength);
  const headHalfWidth = headLength * ARROW.headHalfWidthPerLength;
  context.beginPath();
  context.moveTo(-tip, 0);
  context.lineTo(tip, 0);
  context.moveTo(tip - headLength, -headHalfWidth);
  context.lineTo(tip, 0);
  context.lineTo(tip - headLength, headHalfWidth);
  context.stroke();
}

/**
 * Draws a grid of arrows for a motion texture. Motion is often under a pixel, so the arrows are scaled: the longest
 * stands for `longestMotion` texels a frame, or more. Where an arrow would be too short to see, there is a dot.
 */
export function drawArrows(
  context: CanvasRenderingContext2D,
  { data, width, height }: Texture,
  longestMotion: number,
  viewport: Viewport,
): void {
  const { texelWidth, stage } = viewport;
  const step = Math.ceil(Math.max(ARROW.minSpacing, stage.width / ARROW.maxColumns) / texelWidth);
  const longestArrow = step * texelWidth * ARROW.maxShareOfSpacing;
  context.lineWidth = ARROW.lineWidth;
  context.lineCap = 'round';
  context.lineJoin = 'round';
  context.fillStyle = '#ffffff38';

  forEachTexel(viewport, step, (index, x, y) => {
    // From UV units to texels.
    const right = data[2 * index] * width;
    const up = data[2 * index + 1] * height;
    const motion = Math.hypot(right, up);
    const length = Math.min(1, motion / longestMotion) * longestArrow;
    if (length < 1 || Number.isNaN(length)) {
      context.fillRect(x - 0.5, y - 0.5, 1, 1);
      return;
    }
    context.save();
    context.translate(x, y);
    // The canvas has +Y down.
    context.rotate(Math.atan2(-up, right));
    context.strokeStyle = cssColor(wheelColor(right / motion, up / motion));
    strokeArrow(context, length);
    context.restore();
  });
}
