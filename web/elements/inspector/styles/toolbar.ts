/** The toolbar under the panels. */
import { type CSSResult, css } from 'lit';

export const toolbarStyles: CSSResult = css`
  .toolbar {
    display: grid;
    flex: none;
    grid-template: 'where where tools' 'time drawers drawers' / minmax(0, 1fr) auto auto;
    gap: 2px 12px;
    padding: 4px 6px;
    border-top: 1px solid var(--line);
    background: var(--raised);
  }
  .group, .where { display: flex; gap: 2px; align-items: center; min-width: 0; }
  .where { grid-area: where; }
  .tools { grid-area: tools; justify-self: end; }
  .timeline { grid-area: time; }
  .drawers { grid-area: drawers; justify-self: end; }

  /* Facts about the probe. The .through button names an object that its ray passes through. */
  .facts {
    display: flex;
    flex: 1;
    gap: 0 12px;
    align-items: center;
    min-width: 0;
    height: 28px;
    padding-left: 4px;
    overflow: hidden;
    font-size: 12px;
    white-space: nowrap;
  }
  .facts > span > span, .still, .time { color: var(--muted); }
  .object, .through span { min-width: 2em; overflow: hidden; text-overflow: ellipsis; }
  .facts .through { flex: 0 4 auto; min-width: 0; height: 24px; padding: 0 4px; color: var(--warn); background: none; }
  .through:hover { text-decoration: underline; }

  /* The timeline, the zoom and the drawers' buttons */
  .still { padding-left: 8px; font-size: 12px; }
  .zoom { min-width: 34px; padding: 0 2px; font: 12px var(--mono); }
  .rule { height: 16px; margin: 0 4px; border-left: 1px solid var(--line); }
  .time { flex: none; min-width: 7ch; padding-right: 4px; text-align: right; }
  .count {
    min-width: 17px;
    padding: 0 5px;
    border-radius: 9px;
    background: color-mix(in srgb, var(--warn) 14%, var(--surface));
    color: var(--warn);
    font-size: 11px;
    font-weight: 600;
    line-height: 17px;
  }

  /* The slider's track is its background, which is filled as far as --done. */
  input[type='range'] {
    flex: 1;
    width: 40px;
    height: 24px;
    margin: 0 4px 0 6px;
    border-radius: 6px;
    background: linear-gradient(90deg, var(--accent) var(--done), var(--track) 0) center / 100% 3px no-repeat;
    appearance: none;
    cursor: pointer;
  }
  .root { --track: color-mix(in srgb, var(--muted) 40%, transparent); }
  ::-webkit-slider-thumb { width: 12px; height: 12px; border-radius: 50%; background: var(--accent); appearance: none; }
  ::-moz-range-thumb { width: 12px; height: 12px; border: 0; border-radius: 50%; background: var(--accent); }

  /* The toolbar takes one row, two or three, according to its controls and its width. */
  .toolbar.minimal { display: flex; flex-wrap: wrap; gap: 0; }
  .minimal .where { flex: 3 1 380px; }
  .minimal .timeline { flex: 1 1 200px; }
  @container inspector (width >= 1400px) {
    .toolbar.full { grid-template: 'where time tools drawers' / minmax(0, 5fr) minmax(0, 4fr) auto auto; }
  }
  @container inspector (width < 620px) {
    .toolbar.full { grid-template: 'where where' 'time time' 'tools drawers' / auto auto; gap: 2px 0; }
    .tools { justify-self: start; }
  }
  @container inspector (width < 460px) {
    .label { display: none; }
    .tab { padding: 0 5px; gap: 4px; }
    .facts { display: grid; grid-template: 18px 18px / fit-content(40%) minmax(0, 1fr); height: 36px; }
    .object { grid-area: 2 / 1; }
    .facts .through { grid-area: 2 / 2; justify-content: start; height: 18px; padding: 0; border: 0; }
  }

  /* Forced colours take backgrounds away, so what is drawn with them needs another look. */
  @media (forced-colors: active) {
    input[type='range'] { appearance: auto; }
    button[aria-pressed='true'], button[aria-expanded='true'] { border-color: Highlight; }
  }
`;
