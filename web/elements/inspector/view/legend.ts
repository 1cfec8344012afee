/** The markup of a panel's legend: a canvas for paint/legend.ts, the probe's mark on it, and the range to type over. */
import { html, nothing, type TemplateResult } from 'lit';
import {
  type CycleLegend,
  formatRange,
  type NormalsLegend,
  type RampLegend,
  type Range,
  type StatesLegend,
  type WheelLegend,
} from '../../../views/index.js';
import type { Markup } from '../../shared/markup.js';
import { clamp } from '../../shared/math.js';
import { cssColor } from '../paint/canvas.js';
import type { Panel } from '../state/panel.js';
import type { InspectorState } from '../state/state.js';

/** The probe's value: one number for a scale, or the components of a direction. */
type Mark = number[] | undefined;

type RangeSide = 'start' | 'end';

/** How far down its canvas the middle of a scale's colours is, as a fraction. */
const RAMP_MARK_Y = 0.85;

/** The legend prints a true minus sign, which may be left in the field, and many keyboards have a decimal comma. */
function parseTypedNumber(text: string): number {
  return Number(text.replace('−', '-').replace(',', '.'));
}

/**
 * Sets one side of the panel's range from a field, or shows why it cannot. An empty field means the automatic range.
 */
function applyTypedRange(
  state: InspectorState,
  panel: Panel,
  input: HTMLInputElement,
  range: Range,
  side: RangeSide,
): void {
  const text = input.value.trim();
  const min = side === 'start' ? parseTypedNumber(text) : range[0];
  const max = side === 'end' ? parseTypedNumber(text) : range[1];
  const isValid = text === '' || (min < max && Number.isFinite(max - min));

  const [startText, endText] = formatRange(range);
  const advice = side === 'start' ? `Give a number below ${endText}.` : `Give a number above ${startText}.`;
  input.setCustomValidity(isValid ? '' : advice);
  if (!input.reportValidity()) return;
  panel.range = text === '' ? undefined : [min, max];
  state.requestUpdate();
}

/** One side of the range. With full controls, the user may type over it. */
function rangeField(state: InspectorState, panel: Panel, range: Range, side: RangeSide): TemplateResult {
  const [startText, endText] = formatRange(range);
  const text = side === 'start' ? startText : endText;
  if (state.controls !== 'full') return html`<span class="end">${text}</span>`;

  const apply = (event: Event): void => applyTypedRange(state, panel, event.target as HTMLInputElement, range, side);
  // A range that follows a playing scene would overwrite what is being typed.
  const pause = (): void => state.set({ playing: false });
  const discardInvalidText = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    input.setCustomValidity('');
    input.value = text;
  };
  return html`<input class="end" inputmode="decimal" aria-label="${panel.row.title} range ${side}"
    title="Type to set the range" .style=${`width:${text.length + 1}ch`} .value=${text}
    @change=${apply} @focus=${pause} @blur=${discardInvalidText}>`;
}

/** Goes back to the automatic range. */
function autoButton(state: InspectorState, panel: Panel): TemplateResult {
  const reset = (event: Event): void => {
    // The button is about to go, and the focus would be lost with it.
    (event.target as Element).closest('.legend')?.querySelector('input')?.focus();
    panel.range = undefined;
    state.requestUpdate();
  };
  return html`<button class="auto" aria-label="Automatic ${panel.row.title} range" @click=${reset}>Auto</button>`;
}

/** A dot at fractions of the legend's canvas, from its top left. */
function markAt(x: number, y: number): TemplateResult {
  return html`<i class="mark" .style=${`left:${100 * clamp(x, 0, 1)}%;top:${100 * clamp(y, 0, 1)}%`}></i>`;
}

/** A vector of length `rim` is marked on the disc's edge, and so is any longer one. */
function discMark([right, up]: number[], rim: number): TemplateResult {
  const diameter = 2 * Math.max(rim, Math.hypot(right, up));
  return markAt(0.5 + right / diameter, 0.5 - up / diameter);
}

function disc(mark: Mark, rim: number): TemplateResult {
  return html`<span class="disc"><canvas></canvas>${mark ? discMark(mark, rim) : nothing}</span>`;
}

function rampLegend(
  state: InspectorState,
  panel: Panel,
  { range, label, unit }: RampLegend,
  mark: Mark,
): TemplateResult {
  const [min, max] = range;
  return html`<div class="scale">
    <span class="ramp"><canvas></canvas>${mark ? markAt((mark[0] - min) / (max - min), RAMP_MARK_Y) : nothing}</span>
    ${rangeField(state, panel, range, 'start')}
    <span class="unit" title=${label}>${unit}</span>
    ${panel.range ? autoButton(state, panel) : nothing}${rangeField(state, panel, range, 'end')}
  </div>`;
}

function wheelLegend(state: InspectorState, panel: Panel, { range }: WheelLegend, mark: Mark): TemplateResult {
  const [, rim] = range;
  return html`${disc(mark, rim)}<span class="key">
    <span>${panel.mode === 'arrows' ? 'longest' : 'rim'} ${rangeField(state, panel, range, 'end')} px</span>
    <span>${panel.range ? autoButton(state, panel) : 'per frame'}</span></span>`;
}

function normalsLegend({ space }: NormalsLegend, mark: Mark): TemplateResult {
  return html`${disc(mark, 1)}<span class="key"><span>${space} space</span><span>XYZ as RGB</span></span>`;
}

function cycleLegend(state: InspectorState, panel: Panel, { label, range }: CycleLegend): TemplateResult {
  return html`<span class="key"><span>${panel.range ? autoButton(state, panel) : label}</span>
    <span>every ${rangeField(state, panel, range, 'end')} units</span></span>`;
}

/** State 0 is as dark as an empty pixel of any panel, and there is room for two lines. */
function statesLegend({ states }: StatesLegend): TemplateResult {
  const lines = states
    .slice(1)
    .map(
      ({ name, color }) => html`<span><i class="swatch" .style=${`background:${cssColor(color)}`}></i>${name}</span>`,
    );
  return html`<span class="key states">${lines}</span>`;
}

export function legendView(state: InspectorState, panel: Panel, mark: Mark): Markup {
  const legend = panel.picture?.legend;
  if (!legend) return nothing;
  switch (legend.kind) {
    case 'ramp':
      return rampLegend(state, panel, legend, mark);
    case 'wheel':
      return wheelLegend(state, panel, legend, mark);
    case 'normals':
      return normalsLegend(legend, mark);
    case 'cycle':
      return cycleLegend(state, panel, legend);
    case 'states':
      return statesLegend(legend);
    default:
      return html`<span class="key">${legend.label.split(', ').map((line) => html`<span>${line}</span>`)}</span>`;
  }
}
