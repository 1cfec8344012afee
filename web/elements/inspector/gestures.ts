/** Pointer, wheel and key input on the pictures. A plain wheel or an upright swipe is left to the page. */
import type { Model } from './model.js';
import type { Point } from './viewport.js';

/** CSS pixels that a press may wander and still be a click. */
const CLICK_SLOP = 4;
/** A click this near the pinned probe lets it go. */
const PIN_RADIUS = 8;
/** Of the view's height, per key press. */
const KEY_STEP = 1 / 60;

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** One listener for every event of a stage. */
export class Gestures {
  readonly #model: Model;
  /** Where each pressed pointer was last seen. */
  readonly #pointers = new Map<number, Point>();
  #dragged = false;

  constructor(model: Model) {
    this.#model = model;
  }

  handleEvent(event: Event): void {
    if (!this.#model.session?.frame || this.#model.controls === 'none') return;
    if (event instanceof KeyboardEvent) this.#key(event);
    else if (event instanceof WheelEvent) this.#wheel(event);
    else if (event instanceof PointerEvent) this.#pointer(event);
  }

  /** By proportion, so that it holds inside a scaled ancestor too. */
  #pointOf(event: MouseEvent): Point {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const { stage } = this.#model.viewport;
    return {
      x: ((event.clientX - box.left) / box.width) * stage.width,
      y: ((event.clientY - box.top) / box.height) * stage.height,
    };
  }

  #pointer(event: PointerEvent): void {
    const model = this.#model;
    const point = this.#pointOf(event);
    const last = this.#pointers.get(event.pointerId);
    if (event.type === 'pointerdown') {
      if (event.button === 2) return;
      this.#dragged = this.#pointers.size > 0;
      this.#pointers.set(event.pointerId, point);
      if (event.isTrusted) (event.currentTarget as Element).setPointerCapture(event.pointerId);
    } else if (event.type !== 'pointermove') {
      this.#pointers.delete(event.pointerId);
      if (event.type === 'pointerup' && last && !this.#dragged) this.#click(point);
    } else if (!last) {
      if (!model.pinned) model.moveProbe(model.viewport.toImage(point), false);
    } else if (this.#dragged || distance(last, point) > CLICK_SLOP) {
      this.#dragged = true;
      this.#pointers.set(event.pointerId, point);
      const other = [...this.#pointers.values()].find((candidate) => candidate !== point);
      if (other) this.#pinch(last, point, other);
      else this.#drag(event, last, point);
    }
  }

  #click(point: Point): void {
    const model = this.#model;
    if (model.pinned && distance(point, model.viewport.toStage(model.probe)) < PIN_RADIUS) {
      model.moveProbe(model.probe, false);
    } else {
      model.moveProbe(model.viewport.toImage(point), true);
    }
  }

  #drag(event: PointerEvent, from: Point, to: Point): void {
    const model = this.#model;
    const { viewport, orbitTool } = model;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    if (!orbitTool && viewport.zoom > 1) {
      viewport.pan(dx, dy);
      model.changed();
    } else if (!orbitTool && (event.pointerType === 'touch' || model.controls !== 'full')) {
      model.moveProbe(viewport.toImage(to), true);
    } else {
      const { height } = viewport.rect;
      model.moveCamera((orbit) => {
        if (event.altKey) orbit.dolly(2 ** ((2 * dy) / height));
        else if (event.shiftKey || event.buttons === 4) orbit.pan(dx / height, dy / height);
        else orbit.turn(dx / height, dy / height);
      });
    }
  }

  /** One of two fingers has moved, so their midpoint has moved half as far. */
  #pinch(from: Point, to: Point, other: Point): void {
    const model = this.#model;
    const factor = Math.max(1, distance(to, other)) / Math.max(1, distance(from, other));
    const [dx, dy] = [(to.x - from.x) / 2, (to.y - from.y) / 2];
    if (model.orbitTool) {
      const { height } = model.viewport.rect;
      model.moveCamera((orbit) => {
        orbit.pan(dx / height, dy / height);
        orbit.dolly(factor);
      });
    } else {
      model.viewport.pan(dx, dy);
      model.zoomBy(factor, { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
    }
  }

  #wheel(event: WheelEvent): void {
    const model = this.#model;
    const zooming = event.ctrlKey || event.metaKey;
    if (!zooming && !model.orbitTool) return;
    event.preventDefault();
    // A trackpad's pinch comes in small steps and a wheel's notch in one large one.
    const pixels = event.deltaY * (event.deltaMode ? 16 : 1);
    const amount = -Math.sign(pixels) * Math.min(Math.abs(pixels), 50);
    if (zooming) model.zoomBy(2 ** (amount / 80), this.#pointOf(event));
    else model.moveCamera((orbit) => orbit.dolly(2 ** (amount / 400)));
  }

  #key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = this.#actionOf(event);
    if (!action) return;
    event.preventDefault();
    action();
  }

  #actionOf({ key, shiftKey }: KeyboardEvent): (() => void) | null {
    const model = this.#model;
    const arrow = ARROWS[key];
    if (arrow) {
      const [x, y] = arrow;
      if (!model.orbitTool) return () => model.nudgeProbe(shiftKey ? 10 * x : x, shiftKey ? 10 * y : y);
      return () => model.moveCamera((orbit) => orbit[shiftKey ? 'pan' : 'turn'](x * KEY_STEP, y * KEY_STEP));
    }
    switch (key) {
      case '+':
      case '=':
      case '-': {
        const factor = key === '-' ? 0.5 : 2;
        return () => (model.orbitTool ? model.moveCamera((orbit) => orbit.dolly(factor ** 0.1)) : model.zoomBy(factor));
      }
      case '0':
        return () => model.resetZoom();
      case 'Enter':
        return () => model.moveProbe(model.probe, !model.pinned, 'keys');
      case 'Escape':
        if (model.orbitTool) return () => model.set({ orbitTool: false });
        return model.pinned ? () => model.moveProbe(model.probe, false) : null;
      case ' ':
        return model.session?.description?.animated ? () => model.set({ playing: !model.playing }) : null;
      case ',':
      case '.':
        return () => model.step(key === ',' ? -1 : 1);
      default:
        return null;
    }
  }
}
