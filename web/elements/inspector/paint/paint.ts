/**
 * Fills the canvases that the markup leaves empty. The markup and the state do not know how that is done: they give a
 * canvas to each panel and legend, and this folder alone draws on them.
 */
import type { InspectorState } from '../state/state.js';
import { paintLegend } from './legend.js';
import { paintPanel } from './panel.js';

/** Call this after each update of the markup. A canvas that is up to date costs next to nothing. */
export function paintCanvases(root: ParentNode, { panels, session, viewport }: InspectorState): void {
  root.querySelectorAll('.panel').forEach((element, index) => {
    const panel = panels[index];
    const pictureCanvas = element.querySelector('.stage canvas') as HTMLCanvasElement;
    const legendCanvas = element.querySelector<HTMLCanvasElement>('.legend canvas');
    paintPanel(pictureCanvas, panel, session?.frame ?? null, viewport);
    if (legendCanvas && panel.picture) paintLegend(legendCanvas, panel.picture.legend);
  });
}
