/** The inspector's markup as a whole: the panels with any message over them, the toolbar, and the open drawer. */
import { html, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { openDrawer } from '../drawers/drawers.js';
import type { Size } from '../geometry.js';
import type { InspectorState } from '../state/state.js';
import type { Gestures } from './gestures.js';
import { type MessageOptions, messageView } from './messages.js';
import { panelView } from './panel.js';
import { toolbar } from './toolbar.js';

export interface ViewOptions extends MessageOptions {
  gestures: Gestures;
}

function panelGrid(state: InspectorState, gestures: Gestures): TemplateResult {
  const { panels, orbitTool, viewport, enlarged } = state;
  const classes = classMap({ orbiting: orbitTool, zoomed: !orbitTool && viewport.zoom > 1, one: enlarged !== null });
  const scene = state.session?.description;
  const aspect = scene?.hasSize ? `--aspect:${scene.width}/${scene.height};` : '';
  // Here and in the other templates, styles are set as a property. A strict Content Security Policy forbids the
  // attribute.
  return html`
    <div class="panels ${classes}" data-count=${panels.length} data-controls=${state.controls}
      .style=${`${aspect}--others:${panels.length - 1}`}>
      ${panels.map((panel) => panelView(state, panel, gestures))}
    </div>`;
}

/** Whatever follows the grid inside `.body` can be laid over all the panels, as the messages are. */
export function inspectorView(state: InspectorState, options: ViewOptions): TemplateResult {
  return html`
    <div class="root">
      <div class="frame" part="frame" role="group" aria-label=${options.alt || 'Camera textures of a 3D scene'}
        aria-busy=${Boolean(state.session?.loading)}>
        <div class="body">${panelGrid(state, options.gestures)}${messageView(state, options)}</div>
        ${toolbar(state)}
        ${openDrawer(state)}
        <p id="keys" hidden>Arrow keys move the probe, Enter pins it, plus and minus zoom, Space plays.</p>
        <div class="visually-hidden" aria-live="polite">${state.announcement}</div>
      </div>
    </div>`;
}

/** The grid of panels. It is there from the first render, and is never replaced. */
export function panelsElement(root: ParentNode): Element {
  return root.querySelector('.panels') as Element;
}

/** The size of a stage in CSS pixels, which is the same for all that show. It is 0 × 0 while the element is hidden. */
export function measureStage(root: ParentNode): Size | undefined {
  const stage = root.querySelector('.panel:not(.folded) .stage');
  if (!stage) return undefined;
  // Unlike the bounding box, the computed size is not scaled by an ancestor's transform. While the element is hidden,
  // it is the style sheet's percentage and not a length in pixels.
  const { width, height } = getComputedStyle(stage);
  const toPixels = (length: string): number => (length.endsWith('px') ? Number.parseFloat(length) : 0);
  return { width: toPixels(width), height: toPixels(height) };
}
