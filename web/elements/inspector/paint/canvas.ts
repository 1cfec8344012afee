/** Helpers for 2D canvases. */

/** A colour of the views, which has red in its lowest byte, as CSS. */
export function cssColor(packed: number): string {
  const red = packed & 0xff;
  const green = (packed >> 8) & 0xff;
  const blue = (packed >> 16) & 0xff;
  return `rgb(${red} ${green} ${blue})`;
}

/** The context of a canvas that has been given this size in pixels, and cleared. */
export function clearedContext(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  // Setting a size, even the same one, allocates the pixels again.
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  // This hint keeps the canvas in main memory, where the pictures are made.
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  return context;
}
