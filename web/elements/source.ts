/** The text of the JSON script that is a child of `element`, or `null` if there is none. */
export function inlineScene(element: Element): string | null {
  return element.querySelector(':scope > script[type*="json" i]')?.textContent ?? null;
}
