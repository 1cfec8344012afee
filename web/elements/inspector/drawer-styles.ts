/** The bars under the panels, and the drawers that they open. */
import { type CSSResult, css } from 'lit';

export const drawerStyles: CSSResult = css`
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

  .drawer { flex: none; padding: 12px 14px 14px; border-top: 1px solid var(--line); font-size: 12px; overflow-wrap: anywhere; }
  .columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 205px), 1fr)); gap: 16px 24px; }
  .columns > * { min-width: 0; }
  .heading { margin-bottom: 6px; font-size: 11px; font-weight: 600; letter-spacing: 0.05em; text-transform: uppercase; color: var(--muted); }
  * + .heading { margin-top: 10px; }
  .hint, dt, .field span, .status, .name { color: var(--muted); }
  dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 5px 12px; }
  .gpu { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .passes { display: flex; flex-wrap: wrap; gap: 3px; list-style: none; }
  .passes li { padding: 0 5px; border: 1px solid var(--line); border-radius: 4px; background: var(--raised); font-size: 11px; }
  .field { display: grid; grid-template-columns: minmax(0, 105px) minmax(0, 130px); gap: 8px; align-items: center; margin-bottom: 4px; }
  .field :is(input, select) { height: 26px; }
  .field select { padding: 0 4px; }
  .flag { margin-bottom: 4px; }
  .status { display: block; margin: -3px 0 0 34px; font-size: 11px; }
  .status.on { color: var(--good); }
  .effects { display: flex; flex-wrap: wrap; gap: 0 16px; }
  .switch { display: flex; gap: 8px; align-items: center; min-height: 24px; font-weight: 500; cursor: pointer; }
  .switch input {
    flex: none;
    width: 26px;
    height: 16px;
    border-radius: 8px;
    outline-offset: 1px;
    background: radial-gradient(circle, var(--surface) 5.5px, transparent 6.2px) 0 / 16px 16px no-repeat var(--muted);
    appearance: none;
    cursor: inherit;
  }
  .switch input:checked { background-color: var(--accent); background-position: 100%; }
  .notice { margin-top: 10px; padding: 6px 10px; border-radius: 6px; background: color-mix(in srgb, currentColor 8%, var(--surface)); }
  .notice:not(.bad) { color: var(--warn); }

  .missing { grid-template-columns: minmax(0, 1fr); }
  .list-head { display: flex; gap: 8px; align-items: start; justify-content: space-between; margin-bottom: 8px; }
  .list-head .heading { margin-bottom: 2px; }
  .list-head input { flex: none; width: 112px; }
  ::placeholder { color: var(--muted); }
  .missing ul { max-height: 260px; overflow: auto; list-style: none; }
  .missing li { position: relative; padding: 7px 0; border-top: 1px solid var(--line); }
  @container inspector (width >= 680px) {
    .missing { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); }
    .ray { display: flex; flex-direction: column; min-height: 180px; contain: size; }
  }
  .verdicts { display: flex; flex-wrap: wrap; gap: 2px 8px; justify-content: space-between; }
  .name b { color: var(--text); font-size: 13px; }
  .verdict { display: inline-block; margin-right: 6px; font-size: 11px; white-space: nowrap; }
  .verdict.in { color: var(--muted); }
  .verdict.in > :first-child, .fix b { color: var(--good); }
  .verdict.out { color: var(--bad); }
  .reason { margin-top: 4px; }
  .reason > b { margin-right: 4px; color: var(--muted); }
  .fix { display: block; }
  .fix b { margin-right: 4px; }

  .saves { display: grid; grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); gap: 10px; margin-bottom: 10px; font-weight: 500; }
  .formats { display: flex; gap: 4px; height: 28px; margin-top: 4px; }
  .formats button { padding: 0 5px; border-color: var(--line); font: 12px var(--mono); }

  @media (forced-colors: active) {
    .switch input, input[type='range'] { appearance: auto; }
    button[aria-pressed='true'], button[aria-expanded='true'] { border-color: Highlight; }
  }
`;
