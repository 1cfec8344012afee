/** One panel's markup: its title and mode, the stage with the probe on it, and then the readout and the legend. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { TEXTURES, type TextureName } from '../../../core/textures.js';
import type { Markup } from '../../shared/markup.js';
import { texelAt, texelCenter } from '../geometry.js';
import { icon } from '../icons.js';
import { type Readout, readoutOf } from '../readout.js';
import { updateCamera } from '../state/navigation.js';
import type { Panel } from '../state/panel.js';
import type { InspectorState } from '../state/state.js';
import { isRendered, PANEL_TEXTURES } from '../textures.js';
import type { Gestures } from './gestures.js';
import { legendView } from './legend.js';

/** In CSS pixels. The probe's box is as large as a texel, but never smaller than this. */
const MIN_PROBE_SIDE = 7;

/** Where there are several panels, the title is a button that enlarges this one. */
function title(state: InspectorState, panel: Panel): TemplateResult {
  const text = panel.row.title;
  if (state.controls === 'none' || state.panels.length === 1) return html`<span class="title">${text}</span>`;
  const isEnlarged = state.enlarged === panel;
  const toggle = (): void => state.set({ enlarged: isEnlarged ? null : panel }, 'read');
  return html`<button class="title" title=${isEnlarged ? 'Show all' : 'Enlarge'}
    aria-label=${isEnlarged ? `${text}: show all panels` : `Enlarge ${text}`}
    @click=${toggle}>${text}${icon(isEnlarged ? 'grid' : 'enlarge')}</button>`;
}

/** Starts the value of an option that names a texture, and not a mode. */
const TEXTURE_OPTION = 'texture:';

/** A menu of modes, and of the textures to show instead. With fewer controls, the name of the mode. */
function modeChooser(state: InspectorState, panel: Panel): Markup {
  const { modes, title } = panel.row;
  if (state.controls !== 'full') {
    if (Object.keys(modes).length === 1) return nothing;
    // That a colour image is RGB goes without saying.
    return html`<span class="mode-name">${panel.mode === 'rgb' ? '' : modes[panel.mode]}</span>`;
  }

  const choose = (event: Event): void => {
    const { value } = event.target as HTMLSelectElement;
    if (value.startsWith(TEXTURE_OPTION)) {
      state.replacePanel(panel, value.slice(TEXTURE_OPTION.length) as TextureName);
      return;
    }
    panel.mode = value;
    const needsOtherTextures = panel.textureNames.length > 1;
    state.set({}, needsOtherTextures ? 'read' : 'none');
  };
  const options = Object.entries(modes).map(
    ([mode, label]) => html`<option value=${mode} .selected=${live(mode === panel.mode)}>${label}</option>`,
  );
  const textureOptions = PANEL_TEXTURES.filter((name) => name !== panel.name).map(
    (name) => html`<option value=${TEXTURE_OPTION + name}>${TEXTURES[name].title}</option>`,
  );
  return html`<span class="mode"><select aria-label="${title} view" @change=${choose}>
    ${options}<optgroup label="Show instead">${textureOptions}</optgroup></select></span>`;
}

function probeBox({ viewport, probe, pinned }: InspectorState): TemplateResult {
  const { x, y } = viewport.toStage(texelCenter(texelAt(probe, viewport.image), viewport.image));
  const side = Math.max(MIN_PROBE_SIDE, viewport.texelWidth);
  const style = `left:${x - side / 2}px;top:${y - side / 2}px;width:${side}px;height:${side}px`;
  return html`<i class="probe ${pinned ? 'pinned' : ''}" .style=${style}></i>`;
}

/** The role `application` makes a screen reader pass the arrow keys on, so that they move the probe. */
function stage(state: InspectorState, panel: Panel, gestures: Gestures): TemplateResult {
  const { title, modes } = panel.row;
  const isInteractive = state.controls !== 'none';
  return html`
    <div class="stage" role=${isInteractive ? 'application' : 'img'} tabindex=${isInteractive ? 0 : nothing}
      aria-label="${title} picture, ${modes[panel.mode]}" aria-describedby=${isInteractive ? 'keys' : nothing}
      @pointerdown=${gestures} @pointermove=${gestures} @pointerup=${gestures} @pointercancel=${gestures}
      @wheel=${gestures} @keydown=${gestures}>
      <canvas></canvas>${panel.picture && state.hasProbe ? probeBox(state) : nothing}
    </div>`;
}

/** Covers the stage of a texture that the camera is not rendering. */
function notRenderedCover(state: InspectorState, panel: Panel): Markup {
  const { session } = state;
  const { flag } = panel.row;
  if (!flag || !session?.frame || isRendered(panel.name, session.frame.info)) return nothing;
  const turnOn = (event: Event): void => {
    // The button is about to go, and the focus would be lost with it.
    (event.target as Element).closest('.view')?.querySelector<HTMLElement>('.stage')?.focus();
    updateCamera(state, { depthTextureMode: [...(session.camera?.depthTextureMode ?? []), flag] });
  };
  return html`<div class="absent"><span>Nothing asks for ${flag}</span>
    ${state.controls === 'full' ? html`<button @click=${turnOn}>Turn it on</button>` : nothing}</div>`;
}

/** Says that a blank picture is no fault. A playing scene may be blank for a moment, which needs no words. */
function blankNote(state: InspectorState, panel: Panel): Markup {
  if (state.playing || state.viewport.zoom > 1 || !panel.isBlank) return nothing;
  if (panel.row.kind === 'motion') return html`<p class="note">Nothing moves</p>`;
  if (panel.row.kind === 'state') return html`<p class="note">Nothing has come into sight</p>`;
  const whyButton = html`<button aria-label="Why is ${panel.row.title} empty?"
    @click=${() => state.set({ drawer: 'missing' })}>Why?</button>`;
  return html`<p class="note">All empty ${state.controls === 'full' ? whyButton : nothing}</p>`;
}

function readoutView(state: InspectorState, panel: Panel, readout: Readout | null): TemplateResult {
  // The meaning of a colour is its CSS hex code.
  const hasSwatch = readout && panel.row.kind === 'color';
  const swatch = hasSwatch ? html`<i class="swatch" .style=${`background:${readout.meaning}`}></i>` : nothing;
  return html`
    <div class="readout" ?hidden=${!state.hasProbe}>
      <div>${swatch}<b>${readout?.meaning}</b> <span class="more">${readout?.more}</span></div>
      <div class="stored">${readout ? html`<span>stored</span> ${readout.stored}` : nothing}</div>
    </div>`;
}

function sizeClass({ enlarged }: InspectorState, panel: Panel): string {
  if (!enlarged) return '';
  return enlarged === panel ? 'large' : 'folded';
}

export function panelView(state: InspectorState, panel: Panel, gestures: Gestures): TemplateResult {
  const { frame, pick } = state.session ?? {};
  const readout = frame && pick ? readoutOf(panel, pick, frame) : null;
  return html`
    <div class="panel ${sizeClass(state, panel)}" part="panel" data-view=${panel.name}>
      <div class="head">${title(state, panel)}${modeChooser(state, panel)}</div>
      <div class="view">
        ${stage(state, panel, gestures)}${notRenderedCover(state, panel)}${blankNote(state, panel)}
      </div>
      <div class="foot">
        ${readoutView(state, panel, readout)}
        <div class="legend">${legendView(state, panel, readout?.mark)}</div>
      </div>
    </div>`;
}
