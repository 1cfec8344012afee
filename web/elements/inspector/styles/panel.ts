/** A panel's heading and its stage, with all that lies on the stage. */
import { type CSSResult, css } from 'lit';

export const panelStyles: CSSResult = css`
  .head { display: flex; flex: none; align-items: center; justify-content: space-between; height: 32px; }
  .title { height: 26px; padding: 0 4px; margin-left: -2px; font-weight: 600; line-height: 26px; }
  .title svg { width: 12px; height: 12px; color: var(--muted); }

  /* The menu of modes looks like plain text, with a small arrow made from two borders. */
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

  /* --aspect is set only for a scene that has a size of its own. */
  .view {
    position: relative;
    flex: 1 1 auto;
    width: 100%;
    min-height: 0;
    max-height: 85vh;
    aspect-ratio: var(--aspect, var(--camtex-aspect, 16 / 9));
  }
  .stage, .stage canvas, .absent { position: absolute; inset: 0; width: 100%; height: 100%; }
  .stage {
    overflow: hidden;
    border-radius: 5px;
    outline-offset: 1px;
    background: var(--stage);
    box-shadow: 0 0 0 1px light-dark(transparent, #262a35);
    user-select: none;
    -webkit-user-select: none;
  }

  /* A vertical swipe scrolls the page, unless the picture is zoomed or the camera is being moved. */
  .stage[tabindex] { cursor: crosshair; touch-action: pan-y; }
  :is(.zoomed, .orbiting) .stage[tabindex] { touch-action: none; }
  .orbiting .stage[tabindex] { cursor: grab; }

  /* The probe's box is outlined in black, to show on any colour. Its pseudo-elements are the cross-hairs. */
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

  /* The stage is dark in both themes, so a note on it has fixed colours. */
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

  /* Covers the stage of a texture that is not rendered. */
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

  /* In a very narrow panel, the title and the mode must still share one line. */
  @container panel (width < 200px) {
    .title { padding: 0 2px; font-size: 11px; }
    .title svg { display: none; }
    .mode select { padding: 0 12px 0 1px; font-size: 11px; }
    .mode::after { right: 3px; }
  }
`;
