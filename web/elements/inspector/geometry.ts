/**
 * Places and sizes. The inspector has three spaces, each with its origin at the top left:
 * - the stage, which is the area of a panel that shows the picture, in CSS pixels;
 * - the image, in fractions from 0 to 1, which stay valid when the textures change size;
 * - texels, which are the whole pixels of the textures.
 */
import { clamp } from '../shared/math.js';

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export type Rect = Point & Size;

export const IMAGE_CENTER: Readonly<Point> = { x: 0.5, y: 0.5 };

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function isSamePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

/** The texel that holds a point of the image, or the nearest one if the point is outside. */
export function texelAt({ x, y }: Point, { width, height }: Size): Point {
  return { x: clamp(Math.floor(x * width), 0, width - 1), y: clamp(Math.floor(y * height), 0, height - 1) };
}

/** The centre of a texel, as a point of the image. */
export function texelCenter({ x, y }: Point, { width, height }: Size): Point {
  return { x: (x + 0.5) / width, y: (y + 0.5) / height };
}
