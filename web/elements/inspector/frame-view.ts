/** The whole inspector: panels, messages, bars and the open drawer. */
import { html, nothing, type TemplateResult } from 'lit';
import type { CamtexError, ErrorCode } from '../../index.js';
import type { Choices } from './attributes.js';
import { cameraDrawer } from './camera-drawer.js';
import type { Gestures } from './gestures.js';
import { missingDrawer } from './missing-drawer.js';
import type { Drawer, Model } from './model.js';
import { panelView } from './panel-view.js';
import { saveDrawer } from './save-drawer.js';
import { toolbar } from './toolbar.js';

type View = TemplateResult | typeof nothing;

export interface FrameOptions {
  gestures: Gestures;
  alt: string | null;
  errors: Choices['errors'];
  hasSource: boolean;
  /** For screen readers. */
  announcement: string;
}

const HELP: Record<string, [action: string, how: string][]> = {
  'Probe and picture': [
    ['Probe', 'Point, touch, or arrow keys (Shift for 10)'],
    ['Pin', 'Click or Enter; Esc lets go'],
    ['Zoom', 'Ctrl + wheel, pinch, or + and −; 0 fits'],
    ['Pan', 'Drag while zoomed in'],
    ['Time', 'Space plays; comma and full stop step'],
  ],
  'Move the camera': [
    ['Orbit', 'Drag'],
    ['Pan', 'Shift + drag'],
    ['Dolly', 'Alt + drag'],
    ['Others', 'Press the orbit button to use touch, the wheel, the arrow keys, + and −'],
  ],
};

function helpDrawer(): TemplateResult {
  return html`<div class="columns">${Object.entries(HELP).map(
    ([heading, rows]) => html`<div><p class="heading">${heading}</p>
      <dl>${rows.map(([action, how]) => html`<dt>${action}</dt><dd>${how}</dd>`)}</dl></div>`,
  )}</div>`;
}

const DRAWERS: Record<Drawer, (model: Model) => View> = {
  camera: cameraDrawer,
  missing: missingDrawer,
  save: saveDrawer,
  help: helpDrawer,
};

const ERROR_TITLES: Partial<Record<ErrorCode, string>> = {
  syntax: 'The scene is not valid JSON',
  scene: 'The scene has a mistake',
  limit: 'The scene is too large',
  asset: 'A file could not be loaded',
  shader: 'A shader does not compile',
  unsupported: 'This browser cannot draw the scene',
};

function errorView(error: CamtexError, compact: boolean): TemplateResult {
  if (compact)
    return html`<div class="toast bad" part="error" role="alert" title=${error.message}>${error.message}</div>`;
  const place = error.message.slice(error.reason.length).replace(/^ \(|\)$/g, '');
  return html`<div class="cover"><div class="card" part="error" role="alert" tabindex="0">
    <b>${ERROR_TITLES[error.code] ?? 'The scene cannot be shown'}</b>
    <p>${error.reason}</p>${place && html`<code>${place}</code>`}</div></div>`;
}

function message({ error, session, progress }: Model, { errors, hasSource, alt }: FrameOptions): View {
  if (error) return errors === 'none' ? nothing : errorView(error, errors === 'compact' && Boolean(session?.frame));
  if (session?.contextLost)
    return html`<div class="toast" role="status">Waiting for the graphics context to come back</div>`;
  if (!hasSource) return html`<div class="toast late">No scene: give it a src, or a JSON script inside</div>`;
  if (session?.frame && !session.loading) return nothing;
  const files = progress && progress.total > 1 ? ` ${progress.loaded} of ${progress.total} files` : '';
  return session
    ? html`<div class="toast late">Loading${files}${alt && !session.frame ? `: ${alt}` : ''}</div>`
    : nothing;
}

export function frameView(model: Model, options: FrameOptions): TemplateResult {
  const { session, panels, drawer, enlarged } = model;
  const scene = session?.description;
  const aspect = scene?.hasSize ? `--aspect:${scene.width}/${scene.height};` : '';
  const state = `${model.orbitTool ? 'orbiting' : model.viewport.zoom > 1 ? 'zoomed' : ''} ${enlarged ? 'one' : ''}`;
  return html`<div class="root"><div class="frame" part="frame" role="group"
    aria-label=${options.alt || 'Camera textures of a 3D scene'} aria-busy=${Boolean(session?.loading)}>
    <div class="body">
      <div class="panels ${state}" data-count=${panels.length} data-controls=${model.controls}
        .style=${`${aspect}--others:${panels.length - 1}`}>
        ${panels.map((panel) => panelView(model, panel, options.gestures))}
      </div>
      ${message(model, options)}
    </div>
    ${toolbar(model)}
    ${
      drawer && session?.frame
        ? html`<div class="drawer" part="drawer">${DRAWERS[drawer](model)}
            ${model.refusal && html`<p class="notice bad" role="alert">${model.refusal}</p>`}</div>`
        : nothing
    }
    <p id="keys" hidden>Arrow keys move the probe, Enter pins it, plus and minus zoom, Space plays.</p>
    <div class="visually-hidden" aria-live="polite">${options.announcement}</div>
  </div></div>`;
}
