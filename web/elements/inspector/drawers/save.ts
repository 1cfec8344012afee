/** The Save drawer, which writes any texture of the frame on screen to a file. */
import { html, type TemplateResult } from 'lit';
import { TEXTURE_NAMES, TEXTURES } from '../../../core/textures.js';
import type { ExportFormat } from '../../../export/index.js';
import type { TextureName } from '../../../index.js';
import { saveFile } from '../../shared/save-file.js';
import type { InspectorState } from '../state/state.js';
import { isRendered, PANEL_TEXTURES } from '../textures.js';

type Encoders = typeof import('../../../export/index.js');

/** First the textures that can have a panel, and then those that are decoded from them. */
const SAVED_TEXTURES = [...PANEL_TEXTURES, ...TEXTURE_NAMES.filter((name) => !PANEL_TEXTURES.includes(name))];

/** Few users save anything, so the encoders are fetched only when the drawer first opens. */
let loadedEncoders: Encoders | undefined;

async function loadEncoders(): Promise<void> {
  loadedEncoders = await import('../../../export/index.js');
}

async function save(state: InspectorState, encoders: Encoders, name: TextureName, format: ExportFormat): Promise<void> {
  const { renderer, frame } = state.session ?? {};
  if (!renderer || !frame || state.session?.isWarmingUp) return;
  const { camera } = frame.info;
  // A playing scene may have moved on from `frame`, so the info is taken together with the read.
  const info = renderer.info({ camera });
  const texture = await renderer.read(name, { camera });
  const bytes = await encoders.encodeTexture(name, texture, format, info);
  saveFile(new Blob([bytes as BlobPart]), `${name}.${format}`);
}

/** A texture's title, and a button for each of its formats once the encoders are there. */
function textureRow(state: InspectorState, name: TextureName): TemplateResult {
  const encoders = loadedEncoders;
  const { title } = TEXTURES[name];
  const info = state.session?.frame?.info;
  const disabled = !info || !isRendered(name, info) || state.session?.isConverging;
  // png16 needs a scale that suits the scene, which only the command takes.
  const formats = encoders?.formatsFor(name).filter((format) => format !== 'png16');
  const buttons =
    encoders &&
    formats?.map(
      (format) => html`<button aria-label="Save ${title} as ${format}" ?disabled=${disabled}
      @click=${() => state.attempt(() => save(state, encoders, name, format))}>${format}</button>`,
    );
  return html`<div><p>${title}</p><div class="formats">${buttons}</div></div>`;
}

export function saveDrawer(state: InspectorState): TemplateResult {
  // After a failed fetch the drawer shows the error, and tries again only when it is next opened.
  if (!loadedEncoders && !state.drawerError) state.attempt(loadEncoders);
  const info = state.session?.frame?.info;
  return html`
    <p class="heading">Save this frame, ${info?.width} × ${info?.height}</p>
    <div class="saves">${SAVED_TEXTURES.map((name) => textureRow(state, name))}</div>
    <p class="hint">A PNG of Colour or DepthNormals holds the stored bytes; of the others, a picture. The other formats hold the values.</p>`;
}
