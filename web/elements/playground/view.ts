/** The playground's markup. */
import { html, nothing, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import type { GlslPart } from './editor/glsl-parts.js';
import { type IconName, icon } from './icons.js';
import type { Notice } from './session.js';
import type { Workbench } from './workbench.js';

function toolbar(bench: Workbench): TemplateResult {
  const { session, dialogs } = bench;
  const { work } = session;
  const tool = (name: IconName, label: string, title: string, run: () => void, enabled = Boolean(work)) => html`
    <button class=${name === 'share' ? 'primary' : ''} title=${title} ?disabled=${!enabled} @click=${run}>
      ${icon(name)}<span class="label">${label}</span>
    </button>`;
  const choose = (): void => bench.find<HTMLElement>('input[type=file]')?.click();
  return html`
    <div class="toolbar">
      <span class="name">${work?.opened.name}</span>
      <span class="edited" title="Your edit is kept in this browser" ?hidden=${!work?.edited}>Edited</span>
      <span class="tools">
        ${tool('reset', 'Reset', 'Go back to the original scene', () => session.reset(), Boolean(work?.edited))}
        ${tool('open', 'Open', 'Open a scene, or a glTF model with its files. You can also drop them here', choose, true)}
        ${tool('drafts', 'Drafts', 'Edits kept in this browser', () => dialogs.drafts(), true)}
        ${tool('download', 'Download', 'Save the scene as a file', () => bench.download())}
        ${tool('embed', 'Embed', 'Copy embed code', () => dialogs.embed())}
        ${tool('share', 'Share', 'Copy a link that holds the scene', () => dialogs.share())}
      </span>
      <input type="file" multiple hidden @change=${bench.onChoose} />
    </div>`;
}

function noticeBar(bench: Workbench): TemplateResult {
  const { unsaved } = bench.session;
  const warning: Notice | undefined = unsaved
    ? {
        text: `This browser cannot keep ${bench.session.work?.edited ? 'your edit' : 'this scene'}: ${unsaved}.`,
        bad: true,
        action: { label: 'Download it', run: () => bench.download() },
      }
    : undefined;
  const bar = (notice: Notice | undefined) =>
    notice &&
    html`
      <div class="notice ${notice.bad ? 'bad' : ''}">
        <span>${notice.text}</span>
        ${notice.action && html`<button class="action" @click=${notice.action.run}>${notice.action.label}</button>`}
        <button class="icon" aria-label="Dismiss" ?hidden=${notice === warning} @click=${() => bench.tell(undefined)}>
          ${icon('close')}
        </button>
      </div>`;
  return html`<div role="status">${bar(warning)}${bar(bench.notice)}</div>`;
}

function tabs({ editor, error }: Workbench): TemplateResult {
  const onKey = (event: KeyboardEvent): void => {
    const all = [...(event.currentTarget as Element).children] as HTMLElement[];
    const at = all.indexOf(event.target as HTMLElement);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % all.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    all.at(next)?.focus();
    all.at(next)?.click();
  };
  const tab = (part: GlslPart | undefined) => {
    const selected = part?.id === editor?.active?.id;
    const faulty = error && part?.id === editor?.faulty?.id;
    return html`
      <button role="tab" aria-selected=${selected} aria-controls="panes" tabindex=${selected ? 0 : -1}
        class=${faulty ? 'faulty' : ''} @click=${() => editor?.select(part?.id)}>
        ${part?.label ?? 'Scene'} <small>${part ? 'GLSL' : 'JSON'}</small>
      </button>`;
  };
  const parts = [undefined, ...(editor?.parts ?? [])];
  return html`<div class="tabs" role="tablist" aria-label="Sources" @keydown=${onKey}>${parts.map(tab)}</div>`;
}

function status({ editor, error, hasPicture, host }: Workbench): TemplateResult {
  if (!error) {
    const hint =
      editor?.active && editor.active.held !== 'inline'
        ? `${editor.active.held === 'stock' ? 'A stock effect' : editor.active.node.value}: edit it to copy it into the scene.`
        : 'Hover a name for help. Ctrl+Space suggests.';
    return html`<p class="hint">${hint}</p>`;
  }
  const place = `${editor?.faulty ? `${editor.faulty.label}, line` : 'Line'} ${error.line}`;
  return html`
    <button class="problem" @click=${() => editor?.reveal(() => host.updateComplete)}>
      ${error.line ? html`<b>${place}</b>` : nothing}
      <span>${error.reason ?? error.message}</span>
      ${hasPicture ? html`<small>The picture is the last one that worked.</small>` : nothing}
    </button>`;
}

/** The divider's value is the editor's share of the width, in per cent. */
function onDivider(event: PointerEvent | KeyboardEvent | FocusEvent): void {
  const divider = event.currentTarget as HTMLElement;
  const body = divider.parentElement as HTMLElement;
  const { left, width } = body.getBoundingClientRect();
  const shareAt = (x: number): number => Math.round((100 * (x - left)) / width);
  const share = shareAt(divider.getBoundingClientRect().left);
  const moveTo = (wanted: number): void => {
    divider.ariaValueNow = String(Math.min(65, Math.max(20, wanted)));
    body.style.setProperty('--share', `${divider.ariaValueNow}%`);
  };
  if (event instanceof KeyboardEvent) {
    const step = { ArrowLeft: -3, ArrowRight: 3 }[event.key];
    if (step) moveTo(share + step);
  } else if (event instanceof FocusEvent) {
    divider.ariaValueNow = String(share);
  } else if (event.type === 'pointerdown') {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  } else if (divider.hasPointerCapture(event.pointerId)) {
    moveTo(shareAt(event.clientX));
  }
}

export function renderWorkbench(bench: Workbench): TemplateResult {
  const { host, editor, onDrag, onInspector } = bench;
  return html`
    <div class="root" @dragover=${onDrag} @drop=${onDrag}>
      <div class="frame" part="frame">
        ${toolbar(bench)}${noticeBar(bench)}
        <div class="body">
          <div class="code">
            ${tabs(bench)}
            <div id="panes" role="tabpanel" aria-label=${editor?.active?.label ?? 'Scene'}>
              <div class="pane" ?hidden=${Boolean(editor?.active)}></div>
              <div class="pane" ?hidden=${!editor?.active}></div>
            </div>
            <div class="status" aria-live="polite">${status(bench)}</div>
          </div>
          <div class="divider" role="separator" tabindex="0" aria-label="Width of the editor" aria-orientation="vertical"
            aria-valuemin="20" aria-valuemax="65" aria-valuenow="35"
            @focus=${onDivider} @keydown=${onDivider} @pointerdown=${onDivider} @pointermove=${onDivider}></div>
          <camtex-inspector loading="eager" errors=${bench.hasPicture ? 'none' : 'full'} ?autoplay=${host.autoplay}
            views=${ifDefined(host.views)} time=${ifDefined(host.time)} webgl=${ifDefined(host.webgl)}
            theme=${ifDefined(host.theme)} alt=${ifDefined(host.alt)}
            @load=${onInspector} @error=${onInspector} @progress=${onInspector} @pick=${onInspector}
          ></camtex-inspector>
        </div>
        <div class="drop" ?hidden=${!bench.dropping} @dragleave=${onDrag}>
          <p><b>Drop to open</b> a scene, or a glTF model with its files. Nothing is uploaded.</p>
        </div>
      </div>
      ${bench.dialogs.render()}
    </div>`;
}
