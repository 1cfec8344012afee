/** What is shown over the panels when they have no current picture: an error, or a word on what is being waited for. */
import { html, nothing, type TemplateResult } from 'lit';
import type { CamtexError, ErrorCode } from '../../../index.js';
import type { Markup } from '../../shared/markup.js';
import type { Choices } from '../attributes.js';
import type { InspectorState } from '../state/state.js';

export interface MessageOptions {
  alt: string | null;
  errors: Choices['errors'];
  /** False once the element has looked for a scene and found none. */
  hasSource: boolean;
}

const ERROR_TITLES: Partial<Record<ErrorCode, string>> = {
  syntax: 'The scene is not valid JSON',
  scene: 'The scene has a mistake',
  limit: 'The scene is too large',
  asset: 'A file could not be loaded',
  shader: 'A shader does not compile',
  unsupported: 'This browser cannot draw the scene',
};

function placeOf({ path, file, line, column }: CamtexError): string {
  const parts = [file ?? path, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
  return parts.length > 0 ? `at ${parts.join(', ')}` : '';
}

function errorCard(error: CamtexError): TemplateResult {
  const place = placeOf(error);
  return html`
    <div class="cover">
      <div class="card" part="error" role="alert" tabindex="0">
        <b>${ERROR_TITLES[error.code] ?? 'The scene cannot be shown'}</b>
        <p>${error.reason}</p>${place ? html`<code>${place}</code>` : nothing}
      </div>
    </div>`;
}

function errorToast({ message }: CamtexError): TemplateResult {
  return html`<div class="toast bad" part="error" role="alert" title=${message}>${message}</div>`;
}

function loadingText({ progress, session }: InspectorState, alt: string | null): string {
  const files = progress && progress.total > 1 ? ` ${progress.loaded} of ${progress.total} files` : '';
  const subject = alt && !session?.frame ? `: ${alt}` : '';
  return `Loading${files}${subject}`;
}

export function messageView(state: InspectorState, { errors, hasSource, alt }: MessageOptions): Markup {
  const { error, session } = state;
  if (error) {
    if (errors === 'none') return nothing;
    // One line is enough only if there is a picture to leave uncovered.
    return errors === 'compact' && session?.frame ? errorToast(error) : errorCard(error);
  }
  if (session?.contextLost) {
    return html`<div class="toast" role="status">Waiting for the graphics context to come back</div>`;
  }
  // A toast of the class `late` appears after a moment, so that it does not flash up during a quick load.
  if (!hasSource) return html`<div class="toast late">No scene: give it a src, or a JSON script inside</div>`;
  const isLoading = session && (session.loading || !session.frame);
  if (isLoading) return html`<div class="toast late">${loadingText(state, alt)}</div>`;
  return session?.isConverging ? html`<div class="toast late">Building up history</div>` : nothing;
}
