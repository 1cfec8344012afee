/** Moves the probe, which is the one pixel whose values all the panels show. */
import { IMAGE_CENTER, isSamePoint, type Point, texelAt, texelCenter } from '../geometry.js';
import type { InputDevice, InspectorState } from './state.js';

/** Pins the probe where the author wants it or, given `null`, frees it in the middle. This fires no `pick` event. */
export function resetProbe(state: InspectorState, pinnedAt: Point | null): void {
  state.set({ probe: pinnedAt ?? IMAGE_CENTER, pinned: pinnedAt !== null }, 'pick');
}

/** The user moves the probe to the texel at a point of the image. A move within one texel does nothing. */
export function moveProbe(state: InspectorState, point: Point, pinned: boolean, by: InputDevice = 'pointer'): void {
  const { image } = state.viewport;
  const texel = texelAt(point, image);
  if (isSamePoint(texel, texelAt(state.probe, image)) && pinned === state.pinned) return;
  state.set({ probe: texelCenter(texel, image), pinned, probeMovedBy: by }, 'pick');
}

/** Pins the probe where it is, or lets it go. */
export function setPinned(state: InspectorState, pinned: boolean, by: InputDevice = 'pointer'): void {
  moveProbe(state, state.probe, pinned, by);
}

/**
 * Moves the probe by whole texels and keeps it in view. It is pinned, so that a resting pointer does not take it back.
 */
export function nudgeProbe(state: InspectorState, dx: number, dy: number): void {
  const { viewport, probe } = state;
  moveProbe(state, { x: probe.x + dx / viewport.image.width, y: probe.y + dy / viewport.image.height }, true, 'keys');
  viewport.reveal(state.probe);
}

/**
 * What the user moved the probe with, or `null` if there is no move to report. The pick lags behind the probe, so a
 * move is reported only once the pick has caught up with it, and only once.
 */
export function takeProbeMove(state: InspectorState): InputDevice | null {
  const { pick, frame } = state.session ?? {};
  if (!pick || !frame || !isSamePoint(pick, texelAt(state.probe, frame.info))) return null;
  const device = state.probeMovedBy;
  state.probeMovedBy = null;
  return device;
}
