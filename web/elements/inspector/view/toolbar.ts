/**
 * The toolbar under the panels: facts about the probe, the timeline, the tools for zoom and camera, and the drawers.
 */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { FrameInfo, Pick, SceneDescription } from '../../../index.js';
import { formatNumber } from '../../../views/index.js';
import type { Markup } from '../../shared/markup.js';
import { drawerButtons } from '../drawers/drawers.js';
import { iconButton } from '../icons.js';
import { describeMissing, formatSigned, pickedObjectLabel } from '../readout.js';
import { resetZoom, ZOOM_STEP, zoomBy } from '../state/navigation.js';
import { frameAt, seek, stepFrames } from '../state/playback.js';
import { setPinned } from '../state/probe.js';
import type { InspectorState } from '../state/state.js';

/** Names an object under the probe that a texture leaves out, as a button that opens the drawer with the reason. */
function missingButton(state: InspectorState, pick: Pick, info: FrameInfo): Markup {
  const text = describeMissing(pick, info);
  if (!text) return nothing;
  const isOpen = state.drawer === 'missing';
  const toggle = (): void => state.set({ drawer: state.drawer === 'missing' ? null : 'missing' });
  return html`<button class="through" title="${text}. Why?" aria-expanded=${isOpen} @click=${toggle}>
    <span>${text}</span></button>`;
}

function probeFacts(state: InspectorState): Markup {
  const { pick, frame } = state.session ?? {};
  if (!pick || !frame) return nothing;
  const world = pick.worldPosition
    ? html`<span class="world"><span>world</span> <code>${formatSigned(pick.worldPosition, 2)}</code></span>`
    : nothing;
  return html`
    <span class="pixel"><span>pixel</span> <code>${pick.x}, ${pick.y}</code></span>
    <b class="object">${pickedObjectLabel(pick)}</b>
    ${world}
    ${missingButton(state, pick, frame.info)}`;
}

function probeGroup(state: InspectorState): TemplateResult {
  const togglePin = (): void => setPinned(state, !state.pinned);
  return html`
    <div class="where">
      ${iconButton('pin', 'Pin the probe', togglePin, { pressed: state.pinned, disabled: !state.session?.pick })}
      <div class="facts">${probeFacts(state)}</div>
    </div>`;
}

function timeline(state: InspectorState, scene: SceneDescription): TemplateResult {
  const { playing, time } = state;
  const frame = frameAt(time, scene);
  const lastFrame = Math.max(1, frameAt(scene.duration, scene));
  const scrub = (event: Event): void => seek(state, (event.target as HTMLInputElement).valueAsNumber, scene);
  const stepButtons = [
    iconButton('back', 'Previous frame', () => stepFrames(state, -1)),
    iconButton('forward', 'Next frame', () => stepFrames(state, 1)),
  ];
  return html`
    <div class="group timeline">
      ${iconButton(playing ? 'pause' : 'play', playing ? 'Pause' : 'Play', () => state.set({ playing: !playing }))}
      ${state.controls === 'full' ? stepButtons : nothing}
      <input type="range" aria-label="Time" aria-valuetext="${time.toFixed(2)} seconds, frame ${frame}" max=${lastFrame}
        .style=${`--done:${(100 * frame) / lastFrame}%`} .value=${live(String(frame))} @input=${scrub}>
      <code class="time" title="Frame ${frame}">${time.toFixed(2)} s</code>
    </div>`;
}

function timeGroup(state: InspectorState): Markup {
  const scene = state.session?.description;
  if (scene?.animated) return timeline(state, scene);
  if (state.controls !== 'full') return nothing;
  return html`<div class="group timeline still">${scene ? 'A still scene' : nothing}</div>`;
}

/** Shows the zoom, and resets it when pressed. */
function fitButton(state: InspectorState): TemplateResult {
  const { zoom } = state.viewport;
  const text = `${formatNumber(zoom, zoom < 100 ? 2 : 3)}×`;
  return html`<button class="zoom" title="Fit" aria-label="Zoom ${text}: fit" ?disabled=${!state.session?.frame}
    @click=${() => resetZoom(state)}>${text}</button>`;
}

function toolGroup(state: InspectorState): TemplateResult {
  const { session, viewport, orbitTool } = state;
  if (state.controls !== 'full') {
    return html`<div class="group">${viewport.zoom > 1 ? fitButton(state) : nothing}</div>`;
  }

  const disabled = !session?.frame;
  const toggleOrbitTool = (): void => state.set({ orbitTool: !orbitTool });
  const revert = (): void => session?.revertCameras();
  const nothingToRevert = !session || session.cameraEdits.isEmpty;
  return html`
    <div class="group tools">
      ${iconButton('zoomOut', 'Zoom out', () => zoomBy(state, 1 / ZOOM_STEP), { disabled })}${fitButton(state)}
      ${iconButton('zoomIn', 'Zoom in', () => zoomBy(state, ZOOM_STEP), { disabled })}
      <i class="rule"></i>
      ${iconButton('orbit', 'Move the camera', toggleOrbitTool, { pressed: orbitTool, disabled })}
      ${iconButton('reset', 'Back to the scene’s camera', revert, { disabled: nothingToRevert })}
    </div>`;
}

export function toolbar(state: InspectorState): Markup {
  if (state.controls === 'none') return nothing;
  return html`
    <div class="toolbar ${state.controls}" part="toolbar">
      ${probeGroup(state)}
      ${timeGroup(state)}
      ${toolGroup(state)}${state.controls === 'full' ? drawerButtons(state) : nothing}
    </div>`;
}
