/** The zoom and pan that all panels share, and the mapping that they give between the image and the stage. */
import { clamp } from '../../shared/math.js';
import { IMAGE_CENTER, type Point, type Rect, type Size, texelAt } from '../geometry.js';

/** The width of a texel at the greatest zoom, in CSS pixels. That is room enough to print its stored values. */
const MAX_TEXEL_WIDTH = 96;
/** An image that was sized from the stage differs from it by rounding alone, which is under this many CSS pixels. */
const ROUNDING_GAP = 1.5;

/** Stretches a length to fill its room if the gap is only rounding, so that no sliver of background shows. */
function fillIfClose(room: number, length: number): number {
  return room - length < ROUNDING_GAP ? room : length;
}

/**
 * Where the image starts along one axis of the stage. It is centred if it fits. Otherwise the fraction `center` of it
 * is put in the middle, and the result is clamped so that no gap opens at either end.
 */
function startOnAxis(room: number, length: number, center: number): number {
  if (length <= room) return (room - length) / 2;
  return clamp(room / 2 - center * length, room - length, 0);
}

export class Viewport {
  /** In CSS pixels. */
  stage: Size = { width: 0, height: 0 };
  /** In texels. */
  image: Size = { width: 1, height: 1 };
  /** 1 fits the whole image on the stage. */
  zoom = 1;
  /** The point of the image that is wanted at the middle of the stage. */
  #center: Point = IMAGE_CENTER;

  /** Where the image lies on the stage. */
  get rect(): Rect {
    const { stage, image, zoom } = this;
    const fittingScale = Math.min(stage.width / image.width, stage.height / image.height);
    const width = fillIfClose(stage.width, image.width * fittingScale) * zoom;
    const height = fillIfClose(stage.height, image.height * fittingScale) * zoom;
    return {
      x: startOnAxis(stage.width, width, this.#center.x),
      y: startOnAxis(stage.height, height, this.#center.y),
      width,
      height,
    };
  }

  /** In CSS pixels. */
  get texelWidth(): number {
    return this.rect.width / this.image.width;
  }

  /** The texels at the top left and the bottom right of what is in view. */
  get visibleTexels(): { first: Point; last: Point } {
    const { stage, image } = this;
    return {
      first: texelAt(this.toImage({ x: 0, y: 0 }), image),
      last: texelAt(this.toImage({ x: stage.width, y: stage.height }), image),
    };
  }

  /** A point of the stage as a point of the image. */
  toImage({ x, y }: Point): Point {
    const { rect } = this;
    return { x: (x - rect.x) / rect.width, y: (y - rect.y) / rect.height };
  }

  /** A point of the image as a point of the stage. */
  toStage({ x, y }: Point): Point {
    const { rect } = this;
    return { x: rect.x + x * rect.width, y: rect.y + y * rect.height };
  }

  /** Moves the image by an offset in CSS pixels. */
  pan(dx: number, dy: number): void {
    this.#center = this.toImage({ x: this.stage.width / 2 - dx, y: this.stage.height / 2 - dy });
  }

  /** Zooms, and leaves what is at `fixedPoint` of the stage where it is. */
  zoomBy(factor: number, fixedPoint: Point): void {
    const maxZoom = Math.max(1, (this.zoom * MAX_TEXEL_WIDTH) / this.texelWidth);
    const imagePoint = this.toImage(fixedPoint);
    this.zoom = clamp(this.zoom * factor, 1, maxZoom);
    const movedTo = this.toStage(imagePoint);
    this.pan(fixedPoint.x - movedTo.x, fixedPoint.y - movedTo.y);
  }

  /** Pans just far enough to bring into view the whole texel whose centre is at this point of the image. */
  reveal(point: Point): void {
    const { x, y } = this.toStage(point);
    const margin = this.texelWidth / 2;
    this.pan(clamp(x, margin, this.stage.width - margin) - x, clamp(y, margin, this.stage.height - margin) - y);
  }

  reset(): void {
    this.zoom = 1;
    this.#center = IMAGE_CENTER;
  }
}
