/**
 * An effect with history makes each picture from the last one, so a frame looks as it should only after some frames
 * have led up to it. The command, the inspector and the gallery all draw the same ones, and so show the same picture.
 */
import type { Renderer, SceneDescription } from './core/types.js';

/** Four rounds of Halton jitter, and twice the frames that the stock `taa` keeps. */
export const DEFAULT_WARM_UP_FRAMES = 32;

export interface FrameTimes {
  time: number;
  previousTime: number;
}

/** Whether the camera's colour image depends on earlier frames. Another camera's effects cannot change it. */
export function hasHistory({ cameras }: SceneDescription, camera: string): boolean {
  const effects = cameras.find(({ name }) => name === camera)?.effects ?? [];
  return effects.some(({ enabled, history }) => enabled && history);
}

/** The `count` frames before the one at `time`, earliest first. Each has the one before it as its previous frame. */
export function warmUpFrames(time: number, frameRate: number, count = DEFAULT_WARM_UP_FRAMES): FrameTimes[] {
  return Array.from({ length: count }, (_, index) => ({
    time: time - (count - index) / frameRate,
    previousTime: time - (count - index + 1) / frameRate,
  }));
}

/**
 * Waits until the GPU has drawn the last frame, so that frames do not pile up in its queue. On WebGL1 a read blocks,
 * and does not return to the event loop, so the timer gives a page its turn.
 */
export async function frameDrawn(renderer: Pick<Renderer, 'read'>, camera: string): Promise<void> {
  await renderer.read('color', { camera, rect: [0, 0, 1, 1] });
  await new Promise((resolve) => setTimeout(resolve));
}
