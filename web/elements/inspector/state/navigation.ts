/** The two ways to look around: zooming into the picture, and moving the camera through the scene. */
import { emptyDepth, eyeDepthsOf } from '../../../views/index.js';
import { clamp } from '../../shared/math.js';
import type { Point } from '../geometry.js';
import { Orbit } from '../session/orbit.js';
import type { Session } from '../session/session.js';
import type { InspectorState } from './state.js';

/** The factor of one press of a zoom button or key. */
export const ZOOM_STEP = 2;
/** In world units: the pivot's depth when nothing tells how far away the scene is. */
const FALLBACK_PIVOT_DEPTH = 10;

/** Zooms about a point of the stage. By default that is the probe, or the nearest point to it that is in view. */
export function zoomBy(state: InspectorState, factor: number, fixedPoint?: Point): void {
  const { viewport } = state;
  const { x, y } = fixedPoint ?? viewport.toStage(state.probe);
  viewport.zoomBy(factor, { x: clamp(x, 0, viewport.stage.width), y: clamp(y, 0, viewport.stage.height) });
  state.requestUpdate();
}

export function resetZoom(state: InspectorState): void {
  state.viewport.reset();
  state.requestUpdate();
}

/**
 * The eye depth of what the user is probably looking at: the surface in the middle of the view, or else the median of
 * all the surfaces in view. If no panel has read Depth, the surface under the probe has to do.
 */
function subjectDepth({ frame, pick }: Session): number {
  const depth = frame?.textures.depth;
  if (!frame || !depth) {
    // An empty pixel has an eye depth too, that of the far plane, but it has no world position.
    return pick?.worldPosition && pick.eyeDepth ? pick.eyeDepth : FALLBACK_PIVOT_DEPTH;
  }

  const empty = emptyDepth(frame.info);
  const eyeDepths = eyeDepthsOf(depth, frame.info);
  const middle = Math.floor(depth.height / 2) * depth.width + Math.floor(depth.width / 2);
  if (depth.data[middle] !== empty) return eyeDepths[middle];

  // A typed array sorts by numeric value.
  const surfaces = eyeDepths.filter((_, pixel) => depth.data[pixel] !== empty).sort();
  if (surfaces.length === 0) return FALLBACK_PIVOT_DEPTH;
  return surfaces[Math.floor(surfaces.length / 2)];
}

/** Lets `move` change the orbit of the camera on screen. The first move makes the orbit, from where the camera is. */
export function moveCamera(state: InspectorState, move: (orbit: Orbit) => void): void {
  const { session } = state;
  if (!session?.frame || !session.camera) return;
  const { info } = session.frame;
  const orbit = session.cameraEdits.orbitOf(info.camera) ?? new Orbit(info, session.camera, subjectDepth(session));
  move(orbit);
  session.cameraEdits.setMovedOrbit(info.camera, orbit);
  session.invalidate('render');
}

/** Changes keys of the camera on screen. If the renderer refuses, the drawer shows why. */
export function updateCamera(state: InspectorState, patch: object): void {
  state.attempt(() => state.session?.updateCamera(patch));
}
