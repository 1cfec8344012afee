/** camtex-includes.js: the files of shaders/include, in the form that `camtex_bridge_set_includes` takes. */

/** The build replaces this name with the text. */
declare const SHADER_INCLUDES: string;

export const text: string = SHADER_INCLUDES;
