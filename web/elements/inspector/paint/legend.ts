/** Paints a legend's canvas: a colour scale under its histogram, the motion wheel, or a ball of normals. */
import { type Legend, type NormalsLegend, normalColor, type RampLegend, wheelColor } from '../../../views/index.js';
import { clearedContext, cssColor } from './canvas.js';

/** In pixels of the canvas, which CSS shows at about half this size so that it is sharp on dense screens. */
const RAMP = { height: 40, colorsHeight: 12, gap: 2 };
const DISC_DIAMETER = 72;

/** What each canvas last showed. A disc is the same for every legend with its label. */
const lastPainted = new WeakMap<HTMLCanvasElement, RampLegend | string>();

function paintRamp(canvas: HTMLCanvasElement, { colors, histogram }: RampLegend): void {
  const context = clearedContext(canvas, colors.length, RAMP.height);
  const colorsTop = RAMP.height - RAMP.colorsHeight;

  const baseline = colorsTop - RAMP.gap;
  const greatestCount = Math.max(1, ...histogram);
  const barWidth = colors.length / histogram.length;
  context.fillStyle = '#8a92a6a0';
  histogram.forEach((count, bin) => {
    // The square root keeps the bar of a small object visible beside that of a floor.
    const barHeight = Math.ceil(Math.sqrt(count / greatestCount) * baseline);
    context.fillRect(bin * barWidth, baseline - barHeight, barWidth, barHeight);
  });

  colors.forEach((color, x) => {
    context.fillStyle = cssColor(color);
    context.fillRect(x, colorsTop, 1, RAMP.colorsHeight);
  });
}

/** The colour of a unit sphere's normal at a point of its outline's disc, as a camera that is not turned sees it. */
function ballColor(x: number, y: number, { space }: NormalsLegend): number {
  const towardsCamera = Math.sqrt(Math.max(0, 1 - x * x - y * y));
  return normalColor(x, y, space === 'view' ? towardsCamera : -towardsCamera);
}

/**
 * `colorAt` takes a point of the unit disc, with +Y up. The corners of the canvas repeat the colours of the rim, and
 * CSS rounds them off, which gives a smooth edge.
 */
function paintDisc(canvas: HTMLCanvasElement, colorAt: (x: number, y: number) => number): void {
  const pixels = new Uint32Array(DISC_DIAMETER * DISC_DIAMETER);
  for (let row = 0; row < DISC_DIAMETER; row++) {
    for (let column = 0; column < DISC_DIAMETER; column++) {
      const x = (2 * column + 1) / DISC_DIAMETER - 1;
      const y = 1 - (2 * row + 1) / DISC_DIAMETER;
      const divisor = Math.max(1, Math.hypot(x, y));
      pixels[row * DISC_DIAMETER + column] = colorAt(x / divisor, y / divisor);
    }
  }
  const image = new ImageData(new Uint8ClampedArray(pixels.buffer), DISC_DIAMETER);
  clearedContext(canvas, DISC_DIAMETER, DISC_DIAMETER).putImageData(image, 0, 0);
}

/** Does nothing if the canvas already shows this legend. */
export function paintLegend(canvas: HTMLCanvasElement, legend: Legend): void {
  const content = legend.kind === 'ramp' ? legend : legend.label;
  if (lastPainted.get(canvas) === content) return;
  lastPainted.set(canvas, content);
  if (legend.kind === 'ramp') paintRamp(canvas, legend);
  else if (legend.kind === 'normals') paintDisc(canvas, (x, y) => ballColor(x, y, legend));
  else paintDisc(canvas, wheelColor);
}
