/** The bars under the panels: the probe and the view; then time, and the buttons that open the drawers. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { SceneDescription } from '../../index.js';
import { formatNumber } from '../../views/index.js';
import { type IconName, icon, iconButton } from './icons.js';
import type { Drawer, Model } from './model.js';
import { leftOut, pickedLabel, signed } from './readout.js';
import { survey } from './survey.js';

type View = TemplateResult | typeof nothing;

function probeLine(model: Model): TemplateResult {
  const { pick, frame } = model.session ?? {};
  const through = pick && frame && leftOut(pick, frame.info);
  const why = (): void => model.set({ drawer: model.drawer === 'missing' ? null : 'missing' });
  const pin = (): void => model.moveProbe(model.probe, !model.pinned);
  return html`<div class="where">
    ${iconButton('pin', 'Pin the probe', pin, { pressed: model.pinned, disabled: !pick })}
    <div class="facts">${
      pick &&
      html`<span class="pixel"><span>pixel</span> <code>${pick.x}, ${pick.y}</code></span>
      <b class="object">${pickedLabel(pick)}</b>
      ${pick.worldPosition && html`<span class="world"><span>world</span> <code>${signed(pick.worldPosition, 2)}</code></span>`}
      ${
        through
          ? html`<button class="through" title="${through}. Why?" aria-expanded=${model.drawer === 'missing'} @click=${why}>
              <span>${through}</span></button>`
          : nothing
      }`
    }</div>
  </div>`;
}

function viewTools(model: Model): TemplateResult {
  const { session, viewport, orbitTool } = model;
  const disabled = !session?.frame;
  const zoom = `${formatNumber(viewport.zoom, viewport.zoom < 100 ? 2 : 3)}×`;
  const fit = html`<button class="zoom" title="Fit" aria-label="Zoom ${zoom}: fit" ?disabled=${disabled}
    @click=${() => model.resetZoom()}>${zoom}</button>`;
  if (model.controls !== 'full') return html`<div class="group">${viewport.zoom > 1 ? fit : nothing}</div>`;
  return html`<div class="group tools">
    ${iconButton('zoomOut', 'Zoom out', () => model.zoomBy(0.5), { disabled })}${fit}
    ${iconButton('zoomIn', 'Zoom in', () => model.zoomBy(2), { disabled })}
    <i class="rule"></i>
    ${iconButton('orbit', 'Move the camera', () => model.set({ orbitTool: !orbitTool }), { pressed: orbitTool, disabled })}
    ${iconButton('reset', 'Back to the scene’s camera', () => session?.revert(), { disabled: !session?.edited })}
  </div>`;
}

function timeline(model: Model, { duration, frameRate }: SceneDescription): TemplateResult {
  const { playing, time } = model;
  const frame = Math.round(time * frameRate);
  const last = Math.max(1, Math.round(duration * frameRate));
  const scrub = ({ target }: Event): void =>
    model.set({ playing: false, time: (target as HTMLInputElement).valueAsNumber / frameRate }, 'render');
  return html`<div class="group timeline">
    ${iconButton(playing ? 'pause' : 'play', playing ? 'Pause' : 'Play', () => model.set({ playing: !playing }))}
    ${
      model.controls === 'full'
        ? [
            iconButton('back', 'Previous frame', () => model.step(-1)),
            iconButton('forward', 'Next frame', () => model.step(1)),
          ]
        : nothing
    }
    <input type="range" aria-label="Time" aria-valuetext="${time.toFixed(2)} seconds, frame ${frame}" max=${last}
      .style=${`--done:${(100 * frame) / last}%`} .value=${live(String(frame))} @input=${scrub}>
    <code class="time" title="Frame ${frame}">${time.toFixed(2)} s</code>
  </div>`;
}

function drawerButtons(model: Model): TemplateResult {
  const disabled = !model.session?.frame;
  const button = (drawer: Drawer & IconName, label: string, text?: string, count?: number): TemplateResult =>
    html`<button class=${text ? 'tab' : 'icon'} title=${label} aria-label=${count ? `${label} ${count}` : label}
      aria-expanded=${model.drawer === drawer} ?disabled=${disabled} @click=${() => model.toggleDrawer(drawer)}>
      ${icon(drawer)}${text && html`<span class="label">${text}</span>`}
      ${count ? html`<span class="count">${count}</span>` : nothing}</button>`;
  return html`<div class="group drawers">
    ${button('camera', 'Camera', 'Camera', model.session?.frame?.info.notices.length)}
    ${button('missing', 'Why is it missing?', 'Why is it missing?', survey(model)?.missing)}
    ${button('save', 'Save a texture')}${button('help', 'Pointer and keys')}
  </div>`;
}

export function toolbar(model: Model): View {
  if (model.controls === 'none') return nothing;
  const scene = model.session?.description;
  const full = model.controls === 'full';
  return html`<div class="toolbar ${model.controls}" part="toolbar">
    ${probeLine(model)}
    ${scene?.animated ? timeline(model, scene) : full ? html`<div class="group timeline still">${scene && 'A still scene'}</div>` : nothing}
    ${viewTools(model)}${full ? drawerButtons(model) : nothing}
  </div>`;
}
