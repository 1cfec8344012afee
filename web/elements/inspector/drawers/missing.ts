/** The "Why is it missing?" drawer: which textures leave each object out, why, and what would fix it. */
import { html, nothing, type TemplateResult } from 'lit';
import { TEXTURES } from '../../../core/textures.js';
import type { CameraTextureName } from '../../../index.js';
import type { Markup } from '../../shared/markup.js';
import { objectLabel } from '../readout.js';
import type { InspectorState } from '../state/state.js';
import { currentSurvey, type ExplainedObject, MAX_CHECKED, type Survey } from './survey.js';

const INCLUDED = { className: 'in', sign: '✓', words: 'in' };
const LEFT_OUT = { className: 'out', sign: '✕', words: 'not in' };

/** A tick or a cross for one texture. A screen reader gets words in place of the sign. */
function verdict(object: ExplainedObject, texture: CameraTextureName): TemplateResult {
  const { included, reason } = object[texture];
  const { className, sign, words } = included ? INCLUDED : LEFT_OUT;
  return html`<span class="verdict ${className}" title=${reason}><span aria-hidden="true">${sign}</span>
    <span class="visually-hidden">${words}</span> ${TEXTURES[texture].title}</span> `;
}

/** Each reason once, after the textures that it applies to. */
function reasons(object: ExplainedObject, textures: CameraTextureName[]): TemplateResult[] {
  const lacking = textures.filter((texture) => !object[texture].included);
  const distinctReasons = new Set(lacking.map((texture) => object[texture].reason));
  return [...distinctReasons].map((reason) => {
    const affected = lacking.filter((texture) => object[texture].reason === reason);
    const titles = affected.map((texture) => TEXTURES[texture].title).join(', ');
    const { fix } = object[affected[0]];
    return html`<p class="reason"><b>${titles}</b> ${reason}
      ${fix ? html`<span class="fix"><b>Fix</b> ${fix}</span>` : nothing}</p>`;
  });
}

function objectItem(object: ExplainedObject, textures: CameraTextureName[], note?: string): TemplateResult {
  return html`
    <li>
      <div class="verdicts">
        <span class="name"><b>${objectLabel(object)}</b> ${note}</span>
        <span>${textures.map((texture) => verdict(object, texture))}</span>
      </div>
      ${reasons(object, textures)}
    </li>`;
}

function summary({ textures, listed, missingCount, matchCount }: Survey): string {
  if (textures.length === 0) return 'This camera renders none of the three textures.';
  if (matchCount === 0) return 'There is no such object.';
  const checked = matchCount > MAX_CHECKED ? `the first ${MAX_CHECKED} of ${matchCount}` : matchCount;
  const unlistedNote = listed.length < matchCount ? ` ${listed.length} are listed; find others by name.` : '';
  return `Left out of a texture: ${missingCount || 'none'} of ${checked}.${unlistedNote}`;
}

function allObjectsColumn(state: InspectorState, survey: Survey): TemplateResult {
  const setFilter = (event: Event): void => state.set({ objectFilter: (event.target as HTMLInputElement).value });
  const items = survey.listed.map((object) => objectItem(object, survey.textures));
  return html`
    <div class="all">
      <div class="list-head">
        <div><p class="heading">Objects</p><p class="hint">${summary(survey)}</p></div>
        <input type="text" aria-label="Find an object" placeholder="Find by name" .value=${state.objectFilter}
          @input=${setFilter}>
      </div>
      <ul tabindex="0" aria-label="Objects by texture">${items}</ul>
    </div>`;
}

function probeRayColumn(state: InspectorState, { textures }: Survey): TemplateResult {
  const objects = state.session?.pick?.missing ?? [];
  const items = objects.map((object) => objectItem(object, textures, `at ${object.eyeDepth.toPrecision(3)} units`));
  const hint =
    items.length > 0 ? 'Its ray passes through these, nearest first.' : 'Its ray meets nothing that is left out.';
  return html`
    <div class="ray">
      <div class="list-head"><div><p class="heading">Under the probe</p><p class="hint">${hint}</p></div></div>
      <ul tabindex="0" aria-label="Left out under the probe">${items}</ul>
    </div>`;
}

export function missingDrawer(state: InspectorState): Markup {
  const survey = currentSurvey(state);
  if (!survey) return nothing;
  return html`<div class="columns missing">${allObjectsColumn(state, survey)}${probeRayColumn(state, survey)}</div>`;
}
