/** The observers that an inspector keeps while it is on the page. */

export interface Watcher {
  /** The element has come within half a screen of the viewport. */
  cameNear(): void;
  visibilityChanged(inView: boolean): void;
  /** The size of the panels, or the screen's pixel ratio, has changed. */
  resized(): void;
  /** The element's children have changed, or the parser has finished with them. */
  childrenChanged(): void;
}

/** `scrollMargin` does for scrolling ancestors what `rootMargin` does for the viewport. TypeScript's types lack it. */
const NEAR_MARGINS = { rootMargin: '50%', scrollMargin: '50%' } as IntersectionObserverInit;

/** No event tells of a new pixel ratio. A media query for the present ratio does, once, when it stops matching. */
function watchPixelRatio(changed: () => void, signal: AbortSignal): void {
  const onChange = (): void => {
    changed();
    watchPixelRatio(changed, signal);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { once: true, signal });
}

/** Watches `element`, and the size of `panels`, until `signal` aborts. */
export function watch(element: HTMLElement, panels: Element, signal: AbortSignal, watcher: Watcher): void {
  const nearness = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) watcher.cameNear();
  }, NEAR_MARGINS);
  nearness.observe(element);

  const visibility = new IntersectionObserver((entries) => {
    const latest = entries[entries.length - 1];
    watcher.visibilityChanged(latest.isIntersecting);
  });
  visibility.observe(element);

  const size = new ResizeObserver(() => watcher.resized());
  size.observe(panels);
  watchPixelRatio(() => watcher.resized(), signal);

  const children = new MutationObserver(() => watcher.childrenChanged());
  children.observe(element, { childList: true, characterData: true, subtree: true });
  document.addEventListener('readystatechange', () => watcher.childrenChanged(), { signal });

  signal.addEventListener('abort', () => {
    for (const observer of [nearness, visibility, size, children]) observer.disconnect();
  });
}
