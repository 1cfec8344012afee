/** The Camera drawer: which textures the camera renders and for whom, its settings, and how the frame was drawn. */
import { html, nothing, type TemplateResult } from 'lit';
import { CAMERA_TEXTURES } from '../../../core/textures.js';
import type { CameraDescription, DepthTextureFlag, FrameInfo } from '../../../index.js';
import type { Markup } from '../../shared/markup.js';
import { updateCamera } from '../state/navigation.js';
import type { InspectorState } from '../state/state.js';
import { numberField, selectField, switchField } from './fields.js';

type NumberKey = 'nearClipPlane' | 'farClipPlane' | 'orthographicSize' | 'focalLength' | 'fieldOfView';

function flagStatus(flag: DepthTextureFlag, info: FrameInfo): string {
  if (!info.depthTextureMode.includes(flag)) return 'not rendered';
  const requesters = info.requestedBy[flag];
  return requesters.length > 0 ? `rendered for ${requesters.join(', ')}` : 'rendered';
}

/** The switch is the camera's own flag. An effect or a material can have the texture rendered even while it is off. */
function flagRow(
  state: InspectorState,
  camera: CameraDescription,
  info: FrameInfo,
  flag: DepthTextureFlag,
): TemplateResult {
  const ownFlags = camera.depthTextureMode;
  const isOn = ownFlags.includes(flag);
  const toggledFlags = isOn ? ownFlags.filter((other) => other !== flag) : [...ownFlags, flag];
  return html`
    <div class="flag" data-flag=${flag}>
      ${switchField(flag, isOn, () => updateCamera(state, { depthTextureMode: toggledFlags }))}
      <span class="status ${info.depthTextureMode.includes(flag) ? 'on' : ''}">${flagStatus(flag, info)}</span>
    </div>`;
}

function effectSwitches(state: InspectorState, { effects }: CameraDescription): Markup {
  if (effects.length === 0) return nothing;
  const switches = effects.map(({ name, enabled }, index) => {
    const toggle = (): void => updateCamera(state, { effects: { [index]: { enabled: !enabled } } });
    return switchField(name || `effect ${index + 1}`, enabled, toggle);
  });
  return html`<p class="heading">Effects</p><div class="effects">${switches}</div>`;
}

function texturesColumn(state: InspectorState, camera: CameraDescription, info: FrameInfo): TemplateResult {
  const flags = Object.keys(CAMERA_TEXTURES) as DepthTextureFlag[];
  return html`
    <div>
      <p class="heading">Textures</p>
      ${flags.map((flag) => flagRow(state, camera, info, flag))}
      ${effectSwitches(state, camera)}
    </div>`;
}

function cameraNumberField(
  state: InspectorState,
  camera: CameraDescription,
  label: string,
  key: NumberKey,
): TemplateResult {
  return numberField({
    label,
    value: camera[key] as number,
    change: (value) => {
      if (Number.isFinite(value)) updateCamera(state, { [key]: value });
      else state.set({ drawerError: `${key} must be a number` });
    },
    wasRefused: () => state.drawerError !== '',
  });
}

const LENS_LABELS = {
  orthographicSize: 'Half height',
  focalLength: 'Focal length, mm',
  fieldOfView: 'Field of view, °',
};

/** The fields for the clip planes, and for whichever key sets the size of this camera's view, if it is one number. */
function lensFields(state: InspectorState, camera: CameraDescription): Markup {
  const { lens } = camera;
  if (lens === 'projectionMatrix') return html`<p class="status">The lens and its planes are a projection matrix.</p>`;
  return html`
    ${cameraNumberField(state, camera, 'Near plane', 'nearClipPlane')}
    ${cameraNumberField(state, camera, 'Far plane', 'farClipPlane')}
    ${lens === 'intrinsics' ? nothing : cameraNumberField(state, camera, LENS_LABELS[lens], lens)}`;
}

function settingsColumn(state: InspectorState, camera: CameraDescription, info: FrameInfo): TemplateResult {
  const cameraNames = state.session?.description?.cameras.map(({ name }) => name) ?? [];
  const lookThrough = (name: string): void => state.set({ camera: name }, 'render');
  const setPath = (renderingPath: string): void => updateCamera(state, { renderingPath });
  const switchWebgl = (version: string): void => {
    state.attempt(() => state.session?.switchWebgl(version as '1' | '2'));
  };
  return html`
    <div>
      <p class="heading">Camera</p>
      ${selectField('Look through', camera.name, cameraNames, lookThrough)}
      ${lensFields(state, camera)}
      ${selectField('Path', camera.renderingPath, ['Forward', 'Deferred'], setPath)}
      ${state.session?.hasWebgl2 ? selectField('WebGL', String(info.webgl), ['2', '1'], switchWebgl) : nothing}
    </div>`;
}

function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

function describeTier(info: FrameInfo): string {
  const tier = `WebGL ${info.webgl}, ${info.motionFormat} motion, ${info.depthBits}-bit depth`;
  return info.reversedZ ? `${tier}, reversed ${info.clipControl ? 'with' : 'without'} clip control` : tier;
}

function frameColumn(info: FrameInfo): TemplateResult {
  const { drawn, culled, occluded } = info.objects;
  return html`
    <div>
      <p class="heading">This frame</p>
      <dl>
        <dt>Path run</dt><dd>${info.renderingPath}, ${info.width} × ${info.height}</dd>
        <dt>Passes</dt><dd><ol class="passes">${info.passes.map((pass) => html`<li>${pass}</li>`)}</ol></dd>
        <dt>Drawn</dt><dd>${countOf(info.drawCalls, 'draw call')}, ${countOf(info.triangles, 'triangle')}</dd>
        <dt>Objects</dt><dd>${drawn} drawn, ${culled} out of view, ${occluded} hidden</dd>
        <dt>Tier</dt><dd>${describeTier(info)}</dd>
        <dt>GPU</dt><dd class="gpu" title=${info.gpu}>${info.gpu}</dd>
      </dl>
    </div>`;
}

export function cameraDrawer(state: InspectorState): Markup {
  const camera = state.session?.camera;
  const info = state.session?.frame?.info;
  if (!camera || !info) return nothing;
  return html`
    <div class="columns">
      ${texturesColumn(state, camera, info)}${settingsColumn(state, camera, info)}${frameColumn(info)}
    </div>
    ${info.notices.map((notice) => html`<p class="notice">${notice}</p>`)}`;
}
