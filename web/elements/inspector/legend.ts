/** A panel's legend: a scale with its histogram, the motion wheel, or a ball of normals. */
import { html, nothing, type TemplateResult } from 'lit';
import {
  formatRange,
  type Legend,
  normalColor,
  type RampLegend,
  type WheelLegend,
  wheelColor,
} from '../../views/index.js';
import type { Model } from './model.js';
import { cssColor, freshContext } from './paint.js';
import type { Panel } from './panel.js';
import { clamp } from './viewport.js';

const DISC_SIDE = 72;

/** What each legend's canvas last showed. */
const painted = new WeakMap<HTMLCanvasElement, Legend | string>();

function paintRamp(canvas: HTMLCanvasElement, { colors, histogram }: RampLegend): void {
  const [height, strip] = [40, 12];
  const context = freshContext(canvas, colors.length, height);
  const tallest = Math.max(1, ...histogram);
  const binWidth = colors.length / histogram.length;
  context.fillStyle = '#8a92a6a0';
  histogram.forEach((count, bin) => {
    // The root keeps a small object in sight beside a floor.
    const bar = Math.ceil(Math.sqrt(count / tallest) * (height - strip - 2));
    context.fillRect(bin * binWidth, height - strip - 2 - bar, binWidth, bar);
  });
  colors.forEach((color, x) => {
    context.fillStyle = cssColor(color);
    context.fillRect(x, height - strip, 1, strip);
  });
}

/** The wheel, or a ball as it would look among the normals. CSS rounds it off. */
function paintDisc(canvas: HTMLCanvasElement, kind: Legend['kind']): void {
  const pixels = Uint32Array.from({ length: DISC_SIDE ** 2 }, (_, index) => {
    const across = (2 * (index % DISC_SIDE) + 1) / DISC_SIDE - 1;
    const up = 1 - (2 * Math.floor(index / DISC_SIDE) + 1) / DISC_SIDE;
    const reach = Math.max(1, Math.hypot(across, up));
    const [x, y] = [across / reach, up / reach];
    return kind === 'wheel' ? wheelColor(x, y) : normalColor(x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y)));
  });
  const image = new ImageData(new Uint8ClampedArray(pixels.buffer), DISC_SIDE);
  freshContext(canvas, DISC_SIDE, DISC_SIDE).putImageData(image, 0, 0);
}

export function paintLegend(canvas: HTMLCanvasElement, legend: Legend): void {
  const content = legend.kind === 'ramp' ? legend : legend.kind;
  if (painted.get(canvas) === content) return;
  painted.set(canvas, content);
  if (legend.kind === 'ramp') paintRamp(canvas, legend);
  else paintDisc(canvas, legend.kind);
}

/** One end of the range, which the reader may type over. */
function rangeEnd(model: Model, panel: Panel, { range }: RampLegend | WheelLegend, end: 0 | 1): TemplateResult {
  const text = formatRange(range)[end];
  if (model.controls !== 'full') return html`<span class="end">${text}</span>`;
  const change = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const typed = input.value.trim().replace('−', '-').replace(',', '.');
    const [min, max] = end ? [range[0], Number(typed)] : [Number(typed), range[1]];
    const valid = !typed || (min < max && Number.isFinite(max - min));
    input.setCustomValidity(valid ? '' : `Give a number ${end ? 'above' : 'below'} ${formatRange(range)[1 - end]}.`);
    if (!input.reportValidity()) return;
    panel.range = typed ? [min, max] : undefined;
    model.changed();
  };
  // A range that follows a playing scene must not overwrite what is being typed.
  const hold = (): void => model.set({ playing: false });
  const leave = ({ target }: Event): void => {
    (target as HTMLInputElement).setCustomValidity('');
    (target as HTMLInputElement).value = text;
  };
  return html`<input class="end" inputmode="decimal" aria-label="${panel.kind.title} range ${end ? 'end' : 'start'}"
    title="Type to set the range" .style=${`width:${text.length + 1}ch`} .value=${text}
    @change=${change} @focus=${hold} @blur=${leave}>`;
}

function autoButton(model: Model, panel: Panel): TemplateResult | typeof nothing {
  const reset = ({ target }: Event): void => {
    (target as Element).closest('.legend')?.querySelector('input')?.focus();
    panel.range = undefined;
    model.changed();
  };
  return panel.range
    ? html`<button class="auto" aria-label="Automatic ${panel.kind.title} range" @click=${reset}>Auto</button>`
    : nothing;
}

function marker(x: number, y: number): TemplateResult {
  return html`<i class="mark" .style=${`left:${100 * clamp(x, 0, 1)}%;top:${100 * clamp(y, 0, 1)}%`}></i>`;
}

function disc(mark: number[] | undefined, rim: number): TemplateResult {
  const reach = mark ? 2 * Math.max(rim, Math.hypot(mark[0], mark[1])) : 1;
  return html`<span class="disc"><canvas></canvas>${mark && marker(0.5 + mark[0] / reach, 0.5 - mark[1] / reach)}</span>`;
}

export function legendView(model: Model, panel: Panel, mark: number[] | undefined): TemplateResult | typeof nothing {
  const legend = panel.picture?.legend;
  if (!legend) return nothing;
  switch (legend.kind) {
    case 'ramp': {
      const [min, max] = legend.range;
      return html`<div class="scale">
        <span class="ramp"><canvas></canvas>${mark && marker((mark[0] - min) / (max - min), 0.85)}</span>
        ${rangeEnd(model, panel, legend, 0)}
        <span class="unit" title=${legend.label}>${legend.unit}</span>
        ${autoButton(model, panel)}${rangeEnd(model, panel, legend, 1)}
      </div>`;
    }
    case 'wheel': {
      const scale = html`${panel.mode === 'arrows' ? 'longest' : 'rim'} ${rangeEnd(model, panel, legend, 1)} px`;
      return html`${disc(mark, legend.range[1])}<span class="key">
        <span>${scale}</span>
        <span>${panel.range ? autoButton(model, panel) : 'per frame'}</span></span>`;
    }
    case 'normals':
      return html`${disc(mark, 1)}<span class="key"><span>view space</span><span>XYZ as RGB</span></span>`;
    default:
      return html`<span class="key">${legend.label.split(', ').map((line) => html`<span>${line}</span>`)}</span>`;
  }
}
