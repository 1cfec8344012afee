/** camtex-rare.js: the part of the module that reads what few files have. */

/** The build replaces this name with a string. */
declare const RARE_CODE: string;

/** As base64. It is empty in a development build, which is whole. */
export const code: string = RARE_CODE;
