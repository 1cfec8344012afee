/**
 * Checks of what callers pass to the renderer. JavaScript would silently turn a wrong value into some number on its way
 * into wasm, so types are checked here. Ranges and names are checked in C.
 */
import { CamtexError } from './error.js';
import { ARRAY_TYPES } from './readable.js';
import type { CameraOption, ReadOptions, RendererOptions, TextureName } from './types.js';

/** Throws an `argument` error unless `condition` holds. */
export function checkArgument(condition: unknown, message: string): asserts condition {
  if (!condition) throw new CamtexError('argument', message);
}

/** Whether a value reaches a C `int` unchanged. */
export function isInt32(value: unknown): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= -(2 ** 31) && value < 2 ** 31;
}

export function checkRendererOptions({ canvas, shared, webgl = 'auto' }: RendererOptions): void {
  checkArgument(['auto', 1, 2].includes(webgl), "webgl must be 'auto', 2 or 1.");
  checkArgument(!canvas || typeof canvas.getContext === 'function', 'canvas must be a canvas.');
  checkArgument(!(canvas && shared), 'A shared renderer has no canvas of its own.');
}

/** A texture's value in the CamtexTexture enum. */
export function textureArgument(name: TextureName): number {
  const names = Object.keys(ARRAY_TYPES);
  if (names.includes(name)) return names.indexOf(name);
  throw new CamtexError('argument', `There is no texture "${name}". Read ${names.join(', ')}.`);
}

/** The camera's name, or `undefined` for the main camera, which `null` means too. */
export function cameraArgument(options: CameraOption | undefined): string | undefined {
  const camera = options?.camera ?? undefined;
  checkArgument(camera === undefined || typeof camera === 'string', "camera must be a camera's name.");
  return camera;
}

/** The rectangle to read, or `undefined` for the whole texture. */
export function rectArgument(options: ReadOptions | undefined): ReadOptions['rect'] {
  const rect = options?.rect;
  if (!rect) return undefined;
  checkArgument(rect.length === 4 && rect.every(isInt32), 'rect must be [x, y, width, height], in whole pixels.');
  return rect;
}

/** The options of all forms of `read`, as a caller may mix them. */
export type AnyReadOptions = ReadOptions & { effect?: string | number; target?: string };

/** The effect as C takes it, by its name or its index in decimal, and its target. `null` counts as leaving one out. */
export function effectArguments(
  name: TextureName,
  options: AnyReadOptions | undefined,
): { effect?: string; target?: string } {
  const effect = options?.effect ?? undefined;
  const target = options?.target ?? undefined;
  if (effect === undefined) {
    checkArgument(target === undefined, 'A target belongs to an effect: give effect too.');
    return {};
  }
  checkArgument(name === 'color', "An effect has only images of the colour kind: read 'color'.");
  checkArgument(typeof effect === 'string' || isInt32(effect), "effect must be an effect's name or index.");
  checkArgument(target === undefined || typeof target === 'string', "target must be a target's name.");
  return { effect: String(effect), target };
}

/** The column or row of the pixel that a coordinate falls in. */
export function pixelArgument(coordinate: number): number {
  const isPixel = typeof coordinate === 'number' && isInt32(Math.floor(coordinate));
  checkArgument(isPixel, 'pick() takes the x and y of a pixel.');
  return Math.floor(coordinate);
}
