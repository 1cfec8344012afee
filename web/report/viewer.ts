/** Shows one comparison's three pictures, with their controls, legends and the values of one pixel. */
import { html, nothing, render, type TemplateResult } from 'lit';
import { IMAGE_CENTER, texelAt } from '../elements/inspector/geometry.js';
import { paintLegend } from '../elements/inspector/paint/legend.js';
import { drawTexelGrid } from '../elements/inspector/paint/overlays.js';
import { drawPicture, stageContext } from '../elements/inspector/paint/picture.js';
import type { Markup } from '../elements/shared/markup.js';
import type { Compared } from './compared.js';
import { colorKey, legendView } from './legend.js';
import { type Choices, firstChoices, modesOf, type Pictures, picturesOf } from './pictures.js';
import { Probe, ZOOM_STEP } from './probe.js';
import { errorLines, type Line, valueLines } from './readout.js';

const HEADINGS = { expected: 'Expected', actual: 'Actual', error: 'Error' };
type Role = keyof typeof HEADINGS;
const ROLES = Object.keys(HEADINGS) as Role[];

/** In CSS pixels. The probe's box is as large as a texel, but never smaller than this. */
const MIN_PROBE_SIDE = 9;

export class Viewer {
  private readonly element = document.createElement('div');
  private readonly resizeObserver = new ResizeObserver(() => this.update());
  private readonly probe: Probe;
  private choices: Choices;
  private pictures: Pictures;
  /** The place and size that the canvases were painted for. Empty when they must be painted again. */
  private paintedLayout = '';

  constructor(
    parent: Element,
    private readonly compared: Compared,
  ) {
    const { texture } = compared.expected;
    this.probe = new Probe(texture, compared.worst ?? texelAt(IMAGE_CENTER, texture), () => this.update());
    this.choices = firstChoices(compared);
    this.pictures = picturesOf(compared, this.choices);
    parent.append(this.element);
    render(this.view(), this.element);
    this.resizeObserver.observe(this.element.querySelector('.stage') as Element);
  }

  remove(): void {
    this.resizeObserver.disconnect();
    this.element.remove();
  }

  private update(): void {
    const { viewport } = this.probe;
    const { width, height } = (this.element.querySelector('.stage') as Element).getBoundingClientRect();
    if (width === 0 || height === 0) return;
    viewport.stage = { width, height };
    render(this.view(), this.element);

    const layout = JSON.stringify([viewport.rect, viewport.stage, devicePixelRatio]);
    if (layout === this.paintedLayout) return;
    this.paintedLayout = layout;
    for (const role of ROLES) this.paint(role);
  }

  private paint(role: Role): void {
    const { viewport } = this.probe;
    const picture = this.pictures[role];
    const canvasIn = (part: string): HTMLCanvasElement | null => this.element.querySelector(`.${role} .${part} canvas`);
    const context = stageContext(canvasIn('stage') as HTMLCanvasElement, viewport);
    drawPicture(context, picture, viewport);
    drawTexelGrid(context, viewport);
    const legendCanvas = canvasIn('legend');
    if (legendCanvas) paintLegend(legendCanvas, picture.legend);
  }

  private lines(role: Role): Line[] {
    const { compared, probe } = this;
    const pixel = probe.texel.y * probe.viewport.image.width + probe.texel.x;
    return role === 'error' ? errorLines(compared, pixel) : valueLines(compared, compared[role], pixel);
  }

  /** All that the probe shows, as sentences for a screen reader. */
  private announcement(): string {
    const { x, y } = this.probe.texel;
    const sentences = ROLES.map(
      (role) =>
        `${HEADINGS[role]}: ${this.lines(role)
          .map((line) => line.join(' '))
          .join(', ')}`,
    );
    return [`Pixel ${x}, ${y}`, ...sentences].join('. ');
  }

  private menu(label: string, key: keyof Choices, options: [value: string, text: string][]): Markup {
    if (options.length === 1) return nothing;
    const choose = (event: Event): void => {
      this.choices = { ...this.choices, [key]: (event.target as HTMLSelectElement).value };
      this.pictures = picturesOf(this.compared, this.choices);
      this.paintedLayout = '';
      this.update();
    };
    return html`<label>${label} <select @change=${choose}>${options.map(
      ([value, text]) => html`<option value=${value} ?selected=${value === this.choices[key]}>${text}</option>`,
    )}</select></label>`;
  }

  private controls(): TemplateResult {
    const { compared, probe } = this;
    const { worst } = compared;
    const hasScale = 'range' in this.pictures.expected.legend;
    const hasErrorSizes = compared.expected.surfaces[0].quantity.unit !== '';
    const fits = Object.entries({ both: 'Both', expected: 'Expected', actual: 'Actual' });
    const errors = Object.entries({ failing: 'Failing pixels', all: 'All pixels' });
    return html`<div class="controls">
      <span class="pixel">Pixel <code>${probe.texel.x}, ${probe.texel.y}</code></span>
      ${this.menu('View', 'mode', modesOf(compared))}
      ${hasScale ? this.menu('Scale fits', 'fit', fits) : nothing}
      ${hasErrorSizes ? this.menu('Error of', 'errors', errors) : nothing}
      <span class="buttons">
        ${worst ? html`<button @click=${() => probe.moveTo(worst)}>Worst pixel</button>` : nothing}
        <button class="icon" aria-label="Zoom out" @click=${() => probe.zoomBy(1 / ZOOM_STEP)}>−</button>
        <button class="icon" aria-label="Zoom in" @click=${() => probe.zoomBy(ZOOM_STEP)}>+</button>
        <button @click=${() => probe.resetZoom()}>Fit</button>
      </span>
    </div>`;
  }

  private legend(role: Role): Markup {
    const { legend } = this.pictures[role];
    if (role !== 'error') return legendView(legend);
    const hasSizes = 'extent' in legend && legend.extent;
    return html`${hasSizes ? legendView(legend) : nothing}${colorKey(this.pictures.errorKey)}`;
  }

  /** The role `application` makes a screen reader pass the arrow keys on, so that they move the probe. */
  private panel(role: Role): TemplateResult {
    const { probe } = this;
    const { x, y } = probe.position;
    const side = Math.max(MIN_PROBE_SIDE, probe.viewport.texelWidth);
    return html`<div class="panel ${role}">
      <h3>${HEADINGS[role]}</h3>
      <div class="stage" role="application" tabindex="0" aria-label="${HEADINGS[role]} ${this.compared.name}"
        aria-describedby="keys" @pointerdown=${probe} @pointermove=${probe} @pointerup=${probe}
        @pointercancel=${probe} @wheel=${probe} @keydown=${probe}>
        <canvas></canvas>
        <i class="probe" .style=${`left:${x - side / 2}px;top:${y - side / 2}px;width:${side}px;height:${side}px`}></i>
      </div>
      <div class="legend">${this.legend(role)}</div>
      <dl>${this.lines(role).map(([term, value]) => html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>
    </div>`;
  }

  private view(): TemplateResult {
    const { viewport, movedByKeys } = this.probe;
    const { width, height } = viewport.image;
    return html`${this.controls()}
      <div class="panels ${viewport.zoom > 1 ? 'zoomed' : ''}" .style=${`--aspect:${width / height}`}>
        ${ROLES.map((role) => this.panel(role))}
      </div>
      <div class="visually-hidden" aria-live="polite">${movedByKeys ? this.announcement() : ''}</div>`;
  }
}
