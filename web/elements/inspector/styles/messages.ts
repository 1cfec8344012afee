/** The messages over the panels: a toast of one line, or a card on a cover. */
import { type CSSResult, css } from 'lit';

export const messageStyles: CSSResult = css`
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

  /* Stays hidden for a moment, so that a quick load shows no message. */
  .late { animation: wait 0.4s step-end; }
  @keyframes wait { from { visibility: hidden; } }

  /* An error that hides the panels */
  .cover {
    position: absolute;
    inset: 0;
    display: flex;
    width: 100%;
    height: 100%;
    padding: 16px;
    background: color-mix(in srgb, var(--surface) 72%, transparent);
  }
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
