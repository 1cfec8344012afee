/** The gallery's pictures, rendered one at a time as they come near. None is stored, so none can go stale. */
import { createRenderer, type Renderer, type TextureName } from '../../index.js';
import { viewTexture } from '../../views/index.js';

/** How far the wedge's edge leans each way, in pixels. */
const SLANT = 40;

/** Draws the colour image, with a wedge of the texture that the scene is about. */
async function draw(renderer: Renderer, canvas: HTMLCanvasElement): Promise<void> {
  const { width, height } = canvas;
  const time = Number(canvas.dataset.time);
  await renderer.load(new URL(canvas.closest('a')?.dataset.scene ?? '', location.href));
  renderer.resize(width, height);
  renderer.render({ time, previousTime: time - 1 / renderer.describe().frameRate });
  const picture = async (name: TextureName): Promise<ImageBitmap> => {
    const { data, width, height } = viewTexture(name, await renderer.read(name), renderer.info());
    return createImageBitmap(new ImageData(data, width, height));
  };
  const [color, texture] = await Promise.all([picture('color'), picture(canvas.dataset.texture as TextureName)]);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.drawImage(color, 0, 0, width, height);
  const share = Number(canvas.dataset.share);
  const side = share > 0 ? width : 0;
  const middle = side - share * width;
  context.clip(new Path2D(`M${middle + SLANT} 0H${side}V${height}H${middle - SLANT}z`));
  context.drawImage(texture, 0, 0, width, height);
}

export function drawThumbnails(canvases: Iterable<HTMLCanvasElement>): void {
  let renderer: Promise<Renderer> | undefined;
  let queue = Promise.resolve();
  let left = 0;
  const next = async (canvas: HTMLCanvasElement): Promise<void> => {
    renderer ??= createRenderer({ shared: true });
    try {
      await draw(await renderer, canvas);
      canvas.className = 'drawn';
    } catch {
      canvas.className = 'failed'; // Opening the scene tells why.
    }
    if (--left === 0) (await renderer.catch(() => undefined))?.dispose();
  };
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        observer.unobserve(target);
        queue = queue.then(() => next(target as HTMLCanvasElement));
      }
    },
    { rootMargin: '100px' },
  );
  for (const canvas of canvases) {
    left++;
    observer.observe(canvas);
  }
}
