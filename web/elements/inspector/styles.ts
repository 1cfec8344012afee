/** The frame, the panels and the messages over them. */
import { type CSSResult, css } from 'lit';

export const styles: CSSResult = css`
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

  .head { display: flex; flex: none; align-items: center; justify-content: space-between; height: 32px; }
  .title { height: 26px; padding: 0 4px; margin-left: -2px; font-weight: 600; line-height: 26px; }
  .title svg { width: 12px; height: 12px; color: var(--muted); }
  .mode { position: relative; min-width: 0; color: var(--muted); }
  .mode select {
    field-sizing: content;
    max-width: 100%;
    height: 26px;
    padding: 0 17px 0 6px;
    border-color: transparent;
    appearance: none;
    font-size: 12px;
    text-overflow: ellipsis;
  }
  .mode::after {
    content: '';
    position: absolute;
    top: 9px;
    right: 6px;
    width: 5px;
    height: 5px;
    border: solid;
    border-width: 0 1.5px 1.5px 0;
    rotate: 45deg;
    pointer-events: none;
  }
  .mode-name { padding-right: 2px; font-size: 12px; color: var(--muted); }

  .view {
    position: relative;
    flex: 1 1 auto;
    width: 100%;
    min-height: 0;
    max-height: 85vh;
    aspect-ratio: var(--aspect, var(--camtex-aspect, 16 / 9));
  }
  .stage, .stage canvas, .absent, .cover { position: absolute; inset: 0; width: 100%; height: 100%; }
  .stage {
    overflow: hidden;
    border-radius: 5px;
    outline-offset: 1px;
    background: var(--stage);
    box-shadow: 0 0 0 1px light-dark(transparent, #262a35);
    user-select: none;
    -webkit-user-select: none;
  }
  .stage[tabindex] { cursor: crosshair; touch-action: pan-y; }
  :is(.zoomed, .orbiting) .stage[tabindex] { touch-action: none; }
  .orbiting .stage[tabindex] { cursor: grab; }
  .probe {
    --ink: #fff;
    position: absolute;
    color: var(--ink);
    outline: 1px solid;
    box-shadow: 0 0 0 2px #000b;
    pointer-events: none;
    forced-color-adjust: none;
  }
  .probe.pinned { --ink: #ffe14d; outline-width: 2px; box-shadow: 0 0 0 3px #000c; }
  .probe::before, .probe::after { content: ''; position: absolute; border: 0 solid; filter: drop-shadow(0 0 1px #000); }
  .probe::before { inset: calc(50% - 0.5px) -10px; border-width: 0 6px; }
  .probe::after { inset: -10px calc(50% - 0.5px); border-width: 6px 0; }
  .note {
    position: absolute;
    bottom: 4px;
    left: 8px;
    color: #b6bdcc;
    font-size: 12px;
    line-height: 24px;
    pointer-events: none;
  }
  .note button { height: 24px; padding: 0 4px; color: #b9bcff; text-decoration: underline; pointer-events: auto; }
  .note button:enabled:hover { background: #fff2; }
  .absent {
    display: grid;
    gap: 6px;
    place-content: center;
    justify-items: center;
    padding: 4px;
    border: 1px dashed var(--line);
    border-radius: 5px;
    background: var(--raised);
    color: var(--muted);
    font-size: 12px;
    text-align: center;
  }
  .view:has(.absent) .stage { background: none; box-shadow: none; }
  .absent button { border-color: var(--line); color: var(--text); background: var(--surface); }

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
  .auto { height: 16px; padding: 0 4px; border-radius: 3px; color: var(--accent); }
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
  @container panel (width < 200px) {
    .title { padding: 0 2px; font-size: 11px; }
    .title svg { display: none; }
    .mode select { padding: 0 12px 0 1px; font-size: 11px; }
    .mode::after { right: 3px; }
  }

  .toast {
    position: absolute;
    top: 42px;
    left: 50%;
    width: max-content;
    max-width: calc(100% - 32px);
    padding: 5px 12px;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 15px;
    background: var(--surface);
    box-shadow: 0 2px 10px #0004;
    font-size: 12px;
    white-space: nowrap;
    text-overflow: ellipsis;
    translate: -50%;
  }
  .bad { color: var(--bad); }
  .late { animation: wait 0.4s step-end; }
  @keyframes wait { from { visibility: hidden; } }
  .cover { display: flex; padding: 16px; background: color-mix(in srgb, var(--surface) 72%, transparent); }
  .card {
    max-width: 520px;
    max-height: 100%;
    margin: auto;
    padding: 14px 18px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: 0 6px 24px #0003;
    overflow-wrap: anywhere;
  }
  .card b { color: var(--bad); }
  .card p { margin: 4px 0; white-space: pre-wrap; }
  .card code { color: var(--muted); }
`;
