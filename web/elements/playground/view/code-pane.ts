/** The editor's side of the playground: its tabs, the two panes that CodeMirror fills, and the status line. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Markup } from '../../shared/markup.js';
import { languageOf, type Tab } from '../editor/tabs.js';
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

/** Without a `tab`, it is the scene's. */
function tabButton({ editor, preview }: ViewContext, tab: Tab | undefined): TemplateResult {
  const isSelected = tab?.id === editor?.activeTab?.id;
  const hasError = preview.error && tab?.id === editor?.tabWithError?.id;
  return html`
    <button role="tab" aria-selected=${isSelected} aria-controls="panes" tabindex=${isSelected ? 0 : -1}
      class=${hasError ? 'faulty' : ''} @click=${() => editor?.selectTab(tab?.id)}>
      <span>${tab?.label ?? 'Scene'}</span> <small>${tab ? languageOf(tab) : 'JSON'}</small>
    </button>`;
}

function hintFor(tab: Tab | undefined): string {
  if (tab?.storage === 'shaderFile' && tab.file.codePage) {
    return `This file is not UTF-8, and was read as ${tab.file.codePage}. Download saves it as UTF-8.`;
  }
  switch (tab?.storage) {
    case 'stock':
      return 'A stock effect: edit it to copy it into the scene.';
    case 'file':
      return `${tab.node.value}: edit it to copy it into the scene.`;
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
  if (!error) return html`<p class="hint">${hintFor(editor?.activeTab)}</p>`;
  const tab = editor?.tabWithError;
  const label = tab?.label ?? error.file;
  const place = label ? `${label}, line ${error.line}` : `Line ${error.line}`;
  return html`
    <button class="problem" @click=${() => editor?.revealError(() => host.updateComplete)}>
      ${error.line ? html`<b>${place}</b>` : nothing}
      <span>${error.reason ?? error.message}</span>
      ${hasPicture ? html`<small>The picture is the last one that worked.</small>` : nothing}
    </button>`;
}

/** Scrolls the row of tabs to the selected one. `scrollIntoView` would move the page as well. */
export function showSelectedTab(root: ParentNode): void {
  const row = root.querySelector('.tabs');
  const tab = row?.querySelector('[aria-selected=true]')?.getBoundingClientRect();
  if (!row || !tab) return;
  const { left, right } = row.getBoundingClientRect();
  row.scrollLeft += Math.min(tab.left - left, Math.max(0, tab.right - right));
}

export function codePane(context: ViewContext): TemplateResult {
  const activeTab = context.editor?.activeTab;
  const codeTabs = context.editor?.tabs.map((tab) => tabButton(context, tab));
  return html`
    <div class="code">
      <div class="tabs" role="tablist" aria-label="Sources" @keydown=${onTabKey}>
        ${tabButton(context, undefined)}${codeTabs}
      </div>
      <div id="panes" role="tabpanel" aria-label=${activeTab?.label ?? 'Scene'}>
        <div class="pane" ?hidden=${Boolean(activeTab)}></div>
        <div class="pane" ?hidden=${!activeTab}></div>
      </div>
      ${stockKeysView(context)}
      <div class="status" aria-live="polite">${statusLine(context)}</div>
    </div>`;
}
