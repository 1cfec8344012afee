/** Saves any texture of the frame on screen. The encoders are fetched when the drawer first opens. */
import { html, type TemplateResult } from 'lit';
import type { DepthTextureFlag, TextureName } from '../../index.js';
import type { Model } from './model.js';
import { KINDS } from './panel.js';

type Encoders = typeof import('../../export/index.js');
type Format = ReturnType<Encoders['formatsFor']>[number];

/** A download has begun long before this. */
const URL_LIFE_MS = 30_000;

const SAVED: Record<TextureName, { title: string; flag?: DepthTextureFlag }> = {
  ...KINDS,
  eyeDepth: { title: 'Eye depth', flag: 'Depth' },
  normals: { title: 'Decoded normals', flag: 'DepthNormals' },
};

let encoders: Encoders | undefined;

async function save({ session }: Model, { encodeTexture }: Encoders, name: TextureName, format: Format): Promise<void> {
  if (!session?.renderer || !session.frame) return;
  const { camera } = session.frame.info;
  const info = session.renderer.info({ camera });
  const bytes = await encodeTexture(name, await session.renderer.read(name, { camera }), format, info);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes as BlobPart]));
  link.download = `${name}.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
}

export function saveDrawer(model: Model): TemplateResult {
  const loaded = encoders;
  const info = model.session?.frame?.info;
  if (!loaded && !model.refusal) {
    model.attempt(async () => {
      encoders = await import('../../export/index.js');
    });
  }
  const row = (name: TextureName): TemplateResult => {
    const { title, flag } = SAVED[name];
    const absent = flag && !info?.depthTextureMode.includes(flag);
    const buttons = loaded?.formatsFor(name).map(
      (format) => html`<button aria-label="Save ${title} as ${format}" ?disabled=${absent}
        @click=${() => model.attempt(() => save(model, loaded, name, format))}>${format}</button>`,
    );
    return html`<div><p>${title}</p><div class="formats">${buttons}</div></div>`;
  };
  return html`<p class="heading">Save this frame, ${info?.width} × ${info?.height}</p>
    <div class="saves">${(Object.keys(SAVED) as TextureName[]).map(row)}</div>
    <p class="hint">A PNG of Colour or DepthNormals holds the stored bytes; of the others, a picture. The other formats hold the values.</p>`;
}
