/**
 * A camera that the user moves about a pivot. The pivot is always on the view axis, so the camera's position follows
 * from the pivot, the distance and the two angles. World space is left-handed, and angles are in degrees.
 */
import type { CameraDescription, FrameInfo, Mat4, Vec3 } from '../../../index.js';
import { poseFromView } from '../../shared/camera-pose.js';
import { clamp, dot, moveAlong, RADIANS_PER_DEGREE } from '../../shared/math.js';

/** How far a drag of the view's whole height turns the camera. */
const DEGREES_PER_VIEW_HEIGHT = 120;
/** A camera within a quarter of a degree of vertical starts with no roll, so that drags move it the expected way. */
const VERTICAL_TOLERANCE = 0.0045;
/** In world units. Dollying multiplies the distance, which could never recover from reaching 0 or infinity. */
const MIN_EXTENT = 1e-4;
const MAX_EXTENT = 1e7;
/** The element of a projection matrix that scales Y. */
const PROJECTION_SCALE_Y = 5;

export class Orbit {
  #pivot: Vec3;
  #distance: number;
  #pitch: number;
  #yaw: number;
  readonly #roll: number;
  /** Half the view's height in world units: at distance 1, or at every distance for an orthographic camera. */
  #halfHeight: number;
  readonly #orthographic: boolean;
  /** The camera's `projectionMatrix`, if it has one. */
  readonly #matrix: Mat4 | undefined;

  /** Starts where the frame's camera is. The pivot is as deep as the camera's `lookAt`, or else at `fallbackDepth`. */
  constructor(
    { view, projection, orthographic }: FrameInfo,
    { lookAt, lens }: Pick<CameraDescription, 'lookAt' | 'lens'>,
    fallbackDepth: number,
  ) {
    const { position, rotation, forward } = poseFromView(view, VERTICAL_TOLERANCE);
    const lookAtDepth = lookAt ? dot(lookAt, forward) - dot(position, forward) : 0;
    this.#distance = lookAtDepth > 0 ? lookAtDepth : fallbackDepth;
    this.#pivot = moveAlong(position, forward, this.#distance);
    [this.#pitch, this.#yaw, this.#roll] = rotation;
    this.#halfHeight = 1 / projection[PROJECTION_SCALE_Y];
    this.#orthographic = orthographic;
    this.#matrix = lens === 'projectionMatrix' ? projection : undefined;
  }

  /** Turns about the pivot, so that the scene follows a drag of `dx` to the right and `dy` down, in view heights. */
  turn(dx: number, dy: number): void {
    this.#yaw += dx * DEGREES_PER_VIEW_HEIGHT;
    this.#pitch = clamp(this.#pitch + dy * DEGREES_PER_VIEW_HEIGHT, -90, 90);
  }

  /** Moves sideways, so that what is as deep as the pivot follows such a drag exactly. */
  pan(dx: number, dy: number): void {
    const viewHeight = 2 * this.#halfHeight * (this.#orthographic ? 1 : this.#distance);
    const { right, up } = this.#axes();
    this.#pivot = moveAlong(this.#pivot, right, -dx * viewHeight);
    this.#pivot = moveAlong(this.#pivot, up, dy * viewHeight);
  }

  /** Makes what is at the pivot look `factor` times as large. */
  dolly(factor: number): void {
    if (this.#orthographic) this.#halfHeight = clamp(this.#halfHeight / factor, MIN_EXTENT, MAX_EXTENT);
    else this.#distance = clamp(this.#distance / factor, MIN_EXTENT, MAX_EXTENT);
  }

  /** The patch for `renderer.update` that puts the camera here. It clears every key by which the scene moves it. */
  get patch(): object {
    const placement = {
      position: moveAlong(this.#pivot, this.#axes().forward, -this.#distance),
      rotation: [this.#pitch, this.#yaw, this.#roll],
      lookAt: null,
      parent: null,
      velocity: null,
      angularVelocity: null,
      animation: null,
    };
    if (!this.#orthographic) return placement;
    if (!this.#matrix) return { ...placement, orthographicSize: this.#halfHeight };

    const zoom = 1 / (this.#halfHeight * this.#matrix[PROJECTION_SCALE_Y]);
    const isOfXOrY = (index: number): boolean => index % 4 < 2;
    return { ...placement, projectionMatrix: this.#matrix.map((value, i) => (isOfXOrY(i) ? value * zoom : value)) };
  }

  /** The camera's axes in world space, without its roll. */
  #axes(): { right: Vec3; up: Vec3; forward: Vec3 } {
    const sinPitch = Math.sin(this.#pitch * RADIANS_PER_DEGREE);
    const cosPitch = Math.cos(this.#pitch * RADIANS_PER_DEGREE);
    const sinYaw = Math.sin(this.#yaw * RADIANS_PER_DEGREE);
    const cosYaw = Math.cos(this.#yaw * RADIANS_PER_DEGREE);
    return {
      right: [cosYaw, 0, -sinYaw],
      up: [sinYaw * sinPitch, cosPitch, cosYaw * sinPitch],
      forward: [sinYaw * cosPitch, -sinPitch, cosYaw * cosPitch],
    };
  }
}
