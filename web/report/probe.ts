/** The pixel that is being read, and the zoom and pan around it. It listens to the pointer and keys on each picture. */
import { distance, type Point, type Size, texelAt, texelCenter } from '../elements/inspector/geometry.js';
import { Viewport } from '../elements/inspector/state/viewport.js';
import { clamp } from '../elements/shared/math.js';

export const ZOOM_STEP = 2;
/** Wheel movement, in pixels, that doubles the zoom. */
const WHEEL_PER_DOUBLING = 150;
/** With Shift, an arrow key moves this many pixels. */
const LONG_STEP = 10;

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function onStage(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

export class Probe {
  readonly viewport = new Viewport();
  /** Whether the keys moved it last, so that a screen reader should say its values. */
  movedByKeys = false;
  /** Where each pointer that is down was last. */
  private readonly pointers = new Map<number, Point>();

  constructor(
    image: Size,
    /** From the top left. */
    public texel: Point,
    private readonly onChange: () => void,
  ) {
    this.viewport.image = image;
  }

  /** The middle of the texel, on the stage. */
  get position(): Point {
    return this.viewport.toStage(texelCenter(this.texel, this.viewport.image));
  }

  moveTo({ x, y }: Point): void {
    const { image } = this.viewport;
    this.texel = { x: clamp(x, 0, image.width - 1), y: clamp(y, 0, image.height - 1) };
    this.viewport.reveal(texelCenter(this.texel, image));
    this.onChange();
  }

  zoomBy(factor: number, around = this.position): void {
    this.viewport.zoomBy(factor, around);
    this.onChange();
  }

  resetZoom(): void {
    this.viewport.reset();
    this.onChange();
  }

  handleEvent(event: Event): void {
    this.movedByKeys = event instanceof KeyboardEvent;
    if (event instanceof KeyboardEvent) this.press(event);
    else if (event instanceof WheelEvent) this.wheel(event);
    else if (event instanceof PointerEvent) this.point(event);
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const step = event.shiftKey ? LONG_STEP : 1;
    if (arrow) this.moveTo({ x: this.texel.x + step * arrow.x, y: this.texel.y + step * arrow.y });
    else if (event.key === '+' || event.key === '=') this.zoomBy(ZOOM_STEP);
    else if (event.key === '-') this.zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') this.resetZoom();
    else return;
    event.preventDefault();
  }

  /** The wheel alone scrolls the page. A pinch on a touchpad comes as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoomBy(2 ** (-event.deltaY / WHEEL_PER_DOUBLING), onStage(event));
  }

  private point(event: PointerEvent): void {
    const { pointers, viewport } = this;
    if (event.type === 'pointerup' || event.type === 'pointercancel') {
      pointers.delete(event.pointerId);
      return;
    }
    const now = onStage(event);
    const before = pointers.get(event.pointerId);
    const [, other] = [...pointers].find(([id]) => id !== event.pointerId) ?? [];
    if (event.type === 'pointerdown' && event.button === 0) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, now);
    } else if (before) {
      pointers.set(event.pointerId, now);
      if (other) viewport.zoomBy(distance(now, other) / distance(before, other) || 1, other);
      else viewport.pan(now.x - before.x, now.y - before.y);
    }
    if (!other) this.texel = texelAt(viewport.toImage(now), viewport.image);
    this.onChange();
  }
}
