/** The camera: which textures it renders and for whom, its lens, and how the frame was drawn. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { CameraDescription, DepthTextureFlag, FrameInfo } from '../../index.js';
import type { Model } from './model.js';

const FLAGS: DepthTextureFlag[] = ['Depth', 'DepthNormals', 'MotionVectors'];

function toggle(label: string, on: boolean, change: () => void): TemplateResult {
  return html`<label class="switch">
    <input type="checkbox" role="switch" .checked=${live(on)} @change=${change}>${label}</label>`;
}

function choice(label: string, value: string, options: string[], change: (value: string) => void): TemplateResult {
  return html`<label class="field"><span>${label}</span>
    <select @change=${({ target }: Event) => change((target as HTMLSelectElement).value)}>
      ${options.map((option) => html`<option value=${option} .selected=${live(option === value)}>${option}</option>`)}
    </select></label>`;
}

function textures(model: Model, camera: CameraDescription, info: FrameInfo): TemplateResult {
  const own = camera.depthTextureMode;
  const flagRow = (flag: DepthTextureFlag): TemplateResult => {
    const on = own.includes(flag);
    const depthTextureMode = on ? own.filter((other) => other !== flag) : [...own, flag];
    const rendered = info.depthTextureMode.includes(flag);
    const askers = info.requestedBy[flag].join(', ');
    return html`<div class="flag" data-flag=${flag}>${toggle(flag, on, () => model.updateCamera({ depthTextureMode }))}
      <span class="status ${rendered ? 'on' : ''}">${rendered ? `rendered${askers && ` for ${askers}`}` : 'not rendered'}</span>
    </div>`;
  };
  const effects = camera.effects.map(({ name, enabled }, index) =>
    toggle(name || `effect ${index + 1}`, enabled, () =>
      model.updateCamera({ effects: { [index]: { enabled: !enabled } } }),
    ),
  );
  return html`<div><p class="heading">Textures</p>${FLAGS.map(flagRow)}
    ${effects.length > 0 ? html`<p class="heading">Effects</p><div class="effects">${effects}</div>` : nothing}</div>`;
}

function lens(model: Model, camera: CameraDescription, info: FrameInfo): TemplateResult {
  const number = (label: string, key: keyof CameraDescription): TemplateResult => {
    const value = String(Number((camera[key] as number).toPrecision(6)));
    const change = ({ target }: Event): void => {
      const { valueAsNumber } = target as HTMLInputElement;
      if (Number.isFinite(valueAsNumber)) model.updateCamera({ [key]: valueAsNumber });
      else model.set({ refusal: `${key} must be a number` });
    };
    // A refused number stays while it is being mended, and gives way to the true one after.
    const leave = ({ target }: Event): void => {
      if (model.refusal) (target as HTMLInputElement).value = value;
    };
    return html`<label class="field"><span>${label}</span>
      <input type="number" step="any" .value=${value} @change=${change} @blur=${leave}></label>`;
  };
  const names = model.session?.description?.cameras.map(({ name }) => name) ?? [];
  const switchWebgl = (version: string): unknown =>
    model.attempt(() => model.session?.switchWebgl(version as '1' | '2'));
  const angle = camera.focalLength
    ? number('Focal length, mm', 'focalLength')
    : number('Field of view, °', 'fieldOfView');
  return html`<div><p class="heading">Camera</p>
    ${choice('Look through', camera.name, names, (name) => model.set({ camera: name }, 'render'))}
    ${number('Near plane', 'nearClipPlane')}${number('Far plane', 'farClipPlane')}
    ${camera.orthographic ? number('Half height', 'orthographicSize') : angle}
    ${choice('Path', camera.renderingPath, ['Forward', 'Deferred'], (renderingPath) => model.updateCamera({ renderingPath }))}
    ${model.session?.hasWebgl2 ? choice('WebGL', String(info.webgl), ['2', '1'], switchWebgl) : nothing}
  </div>`;
}

function frameFacts(info: FrameInfo): TemplateResult {
  const count = (amount: number, noun: string): string =>
    `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
  const { drawn, culled, occluded } = info.objects;
  const reversed = info.reversedZ ? `, reversed ${info.clipControl ? 'with' : 'without'} clip control` : '';
  return html`<div><p class="heading">This frame</p><dl>
    <dt>Path run</dt><dd>${info.renderingPath}, ${info.width} × ${info.height}</dd>
    <dt>Passes</dt><dd><ol class="passes">${info.passes.map((pass) => html`<li>${pass}</li>`)}</ol></dd>
    <dt>Drawn</dt><dd>${count(info.drawCalls, 'draw call')}, ${count(info.triangles, 'triangle')}</dd>
    <dt>Objects</dt><dd>${drawn} drawn, ${culled} out of view, ${occluded} hidden</dd>
    <dt>Tier</dt><dd>WebGL ${info.webgl}, ${info.motionFormat} motion, ${info.depthBits}-bit depth${reversed}</dd>
    <dt>GPU</dt><dd class="gpu" title=${info.gpu}>${info.gpu}</dd>
  </dl></div>`;
}

export function cameraDrawer(model: Model): TemplateResult | typeof nothing {
  const camera = model.session?.camera;
  const info = model.session?.frame?.info;
  if (!camera || !info) return nothing;
  return html`<div class="columns">${textures(model, camera, info)}${lens(model, camera, info)}${frameFacts(info)}</div>
    ${info.notices.map((notice) => html`<p class="notice">${notice}</p>`)}`;
}
