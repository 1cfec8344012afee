/** camtex-includes.js: what only ShaderLab needs. */

/** The build replaces these names with strings. */
declare const SHADER_INCLUDES: string;
declare const SHADERLAB_CODE: string;

/** The files of shaders/include, in the form that `camtex_bridge_set_includes` takes. */
export const text: string = SHADER_INCLUDES;

/** ShaderLab's part of the module, as base64. It is empty in a development build, which is whole. */
export const code: string = SHADERLAB_CODE;
