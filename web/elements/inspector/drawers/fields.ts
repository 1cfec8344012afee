/**
 * Labelled form controls. They know nothing of the state: each shows a value and reports a change. The change may be
 * refused, so `live` makes Lit compare with what the control shows, and not with what it was last given.
 */
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

/** Hides the noise of float32, so that 0.3 is not shown as 0.30000001. */
const SIGNIFICANT_DIGITS = 6;

export function switchField(label: string, isOn: boolean, toggle: () => void): TemplateResult {
  return html`<label class="switch">
    <input type="checkbox" role="switch" .checked=${live(isOn)} @change=${toggle}>${label}</label>`;
}

export function selectField(
  label: string,
  value: string,
  options: string[],
  change: (value: string) => void,
): TemplateResult {
  return html`<label class="field"><span>${label}</span>
    <select @change=${(event: Event) => change((event.target as HTMLSelectElement).value)}>
      ${options.map((option) => html`<option value=${option} .selected=${live(option === value)}>${option}</option>`)}
    </select></label>`;
}

export interface NumberField {
  label: string;
  value: number;
  /** Gets `NaN` if the text is not a number. */
  change(value: number): void;
  /** Whether the last change was refused. */
  wasRefused(): boolean;
}

/** A refused number stays in the field while the user mends it, and gives way to the true one when they leave. */
export function numberField({ label, value, change, wasRefused }: NumberField): TemplateResult {
  const text = String(Number(value.toPrecision(SIGNIFICANT_DIGITS)));
  const onChange = (event: Event): void => change((event.target as HTMLInputElement).valueAsNumber);
  const onBlur = (event: Event): void => {
    if (wasRefused()) (event.target as HTMLInputElement).value = text;
  };
  return html`<label class="field"><span>${label}</span>
    <input type="number" step="any" .value=${text} @change=${onChange} @blur=${onBlur}></label>`;
}
