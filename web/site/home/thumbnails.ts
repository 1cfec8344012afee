/**
 * The gallery's pictures. They are rendered in the user's browser and never stored, so none can go stale.
 * tools/lib/gallery.mjs writes their canvases, with these attributes:
 * - `data-time`: the time to show, in seconds.
 * - `data-texture`: the texture that the scene is about. A wedge of it covers one side of the colour image.
 * - `data-share`: the fraction of the width that the wedge covers, on the right; or on the left if it is negative.
 */
import { frameDrawn, hasHistory, warmUpFrames } from '../../history.js';
import { createRenderer, type Renderer, type TextureName } from '../../index.js';
import { viewTexture } from '../../views/index.js';

/** How far the wedge's edge leans each way, in pixels. */
const SLANT = 40;
/** A thumbnail is drawn when it is this close to the viewport. */
const DRAW_MARGIN = '100px';

async function readPicture(renderer: Renderer, name: TextureName): Promise<ImageBitmap> {
  const { data, width, height } = viewTexture(name, await renderer.read(name), renderer.info());
  return createImageBitmap(new ImageData(data, width, height));
}

function wedge(width: number, height: number, share: number): Path2D {
  const side = share > 0 ? width : 0;
  const edge = side - share * width;
  const path = new Path2D();
  path.moveTo(edge + SLANT, 0);
  path.lineTo(side, 0);
  path.lineTo(side, height);
  path.lineTo(edge - SLANT, height);
  path.closePath();
  return path;
}

/** Renders the frame at `time`, after those that its history needs. */
async function renderFrame(renderer: Renderer, time: number): Promise<void> {
  const scene = renderer.describe();
  const { frameRate, mainCamera } = scene;
  for (const times of hasHistory(scene, mainCamera) ? warmUpFrames(time, frameRate) : []) {
    renderer.render(times);
    await frameDrawn(renderer, mainCamera);
  }
  renderer.render({ time, previousTime: time - 1 / frameRate });
}

async function drawThumbnail(renderer: Renderer, canvas: HTMLCanvasElement): Promise<void> {
  const { width, height, dataset } = canvas;
  const time = Number(dataset.time);
  await renderer.load(new URL(canvas.closest('a')?.dataset.scene ?? '', location.href));
  renderer.resize(width, height);
  await renderFrame(renderer, time);
  const [color, texture] = await Promise.all([
    readPicture(renderer, 'color'),
    readPicture(renderer, dataset.texture as TextureName),
  ]);

  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.drawImage(color, 0, 0, width, height);
  context.clip(wedge(width, height, Number(dataset.share)));
  context.drawImage(texture, 0, 0, width, height);
}

/** Draws each canvas when it is scrolled near. They take turns on one renderer, which is freed after the last. */
export function drawThumbnails(canvases: Iterable<HTMLCanvasElement>): void {
  let pendingRenderer: Promise<Renderer> | undefined;
  let queue = Promise.resolve();
  let remaining = 0;

  const drawInTurn = async (canvas: HTMLCanvasElement): Promise<void> => {
    pendingRenderer ??= createRenderer({ shared: true });
    try {
      await drawThumbnail(await pendingRenderer, canvas);
      canvas.className = 'drawn';
    } catch {
      // The card stays blank. Opening the scene in the playground shows the error.
      canvas.className = 'failed';
    }
    remaining--;
    if (remaining === 0) {
      const renderer = await pendingRenderer.catch(() => undefined);
      renderer?.dispose();
    }
  };

  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        observer.unobserve(target);
        queue = queue.then(() => drawInTurn(target as HTMLCanvasElement));
      }
    },
    { rootMargin: DRAW_MARGIN },
  );
  for (const canvas of canvases) {
    remaining++;
    observer.observe(canvas);
  }
}
