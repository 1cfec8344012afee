/** The tutorial's one figure that is not an element: the curve of stored depth. */
import '../elements/index.js';

const FAR = 1000;
const slider = document.getElementById('near') as HTMLInputElement;

function drawCurve(): void {
  const near = slider.valueAsNumber;
  const stored = (eye: number): number => (FAR * (eye - near)) / (eye * (FAR - near));
  const y = (eye: number): string => (170 - 150 * stored(eye)).toFixed(1);
  // Equal ratios put the points where the curve bends.
  const eyes = Array.from({ length: 81 }, (_, step) => near * (20 / near) ** (step / 80));
  const points = eyes.map((eye) => `${(40 + 21 * eye).toFixed(1)} ${y(eye)}`);
  document.getElementById('curve-line')?.setAttribute('d', `M${points.join('L')}`);
  document.getElementById('curve-point')?.setAttribute('cy', y(10));
  (document.getElementById('curve-text') as HTMLOutputElement).value =
    `With the near plane at ${near} and the far plane at 1,000, a point 10 away is stored as ${stored(10).toFixed(4)}. ` +
    `That leaves ${(100 * (1 - stored(10))).toFixed(1)}% of the values for everything behind it.`;
}

slider.addEventListener('input', drawCurve);
drawCurve();
