/** Colour tokens for light and dark, and the styles of controls, shared by the elements. */
import { type CSSResult, css } from 'lit';

/**
 * The `theme` attribute picks light or dark; without it the user's preference does. A page may set
 * `--camtex-accent`, `--camtex-background`, `--camtex-font`, `--camtex-mono` and `--camtex-radius`.
 * The outermost node of a shadow tree must have the class `root`, which defines the tokens and keeps the page's
 * inherited styles out.
 */
export const themeStyles: CSSResult = css`
  :host {
    display: block;
    color-scheme: light dark;
  }
  :host([hidden]) { display: none; }
  :host([theme='light' i]) { color-scheme: light; }
  :host([theme='dark' i]) { color-scheme: dark; }
  .root {
    all: initial;
    display: block;
    box-sizing: border-box;
    direction: ltr;
    visibility: inherit;
    color-scheme: light dark;
    --surface: var(--camtex-background, light-dark(#fff, #171a21));
    --raised: light-dark(#f4f5f8, #20242d);
    --hover: light-dark(#e8eaf0, #2b303c);
    --line: light-dark(#dcdfe6, #303542);
    --text: light-dark(#1b1f29, #e7e9ef);
    --muted: light-dark(#596173, #a0a8b9);
    --accent: var(--camtex-accent, light-dark(#4a44d4, #a9adff));
    --accent-soft: color-mix(in srgb, var(--accent) 13%, var(--surface));
    --good: light-dark(#13703f, #62d394);
    --warn: light-dark(#8a5200, #f0b95c);
    --bad: light-dark(#b9252f, #ff9098);
    --stage: #111318;
    --radius: var(--camtex-radius, 10px);
    --mono: var(--camtex-mono, ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace);
    font: 13px / 1.4 var(--camtex-font, system-ui, sans-serif);
    color: var(--text);
  }
  :host([theme='light' i]) .root { color-scheme: light; }
  :host([theme='dark' i]) .root { color-scheme: dark; }
  *, ::before, ::after { box-sizing: border-box; }
  [hidden] { display: none !important; }
`;

/**
 * Buttons and fields. A button is square with the class `icon`, filled with `primary`, and tinted while it is
 * `aria-pressed` or `aria-expanded`. Text of the class `visually-hidden` is for screen readers alone.
 */
export const controlStyles: CSSResult = css`
  button, select, input {
    margin: 0;
    font: inherit;
    color: inherit;
    accent-color: var(--accent);
  }
  button, select, input[type='number'], input[type='text'] {
    height: 28px;
    padding: 0 8px;
    border: 1px solid transparent;
    border-radius: 6px;
    background: none;
  }
  button {
    display: inline-flex;
    flex: none;
    gap: 6px;
    align-items: center;
    justify-content: center;
    white-space: nowrap;
  }
  button, select { cursor: pointer; }
  select, input[type='number'], input[type='text'] {
    min-width: 0;
    border-color: var(--line);
    background: var(--surface);
  }
  button.icon { width: 28px; padding: 0; }
  @media (hover: hover) {
    button:enabled:hover, select:hover { background: var(--hover); }
  }
  button[aria-pressed='true'], button[aria-expanded='true'] {
    color: var(--accent);
    background: var(--accent-soft);
  }
  button.primary, button.primary:enabled:hover { color: var(--surface); background: var(--accent); }
  :disabled { opacity: 0.45; cursor: default; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
  button svg {
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  code { font: 12px var(--mono); }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
`;
