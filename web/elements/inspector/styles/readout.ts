/**
 * The foot of a panel: the probe's readout and the legend. Their heights are fixed, so that new values move nothing.
 */
import { type CSSResult, css } from 'lit';

export const readoutStyles: CSSResult = css`
  .foot { display: flex; flex: none; gap: 2px 10px; justify-content: space-between; padding: 6px 4px; }
  .readout { flex: 1; min-width: 0; height: 36px; font: 12px / 18px var(--mono); }
  .readout div { height: 18px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .stored, .more { font-size: 11px; color: var(--muted); }
  .stored span { font-family: var(--camtex-font, system-ui, sans-serif); }
  .swatch {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 6px;
    border-radius: 3px;
    box-shadow: 0 0 0 1px var(--line);
    vertical-align: -1px;
    forced-color-adjust: none;
  }

  /* The legend. An .end is one end of its range, and a .key is its words. */
  .legend { display: flex; gap: 8px; align-items: center; height: 36px; font-size: 11px; color: var(--muted); }
  .legend:has(.scale) { flex: 0 1 min(52%, 320px); min-width: 0; }
  .readout[hidden] + .legend { flex: 1; }
  .scale { display: flex; flex-wrap: wrap; align-items: center; width: 100%; }
  .ramp, .disc { position: relative; flex: none; }
  .ramp { width: 100%; height: 20px; }
  .disc { width: 32px; height: 32px; }
  .legend canvas { display: block; width: 100%; height: 100%; border-radius: 0 0 3px 3px; }
  .disc canvas { border-radius: 50%; }
  .mark {
    position: absolute;
    width: 6px;
    height: 6px;
    margin: -3px;
    border-radius: 50%;
    background: #fff;
    box-shadow: 0 0 0 1.2px #111318;
  }
  .end { height: 16px; padding: 0; border: 0; background: none; font: 11px / 16px var(--mono); color: var(--text); }
  input.end { border-radius: 3px; text-align: center; text-decoration: underline dotted var(--muted); text-underline-offset: 2px; }
  input.end:focus { min-width: 7ch; text-decoration: none; }
  .unit { flex: 1 1 0; min-width: 0; overflow: hidden; text-align: center; white-space: nowrap; text-overflow: ellipsis; }
  .key { display: grid; line-height: 16px; white-space: nowrap; }
  .key:only-child { text-align: right; }
  .key.states { text-align: left; }
  .auto { height: 16px; padding: 0 4px; border-radius: 3px; color: var(--accent); }

  /* The second meaning is hidden under 420px. Under 290px the readout has its own row, so it fits down to 235px. */
  @container panel (width < 420px) {
    .more { display: none; }
  }
  @container panel (width < 290px) {
    .foot { flex-direction: column-reverse; padding: 4px 3px 6px; }
    .readout, .legend:has(.scale) { flex: none; }
    .key:only-child { text-align: left; }
  }
  @container panel (235px <= width < 290px) {
    .more { display: inline; }
  }
`;
