/** The playground's markup as a whole: the toolbar, and under it the editor beside the inspector. */
import { html, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { codePane } from './code-pane.js';
import type { ViewContext } from './context.js';
import { divider } from './divider.js';
import { noticeBars, toolbar } from './toolbar.js';

/** Once there is a picture, the inspector keeps it uncovered, and errors are shown under the editor alone. */
function inspector({ host, preview, onInspectorEvent }: ViewContext): TemplateResult {
  return html`
    <camtex-inspector loading="eager" errors=${preview.hasPicture ? 'none' : 'full'} ?autoplay=${host.autoplay}
      views=${ifDefined(host.views)} time=${ifDefined(host.time)} webgl=${ifDefined(host.webgl)}
      theme=${ifDefined(host.theme)} alt=${ifDefined(host.alt)}
      @load=${onInspectorEvent} @error=${onInspectorEvent} @progress=${onInspectorEvent} @pick=${onInspectorEvent}
    ></camtex-inspector>`;
}

export function playgroundView(context: ViewContext): TemplateResult {
  const { dropZone, dialogs } = context;
  return html`
    <div class="root" @dragover=${dropZone} @drop=${dropZone}>
      <div class="frame" part="frame">
        ${toolbar(context)}${noticeBars(context)}
        <div class="body">${codePane(context)}${divider()}${inspector(context)}</div>
        ${dropZone.render()}
      </div>
      ${dialogs.render()}
    </div>`;
}
