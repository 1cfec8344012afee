/** The frame, and the grid of panels in it. The layout follows the element's own width, and not the window's. */
import { type CSSResult, css } from 'lit';

export const layoutStyles: CSSResult = css`
  :host { min-width: 0; }
  .root {
    height: 100%;
    container: inspector / inline-size;
    contain-intrinsic-inline-size: 640px;
  }
  .frame {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
    overflow: hidden auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  p, ul, ol, dl, dd { margin: 0; padding: 0; }
  b { font-weight: 600; }
  .body { position: relative; display: grid; flex: 1 1 auto; min-height: 0; overflow: hidden auto; }

  /* The count of columns is chosen so that rows come out full. A page overrides it with --camtex-columns. */
  .panels {
    --columns: 2;
    display: grid;
    grid-template-columns: repeat(var(--camtex-columns, var(--columns)), minmax(0, 1fr));
    grid-auto-rows: 1fr;
    gap: 0 8px;
    min-height: 0;
    padding: 2px 8px;
  }
  .panels[data-count='1'], .panels[data-count='3'] { --columns: 1; }
  @container inspector (width >= 500px) {
    .panels[data-count='3'] { --columns: 3; }
  }
  @container inspector (width >= 700px) {
    .panels { --columns: 3; }
    .panels[data-count='2'], .panels[data-count='4'] { --columns: 2; }
  }
  @container inspector (width >= 1000px) {
    .panels[data-count='4'] { --columns: 4; }
  }

  /* One panel is enlarged. It takes the first row, and the others share the second, folded to their readouts. */
  .panels.one {
    grid-template: 1fr / repeat(var(--others), minmax(0, 1fr));
    grid-auto-rows: auto;
  }
  @container inspector (width < 500px) {
    .panels.one { grid-template-columns: 1fr 1fr; }
  }
  .panel { display: flex; flex-direction: column; min-height: 170px; container: panel / inline-size; }
  .large { grid-area: 1 / 1 / 2 / -1; }
  .folded { min-height: 0; border-top: 1px solid var(--line); }
  .folded :is(.view, .legend, .mode, .mode-name) { display: none; }
  .folded .foot { padding-top: 0; }
`;
