/**
 * The front page. Its query names the scene in the playground (`?scene=URL`) and, under `camtex serve`, a stream of
 * events that tells when the scene's file is saved (`&watch=URL`). Links to examples change the query without loading
 * the page again.
 */
import '../elements/index.js';
import type { CamtexPlayground } from '../elements/index.js';
import { drawThumbnails } from './home/thumbnails.js';
import { watchFile } from './home/watch-file.js';

const playground = document.querySelector('camtex-playground') as CamtexPlayground;
const exampleLinks = [...document.querySelectorAll<HTMLAnchorElement>('#gallery li a')];
const heading = document.getElementById('title') as HTMLElement;
const description = document.getElementById('description') as HTMLElement;
const previousLink = document.getElementById('previous') as HTMLAnchorElement;
const nextLink = document.getElementById('next') as HTMLAnchorElement;
const gallery = document.getElementById('gallery') as HTMLElement;

/** The query that was last acted on. */
let followedQuery = '';
/** The stream of the file that is being watched, if one is. */
let fileEvents: EventSource | undefined;
/** The URL of the open scene; `null` if it came from a share link or a drop. */
let openUrl: string | null = null;

function absolute(url: string): string {
  return new URL(url, location.href).href;
}

function sceneUrlOf(link: HTMLAnchorElement): string {
  return absolute(link.dataset.scene ?? '');
}

/** Opens the scene that the page's query names, or else the first example. */
function followQuery(): void {
  followedQuery = location.search;
  const query = new URLSearchParams(location.search);
  const src = query.get('scene') || sceneUrlOf(exampleLinks[0]);
  if (playground.src === src) playground.reload();
  else playground.src = src;

  fileEvents?.close();
  fileEvents = watchFile(query.get('watch'), () => {
    // A user who has moved on to a dropped file is not pulled back.
    if (openUrl === absolute(src) || !playground.scene) playground.reload();
  });
}

/** Updates the heading, the pager and the gallery for the scene that the playground has opened. */
function describeOpenScene(name: string, url: string | null): void {
  const index = exampleLinks.findIndex((link) => sceneUrlOf(link) === url);
  const example = index >= 0 ? exampleLinks[index] : undefined;

  const title = example?.querySelector('b')?.textContent ?? name;
  const hint = fileEvents && url ? 'Save the file, and it reloads here.' : 'Your edits are kept in this browser.';
  heading.textContent = title;
  description.textContent = example?.querySelector('span')?.textContent ?? hint;
  document.title = `${title} · camtex`;

  // The pager wraps round. From a scene that is not an example, it leads to the last example and the first.
  const count = exampleLinks.length;
  previousLink.href = exampleLinks[index > 0 ? index - 1 : count - 1].href;
  nextLink.href = exampleLinks[(index + 1) % count].href;
  for (const link of exampleLinks) link.ariaCurrent = link === example ? 'true' : null;
}

/** A click with a modifier key is left to the browser, which may open a new tab. */
function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('#gallery li a, .pager a, a[href="#gallery"]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();

  if (link.hash) {
    // The page's fragment may hold a shared scene, which following the link would replace.
    gallery.scrollIntoView();
    return;
  }
  history.pushState(null, '', link.href);
  followQuery();
  if (exampleLinks.includes(link)) {
    scrollTo({ top: 0 });
    heading.focus({ preventScroll: true });
  }
}

playground.addEventListener('open', (event) => {
  const { name, url } = (event as CustomEvent<{ name: string; url: string | null }>).detail;
  openUrl = url;
  describeOpenScene(name, url);
});
document.addEventListener('click', onClick);
// A change of the fragment alone is a jump within the page, or a share link, which the playground follows by itself.
addEventListener('popstate', () => {
  if (location.search !== followedQuery) followQuery();
});

followQuery();
// The thumbnails wait for the playground's first frame, or its error, so as not to delay it.
playground.ready.catch(() => {}).then(() => drawThumbnails(document.querySelectorAll('.cards canvas')));
