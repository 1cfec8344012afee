/** A scene written into the page, inside its element. */

/** The text of the JSON script that is a child of `element`, or `null` if there is none. */
export function inlineScene(element: Element): string | null {
  return element.querySelector(':scope > script[type*="json" i]')?.textContent ?? null;
}

/**
 * Scene text in a form that `renderer.load` cannot misread. Given a string, it has to guess whether that is JSON or a
 * URL, and text that is half typed could pass for a URL. Bytes are always the scene itself.
 */
export function sceneBytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
