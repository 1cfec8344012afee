/** The markup of a legend. Its canvas is left for the inspector's `paintLegend`. */
import { html, nothing, type TemplateResult } from 'lit';
import { cssColor } from '../elements/inspector/paint/canvas.js';
import type { Markup } from '../elements/shared/markup.js';
import { describeLegend, formatRange, type Legend, type StatesLegend } from '../views/index.js';

export function colorKey(entries: StatesLegend['states']): Markup {
  if (entries.length === 0) return nothing;
  return html`<ul class="key">${entries.map(
    ({ name, color }) => html`<li><i .style=${`background:${cssColor(color)}`}></i>${name}</li>`,
  )}</ul>`;
}

function disc(text: string): TemplateResult {
  return html`<div class="disc"><canvas></canvas><span>${text}</span></div>`;
}

export function legendView(legend: Legend): Markup {
  switch (legend.kind) {
    case 'ramp': {
      const [min, max] = formatRange(legend.range);
      return html`<div class="ramp"><canvas></canvas><span>${min}</span><span>${legend.label}</span><span>${max}</span></div>`;
    }
    case 'wheel':
      return disc(`${legend.label}: ${formatRange(legend.range)[1]} at the rim`);
    case 'normals':
      return disc(`${legend.label}: XYZ as RGB`);
    case 'states':
      return colorKey(legend.states);
    default:
      return html`${describeLegend(legend)}`;
  }
}
