/** The drawers, and the form controls in them. */
import { type CSSResult, css } from 'lit';

export const drawerStyles: CSSResult = css`
  .drawer { flex: none; padding: 12px 14px 14px; border-top: 1px solid var(--line); font-size: 12px; overflow-wrap: anywhere; }
  .columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 205px), 1fr)); gap: 16px 24px; }
  .columns > * { min-width: 0; }
  .heading { margin-bottom: 6px; font-size: 11px; font-weight: 600; letter-spacing: 0.05em; text-transform: uppercase; color: var(--muted); }
  * + .heading { margin-top: 10px; }
  .hint, dt, .field span, .status, .name { color: var(--muted); }
  dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 5px 12px; }

  /* The Camera drawer and its fields */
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

  /* A switch is a checkbox whose knob is a gradient in its background. */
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

  /* The "Why is it missing?" drawer */
  .missing { grid-template-columns: minmax(0, 1fr); }
  .list-head { display: flex; gap: 8px; align-items: start; justify-content: space-between; margin-bottom: 8px; }
  .list-head .heading { margin-bottom: 2px; }
  .list-head input { flex: none; width: 112px; }
  ::placeholder { color: var(--muted); }
  .missing ul { max-height: 260px; overflow: auto; list-style: none; }
  .missing li { position: relative; padding: 7px 0; border-top: 1px solid var(--line); }

  /* Size containment keeps the drawer's height still as the probe passes over objects. */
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

  /* The Save drawer */
  .saves { display: grid; grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); gap: 10px; margin-bottom: 10px; font-weight: 500; }
  .formats { display: flex; gap: 4px; height: 28px; margin-top: 4px; }
  .formats button { padding: 0 5px; border-color: var(--line); font: 12px var(--mono); }

  /* Forced colours take backgrounds away, and the switch's knob with them. */
  @media (forced-colors: active) {
    .switch input { appearance: auto; }
  }
`;
