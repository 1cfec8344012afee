/** What the keys do while a stage has the focus. */
import type { Point } from '../geometry.js';
import { moveCamera, resetZoom, ZOOM_STEP, zoomBy } from '../state/navigation.js';
import { stepFrames } from '../state/playback.js';
import { nudgeProbe, setPinned } from '../state/probe.js';
import type { InspectorState } from '../state/state.js';

/** How many texels an arrow key moves the probe with Shift held. */
const LONG_PROBE_STEP = 10;
/** An arrow key moves the camera as a drag of this many view heights would. */
const CAMERA_STEP = 1 / 60;
/** Ten presses double the size of the subject. */
const DOLLY_STEP = 2 ** 0.1;

const ARROW_DIRECTIONS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function pressArrow(state: InspectorState, { x, y }: Point, shiftKey: boolean): void {
  if (!state.orbitTool) {
    const texels = shiftKey ? LONG_PROBE_STEP : 1;
    nudgeProbe(state, x * texels, y * texels);
  } else if (shiftKey) {
    moveCamera(state, (orbit) => orbit.pan(x * CAMERA_STEP, y * CAMERA_STEP));
  } else {
    moveCamera(state, (orbit) => orbit.turn(x * CAMERA_STEP, y * CAMERA_STEP));
  }
}

/** `steps` is 1 to go closer, and -1 to go back. */
function pressZoom(state: InspectorState, steps: number): void {
  if (state.orbitTool) moveCamera(state, (orbit) => orbit.dolly(DOLLY_STEP ** steps));
  else zoomBy(state, ZOOM_STEP ** steps);
}

/** What a key would do, or `null` if it has nothing to do and should be left to the page. */
function actionOf(state: InspectorState, { key, shiftKey }: KeyboardEvent): (() => void) | null {
  const direction = ARROW_DIRECTIONS[key];
  if (direction) return () => pressArrow(state, direction, shiftKey);
  switch (key) {
    // On many keyboards, = is the + key without Shift.
    case '+':
    case '=':
      return () => pressZoom(state, 1);
    case '-':
      return () => pressZoom(state, -1);
    case '0':
      return () => resetZoom(state);
    case 'Enter':
      return () => setPinned(state, !state.pinned, 'keys');
    case 'Escape':
      if (state.orbitTool) return () => state.set({ orbitTool: false });
      return state.pinned ? () => setPinned(state, false) : null;
    case ' ':
      return state.session?.description?.animated ? () => state.set({ playing: !state.playing }) : null;
    case ',':
      return () => stepFrames(state, -1);
    case '.':
      return () => stepFrames(state, 1);
    default:
      return null;
  }
}

/** Keys pressed with Ctrl, Alt or ⌘ belong to the browser. */
export function handleKey(state: InspectorState, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const action = actionOf(state, event);
  if (!action) return;
  event.preventDefault();
  action();
}
