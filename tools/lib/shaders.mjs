// Turns the files of shaders/ into shaders.c and shaders.h.
import fs from 'node:fs';
import path from 'node:path';
import { inRoot, listFiles, writeIfChanged } from './project.mjs';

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
  const words = /(?<![.\w])\w+/g; // but not members or swizzles
  return source.replace(/\/\/.*/g, '').replace(functions, (text) => {
    const locals = [...new Set(text.match(declarations))];
    const used = new Set(text.match(words));
    const letters = [...'abcdefghijklmnopqrstuvwxyz'].filter((letter) => !used.has(letter));
    return text.replace(words, (word) => letters[locals.indexOf(word)] ?? word);
  });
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
    embed(name, tightenGlsl(stripGlsl(shortenLocals(fs.readFileSync(inRoot(file), 'utf8')))));
    if (file.startsWith('shaders/effects/')) rows += ` \\\n  ${stockEffectRow(file, name)}`;
  }
  writeIfChanged(path.join(folder, 'shaders.h'), `${header}${rows}\n`);
  fs.writeFileSync(path.join(folder, 'shaders.c'), source);
}
