/** One panel: its title and mode, the picture with the probe on it, the probe's values and the legend. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Gestures } from './gestures.js';
import { icon } from './icons.js';
import { legendView } from './legend.js';
import type { Model } from './model.js';
import type { Panel } from './panel.js';
import { readoutOf } from './readout.js';
import { texelAt } from './viewport.js';

/** The smallest that the probe's box is drawn, in CSS pixels. */
const PROBE_SIDE = 7;

function header(model: Model, panel: Panel): TemplateResult {
  const { title, modes } = panel.kind;
  const enlarged = model.enlarged === panel;
  const full = model.controls === 'full';
  const toggle = (): void => model.set({ enlarged: enlarged ? null : panel }, 'read');
  const choose = ({ target }: Event): void => {
    panel.mode = (target as HTMLSelectElement).value;
    model.set({}, panel.mode === 'arrows' ? 'read' : 'none');
  };
  const options = Object.entries(modes).map(
    ([mode, label]) => html`<option value=${mode} .selected=${live(mode === panel.mode)}>${label}</option>`,
  );
  const name =
    model.controls !== 'none' && model.panels.length > 1
      ? html`<button class="title" title=${enlarged ? 'Show all' : 'Enlarge'}
          aria-label=${enlarged ? `${title}: show all panels` : `Enlarge ${title}`}
          @click=${toggle}>${title}${icon(enlarged ? 'grid' : 'enlarge')}</button>`
      : html`<span class="title">${title}</span>`;
  const mode = full
    ? html`<span class="mode"><select aria-label="${title} view" @change=${choose}>${options}</select></span>`
    : html`<span class="mode-name">${panel.name === 'color' && panel.mode === 'rgb' ? '' : modes[panel.mode]}</span>`;
  return html`<div class="head">${name}${options.length > 1 ? mode : nothing}</div>`;
}

function probeBox({ viewport, probe, pinned }: Model): TemplateResult {
  const { image, rect } = viewport;
  const texel = texelAt(probe, image);
  const { x, y } = viewport.toStage({ x: (texel.x + 0.5) / image.width, y: (texel.y + 0.5) / image.height });
  const side = Math.max(PROBE_SIDE, rect.width / image.width);
  const place = `left:${x - side / 2}px;top:${y - side / 2}px;width:${side}px;height:${side}px`;
  return html`<i class="probe ${pinned ? 'pinned' : ''}" .style=${place}></i>`;
}

/** Stands in for a texture that the camera is not rendering. */
function notRendered(model: Model, { kind: { flag } }: Panel): TemplateResult | typeof nothing {
  const { session } = model;
  if (!flag || !session?.frame || session.frame.info.depthTextureMode.includes(flag)) return nothing;
  const turnOn = ({ target }: Event): void => {
    (target as Element).closest('.view')?.querySelector<HTMLElement>('.stage')?.focus();
    model.updateCamera({ depthTextureMode: [...(session.camera?.depthTextureMode ?? []), flag] });
  };
  return html`<div class="absent"><span>Nothing asks for ${flag}</span>
    ${model.controls === 'full' ? html`<button @click=${turnOn}>Turn it on</button>` : nothing}</div>`;
}

/** Says that a picture is blank on purpose. A playing scene may be so for a moment, which needs no words. */
function blankNote(model: Model, panel: Panel): TemplateResult | typeof nothing {
  if (model.playing || model.viewport.zoom > 1 || !panel.blank) return nothing;
  if (panel.name === 'motionVectors') return html`<p class="note">Nothing moves</p>`;
  const why = html`<button aria-label="Why is ${panel.kind.title} empty?"
    @click=${() => model.set({ drawer: 'missing' })}>Why?</button>`;
  return html`<p class="note">All empty ${model.controls === 'full' ? why : nothing}</p>`;
}

export function panelView(model: Model, panel: Panel, gestures: Gestures): TemplateResult {
  const { session, enlarged } = model;
  const { title, modes } = panel.kind;
  const readout = session?.frame && session.pick && readoutOf(panel, session.pick, session.frame.info);
  const interactive = model.controls !== 'none';
  const size = enlarged ? (enlarged === panel ? 'large' : 'folded') : '';
  const swatch =
    panel.name === 'color' && readout && html`<i class="swatch" .style=${`background:${readout.meaning}`}></i>`;
  return html`<div class="panel ${size}" part="panel" data-view=${panel.name}>
    ${header(model, panel)}
    <div class="view">
      <div class="stage" role=${interactive ? 'application' : 'img'} tabindex=${interactive ? 0 : nothing}
        aria-label="${title} picture, ${modes[panel.mode]}" aria-describedby=${interactive ? 'keys' : nothing}
        @pointerdown=${gestures} @pointermove=${gestures} @pointerup=${gestures} @pointercancel=${gestures}
        @wheel=${gestures} @keydown=${gestures}>
        <canvas></canvas>${panel.picture && model.hasProbe ? probeBox(model) : nothing}
      </div>
      ${notRendered(model, panel)}${blankNote(model, panel)}
    </div>
    <div class="foot">
      <div class="readout" ?hidden=${!model.hasProbe}>
        <div>${swatch || nothing}<b>${readout?.meaning}</b> <span class="more">${readout?.more}</span></div>
        <div class="stored">${readout ? html`<span>stored</span> ${readout.stored}` : nothing}</div>
      </div>
      <div class="legend">${legendView(model, panel, readout?.mark)}</div>
    </div>
  </div>`;
}
