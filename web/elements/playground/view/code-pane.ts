/** The editor's side of the playground: its tabs, the two panes that CodeMirror fills, and the status line. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Markup } from '../../shared/markup.js';
import type { GlslPart } from '../editor/glsl-parts.js';
import type { ViewContext } from './context.js';

/** Moves between tabs with the keys of the ARIA tabs pattern. The arrows wrap round the ends. */
function onTabKey(event: KeyboardEvent): void {
  const tabs = [...(event.currentTarget as Element).children] as HTMLElement[];
  const index = tabs.indexOf(event.target as HTMLElement);
  const tabByKey: Record<string, HTMLElement | undefined> = {
    ArrowLeft: tabs.at(index - 1),
    ArrowRight: tabs[(index + 1) % tabs.length],
    Home: tabs[0],
    End: tabs.at(-1),
  };
  const next = tabByKey[event.key];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
}

/** The tab of a piece of GLSL or, without a part, the tab of the scene. */
function tab({ editor, preview }: ViewContext, part: GlslPart | undefined): TemplateResult {
  const isSelected = part?.id === editor?.activePart?.id;
  const hasError = preview.error && part?.id === editor?.partWithError?.id;
  return html`
    <button role="tab" aria-selected=${isSelected} aria-controls="panes" tabindex=${isSelected ? 0 : -1}
      class=${hasError ? 'faulty' : ''} @click=${() => editor?.selectTab(part?.id)}>
      ${part?.label ?? 'Scene'} <small>${part ? 'GLSL' : 'JSON'}</small>
    </button>`;
}

function hintFor(part: GlslPart | undefined): string {
  switch (part?.storage) {
    case 'stock':
      return 'A stock effect: edit it to copy it into the scene.';
    case 'file':
      return `${part.node.value}: edit it to copy it into the scene.`;
    default:
      return 'Hover a name for help. Ctrl+Space suggests.';
  }
}

/** What the GLSL of a stock effect of several steps does not show. */
function stockKeysView({ editor }: ViewContext): Markup {
  const json = editor?.stockKeysText;
  if (!json) return nothing;
  return html`
    <details class="stock-keys">
      <summary>Its targets and steps, which are copied with it</summary>
      <pre tabindex="0">${json}</pre>
    </details>`;
}

/** A hint, or the error as a button that puts the cursor on it. */
function statusLine({ editor, preview: { error, hasPicture }, host }: ViewContext): TemplateResult {
  if (!error) return html`<p class="hint">${hintFor(editor?.activePart)}</p>`;
  const part = editor?.partWithError;
  const place = part ? `${part.label}, line ${error.line}` : `Line ${error.line}`;
  return html`
    <button class="problem" @click=${() => editor?.revealError(() => host.updateComplete)}>
      ${error.line ? html`<b>${place}</b>` : nothing}
      <span>${error.reason ?? error.message}</span>
      ${hasPicture ? html`<small>The picture is the last one that worked.</small>` : nothing}
    </button>`;
}

export function codePane(context: ViewContext): TemplateResult {
  const activePart = context.editor?.activePart;
  const glslTabs = context.editor?.parts.map((part) => tab(context, part));
  return html`
    <div class="code">
      <div class="tabs" role="tablist" aria-label="Sources" @keydown=${onTabKey}>
        ${tab(context, undefined)}${glslTabs}
      </div>
      <div id="panes" role="tabpanel" aria-label=${activePart?.label ?? 'Scene'}>
        <div class="pane" ?hidden=${Boolean(activePart)}></div>
        <div class="pane" ?hidden=${!activePart}></div>
      </div>
      ${stockKeysView(context)}
      <div class="status" aria-live="polite">${statusLine(context)}</div>
    </div>`;
}
