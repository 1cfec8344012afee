/**
 * The motion that the camera alone gives each pixel, which tells the sky and moving objects from still surfaces.
 *
 * A still point on a pixel's ray was, in the previous frame, somewhere on one line of that image: the ray's epipolar
 * line. The sky is at its far end, and motion that is off the line is an object's own. The expected Depth, if it is
 * given, narrows the line to a point.
 */
import { isOblique, pixelUv, toEyeDepth, viewPosition } from '../../core/projection.js';
import type { Texture, Vec3 } from '../../core/types.js';
import { emptyDepth } from '../../views/depth.js';
import type { FrameCamera } from '../inputs.js';
import { HALF_FLOAT_STEP } from '../measures.js';
import type { Surface } from '../surface.js';

/** What single precision adds to a UV that a shader has reprojected. */
const UV_ROUNDING = 4e-6;
/** The sky can be told from surfaces where a point at this share of its distance moves differently. */
const SKY_RESOLUTION = 0.5;
/** Motion is an object's own if it is this many times the tolerance away from any that a still point can have. */
const CLEARLY = 2;

export type MatrixCamera = FrameCamera & Required<Pick<FrameCamera, 'view' | 'projection' | 'previousViewProjection'>>;

/** X, Y and W of clip space, as a linear function of a pixel's column and row. */
interface ClipField {
  origin: Vec3;
  perColumn: Vec3;
  perRow: Vec3;
}

/** The previous frame's clip X, Y and W of a point in this frame's view space, which is the world turned and moved. */
function previousClip({ view, previousViewProjection: previous }: MatrixCamera, point: Vec3): Vec3 {
  const turned = point.map((value, row) => value - view[12 + row]);
  const world = [0, 4, 8].map((at) => view[at] * turned[0] + view[at + 1] * turned[1] + view[at + 2] * turned[2]);
  const clip = (row: number): number =>
    world.reduce((sum, value, i) => sum + previous[4 * i + row] * value, previous[12 + row]);
  return [clip(0), clip(1), clip(3)];
}

function clipField(at: (u: number, v: number) => Vec3, width: number, height: number): ClipField {
  const origin = at(0.5 / width, 1 - 0.5 / height);
  const change = (to: Vec3, pixels: number): Vec3 => to.map((value, i) => (value - origin[i]) / pixels) as Vec3;
  return {
    origin,
    perColumn: change(at(1 + 0.5 / width, 1 - 0.5 / height), width),
    perRow: change(at(0.5 / width, -0.5 / height), height),
  };
}

export class CameraMotion {
  /** Whether the motion of a still point depends on its depth. */
  readonly hasParallax: boolean;
  /** The eye depth at which the sky counts as lying. */
  private readonly skyDepth: number;
  /** A point at eye depth e was at `start` + e × `direction`. */
  private readonly start: ClipField;
  private readonly direction: ClipField;
  /** The pixel whose ray is loaded: its place now, without jitter and in NDC, and the two fields there. */
  private readonly ray = { pixel: -1, x: 0, y: 0, start: new Float64Array(3), direction: new Float64Array(3) };

  constructor(
    readonly expected: Surface,
    private readonly camera: MatrixCamera,
    /** The expected Depth. */
    private readonly depth: Texture['data'] | undefined,
  ) {
    const { width, height } = expected;
    this.skyDepth =
      camera.depthNeedsProjection && !isOblique(camera) ? toEyeDepth(emptyDepth(camera), camera) : camera.farClipPlane;
    const clipAt = (u: number, v: number, eyeDepth: number): Vec3 =>
      previousClip(camera, viewPosition(camera, u, v, eyeDepth));
    const directionAt = (u: number, v: number): Vec3 => {
      const start = clipAt(u, v, 0);
      return clipAt(u, v, 1).map((value, i) => value - start[i]) as Vec3;
    };
    this.start = clipField((u, v) => clipAt(u, v, 0), width, height);
    this.direction = clipField(directionAt, width, height);

    const corners = [0, width - 1, (height - 1) * width, width * height - 1];
    this.hasParallax = corners.some(
      (pixel) => this.parallax(pixel, camera.nearClipPlane) > CLEARLY * expected.allowed(pixel),
    );
  }

  get hasDepth(): boolean {
    return this.depth !== undefined;
  }

  /** Whether the expected pixel is the sky's, or without Depth, whether it moves as the sky would. */
  mayBeSky(pixel: number): boolean {
    if (this.depth) return this.depth[pixel] === emptyDepth(this.camera);
    const { values } = this.expected.quantity;
    return this.distanceAt(pixel, this.skyDepth, values[2 * pixel], values[2 * pixel + 1]) <= this.rounding(pixel);
  }

  /** Whether nothing else moves as this pixel does, if it may be the sky's. */
  isSkyDistinct(pixel: number): boolean {
    const nearer = SKY_RESOLUTION * this.camera.farClipPlane;
    return this.hasDepth || this.parallax(pixel, nearer) > this.rounding(pixel);
  }

