/** The running playground's styles. It lays itself out by its own width, not the window's. */
import { type CSSResult, css } from 'lit';

export const playgroundStyles: CSSResult = css`
  .root { height: 100%; container-type: inline-size; }
  .frame {
    position: relative;
    isolation: isolate;
    display: flex;
    flex-direction: column;
    height: 100%;
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  p { margin: 0; }
  small { font-size: 11px; color: var(--muted); }

  /* The toolbar */
  .toolbar {
    display: flex;
    gap: 8px;
    align-items: center;
    padding: 6px 8px 6px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--raised);
  }
  .name { overflow: hidden; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
  .edited { padding: 1px 8px; border-radius: 9px; font-size: 11px; color: var(--accent); background: var(--accent-soft); }
  .tools { display: flex; gap: 2px; margin-left: auto; }
  .tools .primary { margin-left: 4px; }

  /* Notices */
  .notice {
    display: flex;
    gap: 8px;
    align-items: center;
    min-height: 38px;
    padding: 4px 8px 4px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--accent-soft);
    overflow-wrap: anywhere;
  }
  .notice .icon { margin-left: auto; }
  .action { border-color: var(--line); font-weight: 600; background: var(--surface); }
  .notice.bad, .problem { background: color-mix(in srgb, var(--bad) 9%, var(--surface)); }

  /* The editor beside the inspector. The divider's ::after widens the area that takes a drag. */
  .body { display: grid; flex: 1; grid-template-columns: var(--share, clamp(35%, 480px, 45%)) 1px minmax(0, 1fr); min-height: 0; }
  camtex-inspector { min-width: 0; min-height: 0; --camtex-radius: 0; }
  camtex-inspector::part(frame) { border: 0; }
  .divider { position: relative; z-index: 1; background: var(--line); cursor: col-resize; touch-action: none; }
  .divider::after { content: ''; position: absolute; inset: 0 -4px 0 -1px; }
  .divider:hover { background: var(--accent); box-shadow: 0 0 0 1px var(--accent); }

  /* Tabs, panes and the status line. An error stays in view, over CodeMirror's gutters (z-index 200). */
  .code { display: flex; flex-direction: column; min-width: 0; }
  #panes { position: relative; flex: 1; min-height: 260px; }
  .pane { position: absolute; inset: 0; }
  .tabs { display: flex; flex: none; padding: 0 6px; overflow-x: auto; box-shadow: inset 0 -1px var(--line); scrollbar-width: thin; }
  .tabs button { height: 36px; border: 0; border-radius: 0; color: var(--muted); }
  .tabs span { max-width: 24ch; overflow: hidden; text-overflow: ellipsis; }
  .tabs small { font-size: 10px; letter-spacing: 0.03em; }
  .tabs [aria-selected='true'] { color: var(--text); box-shadow: inset 0 -2px var(--accent); }
  .tabs .faulty::after { content: ''; width: 6px; height: 6px; border-radius: 50%; background: var(--bad); }
  .stock-keys { border-top: 1px solid var(--line); font-size: 12px; }
  .stock-keys summary { padding: 7px 14px; color: var(--muted); cursor: pointer; }
  .stock-keys pre { max-height: 160px; margin: 0; padding: 0 14px 7px; overflow: auto; font: 12px var(--mono); }
  .status { border-top: 1px solid var(--line); }
  .status:has(.problem) { position: sticky; z-index: 250; bottom: 0; }
  .hint { padding: 7px 14px; font-size: 12px; color: var(--muted); }
  .problem {
    display: block;
    width: 100%;
    height: auto;
    max-height: 140px;
    padding: 8px 14px;
    overflow: hidden;
    border-radius: 0;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .problem b { margin-right: 4px; color: var(--bad); }
  .problem small { display: block; margin-top: 2px; }

  /* The cover that shows while files hover. It lies over CodeMirror's search panel (z-index 300). */
  .drop {
    position: absolute;
    z-index: 400;
    inset: 0;
    display: grid;
    place-items: center;
    padding: 24px;
    border-radius: inherit;
    outline: 2px dashed var(--accent);
    outline-offset: -12px;
    text-align: center;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
  }
  .drop p { pointer-events: none; }
  .drop b { display: block; font-size: 20px; }

  /* Dialogs */
  dialog {
    width: min(600px, 100vw - 24px);
    max-width: none;
    padding: 14px 18px 18px;
    border: 1px solid var(--line);
    border-radius: 12px;
    color: inherit;
    background: var(--surface);
    box-shadow: 0 20px 60px #0005;
  }
  dialog[open] { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
  dialog::backdrop { background: #0b0d1280; }
  dialog form, .copy, li { display: flex; gap: 12px; align-items: center; justify-content: space-between; }
  h2 { margin: 0; font-size: 16px; }
  dialog p { color: var(--muted); }
  dialog .warning { color: var(--warn); }
  .copy { color: var(--good); }
  .choices { display: flex; gap: 4px; }
  textarea {
    height: 220px;
    padding: 8px 10px;
    border: 1px solid var(--line);
    border-radius: 6px;
    font: 12px / 1.5 var(--mono);
    color: inherit;
    background: var(--raised);
    white-space: pre;
    resize: vertical;
  }
  textarea.link { height: 90px; white-space: pre-wrap; word-break: break-all; }
  ul { margin: 0; padding: 0; }
  li { padding: 4px 0; border-top: 1px solid var(--line); }
  .draft { display: block; flex: 1; min-width: 0; height: auto; padding: 5px 8px; text-align: left; }
  .draft > * { display: block; overflow: hidden; text-overflow: ellipsis; }
  .delete { color: var(--bad); }

  /* Narrow: the editor goes under the inspector, and then the tools lose their labels. */
  @container (width < 820px) {
    .frame { height: auto; }
    .body { grid-template-columns: minmax(0, 1fr); }
    .code { order: 1; height: 400px; border-top: 1px solid var(--line); }
    .divider { display: none; }
  }
  @container (width < 680px) {
    .toolbar { padding-left: 10px; }
    .tools { gap: 0; }
    .tools button { width: 32px; height: 32px; padding: 0; }
    .label, .edited { position: absolute; width: 1px; height: 1px; padding: 0; overflow: hidden; clip-path: inset(50%); }
  }
`;
