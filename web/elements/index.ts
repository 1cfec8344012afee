/** `camtex/elements`: defines the custom elements. On a server it defines nothing. */
import { CamtexInspector } from './inspector/inspector.js';
import { CamtexPlayground } from './playground/playground.js';

export type { PickDetail } from './inspector/events.js';
export { CamtexInspector, CamtexPlayground };

/** A page may load this module twice, from two addresses, and defining a name a second time would throw. */
function define(name: string, element: CustomElementConstructor): void {
  if (globalThis.document && !customElements.get(name)) customElements.define(name, element);
}

define('camtex-inspector', CamtexInspector);
define('camtex-playground', CamtexPlayground);
