/** The report's style sheets. Colours and controls are those of the elements. */
import { type CSSResult, css } from 'lit';
import { controlStyles, themeStyles } from '../elements/shared/theme.js';

const reportStyles = css`
  body, h1, h2, h3, p, ul, dl, dd { margin: 0; padding: 0; }
  ul { list-style: none; }
  .root { min-height: 100vh; font-size: 14px; background: light-dark(#f4f5f8, #0f1116); overflow-wrap: anywhere; }
  main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; max-width: 1680px; margin: auto; padding: 28px clamp(10px, 3vw, 32px); }
  header { display: grid; gap: 4px; margin-bottom: 8px; }
  h1 { font-size: 24px; line-height: 1.25; letter-spacing: -0.01em; }
  .brand { color: var(--accent); font-weight: 600; }
  .note { color: var(--muted); font-size: 13px; }

  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 14px clamp(10px, 2vw, 18px);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  h2 { display: flex; flex-wrap: wrap; gap: 2px 10px; align-items: baseline; font-size: 16px; }
  .title { color: var(--muted); font-weight: 400; }
  .verdict { padding: 1px 9px; border-radius: 1em; font-size: 12px; background: color-mix(in srgb, currentColor 11%, var(--surface)); }
  .pass { color: var(--good); }
  .fail { color: var(--bad); }
  .message { white-space: pre-wrap; }
  .causes { display: grid; gap: 6px; padding: 10px 12px; border-radius: 6px; background: var(--accent-soft); }
  .causes code { margin-right: 6px; color: var(--accent); font-weight: 700; }
  summary { width: fit-content; padding: 3px 0; font-size: 13px; cursor: pointer; }
  summary span { margin-left: 4px; color: var(--muted); }

  .controls { display: flex; flex-wrap: wrap; gap: 6px 16px; align-items: center; margin: 4px 0 10px; font-size: 13px; }
  .controls label, .pixel { color: var(--muted); }
  .controls select, .pixel code { margin-left: 2px; color: var(--text); }
  .pixel { flex: 1 0 9em; }
  .buttons { display: flex; gap: 4px; }
  .buttons button { border-color: var(--line); }

  .panels { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 6px 14px; }
  .panel { display: grid; grid-row: span 4; grid-template-rows: subgrid; grid-template-columns: minmax(0, 1fr); }
  h3 { font-size: 13px; }
  .stage {
    position: relative;
    aspect-ratio: clamp(0.75, var(--aspect), 4);
    overflow: hidden;
    border-radius: 6px;
    background: var(--stage);
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }
  .stage:focus-visible { outline-offset: 1px; }
  .zoomed .stage { touch-action: none; }
  .stage canvas { position: absolute; width: 100%; height: 100%; }
  .probe { position: absolute; box-shadow: 0 0 0 1px #fff, 0 0 0 2px #000; pointer-events: none; }

  .legend { display: grid; gap: 4px; align-content: start; color: var(--muted); font-size: 12px; }
  .ramp { display: grid; grid-template-columns: auto 1fr auto; gap: 2px 8px; text-align: center; }
  .ramp canvas { grid-column: span 3; width: 100%; height: 24px; }
  .disc { display: flex; gap: 8px; align-items: center; }
  .disc canvas { width: 36px; height: 36px; border-radius: 50%; }
  .key { display: flex; flex-wrap: wrap; gap: 2px 12px; }
  .key i { display: inline-block; width: 10px; height: 10px; margin-right: 5px; border-radius: 2px; box-shadow: 0 0 0 1px var(--line); }

  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 2px 10px;
    align-content: start;
    align-items: baseline;
    padding: 7px 10px;
    border-radius: 6px;
    background: var(--raised);
    font-size: 12px;
  }
  dt { color: var(--muted); white-space: nowrap; }
  dd { font-family: var(--mono); }

  @media (max-width: 720px) {
    .panels { grid-template-columns: minmax(0, 1fr); }
    .panel + .panel h3 { margin-top: 10px; }
  }
`;

export const STYLES: CSSResult[] = [themeStyles, controlStyles, reportStyles];
