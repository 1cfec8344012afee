/** A camera that the reader moves about a pivot. World space is left-handed, and angles are degrees. */
import type { CameraDescription, FrameInfo, Vec3 } from '../../index.js';
import { clamp } from './viewport.js';

const DEGREE = Math.PI / 180;

function along(start: Vec3, direction: Vec3, distance: number): Vec3 {
  return start.map((value, axis) => value + direction[axis] * distance) as Vec3;
}

export class Orbit {
  #pivot: Vec3;
  #distance: number;
  #pitch: number;
  #yaw: number;
  readonly #roll: number;
  /** Half the view's height: at distance 1, or everywhere for an orthographic camera. */
  #halfHeight: number;
  readonly #orthographic: boolean;

  /** Starts where the frame's camera is. The pivot is as deep as its `lookAt`, or else at `depth`. */
  constructor({ view, projection, orthographic }: FrameInfo, { lookAt }: CameraDescription, depth: number) {
    const row = (index: number): Vec3 => [view[index], view[4 + index], view[8 + index]];
    const [right, up, back] = [row(0), row(1), row(2)];
    const position = along(along(along([0, 0, 0], right, -view[12]), up, -view[13]), back, -view[14]);
    const aimed = lookAt?.reduce((sum, value, axis) => sum - value * back[axis], -view[14]) ?? 0;
    const vertical = Math.abs(back[1]) > 0.99999;
    this.#distance = aimed > 0 ? aimed : depth;
    this.#pivot = along(position, back, -this.#distance);
    this.#pitch = Math.asin(clamp(back[1], -1, 1)) / DEGREE;
    this.#yaw = (vertical ? Math.atan2(-right[2], right[0]) : Math.atan2(-back[0], -back[2])) / DEGREE;
    this.#roll = vertical ? 0 : Math.atan2(right[1], up[1]) / DEGREE;
    this.#halfHeight = 1 / projection[5];
    this.#orthographic = orthographic;
  }

  #axes(): { right: Vec3; up: Vec3; forward: Vec3 } {
    const [pitch, yaw] = [this.#pitch * DEGREE, this.#yaw * DEGREE];
    const [sinX, cosX, sinY, cosY] = [Math.sin(pitch), Math.cos(pitch), Math.sin(yaw), Math.cos(yaw)];
    return {
      right: [cosY, 0, -sinY],
      up: [sinY * sinX, cosX, cosY * sinX],
      forward: [sinY * cosX, -sinX, cosY * cosX],
    };
  }

  /** The scene follows a drag of `dx` to the right and `dy` down, in view heights. */
  turn(dx: number, dy: number): void {
    this.#yaw += dx * 120;
    this.#pitch = clamp(this.#pitch + dy * 120, -90, 90);
  }

  pan(dx: number, dy: number): void {
    const height = 2 * this.#halfHeight * (this.#orthographic ? 1 : this.#distance);
    const { right, up } = this.#axes();
    this.#pivot = along(along(this.#pivot, right, -dx * height), up, dy * height);
  }

  /** Makes what is at the pivot look `factor` times as large. */
  dolly(factor: number): void {
    if (this.#orthographic) this.#halfHeight = clamp(this.#halfHeight / factor, 1e-4, 1e7);
    else this.#distance = clamp(this.#distance / factor, 1e-4, 1e7);
  }

  /** For `renderer.update`. It clears every key by which the scene moves the camera. */
  get patch(): object {
    return {
      position: along(this.#pivot, this.#axes().forward, -this.#distance),
      rotation: [this.#pitch, this.#yaw, this.#roll],
      lookAt: null,
      parent: null,
      velocity: null,
      angularVelocity: null,
      animation: null,
      ...(this.#orthographic && { orthographicSize: this.#halfHeight }),
    };
  }
}
