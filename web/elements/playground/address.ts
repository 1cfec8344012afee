/** How a page, and one playground on it, are named in share links and in storage. See docs/playground.md. */

/** The element's index among the playgrounds of its document or shadow tree, from 0. */
function indexOnPage(element: Element): string {
  const playgrounds = (element.getRootNode() as ParentNode).querySelectorAll(element.localName);
  return String([...playgrounds].indexOf(element));
}

/** The slot that a share link means when it names none. */
const FIRST_SLOT = '0';

/** A playground's slot tells it from the others on its page. It is the element's `id`, or else its index. */
export function slotOf(element: Element): string {
  return element.id || indexOnPage(element);
}

/**
 * Some documentation sites name the page in the fragment, as `#/guide?key=value` or `#!guide?key=value`. That first
 * part is the route. On other sites the route is empty, and the whole fragment is fields.
 */
function parseFragment(): { route: string; fields: URLSearchParams } {
  const fragment = location.hash.slice(1);
  const route = /^[/!][^?]*/.exec(fragment)?.[0] ?? '';
  // URLSearchParams drops the question mark that follows a route.
  return { route, fields: new URLSearchParams(fragment.slice(route.length)) };
}

/** The name under which this page's drafts are stored. */
export function thisPage(): string {
  const { route } = parseFragment();
  const path = location.pathname.replace(/index\.html$/, '');
  return route ? `${path}#${route}` : path;
}

/**
 * The packed scene in the page's fragment, if the link is meant for this playground. The index matches as well as the
 * `id`, so that links keep working when an author gives the element an `id` later.
 */
export function packedSceneFor(element: Element): string | undefined {
  const { fields } = parseFragment();
  const packed = fields.get('camtex');
  if (!packed) return undefined;
  const slot = fields.get('in') || FIRST_SLOT;
  return slot === element.id || slot === indexOnPage(element) ? packed : undefined;
}

/** The page's address, with a packed scene for this playground in its fragment. */
export function shareLink(element: Element, packed: string): string {
  const { route } = parseFragment();
  const fields = new URLSearchParams({ camtex: packed });
  const slot = slotOf(element);
  if (slot !== FIRST_SLOT) fields.set('in', slot);
  return new URL(route ? `#${route}?${fields}` : `#${fields}`, location.href).href;
}

/** Makes a URL under the page's folder relative, so that a link survives a move of the site. Drops any fragment. */
export function relativeToPage(url: string): string {
  const folder = new URL('.', location.href).href;
  const relative = url.startsWith(folder) ? `./${url.slice(folder.length)}` : url;
  return relative.replace(/#.*/, '');
}
