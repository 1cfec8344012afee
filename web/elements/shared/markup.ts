/** Small pieces that the templates of both elements use. */
import { html, type nothing, type TemplateResult } from 'lit';

/** What a function returns when it may have nothing to show. */
export type Markup = TemplateResult | typeof nothing;

/** An icon from an SVG path on a 16 × 16 grid. The styles of `button svg` stroke it. */
export function lineIcon(path: string): TemplateResult {
  return html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${path}></path></svg>`;
}
