/** What the commands share: reading arguments, help, and printing errors. */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import type { CamtexError } from '../core/error.js';
import { causeOf } from '../node/files.js';

/** A wrong call: exit status 2. */
export class UsageError extends Error {}

export interface Option {
  /** What its value looks like. A switch has none. */
  value?: string;
  help: string;
}

/** Each option's text; a switch that is present holds ''. */
export type Values = Record<string, string | undefined>;

export interface Command {
  summary: string;
  usage: string;
  /** Printed after the options. */
  details: string;
  options: Record<string, Option>;
  /** Resolves to the exit status. */
  run(operands: string[], values: Values): Promise<number>;
}

export function helpFor({ summary, usage, options, details }: Command): string {
  const rows = Object.entries(options).map(([name, { value, help }]) => [`--${name} ${value ?? ''}`, help]);
  rows.push(['-h, --help', 'Show this help']);
  const width = Math.max(...rows.map(([flag]) => flag.length)) + 2;
  const lines = rows.map(
    ([flag, help]) => `  ${flag.padEnd(width)}${help.replaceAll('\n', `\n  ${' '.repeat(width)}`)}`,
  );
  return `${summary}.\n\nUsage: camtex ${usage}\n\nOptions:\n${lines.join('\n')}\n\n${details}`;
}

export function readArguments({ options }: Command, args: string[]): { operands: string[]; values: Values } {
  const types = Object.entries(options).map(([name, { value }]) => [name, { type: value ? 'string' : 'boolean' }]);
  // Not strict, which would refuse a negative number as a value.
  const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const operands: string[] = [];
  const values: Values = {};
  for (const token of tokens) {
    if (token.kind === 'positional') operands.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(options, name)) {
      const like = Object.keys(options).find((known) => known.startsWith(name.slice(0, 3)));
      throw new UsageError(`There is no option ${rawName}.${like ? ` Did you mean --${like}?` : ''}`);
    }
    const wanted = options[name].value;
    if (wanted && (!value || value.startsWith('--'))) throw new UsageError(`${rawName} needs a value: ${wanted}.`);
    if (!wanted && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (name in values) throw new UsageError(`${rawName} is given twice.`);
    values[name] = value ?? '';
  }
  return { operands, values };
}

export function numberOption(values: Values, name: string, least = -Infinity, most = Infinity): number | undefined {
  const text = values[name];
  if (text === undefined) return undefined;
  const number = text.trim() ? Number(text) : Number.NaN;
  if (Number.isFinite(number) && number >= least && number <= most) return number;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? `, ${least} or more` : '';
  throw new UsageError(`--${name} must be a number${range}, not "${text}".`);
}

/** Names with commas between, in any letter case. */
export function listOption<Name extends string>(
  values: Values,
  name: string,
  known: readonly Name[],
): Name[] | undefined {
  const names = values[name]?.split(',').map((word) => {
    const found = known.find((candidate) => candidate.toLowerCase() === word.trim().toLowerCase());
    if (!found) throw new UsageError(`--${name} takes ${known.join(', ')}; not "${word}".`);
    return found;
  });
  return names && [...new Set(names)];
}

export function checkSceneFile(file: string): void {
  try {
    if (fs.statSync(file).isDirectory()) throw new Error('it is a folder');
    fs.accessSync(file, fs.constants.R_OK);
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${causeOf(error)}.`);
  }
}

/** Keeps a name from a user's file from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** `file:line:column: error: cause`, which editors and CI logs turn into a link. */
export function describeSceneError(file: string, { code, reason, path, line, column }: CamtexError): string {
  const inGlsl = code === 'shader';
  const place = [file, ...(inGlsl ? [] : [line, column])].filter(Boolean).join(':');
  const within = [path, inGlsl && line && `line ${line} of its GLSL`].filter(Boolean).join(', ');
  return printable(`${place}: error: ${reason}${within && ` (at ${within})`}`);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
