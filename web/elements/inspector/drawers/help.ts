/** The drawer that lists what the pointer and the keys do. view/gestures.ts and view/keys.ts do it. */
import { html, type TemplateResult } from 'lit';

/** By heading, how each action is done. */
const HELP: Record<string, Record<string, string>> = {
  'Probe and picture': {
    Probe: 'Point, touch, or arrow keys (Shift for 10)',
    Pin: 'Click or Enter; Esc lets go',
    Zoom: 'Ctrl + wheel, pinch, or + and −; 0 fits',
    Pan: 'Drag while zoomed in',
    Time: 'Space plays; comma and full stop step',
  },
  'Move the camera': {
    Orbit: 'Drag',
    Pan: 'Shift + drag',
    Dolly: 'Alt + drag',
    Others: 'Press the orbit button to use touch, the wheel, the arrow keys, + and −',
  },
};

function helpColumn(heading: string, actions: Record<string, string>): TemplateResult {
  const rows = Object.entries(actions).map(([action, how]) => html`<dt>${action}</dt><dd>${how}</dd>`);
  return html`<div><p class="heading">${heading}</p><dl>${rows}</dl></div>`;
}

export function helpDrawer(): TemplateResult {
  const columns = Object.entries(HELP).map(([heading, actions]) => helpColumn(heading, actions));
  return html`<div class="columns">${columns}</div>`;
}
