/** camtex-includes.js: what only ShaderLab needs. */

/** The build replaces these names with strings. */
declare const SHADER_INCLUDES: string;
declare const SHADERLAB_CODE: string;

/** The files of shaders/include, in the form that `camtex_bridge_set_includes` takes. */
export const text: string = SHADER_INCLUDES;

/** The part that tools/lib/split.mjs cuts out of camtex.wasm. It is empty in a development build, which is whole. */
export const code: Uint8Array<ArrayBuffer> = Uint8Array.from(atob(SHADERLAB_CODE), (byte) => byte.charCodeAt(0));
