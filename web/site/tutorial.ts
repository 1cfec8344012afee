/** Defines the elements for the tutorial, and draws its plot of stored depth against eye depth. */
import '../elements/index.js';

const FAR_PLANE = 1000;
/** The eye depth at the right end of the plot, and that of the marked point. */
const MAX_EYE_DEPTH = 20;
const MARKED_EYE_DEPTH = 10;
const CURVE_SEGMENTS = 80;
/** Where the axes are in the SVG of tutorial.html. */
const PLOT = { left: 40, bottom: 170, width: 420, height: 150 };

const slider = document.getElementById('near') as HTMLInputElement;
const curve = document.getElementById('curve-line') as Element;
const markedPoint = document.getElementById('curve-point') as Element;
const caption = document.getElementById('curve-text') as HTMLOutputElement;

/** What a perspective camera's depth buffer holds for a surface at `eyeDepth`. */
function storedDepth(eyeDepth: number, nearPlane: number): number {
  return (FAR_PLANE * (eyeDepth - nearPlane)) / (eyeDepth * (FAR_PLANE - nearPlane));
}

function plotX(eyeDepth: number): string {
  return (PLOT.left + (PLOT.width / MAX_EYE_DEPTH) * eyeDepth).toFixed(1);
}

function plotY(stored: number): string {
  return (PLOT.bottom - PLOT.height * stored).toFixed(1);
}

function drawFigure(): void {
  const nearPlane = slider.valueAsNumber;

  // The points are spaced by equal ratios, which puts most of them near the near plane, where the curve bends.
  const points = Array.from({ length: CURVE_SEGMENTS + 1 }, (_, index) => {
    const eyeDepth = nearPlane * (MAX_EYE_DEPTH / nearPlane) ** (index / CURVE_SEGMENTS);
    return `${plotX(eyeDepth)} ${plotY(storedDepth(eyeDepth, nearPlane))}`;
  });
  curve.setAttribute('d', `M${points.join('L')}`);

  const stored = storedDepth(MARKED_EYE_DEPTH, nearPlane);
  markedPoint.setAttribute('cy', plotY(stored));
  caption.value =
    `With the near plane at ${nearPlane} and the far plane at ${FAR_PLANE.toLocaleString('en')}, ` +
    `a point ${MARKED_EYE_DEPTH} away is stored as ${stored.toFixed(4)}. ` +
    `That leaves ${(100 * (1 - stored)).toFixed(1)}% of the values for everything behind it.`;
}

slider.addEventListener('input', drawFigure);
drawFigure();
