/**
 * Stand-ins for the two browser globals that Lit touches as it loads, so that a server can import the elements.
 * The build injects them in place of the globals (esbuild's `inject`), so none is defined.
 */
export const HTMLElement: unknown = globalThis.HTMLElement ?? class {};
export const document: unknown = globalThis.document ?? { createTreeWalker: (): null => null };
