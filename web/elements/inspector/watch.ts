/** What an element watches while it is on the page. */

export interface Watcher {
  /** It has come within a screen or so of the viewport. */
  near(): void;
  inView(inView: boolean): void;
  /** Its size, or the screen's pixel ratio, has changed. */
  resized(): void;
  /** Its children have changed, or the parser has finished with them. */
  childrenChanged(): void;
}

/** Starts watching, until `signal` aborts. */
export function watch(element: HTMLElement, area: Element, watcher: Watcher, signal: AbortSignal): void {
  const near = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && watcher.near(), {
    rootMargin: '50%',
    scrollMargin: '50%',
  } as IntersectionObserverInit);
  const view = new IntersectionObserver((entries) => watcher.inView(entries[entries.length - 1].isIntersecting));
  const size = new ResizeObserver(() => watcher.resized());
  const children = new MutationObserver(() => watcher.childrenChanged());
  near.observe(element);
  view.observe(element);
  size.observe(area);
  children.observe(element, { childList: true, characterData: true, subtree: true });
  document.addEventListener('readystatechange', () => watcher.childrenChanged(), { signal });

  const watchRatio = (): void => {
    const changed = (): void => {
      watcher.resized();
      watchRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true, signal });
  };
  watchRatio();

  signal.addEventListener('abort', () => {
    for (const observer of [near, view, size, children]) observer.disconnect();
  });
}
