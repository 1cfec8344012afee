/** The playground's toolbar, and the notices under it. */
import { html, nothing, type TemplateResult } from 'lit';
import { type Notice, notices } from '../session/notices.js';
import { listedFiles } from '../sources/drop.js';
import type { ViewContext } from './context.js';
import { type IconName, icon } from './icons.js';

interface Tool {
  icon: IconName;
  label: string;
  tooltip: string;
  run(): void;
  disabled?: boolean;
  primary?: boolean;
}

function toolsOf(context: ViewContext): Tool[] {
  const { host, session, dialogs } = context;
  const nothingIsOpen = !session.current;
  return [
    {
      icon: 'reset',
      label: 'Reset',
      tooltip: 'Go back to the original scene',
      run: () => session.reset(),
      disabled: !session.current?.isEdited,
    },
    {
      icon: 'open',
      label: 'Open',
      tooltip: 'Open a scene, or a glTF model with its files. You can also drop them here',
      run: () => host.renderRoot.querySelector<HTMLElement>('input[type=file]')?.click(),
    },
    {
      icon: 'drafts',
      label: 'Drafts',
      tooltip: 'Edits kept in this browser',
      run: () => dialogs.showDrafts(),
    },
    {
      icon: 'download',
      label: 'Download',
      tooltip: 'Save the scene as a file',
      run: () => context.download(),
      disabled: nothingIsOpen,
    },
    {
      icon: 'embed',
      label: 'Embed',
      tooltip: 'Copy embed code',
      run: () => dialogs.showEmbed('camtex-inspector'),
      disabled: nothingIsOpen,
    },
    {
      icon: 'share',
      label: 'Share',
      tooltip: 'Copy a link that holds the scene',
      run: () => dialogs.showShare(),
      disabled: nothingIsOpen,
      primary: true,
    },
  ];
}

function toolButton(tool: Tool): TemplateResult {
  return html`
    <button class=${tool.primary ? 'primary' : ''} title=${tool.tooltip} ?disabled=${tool.disabled} @click=${tool.run}>
      ${icon(tool.icon)}<span class="label">${tool.label}</span>
    </button>`;
}

export function toolbar(context: ViewContext): TemplateResult {
  const { session } = context;
  const openChosenFiles = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    session.openFiles(listedFiles(input.files ?? []));
    // Choosing the same file again fires `change` only if the input has been emptied.
    input.value = '';
  };
  return html`
    <div class="toolbar">
      <span class="name">${session.current?.source.name}</span>
      <span class="edited" title="Your edit is kept in this browser" ?hidden=${!session.current?.isEdited}>Edited</span>
      <span class="tools">${toolsOf(context).map(toolButton)}</span>
      <input type="file" multiple hidden @change=${openChosenFiles} />
    </div>`;
}

function noticeBar({ text, isError, action }: Notice, dismiss?: () => void): TemplateResult {
  return html`
    <div class="notice ${isError ? 'bad' : ''}">
      <span>${text}</span>
      ${action && html`<button class="action" @click=${action.run}>${action.label}</button>`}
      <button class="icon" aria-label="Dismiss" ?hidden=${!dismiss} @click=${dismiss}>${icon('close')}</button>
    </div>`;
}

/** The warning that an edit is not being stored has a bar of its own, which stays for as long as it is true. */
export function noticeBars(context: ViewContext): TemplateResult {
  const { session, notice } = context;
  const isEdited = Boolean(session.current?.isEdited);
  const warningBar = session.saveFailure
    ? noticeBar(notices.notStored(isEdited, session.saveFailure, () => context.download()))
    : nothing;
  const ordinaryBar = notice ? noticeBar(notice, () => context.showNotice(undefined)) : nothing;
  return html`<div role="status">${warningBar}${ordinaryBar}</div>`;
}
