/** "Why is it missing?": each object by texture, with reason and fix, and the same along the probe's ray. */
import { html, nothing, type TemplateResult } from 'lit';
import type { CameraTextureName } from '../../index.js';
import type { Model } from './model.js';
import { KINDS } from './panel.js';
import { objectLabel } from './readout.js';
import { MAX_CHECKED, type Row, type Survey, survey } from './survey.js';

/** Each reason once, with the textures that it applies to. */
function reasons(row: Row, rendered: CameraTextureName[]): TemplateResult[] {
  const leftOut = rendered.filter((name) => !row[name].included);
  return [...new Set(leftOut.map((name) => row[name].reason))].map((reason) => {
    const names = leftOut.filter((name) => row[name].reason === reason);
    const { fix } = row[names[0]];
    return html`<p class="reason"><b>${names.map((name) => KINDS[name].title).join(', ')}</b> ${reason}
      ${fix && html`<span class="fix"><b>Fix</b> ${fix}</span>`}</p>`;
  });
}

function objectRow(row: Row, rendered: CameraTextureName[], note?: string): TemplateResult {
  const verdict = (name: CameraTextureName): TemplateResult => {
    const { included, reason } = row[name];
    const [kind, sign, words] = included ? ['in', '✓', 'in'] : ['out', '✕', 'not in'];
    return html`<span class="verdict ${kind}" title=${reason}><span aria-hidden="true">${sign}</span>
      <span class="visually-hidden">${words}</span> ${KINDS[name].title}</span> `;
  };
  return html`<li><div class="verdicts"><span class="name"><b>${objectLabel(row)}</b> ${note}</span>
    <span>${rendered.map(verdict)}</span></div>${reasons(row, rendered)}</li>`;
}

function summary({ missing, matching, rows, rendered }: Survey): string {
  if (rendered.length === 0) return 'This camera renders none of the three textures.';
  if (matching === 0) return 'There is no such object.';
  const checked = matching > MAX_CHECKED ? `the first ${MAX_CHECKED} of ${matching}` : matching;
  const listed = rows.length < matching ? ` ${rows.length} are listed; find others by name.` : '';
  return `Left out of a texture: ${missing || 'none'} of ${checked}.${listed}`;
}

export function missingDrawer(model: Model): TemplateResult | typeof nothing {
  const found = survey(model);
  if (!found) return nothing;
  const { rendered, rows } = found;
  const onRay = model.session?.pick?.missing ?? [];
  const filter = ({ target }: Event): void => model.set({ filter: (target as HTMLInputElement).value });
  return html`<div class="columns missing">
    <div class="all"><div class="list-head"><div><p class="heading">Objects</p><p class="hint">${summary(found)}</p></div>
      <input type="text" aria-label="Find an object" placeholder="Find by name" .value=${model.filter} @input=${filter}></div>
      <ul tabindex="0" aria-label="Objects by texture">${rows.map((row) => objectRow(row, rendered))}</ul></div>
    <div class="ray"><div class="list-head"><div><p class="heading">Under the probe</p>
      <p class="hint">${onRay.length > 0 ? 'Its ray passes through these, nearest first.' : 'Its ray meets nothing that is left out.'}</p></div></div>
      <ul tabindex="0" aria-label="Left out under the probe">
        ${onRay.map((row) => objectRow(row, rendered, `at ${row.eyeDepth.toPrecision(3)} units`))}</ul></div>
  </div>`;
}
