/** How a page, and one playground on it, are named in share links and in storage. */

const placeOf = (element: Element): string =>
  String([...(element.getRootNode() as ParentNode).querySelectorAll(element.localName)].indexOf(element));

/** Its `id`, else its place among the playgrounds around it, from 0. */
export const slotOf = (element: Element): string => element.id || placeOf(element);

/** Some documentation sites name the page in the fragment, as `#/guide?key=value`. */
function splitFragment(): [route: string, fields: URLSearchParams] {
  const [, route = '', fields] = /^#?(?:([/!][^?]*)\??)?(.*)$/.exec(location.hash) ?? [];
  return [route, new URLSearchParams(fields)];
}

export function thisPage(): string {
  const [route] = splitFragment();
  return location.pathname.replace(/index\.html$/, '') + (route && `#${route}`);
}

/** The packed scene in the page's fragment, if the link is for this playground. An `id` given later breaks no link. */
export function linkFor(element: Element): string | undefined {
  const [, fields] = splitFragment();
  const packed = fields.get('camtex');
  return packed && [element.id, placeOf(element)].includes(fields.get('in') || '0') ? packed : undefined;
}

/** The page's address with a packed scene for this playground. */
export function linkTo(element: Element, packed: string): string {
  const [route] = splitFragment();
  const slot = slotOf(element);
  const fields = new URLSearchParams(slot === '0' ? { camtex: packed } : { camtex: packed, in: slot });
  return new URL(`#${route && `${route}?`}${fields}`, location.href).href;
}

/** A URL under the page's folder becomes relative, so that a link survives a move of the site. */
export function relativeToPage(url: string): string {
  const folder = new URL('.', location.href).href;
  return (url.startsWith(folder) ? `./${url.slice(folder.length)}` : url).replace(/#.*/, '');
}
