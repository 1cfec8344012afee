/** One labelled picture of a render: each texture of the frame, or of a few frames from a sequence. */
import type { FrameInfo, Texture, TextureName } from '../core/types.js';
import { encodePng, type Rgba } from '../export/png.js';
import { openTab } from '../node/browser.js';
import { formatNumber, formatRange, type Legend, viewTexture, wheelColor } from '../views/index.js';

/** A cell's picture fits in a square of this side. */
const CELL_PIXELS = 480;
const MOST_ROWS = 6;
const WHEEL_PIXELS = 28;

const STYLE = `
  body { margin: 0; width: max-content; padding: 20px 24px; background: #0b0d11; color: #e8eaf0; font: 14px/1.4 system-ui, sans-serif }
  h1, h2, p, figure { margin: 0 }
  h1 { font-size: 20px }
  h2 { margin: 18px 0 8px; font-size: 15px }
  p, small { color: #a3aab8; font-size: 13px }
  section { display: grid; gap: 14px 16px }
  figure { width: max(300px, var(--width)) }
  figure > img { display: block; width: var(--width); outline: 1px solid #2a2f3a; image-rendering: pixelated }
  figcaption { display: flex; flex-wrap: wrap; align-items: center; gap: 0 8px; margin-top: 6px }
  .scale { display: flex; align-items: center; gap: 8px; width: 100% }
  .ramp { flex: 1; min-width: 0; height: 8px }`;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function image(pixels: Rgba, className = ''): string {
  return `<img class="${className}" src="data:image/png;base64,${Buffer.from(encodePng(pixels)).toString('base64')}">`;
}

/** Takes the nearest pixel, so that no colour appears that the scale lacks. */
function shrink(picture: Rgba): Rgba {
  const scale = Math.min(1, CELL_PIXELS / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side * scale)));
  const source = new Uint32Array(picture.data.buffer);
  const pixels = new Uint32Array(width * height).map((_, i) => {
    const x = Math.floor((((i % width) + 0.5) * picture.width) / width);
    const y = Math.floor(((Math.floor(i / width) + 0.5) * picture.height) / height);
    return source[y * picture.width + x];
  });
  return { width, height, data: new Uint8Array(pixels.buffer) };
}

function wheel(): Rgba {
  const pixels = new Uint32Array(WHEEL_PIXELS ** 2).map((_, i) => {
    const [x, y] = [i % WHEEL_PIXELS, Math.floor(i / WHEEL_PIXELS)].map((at) => (2 * at + 1) / WHEEL_PIXELS - 1);
    return Math.hypot(x, y) <= 1 ? wheelColor(x, -y) : 0;
  });
  return { width: WHEEL_PIXELS, height: WHEEL_PIXELS, data: new Uint8Array(pixels.buffer) };
}

function scale(legend: Legend): string {
  if (!('range' in legend)) return '';
  if (!legend.extent) return '<small class="scale">empty</small>';
  const [least, most] = formatRange(legend.range);
  if (legend.kind === 'wheel') return `<small class="scale">${image(wheel())} ${most} at the rim</small>`;
  const ramp = { width: legend.colors.length, height: 1, data: new Uint8Array(legend.colors.slice().buffer) };
  return `<small class="scale">${least} ${image(ramp, 'ramp')} ${most}</small>`;
}

function figure(name: TextureName, texture: Texture, info: FrameInfo): string {
  const picture = viewTexture(name, texture, info);
  const width = Math.max(1, Math.round((CELL_PIXELS * picture.width) / Math.max(picture.width, picture.height)));
  const caption = `<b>${name}</b> <small>${escapeHtml(picture.legend.label)}</small>${scale(picture.legend)}`;
  return `<figure style="--width: ${width}px">${image(shrink(picture))}<figcaption>${caption}</figcaption></figure>`;
}

/** Holds a bounded number of small pictures, however long the sequence is. */
export class ContactSheet {
  private readonly rows: string[] = [];
  private readonly shown: Set<number>;
  private subtitle = '';

  constructor(
    private readonly title: string,
    private readonly frameCount: number,
  ) {
    const rows = Array.from({ length: MOST_ROWS }, (_, row) => Math.round((row * (frameCount - 1)) / (MOST_ROWS - 1)));
    this.shown = new Set(rows);
  }

  /** `index` counts the frames rendered so far; `frame` is the number in the sequence, if this is one. */
  add(index: number, frame: number | null, info: FrameInfo, textures: Map<TextureName, Texture>): void {
    if (!this.shown.has(index)) return;
    const tier = `WebGL${info.webgl}, ${info.depthBits}-bit depth, ${info.motionFormat} motion`;
    this.subtitle = `Camera ${info.camera} · ${info.width} × ${info.height} · ${info.renderingPath} · ${tier}`;
    const time = `${formatNumber(info.time)} s`;
    const heading = frame === null ? `At ${time}` : `Frame ${frame}, at ${time}`;
    const columns = this.frameCount === 1 && textures.size > 3 ? Math.ceil(textures.size / 2) : textures.size;
    const figures = [...textures].map(([name, texture]) => figure(name, texture, info)).join('');
    this.rows.push(
      `<h2>${heading}</h2><section style="grid-template-columns: repeat(${columns}, auto)">${figures}</section>`,
    );
  }

  /** The browser lays it out, since it has the fonts. */
  async toPng(browser: string | undefined): Promise<Uint8Array> {
    const heading = `<h1>${escapeHtml(this.title)}</h1><p>${escapeHtml(this.subtitle)}</p>`;
    const { page, during, close } = await openTab(browser);
    try {
      return await during(async () => {
        await page.setViewportSize({ width: 1, height: 1 }); // so that the whole page is the sheet and no more
        await page.setContent(`<!doctype html><style>${STYLE}</style>${heading}${this.rows.join('')}`);
        return page.screenshot({ fullPage: true });
      });
    } finally {
      await close();
    }
  }
}
