/** Listens to the event stream with which `camtex serve` announces that the scene's file has been saved. */

/** The URL comes from the page's query, which anybody can write, so only this origin is accepted. */
function isSameOrigin(url: string): boolean {
  return URL.canParse(url, location.href) && new URL(url, location.href).href.startsWith(`${location.origin}/`);
}

/** Returns the stream, for the caller to close; `undefined` if there is nothing to watch. */
export function watchFile(eventsUrl: string | null, changed: () => void): EventSource | undefined {
  if (!eventsUrl || !isSameOrigin(eventsUrl)) return undefined;
  const events = new EventSource(eventsUrl);
  events.addEventListener('message', changed);

  // The browser reconnects by itself, and the file may have been saved while the server was away.
  let hasConnected = false;
  events.addEventListener('open', () => {
    if (hasConnected) changed();
    hasConnected = true;
  });
  return events;
}
