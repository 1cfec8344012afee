// Turns the files of shaders/ into shaders.c and shaders.h.
import fs from 'node:fs';
import path from 'node:path';
import { inRoot, listFiles, writeIfChanged } from './project.mjs';

/** Not members or swizzles. */
const WORDS = /(?<![.\w])\w+/g;

/**
 * Drops comments and indentation. Line breaks stay, so a compiler's line numbers are those of the file.
 * @param {string} source
 */
export function stripGlsl(source) {
  return source
    .replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => comment.replace(/[^\n]+/g, ' '))
    .replace(/[ \t\r]+/g, ' ')
    .replace(/^ | $/gm, '');
}

/**
 * Drops the spaces and line breaks of stripped source that keep no two tokens apart. A directive, which must be of one
 * line, stays as it is.
 * @param {string} source
 */
export function tightenGlsl(source) {
  const spaces = / (?=[(){}[\],;])|(?<=[(){}[\],;]) |\b (?![\w.])|(?<![\w.]) \b/g;
  return source
    .replace(/^[^#\n].*/gm, (line) => line.replace(spaces, ''))
    .replace(/\n+/g, '\n')
    .replace(/^([^#\n].*[;{},]|\})\n(?=[^#])/gm, '$1');
}

/**
 * Gives the parameters and variables of each function one-letter names. It takes formatted source, in which a function
 * starts a line, and ends on that line or at a } that starts one.
 * @param {string} source
 */
export function shortenLocals(source) {
  const functions = /^\w+ \w+\([^;{]*\{(.*\} *$|[\s\S]*?^\})/gm;
  const declarations = /(?<=\b(?:float|int|bool|[ib]?vec\d|mat\d) )\w+(?![\w(])|(?<=, )\w+(?= = )/g;
  return source.replace(/\/\/.*/g, '').replace(functions, (text) => {
    const locals = [...new Set(text.match(declarations))];
    const used = new Set(text.match(WORDS));
    const letters = [...'abcdefghijklmnopqrstuvwxyz'].filter((letter) => !used.has(letter));
    return text.replace(WORDS, (word) => letters[locals.indexOf(word)] ?? word);
  });
}

/**
 * Numbers the constants and functions of a stock effect, but for the functions that a step could name as its pass.
 * @param {string} source formatted, as for `shortenLocals`
 */
export function shortenHelpers(source) {
  const declared = [...source.matchAll(/^(?:const )?\w+ (\w+)(?: =|\().*/gm)];
  const isPass = /^vec4 \w+\(vec2 \w+(\)|, out )/;
  const helpers = declared.filter(([line]) => !isPass.test(line)).map(([, name]) => name);
  return source.replace(WORDS, (word) => (helpers.includes(word) ? `h_${helpers.indexOf(word)}` : word));
}

/**
 * All of shaders/include as one text: for each file a form feed, the name that an #include gives, a line break, and
 * the stripped source. The C library links this text, and the JavaScript package loads it on demand.
 */
export function shaderIncludes() {
  const folder = 'shaders/include';
  return listFiles(folder, /\.(cginc|hlsl)$/)
    .map((file) => `\f${file.slice(folder.length + 1)}\n${stripGlsl(fs.readFileSync(inRoot(file), 'utf8'))}`)
    .join('');
}

/**
 * The row of src/shader/stock_effects.h for a file of shaders/effects, with the JSON file beside it if there is one.
 * @param {string} file
 * @param {string} symbol that holds its GLSL
 */
function stockEffectRow(file, symbol) {
  const keysFile = inRoot(file.replace(/\.glsl$/, '.json'));
  const keys = fs.existsSync(keysFile) && JSON.stringify(JSON.parse(fs.readFileSync(keysFile, 'utf8')));
  return `{.name = "${path.basename(file, '.glsl')}", .source = ${symbol}, .keys = ${keys ? JSON.stringify(keys) : 'NULL'}},`;
}

/**
 * shaders/effects/fog.glsl becomes `camtex_shader_effects_fog`, and shaders/surface.vert.glsl `camtex_shader_surface_vert`.
 * @param {string} folder where the two files go
 */
export function embedShaders(folder) {
  const banner = '// Generated from shaders/ by tools/embed-shaders.mjs.\n';
  let header = `${banner}#pragma once\n`;
  let source = `${banner}#include "shaders.h"\n`;
  let rows = '#define CAMTEX_STOCK_EFFECT_ROWS';
  /** @type {(name: string, text: string) => void} */
  const embed = (name, text) => {
    const lines = text.split(/(?<=\n)/);
    header += `extern const char ${name}[];\n`;
    source += `const char ${name}[] =\n${lines.map((line) => JSON.stringify(line)).join('\n')};\n`;
  };
  embed('camtex_shader_includes', shaderIncludes());
  for (const file of listFiles('shaders', /\.glsl$/)) {
    const name = `camtex_shader_${file.slice('shaders/'.length, -'.glsl'.length).replace(/\W/g, '_')}`;
    const isEffect = file.startsWith('shaders/effects/');
    const glsl = shortenLocals(fs.readFileSync(inRoot(file), 'utf8'));
    embed(name, tightenGlsl(stripGlsl(isEffect ? shortenHelpers(glsl) : glsl)));
    if (isEffect) rows += ` \\\n  ${stockEffectRow(file, name)}`;
  }
  writeIfChanged(path.join(folder, 'shaders.h'), `${header}${rows}\n`);
  fs.writeFileSync(path.join(folder, 'shaders.c'), source);
}
