/**
 * One labelled picture of a render: each texture of the frame, or of a few frames from a sequence. It is written as
 * HTML and captured by the headless browser, since that has the fonts and does the layout.
 */
import type { Size } from '../core/image.js';
import type { FrameInfo, Texture, TextureName } from '../core/types.js';
import { encodePng, type Rgba } from '../export/png.js';
import { openTab } from '../node/browser.js';
import { formatNumber, formatRange, type Legend, type StatesLegend, viewTexture, wheelColor } from '../views/index.js';

/** A cell's picture fits in a square of this side. */
const CELL_PIXELS = 480;
/** A row is a frame. A longer sequence is shown by this many of its frames, evenly spaced. */
const MAX_ROWS = 6;
/** A single frame with more textures than this is laid out on two lines, or on as many as `MAX_COLUMNS` needs. */
const MAX_TEXTURES_ON_ONE_LINE = 3;
const MAX_COLUMNS = 4;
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
  .swatch { width: 10px; outline: 1px solid #2a2f3a }
  .ramp { flex: 1; min-width: 0; height: 8px }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function imageHtml(image: Rgba, className = ''): string {
  return `<img class="${className}" src="data:image/png;base64,${Buffer.from(encodePng(image)).toString('base64')}">`;
}

/** Makes an image from the packed colour that `colorAt` gives each pixel. */
function paint({ width, height }: Size, colorAt: (x: number, y: number) => number): Rgba {
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[y * width + x] = colorAt(x, y);
  }
  return { width, height, data: new Uint8Array(pixels.buffer) };
}

/** Shrinks a picture to fit a cell. It takes the nearest pixel, so that no colour appears that the scale lacks. */
function shrinkToCell(picture: Rgba): Rgba {
  const scale = Math.min(1, CELL_PIXELS / Math.max(picture.width, picture.height));
  const width = Math.max(1, Math.round(picture.width * scale));
  const height = Math.max(1, Math.round(picture.height * scale));
  const source = new Uint32Array(picture.data.buffer);
  return paint({ width, height }, (x, y) => {
    const sourceX = Math.floor(((x + 0.5) * picture.width) / width);
    const sourceY = Math.floor(((y + 0.5) * picture.height) / height);
    return source[sourceY * picture.width + sourceX];
  });
}

function wheelImage(): Rgba {
  const transparent = 0;
  const toUnitDisc = (pixel: number): number => (2 * pixel + 1) / WHEEL_PIXELS - 1;
  return paint({ width: WHEEL_PIXELS, height: WHEEL_PIXELS }, (column, row) => {
    const x = toUnitDisc(column);
    const y = -toUnitDisc(row); // the wheel has +Y up
    return Math.hypot(x, y) <= 1 ? wheelColor(x, y) : transparent;
  });
}

function stateHtml({ name, color }: StatesLegend['states'][number]): string {
  const swatch = paint({ width: 1, height: 1 }, () => color);
  return `<span>${imageHtml(swatch, 'swatch')} ${name}</span>`;
}

/** A legend's colour scale with the values at its ends, if it has one. */
function scaleHtml(legend: Legend): string {
  if (legend.kind === 'states') return `<small class="scale">${legend.states.map(stateHtml).join('')}</small>`;
  if (!('range' in legend)) return '';
  if (!legend.extent) return '<small class="scale">empty</small>';

  const [min, max] = formatRange(legend.range);
  if (legend.kind === 'wheel') return `<small class="scale">${imageHtml(wheelImage())} ${max} at the rim</small>`;
  if (legend.kind === 'cycle') return `<small class="scale">repeats every ${max} world units</small>`;
  const ramp = paint({ width: legend.colors.length, height: 1 }, (x) => legend.colors[x]);
  return `<small class="scale">${min} ${imageHtml(ramp, 'ramp')} ${max}</small>`;
}

function figureHtml(name: TextureName, texture: Texture, info: FrameInfo): string {
  const picture = viewTexture(name, texture, info);
  // A picture that is smaller than a cell is enlarged by the browser.
  const shownWidth = Math.max(1, Math.round((CELL_PIXELS * picture.width) / Math.max(picture.width, picture.height)));
  const image = imageHtml(shrinkToCell(picture));
  const caption = `<b>${name}</b> <small>${escapeHtml(picture.legend.label)}</small>${scaleHtml(picture.legend)}`;
  return `<figure style="--width: ${shownWidth}px">${image}<figcaption>${caption}</figcaption></figure>`;
}

/** Holds a bounded number of small pictures, however long the sequence is. */
export class ContactSheet {
  private readonly rowsHtml: string[] = [];
  /** The indices of the frames that get a row. The first and the last are among them. */
  private readonly shownIndices = new Set<number>();
  private subtitle = '';

  constructor(
    private readonly title: string,
    private readonly frameCount: number,
  ) {
    for (let row = 0; row < MAX_ROWS; row++) {
      this.shownIndices.add(Math.round((row * (frameCount - 1)) / (MAX_ROWS - 1)));
    }
  }

  /** Call it for every frame. `index` counts them from 0, and `number` is the one in the sequence, if this is one. */
  add(index: number, number: number | null, info: FrameInfo, textures: Map<TextureName, Texture>): void {
    if (!this.shownIndices.has(index)) return;
    const tier = `WebGL${info.webgl}, ${info.depthBits}-bit depth, ${info.motionFormat} motion`;
    this.subtitle = `Camera ${info.camera} · ${info.width} × ${info.height} · ${info.renderingPath} · ${tier}`;

    const time = `${formatNumber(info.time)} s`;
    const heading = number === null ? `At ${time}` : `Frame ${number}, at ${time}`;
    const isWrapped = this.frameCount === 1 && textures.size > MAX_TEXTURES_ON_ONE_LINE;
    const columns = isWrapped ? Math.min(MAX_COLUMNS, Math.ceil(textures.size / 2)) : textures.size;
    const figures = [...textures].map(([name, texture]) => figureHtml(name, texture, info)).join('');
    this.rowsHtml.push(
      `<h2>${heading}</h2><section style="grid-template-columns: repeat(${columns}, auto)">${figures}</section>`,
    );
  }

  /** `browser` is the one that the frames were rendered with, which is still running. */
  async toPng(browser: string | undefined): Promise<Uint8Array> {
    const heading = `<h1>${escapeHtml(this.title)}</h1><p>${escapeHtml(this.subtitle)}</p>`;
    const { page, keepAlive, close } = await openTab(browser);
    try {
      return await keepAlive(async () => {
        await page.setViewportSize({ width: 1, height: 1 }); // so that the whole page is the sheet and no more
        await page.setContent(`<!doctype html><style>${STYLE}</style>${heading}${this.rowsHtml.join('')}`);
        return page.screenshot({ fullPage: true });
      });
    } finally {
      await close();
    }
  }
}
