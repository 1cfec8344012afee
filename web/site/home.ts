/** The front page: which scene is open, the gallery's links, and reloading a file that is being served. */
import '../elements/index.js';
import type { CamtexPlayground } from '../elements/index.js';
import { drawThumbnails } from './home/thumbnails.js';

const playground = document.querySelector('camtex-playground') as CamtexPlayground;
const examples = [...document.querySelectorAll<HTMLAnchorElement>('#gallery li a')];
const byId = (id: string): HTMLAnchorElement => document.getElementById(id) as HTMLAnchorElement;

const absolute = (url: string): string => new URL(url, location.href).href;
const sceneOf = (link: HTMLAnchorElement): string => absolute(link.dataset.scene ?? '');

let events: EventSource | undefined;
/** The URL of the open scene; `null` for a link or a drop. */
let openUrl: string | null = null;

function follow(): void {
  const query = new URLSearchParams(location.search);
  const src = query.get('scene') || sceneOf(examples[0]);
  if (playground.src === src) playground.reload();
  else playground.src = src;

  events?.close();
  const watch = query.get('watch');
  const isOurs = watch && URL.canParse(watch, location.href) && absolute(watch).startsWith(`${location.origin}/`);
  events = isOurs ? new EventSource(watch) : undefined;
  let connections = 0;
  // Someone who has moved on to a dropped file is not pulled back.
  const reload = (): void => {
    if (openUrl === absolute(src) || !playground.scene) playground.reload();
  };
  events?.addEventListener('message', reload);
  // The file may have been saved while the server was away.
  events?.addEventListener('open', () => connections++ > 0 && reload());
}

playground.addEventListener('open', (event) => {
  const { name, url } = (event as CustomEvent<{ name: string; url: string | null }>).detail;
  openUrl = url;
  const at = examples.findIndex((link) => sceneOf(link) === url);
  const own = events && url ? 'Save the file, and it reloads here.' : 'Your edits are kept in this browser.';
  const title = examples[at]?.querySelector('b')?.textContent ?? name;
  byId('title').textContent = title;
  byId('description').textContent = examples[at]?.querySelector('span')?.textContent ?? own;
  document.title = `${title} · camtex`;
  byId('previous').href = examples.at(Math.max(at, 0) - 1)?.href ?? '';
  byId('next').href = examples[(at + 1) % examples.length].href;
  for (const link of examples) link.ariaCurrent = link === examples[at] ? 'true' : null;
});

let search = location.search;

document.addEventListener('click', (event) => {
  const link = (event.target as Element).closest<HTMLAnchorElement>('#gallery li a, .pager a, a[href="#gallery"]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  // The fragment may hold a shared scene, which a jump would replace.
  if (link.hash) return byId('gallery').scrollIntoView();
  history.pushState(null, '', link.href);
  search = location.search;
  follow();
  if (!examples.includes(link)) return;
  scrollTo({ top: 0 });
  byId('title').focus({ preventScroll: true });
});

// A change of fragment alone is a jump within the page, or a share link, which the playground follows.
addEventListener('popstate', () => {
  if (search !== location.search) follow();
  search = location.search;
});

follow();
playground.ready.catch(() => {}).then(() => drawThumbnails(document.querySelectorAll('.cards canvas')));