  /** Whether the expected motion is one that no still point has. No motion at all may be forced, and so is not. */
  isMoving(pixel: number): boolean {
    const { values } = this.expected.quantity;
    const x = values[2 * pixel];
    const y = values[2 * pixel + 1];
    return (x !== 0 || y !== 0) && this.distanceFromStill(pixel, x, y) > CLEARLY * this.expected.allowed(pixel);
  }

  /** How far a motion is from the nearest that a still point may have at this pixel. */
  distanceFromStill(pixel: number, x: number, y: number): number {
    this.load(pixel);
    const { start, direction } = this.ray;
    const previousX = this.ray.x - (2 * x) / this.expected.width;
    const previousY = this.ray.y - (2 * y) / this.expected.height;

    // The eye depth e at which start + e × direction projects nearest to that place, by least squares.
    const startX = start[0] - previousX * start[2];
    const startY = start[1] - previousY * start[2];
    const stepX = direction[0] - previousX * direction[2];
    const stepY = direction[1] - previousY * direction[2];
    const best = -(startX * stepX + startY * stepY) / (stepX * stepX + stepY * stepY);
    const [nearest, farthest] = this.depthRange(pixel);
    const atFarthest = this.distanceAt(pixel, farthest, x, y);
    return Math.min(atFarthest, this.distanceAt(pixel, best > nearest && best < farthest ? best : nearest, x, y));
  }

  /** How far the expected motion may be from its true value, in pixels. */
  rounding(pixel: number): number {
    const { width, height, quantity } = this.expected;
    const length = Math.abs(quantity.values[2 * pixel]) + Math.abs(quantity.values[2 * pixel + 1]);
    return HALF_FLOAT_STEP * length + UV_ROUNDING * Math.max(width, height);
  }

  private eyeDepth(stored: number, pixel: number): number {
    const { width, height } = this.expected;
    const eyeDepth = toEyeDepth(stored, this.camera, ...pixelUv(pixel, width, height));
    return eyeDepth === Infinity ? this.skyDepth : eyeDepth;
  }

  /** The eye depths that the pixel's surface may have. Its neighbours' count, to allow for rasterisers and shifts. */
  private depthRange(pixel: number): [number, number] {
    if (!this.depth) return [this.camera.nearClipPlane, this.skyDepth];
    const data = this.depth;
    let [low, high] = [data[pixel], data[pixel]];
    for (let row = pixel - this.expected.width; row <= pixel + this.expected.width; row += this.expected.width) {
      for (let at = Math.max(0, row - 1); at <= Math.min(data.length - 1, row + 1); at++) {
        low = Math.min(low, data[at]);
        high = Math.max(high, data[at]);
      }
    }
    const [a, b] = [this.eyeDepth(low, pixel), this.eyeDepth(high, pixel)];
    return a < b ? [a, b] : [b, a];
  }

  /** How differently from the sky a still point at this eye depth moves. */
  private parallax(pixel: number, eyeDepth: number): number {
    const far = this.skyDepth;
    return this.distanceAt(pixel, eyeDepth, this.motionAt(pixel, far, 0), this.motionAt(pixel, far, 1));
  }

  private distanceAt(pixel: number, eyeDepth: number, x: number, y: number): number {
    return Math.sqrt((this.motionAt(pixel, eyeDepth, 0) - x) ** 2 + (this.motionAt(pixel, eyeDepth, 1) - y) ** 2);
  }

  /** One axis of the motion of a still point, in pixels. */
  private motionAt(pixel: number, eyeDepth: number, axis: 0 | 1): number {
    this.load(pixel);
    const { x, y, start, direction } = this.ray;
    const previous =
      eyeDepth === Infinity
        ? direction[axis] / direction[2]
        : (start[axis] + eyeDepth * direction[axis]) / (start[2] + eyeDepth * direction[2]);
    return axis === 0 ? ((x - previous) * this.expected.width) / 2 : ((y - previous) * this.expected.height) / 2;
  }

  private load(pixel: number): void {
    const { ray, start, direction, camera } = this;
    if (ray.pixel === pixel) return;
    const { width, height } = this.expected;
    const column = pixel % width;
    const row = (pixel - column) / width;
    ray.pixel = pixel;
    ray.x = (2 * (column + 0.5 - (camera.jitter?.[0] ?? 0))) / width - 1;
    ray.y = 1 - (2 * (row + 0.5 + (camera.jitter?.[1] ?? 0))) / height;
    for (let i = 0; i < 3; i++) {
      ray.start[i] = start.origin[i] + column * start.perColumn[i] + row * start.perRow[i];
      ray.direction[i] = direction.origin[i] + column * direction.perColumn[i] + row * direction.perRow[i];
    }
  }
}
