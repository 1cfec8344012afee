/** Zoom and pan, shared by all panels. */

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export type Rect = Point & Size;

/** CSS pixels across one texel at the greatest zoom: room for its stored values. */
const LARGEST_TEXEL = 96;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

/** The texel that holds a point given as fractions of the image. */
export function texelAt({ x, y }: Point, { width, height }: Size): Point {
  return { x: clamp(Math.floor(x * width), 0, width - 1), y: clamp(Math.floor(y * height), 0, height - 1) };
}

/** Where an image of `length` starts in `room`: centred if it fits, else never leaving a gap. */
function offset(room: number, length: number, centre: number): number {
  return length <= room ? (room - length) / 2 : clamp(room / 2 - centre * length, room - length, 0);
}

export class Viewport {
  /** A panel's picture area, in CSS pixels. */
  stage: Size = { width: 0, height: 0 };
  /** The textures, in texels. */
  image: Size = { width: 1, height: 1 };
  zoom = 1;
  /** The fractions of the image at the middle of the stage. */
  #centre: Point = { x: 0.5, y: 0.5 };

  /** Where the image lies on the stage. */
  get rect(): Rect {
    const { stage, image, zoom } = this;
    const scale = Math.min(stage.width / image.width, stage.height / image.height);
    // An image sized from the stage differs from it by rounding alone: fill it, with no sliver of border.
    const fill = (room: number, length: number): number => (room - length < 1.5 ? room : length) * zoom;
    const width = fill(stage.width, image.width * scale);
    const height = fill(stage.height, image.height * scale);
    return {
      x: offset(stage.width, width, this.#centre.x),
      y: offset(stage.height, height, this.#centre.y),
      width,
      height,
    };
  }

  get maxZoom(): number {
    return Math.max(1, (LARGEST_TEXEL * this.image.width * this.zoom) / this.rect.width || 1);
  }

  /** A point of the stage as fractions of the image. */
  toImage({ x, y }: Point): Point {
    const { rect } = this;
    return { x: (x - rect.x) / rect.width, y: (y - rect.y) / rect.height };
  }

  toStage({ x, y }: Point): Point {
    const { rect } = this;
    return { x: rect.x + x * rect.width, y: rect.y + y * rect.height };
  }

  /** Moves the image by so many CSS pixels. */
  pan(dx: number, dy: number): void {
    this.#centre = this.toImage({ x: this.stage.width / 2 - dx, y: this.stage.height / 2 - dy });
  }

  /** Zooms, leaving what is at `fixed` on the stage where it is. */
  zoomBy(factor: number, fixed: Point): void {
    const held = this.toImage(fixed);
    this.zoom = clamp(this.zoom * factor, 1, this.maxZoom);
    const moved = this.toStage(held);
    this.pan(fixed.x - moved.x, fixed.y - moved.y);
  }

  /** Pans as little as brings the whole texel at `point` into view. */
  reveal(point: Point): void {
    const { x, y } = this.toStage(point);
    const margin = this.rect.width / this.image.width / 2;
    this.pan(clamp(x, margin, this.stage.width - margin) - x, clamp(y, margin, this.stage.height - margin) - y);
  }

  reset(): void {
    this.zoom = 1;
    this.#centre = { x: 0.5, y: 0.5 };
  }
}
