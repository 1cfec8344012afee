/** The inspector's icons, as SVG paths on a 16 × 16 grid, and the button that holds one. */
import { html, nothing, type TemplateResult } from 'lit';
import { lineIcon } from '../shared/markup.js';

const PATHS = {
  play: 'M5 3v10l8-5z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  back: 'M4.5 4v8M11.5 4l-4 4 4 4',
  forward: 'M11.5 4v8M4.5 4l4 4-4 4',
  enlarge: 'M9.5 3H13v3.5M6.5 13H3V9.5M13 3 9.5 6.5M3 13l3.5-3.5',
  grid: 'M3 3h4v4H3zM9.5 3h4v4h-4zM3 9.5h4v4H3zM9.5 9.5h4v4h-4z',
  pin: 'M5.5 2.5h5M6.5 2.5v4L4 10h8L9.5 6.5v-4M8 10v4',
  zoomIn: 'M7 2.5a4.5 4.5 0 1 0 .01 0M10.5 10.5l3 3M5.2 7h3.6M7 5.2v3.6',
  zoomOut: 'M7 2.5a4.5 4.5 0 1 0 .01 0M10.5 10.5l3 3M5.2 7h3.6',
  orbit:
    'M8 3.5a1.7 1.7 0 1 0 .01 0M12.5 6c1.3.6 2 1.4 2 2.3 0 1.3-1.7 2.4-4 2.8M3.5 6c-1.3.6-2 1.4-2 2.3C1.5 10 4.2 11.3 7.5 11.4M5.8 9.2l2 2.2-2.2 2',
  reset: 'M3 8a5 5 0 1 0 1.6-3.7L3 5.8M3 2.8v3h3',
  camera: 'M2 4.5h8.5v7H2zM10.5 7 14 5v6l-3.5-2',
  missing: 'M2.5 5V2.5H5M11 2.5h2.5V5M13.5 11v2.5H11M5 13.5H2.5V11M8 5.5v3M8 10.7v.1',
  save: 'M8 2.5V10M5 7.2l3 3 3-3M3 13.3h10',
  help: 'M8 1.8a6.2 6.2 0 1 0 .01 0M6.3 6.4C6.4 4.3 9.7 4.4 9.7 6.3 9.7 7.6 8 7.5 8 9M8 11.2v.1',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return lineIcon(PATHS[name]);
}

interface ButtonState {
  /** Given only for a button that toggles something. */
  pressed?: boolean;
  disabled?: boolean;
}

/** `label` is its tooltip, and its name for screen readers. */
export function iconButton(name: IconName, label: string, click: () => void, state: ButtonState = {}): TemplateResult {
  return html`<button class="icon" title=${label} aria-label=${label} aria-pressed=${state.pressed ?? nothing}
    ?disabled=${state.disabled} @click=${click}>${icon(name)}</button>`;
}
