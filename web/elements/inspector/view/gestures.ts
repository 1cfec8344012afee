/**
 * Pointer and wheel input on the stages. An inspector sits in a page that the user is scrolling, so a plain wheel and
 * a vertical swipe are left to the page, unless the user has turned on "Move the camera".
 */
import { clamp } from '../../shared/math.js';
import { distance, type Point } from '../geometry.js';
import { moveCamera, zoomBy } from '../state/navigation.js';
import { moveProbe, setPinned } from '../state/probe.js';
import type { InspectorState } from '../state/state.js';
import { handleKey } from './keys.js';

/** How many CSS pixels a press may wander and still be a click. */
const CLICK_SLOP = 4;
/** A click within this many CSS pixels of the pinned probe lets it go. */
const UNPIN_RADIUS = 8;
/** How many times a drag of the view's whole height doubles the size of the subject. */
const DOLLY_DOUBLINGS_PER_VIEW_HEIGHT = 2;

const WHEEL = {
  /** Some browsers report the wheel in lines. */
  pixelsPerLine: 16,
  /** A trackpad's pinch comes in many small steps and a wheel's notch in one large one, which is cut down to this. */
  maxPixels: 50,
  pixelsToDoubleZoom: 80,
  pixelsToDoubleDolly: 400,
};

/** A value of `MouseEvent.button`, and a value of the bit mask `MouseEvent.buttons`. */
const SECONDARY_BUTTON = 2;
const ONLY_MIDDLE_BUTTON_HELD = 4;

/** The one listener for all the events of all the stages. */
export class Gestures {
  readonly #state: InspectorState;
  /** Where on the stage each pressed pointer was last seen, by its id. */
  readonly #pressed = new Map<number, Point>();
  /** Whether the present press has become a drag or a pinch, and so is no longer a click. */
  #isDragging = false;

  constructor(state: InspectorState) {
    this.#state = state;
  }

  handleEvent(event: Event): void {
    if (!this.#state.session?.frame || this.#state.controls === 'none') return;
    if (event instanceof KeyboardEvent) handleKey(this.#state, event);
    else if (event instanceof WheelEvent) this.#onWheel(event);
    else if (event instanceof PointerEvent) this.#onPointer(event);
  }

  #onPointer(event: PointerEvent): void {
    const point = this.#stagePointOf(event);
    if (event.type === 'pointerdown') this.#onPress(event, point);
    else if (event.type === 'pointermove') this.#onMove(event, point);
    else this.#onRelease(event, point);
  }

  /** The point is worked out as a proportion of the box, so that it is right inside a scaled ancestor too. */
  #stagePointOf(event: MouseEvent): Point {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const { stage } = this.#state.viewport;
    return {
      x: ((event.clientX - box.left) / box.width) * stage.width,
      y: ((event.clientY - box.top) / box.height) * stage.height,
    };
  }

  #onPress(event: PointerEvent, point: Point): void {
    if (event.button === SECONDARY_BUTTON) return;
    const isSecondFinger = this.#pressed.size > 0;
    this.#isDragging = isSecondFinger;
    this.#pressed.set(event.pointerId, point);
    // An event that a script dispatches has no real pointer, and capturing it would throw.
    if (event.isTrusted) (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  #onMove(event: PointerEvent, point: Point): void {
    const state = this.#state;
    const lastPoint = this.#pressed.get(event.pointerId);
    if (!lastPoint) {
      // The pointer is hovering.
      if (!state.pinned) moveProbe(state, state.viewport.toImage(point), false);
      return;
    }
    if (distance(lastPoint, point) > CLICK_SLOP) this.#isDragging = true;
    if (!this.#isDragging) return;

    this.#pressed.set(event.pointerId, point);
    const otherFinger = [...this.#pressed.values()].find((candidate) => candidate !== point);
    if (otherFinger) this.#pinch(lastPoint, point, otherFinger);
    else this.#drag(event, lastPoint, point);
  }

  /** The pointer has been lifted, or the browser has taken it over to scroll the page. */
  #onRelease(event: PointerEvent, point: Point): void {
    const wasPressed = this.#pressed.delete(event.pointerId);
    if (event.type === 'pointerup' && wasPressed && !this.#isDragging) this.#click(point);
  }

  #click(point: Point): void {
    const state = this.#state;
    const isOnProbe = distance(point, state.viewport.toStage(state.probe)) < UNPIN_RADIUS;
    if (state.pinned && isOnProbe) setPinned(state, false);
    else moveProbe(state, state.viewport.toImage(point), true);
  }

  /** A drag pans a zoomed picture. Otherwise a mouse moves the camera, and a finger, which cannot hover, the probe. */
  #drag(event: PointerEvent, from: Point, to: Point): void {
    const state = this.#state;
    const { viewport, orbitTool } = state;
    if (!orbitTool && viewport.zoom > 1) {
      viewport.pan(to.x - from.x, to.y - from.y);
      state.requestUpdate();
    } else if (!orbitTool && (event.pointerType === 'touch' || state.controls !== 'full')) {
      moveProbe(state, viewport.toImage(to), true);
    } else {
      this.#dragCamera(event, from, to);
    }
  }

  #dragCamera(event: PointerEvent, from: Point, to: Point): void {
    const viewHeight = this.#state.viewport.rect.height;
    const dx = (to.x - from.x) / viewHeight;
    const dy = (to.y - from.y) / viewHeight;
    moveCamera(this.#state, (orbit) => {
      if (event.altKey) orbit.dolly(2 ** (DOLLY_DOUBLINGS_PER_VIEW_HEIGHT * dy));
      else if (event.shiftKey || event.buttons === ONLY_MIDDLE_BUTTON_HELD) orbit.pan(dx, dy);
      else orbit.turn(dx, dy);
    });
  }

  /** One of two fingers has moved. The change in their distance scales, and the move of their midpoint pans. */
  #pinch(from: Point, to: Point, otherFinger: Point): void {
    const state = this.#state;
    // Each distance counts as at least a pixel, since two fingers can be reported at one point.
    const factor = Math.max(1, distance(to, otherFinger)) / Math.max(1, distance(from, otherFinger));
    const dx = (to.x - from.x) / 2;
    const dy = (to.y - from.y) / 2;
    if (state.orbitTool) {
      const viewHeight = state.viewport.rect.height;
      moveCamera(state, (orbit) => {
        orbit.pan(dx / viewHeight, dy / viewHeight);
        orbit.dolly(factor);
      });
    } else {
      state.viewport.pan(dx, dy);
      zoomBy(state, factor, { x: (to.x + otherFinger.x) / 2, y: (to.y + otherFinger.y) / 2 });
    }
  }

  /** Browsers report a pinch on a trackpad as the wheel with Ctrl held. */
  #onWheel(event: WheelEvent): void {
    const state = this.#state;
    const isZoom = event.ctrlKey || event.metaKey;
    if (!isZoom && !state.orbitTool) return;
    event.preventDefault();

    const { deltaY, deltaMode } = event;
    const pixelsDown = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY : deltaY * WHEEL.pixelsPerLine;
    const pixelsUp = -clamp(pixelsDown, -WHEEL.maxPixels, WHEEL.maxPixels);
    if (isZoom) zoomBy(state, 2 ** (pixelsUp / WHEEL.pixelsToDoubleZoom), this.#stagePointOf(event));
    else moveCamera(state, (orbit) => orbit.dolly(2 ** (pixelsUp / WHEEL.pixelsToDoubleDolly)));
  }
}
