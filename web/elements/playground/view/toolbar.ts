/** The playground's toolbar, and the notices under it. */
import { html, nothing, type TemplateResult } from 'lit';
import { saveFile } from '../../shared/save-file.js';
import { type Notice, notices } from '../session/notices.js';
import type { ShaderFile } from '../session/shader-files.js';
import { listedFiles, shadersAmong } from '../sources/drop.js';
import { exactPathOf } from '../sources/files.js';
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

function saveShader({ text, name }: ShaderFile): void {
  // With a text type, some browsers would add .txt to the name.
  saveFile(new Blob([text], { type: 'application/octet-stream' }), name);
}

function toolsOf(context: ViewContext): Tool[] {
  const { host, session, dialogs, editor } = context;
  const nothingIsOpen = !session.current;
  const shaderTab = editor?.activeTab?.storage === 'shaderFile' ? editor.activeTab : undefined;
  return [
    {
      icon: 'reset',
      label: 'Reset',
      tooltip: 'Go back to the original scene and shaders',
      run: () => session.reset(),
      disabled: !session.current?.isEdited,
    },
    {
      icon: 'open',
      label: 'Open',
      tooltip: 'Open a scene, a glTF model or a shader, with its files. You can also drop them here',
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
      tooltip: shaderTab ? `Save ${shaderTab.label}` : 'Save the scene as a file',
      run: () => (shaderTab ? saveShader(shaderTab.file) : context.download()),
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

/** If the open shader was dropped with others, a menu of them all takes the name's place. */
function sceneName({ session }: ViewContext): TemplateResult {
  const source = session.current?.source;
  const shaders = source?.isAroundShader ? shadersAmong(source.files) : [];
  const shown = exactPathOf(source?.origin ?? '');
  if (shaders.length < 2 || !shaders.includes(shown)) return html`<span class="name">${source?.name}</span>`;
  const choose = (event: Event): Promise<void> => session.openShader((event.target as HTMLSelectElement).value);
  return html`
    <select class="name" aria-label="The shader to show" @change=${choose}>
      ${shaders.map((path) => html`<option value=${path} .selected=${path === shown}>${path}</option>`)}
    </select>`;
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
      ${sceneName(context)}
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
  const { session, notice, preview } = context;
  const isEdited = Boolean(session.current?.isEdited);
  const downloadEdits = (): void => {
    context.download();
    for (const file of session.current?.shaders.list ?? []) {
      if (file.isEdited) saveShader(file);
    }
  };
  const warningBar = session.saveFailure
    ? noticeBar(notices.notStored(isEdited, session.saveFailure, downloadEdits))
    : nothing;
  const ordinaryBar = notice ? noticeBar(notice, () => context.showNotice(undefined)) : nothing;
  const verdictBar = preview.verdict ? noticeBar(preview.verdict) : nothing;
  return html`<div role="status">${warningBar}${ordinaryBar}${verdictBar}</div>`;
}
