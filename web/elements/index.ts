/** `camtex/elements`: defines the custom elements. On a server it defines nothing. */
import { CamtexInspector } from './inspector.js';
import { CamtexPlayground } from './playground/playground.js';

export type { PickDetail } from './inspector.js';
export { CamtexInspector, CamtexPlayground };

/** A page may load this module twice, from two addresses. */
function define(name: string, element: CustomElementConstructor): void {
  if (globalThis.document && !customElements.get(name)) customElements.define(name, element);
}

define('camtex-inspector', CamtexInspector);
define('camtex-playground', CamtexPlayground);
