/** Reads a command's arguments. Every function here throws a `UsageError` for what it cannot accept. */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { causeOf } from '../node/files.js';
import { type Command, type OptionValues, UsageError } from './command.js';

/** An unknown option is taken for a misspelling of one that starts with the same few letters. */
const SUGGESTION_PREFIX_LENGTH = 3;

/** One option as it was typed. `rawName` has its dashes. */
interface GivenOption {
  name: string;
  rawName: string;
  value: string | undefined;
}

function checkOption(options: Command['options'], { name, rawName, value }: GivenOption): void {
  if (!Object.hasOwn(options, name)) {
    const similar = Object.keys(options).find((known) => known.startsWith(name.slice(0, SUGGESTION_PREFIX_LENGTH)));
    const suggestion = similar ? ` Did you mean --${similar}?` : '';
    throw new UsageError(`There is no option ${rawName}.${suggestion}`);
  }
  const placeholder = options[name].value;
  if (placeholder) {
    // When the value is left out, parseArgs takes the next option for it.
    if (!value || value.startsWith('--')) throw new UsageError(`${rawName} needs a value: ${placeholder}.`);
  } else if (value !== undefined) {
    throw new UsageError(`${rawName} takes no value.`);
  }
}

/** Splits what follows a command's name into operands and options. */
export function readArguments({ options }: Command, args: string[]): { operands: string[]; values: OptionValues } {
  const types = Object.entries(options).map(([name, { value }]) => [name, { type: value ? 'string' : 'boolean' }]);
  // Strict parsing would refuse a negative number as a value, so the checks are made here.
  const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });

  const operands: string[] = [];
  const values: OptionValues = {};
  for (const token of tokens) {
    if (token.kind === 'positional') {
      operands.push(token.value);
    } else if (token.kind === 'option') {
      checkOption(options, token);
      if (token.name in values) throw new UsageError(`${token.rawName} is given twice.`);
      values[token.name] = token.value ?? '';
    }
  }
  return { operands, values };
}

/** The words that follow "must be a number". */
function describeBounds(min: number, max: number): string {
  if (max < Infinity) return ` from ${min} to ${max}`;
  return min > -Infinity ? `, ${min} or more` : '';
}

/** A finite number within the bounds, or `undefined` if the option was not given. */
export function numberOption(
  values: OptionValues,
  name: string,
  { min = -Infinity, max = Infinity } = {},
): number | undefined {
  const text = values[name];
  if (text === undefined) return undefined;
  const number = text.trim() ? Number(text) : Number.NaN; // Number would read blank text as 0
  if (Number.isFinite(number) && number >= min && number <= max) return number;
  throw new UsageError(`--${name} must be a number${describeBounds(min, max)}, not "${text}".`);
}

/** The one of `known` that `word` spells, in any letter case. */
export function findName<Name extends string>(known: readonly Name[], word: string): Name | undefined {
  return known.find((name) => name.toLowerCase() === word.toLowerCase());
}

/** Names with commas between them, without repeats, or `undefined` if the option was not given. */
export function listOption<Name extends string>(
  values: OptionValues,
  name: string,
  known: readonly Name[],
): Name[] | undefined {
  const text = values[name];
  if (text === undefined) return undefined;
  const names = new Set<Name>();
  for (const word of text.split(',')) {
    const found = findName(known, word.trim());
    if (!found) throw new UsageError(`--${name} takes ${known.join(', ')}; not "${word}".`);
    names.add(found);
  }
  return [...names];
}

/** A scene that cannot be opened at all is a wrong call, and not a bad scene. */
export function checkSceneFile(file: string): void {
  try {
    if (fs.statSync(file).isDirectory()) throw new Error('it is a folder');
    fs.accessSync(file, fs.constants.R_OK);
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${causeOf(error)}.`);
  }
}
